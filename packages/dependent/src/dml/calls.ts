/** A variable or a function with its arguments. The indices that are left out are inferred. */
import { reject } from "@knotml/source";
import { open, type Context } from "./context.js";
import { resolveIndex } from "./kinding.js";
import { quoteType } from "./print.js";
import { haveSameShape, subsume, Unknowns } from "./subsumption.js";
import type { Argument, Form, Term, Type } from "./syntax.js";
import { check, quoteTerm, synthesize, toHaveType, type Synthesized } from "./typing.js";

function synthesizeHead(context: Context, term: Term): Synthesized {
  if (term.tag !== "Variable") return synthesize(context, term);
  const type =
    context.variables.get(term.name) ??
    reject(term.span, "unbound-variable", unbound(context, term.name));
  return { context, type, erased: term };
}

const unbound = (context: Context, name: string): string =>
  context.indices.has(name)
    ? `\`${name}\` is an index, so it has no value when the program runs`
    : `\`${name}\` is not bound`;

/** The forms that are better checked than synthesized. */
const takesTypeFromOutside = (term: Term): boolean =>
  ["If", "Match", "IndexPair", "Lambda", "IndexLambda", "Pair", "Let"].includes(term.tag);

const isFunction = (type: Type): boolean =>
  type.tag === "Pi" ? isFunction(type.body) : type.tag === "Arrow";

/**
 * All arguments are evaluated before the call, so what their types say is known when the indices
 * are checked. An argument itself is checked with only what the earlier ones say, unless it is a λ.
 */
export function synthesizeCall(
  outer: Context,
  term: Form<"Variable" | "Apply">,
  hint: Type | undefined,
): Synthesized {
  const callee = term.tag === "Apply" ? term.callee : term;
  const head = synthesizeHead(outer, callee);
  const pending: Argument[] = term.tag === "Apply" ? term.arguments.toReversed() : [];
  let { context, type } = pending.length > 0 ? open(head.context, head.type) : head;
  const unknowns = new Unknowns(context.work);
  const erased: Term[] = [];
  const afterwards: (() => void)[] = [];

  const pass = (argument: Term, domain: Type): void => {
    const position = erased.push(argument) - 1;
    const checkNow = (): void =>
      void (erased[position] = check(context, argument, unknowns.apply(domain)));
    const isKnown = unknowns.isKnown(domain);
    if (isKnown && takesTypeFromOutside(argument)) return checkNow();
    if (argument.tag === "Lambda" && argument.domain === undefined)
      return void afterwards.push(checkNow);
    const found = synthesize(context, argument, isKnown ? unknowns.apply(domain) : undefined);
    const opened = open(found.context, found.type);
    [context, erased[position]] = [opened.context, found.erased];
    if (!haveSameShape(opened.type, domain)) {
      reject(
        argument.span,
        "type-mismatch",
        `this has type ${quoteType(found.type)}, but ${quoteTerm(callee)} has type ${quoteType(head.type)}`,
      );
    }
    unknowns.match(domain, opened.type);
    afterwards.push(() => {
      const expected = unknowns.apply(domain);
      subsume(context, opened.type, expected, toHaveType(argument, expected));
    });
  };

  for (let argument = pending.pop(); argument !== undefined; argument = pending.pop()) {
    if (argument.tag === "Index") {
      if (type.tag !== "Pi")
        reject(
          argument.span,
          "not-a-function",
          `${quoteTerm(callee)} takes no index here: it has type ${quoteType(head.type)}`,
        );
      type = unknowns.strip(type, resolveIndex(context, argument.index, argument.span));
      continue;
    }
    type = unknowns.stripAll("Pi", type);
    if (type.tag !== "Arrow") {
      const help =
        type.tag === "Sigma" ? { help: "Name what it returns with `let`, and apply that." } : {};
      reject(
        argument.span,
        "not-a-function",
        `${quoteTerm(callee)} takes no argument here: it has type ${quoteType(head.type)}`,
        help,
      );
    }
    if (argument.tag === "Pair" && !isProduct(type.domain) && isFunction(type.codomain)) {
      pending.push(argument.second, argument.first); // The chapter writes `f(x, y)` for `f x y`.
      continue;
    }
    pass(argument, type.domain);
    type = type.codomain;
  }
  if (!isFunction(type) && hint?.tag !== "Pi") type = unknowns.stripAll("Pi", type);
  if (hint !== undefined) unknowns.match(type, hint);
  const describe = (): string => `for the indices of ${quoteTerm(term)} to be in their sorts`;
  unknowns.settle(context, { span: term.span, describe }, erased.length === 0);
  for (const finish of afterwards) finish();
  const call: Term =
    erased.length === 0
      ? head.erased
      : { tag: "Apply", callee: head.erased, arguments: erased, span: term.span };
  return { context, type: unknowns.apply(type), erased: call };
}

const isProduct = (type: Type): boolean =>
  type.tag === "Pi" || type.tag === "Sigma" ? isProduct(type.body) : type.tag === "Product";
