/** Answers, in words and in drawings. */
import {
  doc,
  freshName,
  inline,
  layout,
  unreachable,
  type Doc,
  type Drawing,
} from "@knotml/source";
import { narrow } from "../shared/text.js";
import { runsOf, type Answer } from "./answer.js";
import { precedence, showTerm, showType } from "./language/print.js";
import { termBinders, type Term } from "./language/terms.js";
import { showFocus, showOutcome, showStack, showValue } from "./machine/print.js";
import { run, type Outcome } from "./machine/run.js";
import { step, type State } from "./machine/step.js";
import type { Pair } from "./machine/values.js";
import type { Posed } from "./pose.js";
import { mapPair } from "./question.js";
import type { Searched } from "./search/search.js";

export const verdicts: Readonly<Record<Answer["tag"], string>> = {
  Equivalent: "equivalent",
  Different: "different",
  RelationFails: "the relation fails",
  Unknown: "unknown",
};

const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

function describeSearch(
  { contexts, depth, stepLimit, unfinished }: Searched,
  what: string,
): string[] {
  const tried = `${what} ${counted(contexts, "context")} of up to ${counted(depth, "operation")}`;
  const cut = `${counted(unfinished, "run")} did not finish in ${counted(stepLimit, "step")}`;
  return [...(contexts > 0 ? [tried] : []), ...(unfinished > 0 ? [cut] : [])];
}

/** The evidence, line by line. That for a difference is a program. */
export function showEvidence(answer: Answer, { written }: Posed): Doc[] {
  switch (answer.tag) {
    case "Equivalent":
      return [];
    case "Different": {
      const isTaken = (name: string): boolean =>
        [written.left, written.right].some((each) => termBinders.free(each).has(name));
      const name = freshName("context", isTaken);
      const use = (side: keyof Pair): Doc =>
        doc.group(
          [doc.hang(name, showTerm(written[side], precedence.atom)), ";"],
          [doc.line, "(* ", showOutcome(answer.outcomes[side]), " *)"],
        );
      const definition = doc.hang(`val ${name} =`, [showTerm(answer.context), ";"]);
      return [definition, use("left"), use("right")];
    }
    case "RelationFails": {
      const { operation, inputs, outcomes } = answer;
      const pairs = inputs.map(({ left, right }) => [
        "(",
        showValue(left),
        ", ",
        showValue(right),
        ")",
      ]);
      const given = pairs.length === 0 ? "" : [", given ", doc.join(" and ", pairs)];
      return [
        ["at ", operation === "" ? "the package's contents" : operation, given],
        ["the left ", showOutcome(outcomes.left), " and the right ", showOutcome(outcomes.right)],
      ];
    }
    case "Unknown":
      return [
        "no proof was found",
        ...(answer.tested ? describeSearch(answer.tested, "the relation held in") : []),
        ...describeSearch(answer.searched, "no difference showed in"),
      ];
    default:
      return unreachable(answer);
  }
}

export function showAnswer(answer: Answer, posed: Posed): Doc {
  const heading = doc.hang(`${verdicts[answer.tag]} :`, showType(posed.question.type));
  return [heading, doc.indent(showEvidence(answer, posed).map((line) => [doc.hardLine, line]))];
}

/** How many steps of the two runs are drawn, before the drawing skips to their ends. */
const mostStepsDrawn = 200;

/** The first states of a run of `steps` steps, each with the rule that led to it. */
function firstStates(first: State, steps: number): [rule: string, State][] {
  const states: [string, State][] = [["start", first]];
  for (let state = first; states.length <= Math.min(steps, mostStepsDrawn);) {
    const next = step(state);
    if (next.tag !== "Next") break;
    state = next.state;
    states.push([next.rule, state]);
  }
  return states;
}

function drawState(caption: string, state: State, outcome?: Outcome): Drawing {
  const focus = narrow(showFocus(state));
  const stack = narrow(doc.group(showStack(state.stack, 3)));
  const parts: Drawing[] = [
    { tag: "Text", text: focus, tone: outcome ? undefined : "active" },
    { tag: "Text", text: `in ${stack}`, tone: "faint" },
  ];
  const ending = outcome ? `: ${inline(showOutcome(outcome))}` : "";
  return { tag: "Column", caption: caption + ending, parts };
}

/** The context's two runs, in step with each other. One that has ended waits for the other. */
function drawRuns(context: Term, { question }: Posed): Drawing {
  const sides = mapPair(runsOf(context, question), (first, side) => {
    const { outcome, steps, last } = run(first, 3 * question.bounds.steps);
    const early = firstStates(first, steps - 1).slice(0, steps);
    return [
      ...early.map(([rule, state]) => drawState(`${side}, ${rule}`, state)),
      drawState(`${side}, after ${counted(steps, "step")}`, last, outcome),
    ];
  });
  const length = Math.max(sides.left.length, sides.right.length);
  const parts = Array.from({ length }, (_, index): Drawing => {
    const shown = [sides.left, sides.right].flatMap((all) => all[index] ?? all.slice(-1));
    return { tag: "Row", parts: shown };
  });
  return { tag: "Steps", caption: "both runs", parts };
}

export function drawEvidence(answer: Answer, posed: Posed): Drawing {
  const caption = verdicts[answer.tag];
  if (answer.tag !== "Different") {
    const lines = showEvidence(answer, posed).map((line) => inline(line));
    const text = answer.tag === "Equivalent" ? "The derivation is the proof." : lines.join("\n");
    return { tag: "Text", caption, text };
  }
  const results = (["left", "right"] as const).map((side): Drawing => ({
    tag: "Text",
    caption: `${side}: ${inline(showOutcome(answer.outcomes[side]))}`,
    text: narrow(showTerm(posed.written[side])),
  }));
  const context: Drawing = {
    tag: "Text",
    caption: "context",
    text: layout(showTerm(answer.context), { width: 64, maxLength: 10_000 }),
  };
  const runs = drawRuns(answer.context, posed);
  return { tag: "Column", parts: [context, { tag: "Row", parts: results }, runs] };
}
