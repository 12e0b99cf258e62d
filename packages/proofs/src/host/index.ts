/** The host's side. Nothing here imports the prover. */
import { attempt, judge, type JudgmentOptions, type Result, type Verdict } from "@knotml/source";
import { firstState, type State } from "../machine.js";
import type { Run } from "../syntax.js";
import { admitProofs, type Admission } from "./admit.js";
import { readCondition, readFile, type File } from "./files.js";

/** Generates the condition again, and checks the proof against it. */
export function admit(
  files: { readonly policy: File; readonly agent: File; readonly proof: File },
  options?: JudgmentOptions,
): Verdict<Admission> {
  return judge(
    (recorder) =>
      admitProofs(
        readCondition(files.policy, files.agent),
        readFile(files.proof, "Proof").proofs,
        recorder,
      ),
    options,
  );
}

/** The first state of an admitted agent. It is for the host to meet the precondition. */
export function launch(
  { condition }: Admission,
  setting: Partial<Pick<Run, "registers" | "memory" | "input">> = {},
): Result<State> {
  return attempt(() =>
    firstState(condition.agent, {
      tag: "Run",
      unchecked: false,
      registers: new Map(),
      memory: [],
      input: [],
      ...setting,
    }),
  );
}
