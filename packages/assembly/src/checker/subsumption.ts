/**
 * Equality of types, and when a value of one type may stand for another. The latter is S-INST and
 * S-GEN, which cost nothing at run time, applied to the registers at a jump.
 */
import { formula, type Formula, type Linear } from "@knotml/dependent";
import { inline } from "@knotml/source";
import { byRegister, type Type, type TypeOf } from "../syntax.js";
import { printType, quoteType } from "../text/print.js";
import { addVariable, assume, mention, whyNot, type Context } from "./context.js";
import { Matcher, type Instance } from "./matching.js";
import { expose, instantiate, isUnique } from "./types.js";

const quiet = (context: Context): Context =>
  context.recorder ? { ...context, recorder: undefined } : context;
const follows = (context: Context, goal: Formula): boolean => whyNot(context, goal) === undefined;

function sameIndex(context: Context, left: Linear | undefined, right: Linear | undefined): boolean {
  return left && right ? follows(context, formula.compare(left, "=", right)) : left === right;
}

function sameCondition(context: Context, left: Formula, right: Formula): boolean {
  return follows(assume(context, left), right) && follows(assume(context, right), left);
}

const pairwise = (
  left: readonly Type[],
  right: readonly Type[],
  holds: (left: Type, right: Type) => boolean,
): boolean =>
  left.length === right.length &&
  left.every((item, position) => holds(item, right[position] ?? item));

/** Equality up to bound names, abbreviations, the order of registers, and what the predicate says. */
export function areEqual(context: Context, first: Type, second: Type): boolean {
  if (first === second) return true;
  const { fuel } = context;
  const equal = (left: Type, right: Type): boolean => areEqual(context, left, right);
  fuel.spend();
  if (
    first.tag === "Name" &&
    second.tag === "Name" &&
    first.definition &&
    first.definition === second.definition
  ) {
    if (pairwise(first.arguments ?? [], second.arguments ?? [], equal)) return true;
  }
  const [left, right] = [expose(first, fuel), expose(second, fuel)];
  switch (left.tag) {
    case "Name":
    case "Rest":
      return right.tag === left.tag && right.name === left.name;
    case "Int":
    case "Index":
      return right.tag === left.tag && sameIndex(context, left.index, right.index);
    case "Sequence":
      return right.tag === "Sequence" && pairwise(left.items, right.items, equal);
    case "Pointer":
      return (
        right.tag === "Pointer" &&
        left.unique === right.unique &&
        pairwise(left.items, right.items, equal)
      );
    case "Array":
      return (
        right.tag === "Array" &&
        sameIndex(context, left.length, right.length) &&
        equal(left.element, right.element)
      );
    case "Code":
      return right.tag === "Code" && sameCode(context, left, right);
    case "Binder": {
      if (
        right.tag !== "Binder" ||
        right.form !== left.form ||
        right.variable.kind !== left.variable.kind
      )
        return false;
      const { context: inner, argument } = addVariable(context, left.variable);
      const [ours, theirs] = [
        instantiate(left, argument, fuel),
        instantiate(right, argument, fuel),
      ];
      return (
        sameCondition(inner, ours.condition, theirs.condition) &&
        areEqual(inner, ours.body, theirs.body)
      );
    }
  }
}

function sameCode(context: Context, left: TypeOf<"Code">, right: TypeOf<"Code">): boolean {
  if (
    left.registers.size !== right.registers.size ||
    !sameCondition(context, left.condition, right.condition)
  )
    return false;
  return [...left.registers].every(([name, type]) => {
    const other = right.registers.get(name);
    return other !== undefined && areEqual(context, type, other);
  });
}

/** Whether a value of type `given` has the type `expected` too. */
export function fits(outer: Context, given: Type, expected: Type): boolean {
  const context = quiet(outer);
  const { fuel } = context;
  const [found, wanted] = [expose(given, fuel), expose(expected, fuel)];
  if (found.tag === "Int" && wanted.tag === "Int" && wanted.index === undefined) return true;
  if (found.tag === "Pointer" && wanted.tag === "Pointer" && found.unique && wanted.unique) {
    return pairwise(found.items, wanted.items, (left, right) => fits(context, left, right));
  }
  if (areEqual(context, given, expected)) return true;
  if (wanted.tag === "Binder" && wanted.form === "∀") {
    const added = addVariable(context, wanted.variable);
    return fits(added.context, found, instantiate(wanted, added.argument, fuel).body);
  }
  if (wanted.tag !== "Code") return false;
  const caller = assume({ ...context, registers: wanted.registers }, wanted.condition);
  return !("problem" in matchJump(caller, found));
}

export interface Refusal {
  readonly code: string;
  readonly problem: string;
  readonly note?: string;
}

/** Ψ; Γ ⊢ v : code(Γ), given the type of v. Gives the instantiation that makes it so. */
export function matchJump(outer: Context, destination: Type): Instance | Refusal {
  const matcher = new Matcher(outer, "∀", destination);
  if (matcher.pattern.tag !== "Code")
    return {
      code: "not-code",
      problem: `it has type ${quoteType(destination)}, which is not code`,
    };
  const context = mention(outer, matcher.pattern.registers.keys());
  const pairs = [...matcher.pattern.registers].flatMap(([name, pattern]) => {
    const type = context.registers.get(name);
    return type ? [{ pattern, type }] : [];
  });
  const instance = matcher.solve(pairs);
  if ("ambiguous" in instance) {
    return {
      code: "cannot-infer",
      problem: `the registers do not say what \`${instance.ambiguous}\` is`,
      note: "Write the instantiation: `v[τ, (σ)]`.",
    };
  }
  const refusal = instance.type.tag === "Code" ? checkRegisters(context, instance.type) : undefined;
  if (refusal === undefined || instance.arguments.length === 0 || refusal.note)
    return refusal ?? instance;
  const inferred = instance.arguments.map(
    ([name, argument]) => `${name} = ${inline(printType(argument), 80)}`,
  );
  return { ...refusal, note: `The instantiation is ${inferred.join(", ")}.` };
}

function checkRegisters(
  context: Context,
  { registers, condition }: TypeOf<"Code">,
): Refusal | undefined {
  for (const name of [...new Set([...registers.keys(), ...context.registers.keys()])].sort(
    byRegister,
  )) {
    const [found, wanted] = [context.registers.get(name), registers.get(name)];
    if (wanted && found && fits(context, found, wanted)) continue;
    if (
      found &&
      name !== "sp" &&
      isUnique(found, context.fuel) &&
      !(wanted && isUnique(wanted, context.fuel))
    ) {
      const note =
        "No variable may stand for a unique pointer. Commit it, or overwrite the register.";
      return {
        code: "unique-pointer",
        problem: `\`${name}\` has type ${quoteType(found)}, which would be forgotten`,
        note,
      };
    }
    if (wanted === undefined) continue;
    const has = found ? `has type ${quoteType(found)}` : "has no type here";
    return { code: "bad-jump", problem: `\`${name}\` ${has}, but ${quoteType(wanted)} is wanted` };
  }
  const problem = whyNot(context, condition);
  return problem === undefined ? undefined : { code: "constraint-fails", problem };
}
