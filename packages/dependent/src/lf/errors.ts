/** The words for what the plain checker and reconstruction both refuse. */
import { reject, type Span } from "@knotml/source";
import { quote, type Context } from "../terms/context.js";
import { normalForm, reduceHead } from "../terms/reduce.js";
import type { Term } from "../terms/term.js";
import { isKind, levelOf, type Level, type LfContext } from "./context.js";

export interface Mismatch {
  readonly span: Span | undefined;
  readonly found: Term;
  readonly expected: Term;
}

/** Reduces what substitution has left, and keeps definitions folded. */
export const tidy = (context: Context, term: Term): Term =>
  normalForm(term, context.fuel, reduceHead);

/** Two terms for a message. Their implicit arguments are shown if nothing else tells them apart. */
export function quoteBoth(context: Context, left: Term, right: Term): [string, string] {
  const [first, second] = [tidy(context, left), tidy(context, right)];
  const explicit = quote(context, first) === quote(context, second);
  return [quote(context, first, explicit), quote(context, second, explicit)];
}

export function rejectMismatch(
  context: Context,
  { span, found, expected }: Mismatch,
  difference: { readonly context: Context; readonly left: Term; readonly right: Term },
): never {
  const [has, wanted] = quoteBoth(context, found, expected);
  const [left, right] = quoteBoth(difference.context, difference.left, difference.right);
  const note = `They first differ at ${left} and ${right}.`;
  const message = `this has ${isKind(found) ? "kind" : "type"} ${has}, but ${wanted} is expected`;
  return reject(span, "type-mismatch", message, left === has && right === wanted ? {} : { note });
}

export function rejectLevel(context: Context, term: Term, wanted: Level, span?: Span): never {
  const message = `expected a ${wanted}, but ${quote(context, term)} is a ${levelOf(term)}`;
  const note = "In λLF a variable is always a term. `pts` can also abstract over types.";
  return reject(
    term.span ?? span,
    `not-a-${wanted}`,
    message,
    levelOf(term) === "kind" ? { note } : {},
  );
}

export function rejectForm(
  context: Context,
  term: Term,
  type: Term,
  form: "Π" | "Σ",
  span?: Span,
): never {
  const [code, lack] =
    form === "Π" ? ["not-a-function", "takes no argument"] : ["not-a-pair", "is no pair"];
  const [subject, classifier] = [term, type].map((each) => quote(context, tidy(context, each)));
  const has = `it has ${isKind(type) ? "kind" : "type"} ${classifier}`;
  return reject(span ?? term.span, code, `${subject} ${lack}: ${has}`);
}

export function requireExtension(
  context: LfContext,
  extension: "sigma" | "constructions",
  span: Span | undefined,
): void {
  if (context[extension]) return;
  const [name, setting] =
    extension === "sigma" ? ["dependent sums", "sigma"] : ["the Calculus of Constructions", "cc"];
  reject(span, "switched-off", `this needs ${name}`, {
    help: `Put \`switch ${setting} on;\` before it.`,
  });
}
