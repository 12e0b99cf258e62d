import type { Expression } from "@knotml/dependent";
import { accept, readBack, type Term } from "@knotml/dependent/internal";
import {
  defineCalculus,
  doc,
  drawingView,
  reject,
  type Calculus,
  type Doc,
  type Recorder,
} from "@knotml/source";
import {
  admitProofs,
  checkProof,
  type Admission,
  type CheckedProof,
  type Sizes,
} from "./host/admit.js";
import { addressOf, loadAgent } from "./host/agent.js";
import { conditionFor, generateCondition, type Condition } from "./host/conditions.js";
import { contextIn, loadPolicy, logical, standardPolicy, type Policy } from "./host/policy.js";
import { firstState, step, type State } from "./machine.js";
import { standardPolicies } from "./policies/index.js";
import { produceProofs, writeProof } from "./producer/produce.js";
import { Prover } from "./producer/prover.js";
import type { GoalProof, Line, Phrase } from "./syntax.js";
import { actionsFor } from "./tamper.js";
import { notation } from "./text/notation.js";
import { parsePhrase } from "./text/parse.js";
import { printFormula, showTerm } from "./text/print-formulas.js";
import { printPhrase } from "./text/print.js";
import { toTwelf } from "./twelf.js";
import {
  drawGoals,
  drawMachine,
  drawPaths,
  printNext,
  printRegisters,
  showRegisters,
} from "./views.js";

/** What earlier phrases left. A new policy forgets the agent, and a new agent the admission. */
export interface Environment {
  readonly policy?: Policy;
  readonly policyFile?: string | undefined;
  readonly condition?: Condition;
  readonly admission?: Admission;
}

/** An accepted phrase. */
export interface Checked {
  readonly phrase: Phrase;
  /** The environment of the next phrase. */
  readonly environment: Environment;
  /** What the phrase is about, of these. */
  readonly condition?: Condition;
  readonly admission?: Admission;
  readonly produced?: readonly GoalProof[];
  readonly theorem?: CheckedProof & { readonly sent: Expression };
  readonly first?: State;
}

const policyOf = ({ policy }: Environment): Policy => policy ?? standardPolicy("logic");

/** An agent's file may not replace the host's policy. What is typed at a prompt has a name in `<>`. */
function requireOwnFile({ policyFile = "<none>" }: Environment, { span }: Phrase): void {
  if (policyFile.startsWith("<") || policyFile === span?.file) return;
  reject(
    span,
    "policy-fixed",
    `the policy comes from ${policyFile}, and another file cannot replace it`,
  );
}

function check(phrase: Phrase, environment: Environment, recorder: Recorder | undefined): Checked {
  const policy = policyOf(environment);
  const current = (): Condition =>
    environment.condition ?? reject(phrase.span, "no-agent", "there is no agent yet");
  switch (phrase.tag) {
    case "Policy":
      requireOwnFile(environment, phrase);
      return { phrase, environment: { policy: loadPolicy(phrase), policyFile: phrase.span?.file } };
    case "Agent": {
      const condition = conditionFor(policy, phrase);
      return {
        phrase,
        environment: { policy, policyFile: environment.policyFile, condition },
        condition,
      };
    }
    case "Evaluate": {
      const last: Line = { labels: [], instruction: { tag: "Return", span: phrase.span } };
      const anything = { requires: logical("true"), ensures: logical("true") };
      return {
        phrase,
        environment,
        condition: generateCondition(
          loadAgent(policy, "", anything, [...phrase.lines, last], phrase.span),
        ),
      };
    }
    case "Prove":
    case "Proof": {
      const condition = current();
      const produced = phrase.tag === "Prove" ? produceProofs(condition, phrase.proofs) : undefined;
      const admission = admitProofs(condition, produced ?? phrase.proofs, recorder);
      return { phrase, environment: { ...environment, admission }, condition, admission, produced };
    }
    case "Theorem":
      return { phrase, environment, theorem: checkTheorem(policy, phrase, recorder) };
    case "Run": {
      const condition = current();
      if (!phrase.unchecked && environment.admission === undefined) {
        reject(phrase.span, "not-admitted", "the host has accepted no proof for this agent", {
          help: "`unchecked run` shows what it would do.",
        });
      }
      return {
        phrase,
        environment,
        condition,
        admission: environment.admission,
        first: firstState(condition.agent, phrase),
      };
    }
  }
}

function checkTheorem(
  policy: Policy,
  phrase: Phrase & { tag: "Theorem" },
  recorder: Recorder | undefined,
): Checked["theorem"] {
  const { signature } = policy;
  const { term: formula } = accept(contextIn(signature), {
    term: phrase.formula,
    type: { tag: "Name", name: "o" },
  });
  const find = (): Term =>
    new Prover(policy).find(undefined, formula) ??
    reject(phrase.formula.span, "unproved", "this could not be proved");
  const sent = phrase.proof ?? writeProof(signature, formula, find());
  return { ...checkProof(signature, formula, sent, recorder), sent };
}

