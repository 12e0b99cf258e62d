import {
  defineCalculus,
  doc,
  drawingView,
  reject,
  type Calculus,
  type Doc,
  type Recorder,
} from "@knotml/source";
import { readBack } from "../terms/read-back.js";
import { normalForm } from "../terms/reduce.js";
import type { Term } from "../terms/term.js";
import { expression } from "../text/expression.js";
import { notation } from "../text/notation.js";
import { showExpression, showName } from "../text/print.js";
import { drawCube } from "./cube.js";
import {
  acceptTerm,
  acceptType,
  areConvertible,
  contextOf,
  emptyEnvironment,
  widenToCube,
  type Environment,
} from "./judgments.js";
import { parsePhrase, printPhrase, showSpecification, switches, type Phrase } from "./phrase.js";
import {
  axes,
  checkSpecification,
  cornerTitles,
  isInCube,
  showRule,
  systems,
  type SystemName,
} from "./systems.js";

/** An accepted phrase. */
export interface Checked {
  readonly phrase: Phrase;
  /** The environment of the next phrase. */
  readonly environment: Environment;
  readonly answer?: { readonly name: string; readonly type: Term; readonly normal?: Term };
  /** The axes of the cube that the phrase needs, with one bit for each. */
  readonly needs?: number;
}

function check(phrase: Phrase, environment: Environment, recorder: Recorder | undefined): Checked {
  const context = contextOf(environment, recorder);
  const answered = (answer: Checked["answer"], next = environment): Checked => {
    const needs = isInCube(environment.system) ? context.used.axes : undefined;
    return { phrase, environment: next, answer, needs };
  };
  const declared = (name: string, type: Term, definition?: Term): Checked => {
    if (environment.system.sorts.includes(name))
      reject(phrase.span, "is-a-sort", `\`${name}\` is a sort`);
    const position = environment.signature.size;
    const signature = environment.signature.add({ name, position, type, definition });
    const needs = environment.needs.set(String(position), context.used.axes);
    return answered({ name: showName(name), type }, { ...environment, signature, needs });
  };
  switch (phrase.tag) {
    case "Switch":
      return { phrase, environment: emptyEnvironment(systems[phrase.value as SystemName]) };
    case "System":
      checkSpecification(phrase.system, phrase.span);
      return { phrase, environment: emptyEnvironment(phrase.system) };
    case "Declare": {
      const { name } = phrase;
      const isNew =
        phrase.assume ||
        !(environment.signature.find(name) || environment.system.sorts.includes(name));
      if (isNew) return declared(name, acceptType(context, phrase.type));
      return answered({
        name: "-",
        type: acceptTerm(context, expression.name(name), phrase.type).type,
      });
    }
    case "Define": {
      const { term, type } = acceptTerm(context, phrase.term, phrase.type);
      return declared(phrase.name, type, term);
    }
    case "Query": {
      const { term, type } = acceptTerm(context, phrase.term, phrase.type);
      return answered({
        name: "-",
        type,
        normal: phrase.normal ? normalForm(term, context.fuel) : undefined,
      });
    }
    case "Corner":
      return answered({ name: "-", type: acceptTerm(widenToCube(context), phrase.term).type });
    case "Equivalent":
      if (areConvertible(context, phrase.left, phrase.right)) return answered(undefined);
      return reject(phrase.span, "not-equivalent", "these are not β-convertible");
  }
}

function printChecked({ phrase, environment, answer, needs = 0 }: Checked): Doc {
  if (phrase.tag === "Equivalent") {
    return ["⊢ ", doc.infix(showExpression(phrase.left), "≡", showExpression(phrase.right))];
  }
  if (answer === undefined) return showSpecification(environment.system);
  const show = (term: Term): Doc =>
    showExpression(readBack(term, contextOf(environment), { limit: 20_000 }));
  const typed = doc.hang([answer.name, " :"], show(answer.type));
  if (phrase.tag !== "Corner")
    return answer.normal ? doc.hang([typed, " ="], show(answer.normal)) : typed;
  const rules = axes.filter((_, axis) => needs & (1 << axis)).map(({ rule }) => showRule(rule));
  const reason = rules.length > 0 ? `, for ${rules.join(", ")}` : "";
  return [typed, doc.hardLine, `  least corner: ${cornerTitles[needs]}${reason}`];
}

/** Any functional pure type system. */
export const pts: Calculus<Phrase, Environment, Checked, never> = defineCalculus({
  name: "pts",
  description: "Pure type systems: the λ-cube, and systems of your own",
  notation,
  initialEnvironment: emptyEnvironment(systems.CC),
  parsePhrase,
  printPhrase,
  check,
  printChecked,
  extend: (_, checked) => checked.environment,
  switches,
  phraseViews: [
    drawingView("cube", "the corners of the cube that accept the phrase", ({ needs }: Checked) =>
      needs === undefined ? undefined : drawCube(needs),
    ),
  ],
});
