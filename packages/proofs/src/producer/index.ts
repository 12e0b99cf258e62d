/** The producer's side. */
import { attempt, layout, type PrintOptions, type Result } from "@knotml/source";
import { admitProofs } from "../host/admit.js";
import { addressOf } from "../host/agent.js";
import { premisesOf } from "../host/conditions.js";
import { readCondition, readFile, type File } from "../host/files.js";
import { notation } from "../text/notation.js";
import { showTerm } from "../text/print-formulas.js";
import { printPhrase } from "../text/print.js";
import { produceProofs } from "./produce.js";

interface Files {
  readonly policy: File;
  readonly agent: File;
}

/** The text of a proof file. `byHand` is one that holds the proofs which the prover need not find. */
export function produce(
  { policy, agent, byHand }: Files & { readonly byHand?: File },
  options?: PrintOptions,
): Result<string> {
  return attempt(() => {
    const condition = readCondition(policy, agent);
    const proofs = produceProofs(
      condition,
      byHand === undefined ? [] : readFile(byHand, "Proof").proofs,
    );
    const text = `${layout(printPhrase({ tag: "Proof", proofs }), options, notation)};\n`;
    admitProofs(condition, byHand === undefined ? readFile(text, "Proof").proofs : proofs);
    return text;
  });
}

export interface GoalText {
  /** The number of its instruction. */
  readonly instruction: number;
  readonly formula: string;
  /** Each by the name that a proof uses. */
  readonly assumptions: Readonly<Record<string, string>>;
}

/** The verification condition: its goals in order, as text. */
export function goalsOf({ policy, agent }: Files): Result<GoalText[]> {
  return attempt(() =>
    readCondition(policy, agent).goals.map(({ formula, point }) => {
      const assumed = premisesOf(point).flatMap((each) =>
        each.formula
          ? [[each.declaration.name, showTerm(each.formula, point.signature)] as const]
          : [],
      );
      return {
        instruction: Number(addressOf(point.position)),
        formula: showTerm(formula, point.signature),
        assumptions: Object.fromEntries(assumed),
      };
    }),
  );
}
