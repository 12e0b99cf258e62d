/** `if` and `match`: each branch assumes the constraint under which it runs (Match-Vector). */
import { reject } from "@knotml/source";
import { formula } from "../integers/formula.js";
import { assume, bindVariable, demand, enter, equation, open, type Context } from "./context.js";
import { isFalseIndex, isTrueIndex } from "./primitives.js";
import { quoteType } from "./print.js";
import type { Branch, Form, Term, Type, Typed } from "./syntax.js";
import { synthesize, synthesizeIndex } from "./typing.js";

/** Checks the body of one branch, and erases it. */
export type Arm = (context: Context, body: Term) => Term;

export function checkBranches(outer: Context, term: Form<"If" | "Match">, arm: Arm): Term {
  if (term.tag === "Match") return checkMatch(outer, term, arm);
  const { context, index, erased } = synthesizeIndex(outer, term.test, "Bool");
  const then = arm(assume(context, isTrueIndex(index)), term.then);
  return {
    ...term,
    test: erased,
    then,
    else: arm(assume(context, isFalseIndex(index)), term.else),
  };
}

function checkMatch(outer: Context, term: Form<"Match">, arm: Arm): Term {
  const subject = synthesize(outer, term.subject);
  const { context, type } = open(subject.context, subject.type);
  const constructors =
    type.tag === "Family" ? context.families.get(type.name)?.constructors : undefined;
  if (type.tag !== "Family" || constructors === undefined) {
    reject(
      term.subject.span,
      "type-mismatch",
      `this has type ${quoteType(type)}, which is no datatype`,
    );
  }
  const missing = new Map(constructors.map((each) => [each.name, each]));
  const branches = term.branches.map((branch): Branch => {
    const constructor = missing.get(branch.constructor);
    const isDefault =
      branch.constructor === "_" &&
      missing.size > 0 &&
      branch.variables.length + branch.indices.length === 0;
    if (constructor === undefined && !isDefault) {
      const isKnown =
        branch.constructor === "_" || constructors.some(({ name }) => name === branch.constructor);
      const problem = isKnown ? "is never reached" : `is not for a constructor of \`${type.name}\``;
      reject(branch.span, "bad-pattern", `this branch ${problem}`);
    }
    if (isDefault) missing.clear();
    missing.delete(branch.constructor);
    const inner = constructor ? enterCase(context, type, constructor, branch) : context;
    return { ...branch, indices: [], body: arm(inner, branch.body) };
  });
  for (const constructor of missing.values()) {
    const describe = (): string => `to leave out the branch for \`${constructor.name}\``;
    demand(enterCase(context, type, constructor), formula.false, { span: term.span, describe });
  }
  return { ...term, subject: subject.erased, branches };
}

/** What is known where a value of `subject` was made by `constructor`. */
function enterCase(
  outer: Context,
  subject: Type & { tag: "Family" },
  constructor: Typed,
  branch?: Branch,
): Context {
  let [context, type] = [outer, constructor.type];
  let [indices, variables] = [0, 0];
  while (type.tag === "Pi" || type.tag === "Arrow") {
    if (type.tag === "Pi") ({ context, type } = enter(context, type, branch?.indices[indices++]));
    else
      [context, type] = [
        bindVariable(context, branch?.variables[variables++] ?? "_", type.domain),
        type.codomain,
      ];
  }
  if (branch && (branch.variables.length !== variables || branch.indices.length > indices)) {
    reject(
      branch.span,
      "bad-pattern",
      `this pattern does not fit the type of \`${constructor.name}\`, ${quoteType(constructor.type)}`,
    );
  }
  const made = type.tag === "Family" ? type.indices : [];
  return assume(
    context,
    formula.and(
      ...subject.indices.map((index, position) => equation(index, made[position] ?? index)),
    ),
  );
}
