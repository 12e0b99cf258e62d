import {
  defineCalculus,
  doc,
  Fuel,
  reject,
  type Calculus,
  type Doc,
  type Recorder,
} from "@knotml/source";
import { readBack } from "../terms/read-back.js";
import { normalForm } from "../terms/reduce.js";
import type { Declaration, Term } from "../terms/term.js";
import { expression } from "../text/expression.js";
import { notation } from "../text/notation.js";
import { showExpression, showName } from "../text/print.js";
import type { Statement } from "../text/statement.js";
import { isTwelf, parseTwelf } from "../twelf/parse.js";
import { contextOf, isKind, type Environment, type LfContext } from "./context.js";
import { accept, declarationOf, type Accepted } from "./declare.js";
import { quoteBoth, tidy } from "./errors.js";
import { declareInductive } from "./inductive.js";
import { differenceOf, emptyEnvironment } from "./judgments.js";
import { parsePhrase, printPhrase, switches, type Phrase } from "./phrase.js";

/** One line of an answer. */
interface Entry extends Accepted {
  readonly name: string;
}

/** An accepted phrase. */
export interface Checked {
  readonly phrase: Phrase;
  /** The environment of the next phrase. */
  readonly environment: Environment;
  /** What it declared, defined or asked about, with all that was inferred. */
  readonly entries: readonly Entry[];
}

/** How many nodes of a term an answer shows. */
const answerSize = 20_000;

function check(phrase: Phrase, environment: Environment, recorder: Recorder | undefined): Checked {
  const context = contextOf(environment, recorder, (shown) =>
    showExpression(shown, phrase.dialect),
  );
  const declared = (declarations: readonly Declaration[]): Checked => {
    const signature = declarations.reduce((sum, each) => sum.add(each), environment.signature);
    const entries = declarations.map(({ name, type, definition }) => ({
      name,
      type,
      term: definition,
    }));
    return { phrase, environment: { ...environment, signature }, entries };
  };
  switch (phrase.tag) {
    case "Switch": {
      const setting = phrase.name === "sigma" ? "sigma" : "constructions";
      return {
        phrase,
        environment: { ...environment, [setting]: phrase.value === "on" },
        entries: [],
      };
    }
    case "Operator": {
      const declaration =
        context.signature.find(phrase.name) ??
        reject(phrase.span, "unbound-variable", `\`${phrase.name}\` is not declared`);
      const signature = context.signature.withFixity(declaration, phrase.fixity);
      return { phrase, environment: { ...environment, signature }, entries: [] };
    }
    case "Inductive":
      return declared(declareInductive(context, phrase));
    case "Declare":
      if (!phrase.assume && context.signature.find(phrase.name) !== undefined) {
        const term = { ...expression.name(phrase.name), explicit: true, span: phrase.span };
        return {
          phrase,
          environment,
          entries: [{ name: "-", ...accept(context, { ...phrase, term }) }],
        };
      }
      return declared([declarationOf(context, phrase.name, accept(context, phrase))]);
    case "Define":
      return declared([declarationOf(context, phrase.name, accept(context, phrase))]);
    case "Query": {
      const { term, type } = accept(context, phrase);
      const shown = phrase.normal ? normalForm(term, context.fuel) : term;
      return { phrase, environment, entries: [{ name: "-", term: shown, type }] };
    }
    case "Equivalent":
      requireEquivalent(context, phrase);
      return { phrase, environment, entries: [] };
  }
}

function requireEquivalent(context: LfContext, phrase: Statement & { tag: "Equivalent" }): void {
  const difference = differenceOf(context, phrase.left, phrase.right);
  if (difference === undefined) return;
  const [left, right] = quoteBoth(difference.context, difference.left, difference.right);
  reject(phrase.span, "not-equivalent", `these are not equivalent: ${left} differs from ${right}`);
}

/** `name : type`, and `= term` for the terms that `shown` gives. */
function showEntries(
  { phrase, environment, entries }: Checked,
  explicit: boolean,
  shown: (entry: Entry) => Term | undefined,
): Doc {
  const { dialect = "book" } = phrase;
  const context = contextOf(environment);
  const show = (term: Term): Doc =>
    showExpression(readBack(term, context, { explicit, limit: answerSize }), dialect);
  const lines = entries.map((entry) => {
    const name = entry.name === "-" ? "-" : showName(entry.name, dialect);
    const colon = isKind(entry.type) && dialect === "book" ? " ::" : " :";
    const typed = doc.hang([name, colon], show(tidy(context, entry.type)));
    const term = shown(entry);
    return [term ? doc.hang([typed, " ="], show(term)) : typed, dialect === "twelf" ? "." : ""];
  });
  return doc.join(doc.hardLine, lines);
}

function printChecked(checked: Checked): Doc {
  const { phrase } = checked;
  if (phrase.tag === "Equivalent") {
    return ["⊢ ", doc.infix(showExpression(phrase.left), "≡", showExpression(phrase.right))];
  }
  if (checked.entries.length > 0) {
    return showEntries(checked, false, ({ term }) =>
      phrase.tag === "Query" && phrase.normal ? term : undefined,
    );
  }
  return phrase.dialect === "twelf"
    ? ["%", printPhrase(phrase, "twelf"), "."]
    : printPhrase(phrase);
}

/** λLF, with dependent sums and the Calculus of Constructions as switches. */
export const lf: Calculus<Phrase, Environment, Checked, never> = defineCalculus({
  name: "lf",
  description: "Dependent types: LF, with Σ and the Calculus of Constructions",
  notation,
  initialEnvironment: emptyEnvironment,
  parsePhrase,
  parseFile: (source) => (isTwelf(source) ? parseTwelf(source) : undefined),
  printPhrase: (phrase) => printPhrase(phrase),
  check,
  printChecked,
  extend: (_, checked) => checked.environment,
  switches,
  phraseViews: [
    {
      name: "explicit",
      description: "the phrase with every argument that was inferred",
      show: (checked) =>
        checked.entries.length > 0 ? showEntries(checked, true, ({ term }) => term) : undefined,
    },
    {
      name: "normal",
      description: "the normal form, with definitions unfolded",
      show: (checked) =>
        checked.entries.some(({ term }) => term)
          ? showEntries(checked, false, ({ term }) => term && normalForm(term, new Fuel()))
          : undefined,
    },
  ],
});