const count = (number: number, noun: string): string =>
  `${number} ${noun}${number === 1 ? "" : "s"}`;
const showSizes = ({ implicit, explicit }: Sizes): string =>
  `${implicit} symbols as sent, ${explicit} when explicit`;

function printEvaluation({ actions }: Condition): Doc {
  const lines = actions.flatMap(({ title, point, assumed, goal }) => {
    const term = assumed?.formula ?? goal?.formula;
    const detail = term
      ? showTerm(term, point.signature)
      : ["Return", "Fresh values"].includes(title)
        ? showRegisters(point)
        : undefined;
    return detail
      ? [
          `${"  ".repeat(Math.min(point.segment.depth, 12))}${addressOf(point.position)}: ${title}: ${detail}`,
        ]
      : [];
  });
  return doc.join(doc.hardLine, lines);
}

/** All but the producer's answer are comments, so its output is a proof file as it stands. */
function printChecked({
  phrase,
  environment,
  condition,
  admission,
  produced,
  theorem,
}: Checked): Doc {
  if (phrase.tag === "Run") return "run";
  if (admission !== undefined) {
    const summary = `${count(admission.proofs.length, "goal")}, ${showSizes(admission)}`;
    if (produced === undefined) return `(* admitted: ${summary} *)`;
    return [
      `(* proved: ${summary} *)`,
      doc.hardLine,
      printPhrase({ tag: "Proof", proofs: produced }),
      ";",
    ];
  }
  if (phrase.tag === "Theorem" && theorem) {
    return [
      doc.hang(["⊢ ", printFormula(phrase.formula), " by"], printFormula(theorem.sent)),
      doc.hardLine,
      `  (* ${showSizes(theorem)} *)`,
    ];
  }
  if (phrase.tag === "Agent" && condition) {
    const instructions = count(condition.agent.code.length, "instruction");
    const goals = count(condition.goals.length, "goal");
    return `(* agent ${phrase.entry}: ${instructions}, ${goals} *)`;
  }
  if (condition !== undefined) return printEvaluation(condition);
  return `(* policy: ${count(policyOf(environment).signature.size, "constant")} *)`;
}

function printExplicit({ environment, admission, theorem }: Checked): Doc | undefined {
  const write = (term: Term, signature = policyOf(environment).signature): Expression =>
    readBack(term, { signature, locals: [] }, { explicit: true, limit: 100_000 });
  if (admission === undefined) return theorem && printFormula(write(theorem.term));
  const proofs = admission.condition.goals.map(({ number, point }) => ({
    goal: number,
    proof: write(admission.proofs[number - 1] as Term, point.signature),
  }));
  return [printPhrase({ tag: "Proof", proofs }), ";"];
}

/** Proof-carrying code: a producer and a host, over policies that are data. */
export const pcc: Calculus<Phrase, Environment, Checked, State> = defineCalculus({
  name: "pcc",
  description: "Proof-carrying code: policies, a prover, and a host that only checks",
  notation,
  initialEnvironment: {},
  parsePhrase,
  printPhrase,
  check,
  printChecked,
  start: ({ first }) => first,
  step,
  redex: (state) => ({ term: printNext(state), outerFrames: 0 }),
  printState: (state) => [printNext(state), "   ", printRegisters(state)],
  printValue: printRegisters,
  remark: ({ position }) => (position === "exited" ? "a service ended the run" : undefined),
  extend: (_, checked) => checked.environment,
  actions: actionsFor(() => pcc),
  phraseViews: [
    drawingView(
      "paths",
      "the agent's paths, with their goals",
      ({ condition, admission }: Checked) =>
        condition && drawPaths(condition, admission !== undefined),
    ),
    drawingView(
      "goals",
      "the verification condition, laid out as in Figure 5-7",
      ({ condition }: Checked) => condition && drawGoals(condition),
    ),
    {
      name: "explicit",
      description: "the proofs, with their blanks filled in",
      show: printExplicit,
    },
    {
      name: "twelf",
      description: "the policy and the explicit proofs, for Twelf",
      show: ({ admission }) => admission && toTwelf(admission),
    },
    {
      name: "rules",
      description: "the text of the standard policy that a policy extends",
      show: ({ phrase }) =>
        phrase.tag === "Policy"
          ? Object.entries(standardPolicies).find(
              ([name]) => name === (phrase.base ?? "logic"),
            )?.[1]
          : undefined,
    },
  ],
  stateViews: [drawingView("machine", "the registers and the memory", drawMachine)],
});
