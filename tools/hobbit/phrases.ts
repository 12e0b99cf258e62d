/** Builds F_ML from the forms of Hobbit's language, and infers their types on the way. */
import { bool, inFml, int, make, resolve, unify, unit, unknown, Untranslatable } from "./types.js";
import type { Type } from "./types.js";

/** The text is made last, when all the types are known. */
export interface Expression {
  readonly type: Type;
  text(): string;
}

type Part = Expression | Type | string | number;

function show(part: Part): string {
  if (typeof part !== "object") return String(part);
  return "text" in part ? part.text() : inFml(part);
}

/** A template for an expression of a type. */
export const at =
  (type: Type) =>
  (pieces: TemplateStringsArray, ...parts: Part[]): Expression => ({
    type,
    text: () => `(${String.raw(pieces, ...parts.map(show))})`,
  });

export function tuple(items: readonly Expression[]): Expression {
  const fields = (): string[] => items.map((item, index) => `_${index} = ${item.text()}`);
  return { type: make("tuple", ...items.map(({ type }) => type)), text: () => `{${fields()}}` };
}

export function field(record: Expression, index: number, width: number): Expression {
  const parts = Array.from({ length: width }, unknown);
  unify(record.type, make("tuple", ...parts));
  return at(parts[index] ?? unit)`${record}._${index}`;
}

export function apply(callee: Expression, argument: Expression): Expression {
  const result = unknown();
  unify(callee.type, make("arrow", argument.type, result));
  return at(result)`${callee} ${argument}`;
}

export function conditional(test: Expression, yes: Expression, no: Expression): Expression {
  unify(test.type, bool);
  return at(unify(yes.type, no.type))`if ${test} then ${yes} else ${no}`;
}

export function nil(): Expression {
  const item = unknown();
  return at(make("list", item))`{length = 0, at = λi : Int. diverge [${item}]}`;
}

/** No name of Hobbit's is `ι`. */
function cons(head: Expression, tail: Expression): Expression {
  const type = unify(make("list", head.type), tail.type);
  return at(type)`let ι = {head = ${head}, tail = ${tail}} in {length = ι.tail.length + 1,
    at = λi : Int. if i = ι.tail.length then ι.head else ι.tail.at i}`;
}

export function infix(left: Expression, operator: string, right: Expression): Expression {
  if (operator === "::") return cons(left, right);
  const operands = unify(left.type, right.type);
  if (["=", "==", "<>"].includes(operator)) {
    const text = (): string => {
      const isGround = ["Int", "Bool", undefined].includes(resolve(operands).form);
      if (!isGround) throw new Untranslatable("it compares values that are not constants");
      return `(${left.text()} ${operator === "<>" ? "≠" : "="} ${right.text()})`;
    };
    return { type: bool, text };
  }
  unify(operands, operator === "&&" || operator === "||" ? bool : int);
  if (operator !== "/" && operator !== "mod") {
    return at(/[<>]/.test(operator) ? bool : operands)`${left} ${operator} ${right}`;
  }
  // OCaml's division rounds towards zero, and F_ML's rounds down.
  const own = operator === "/" ? "div" : "mod";
  return at(int)`let ι = {n = ${left}, d = ${right}} in if ι.d = 0 then diverge [Int]
    else if (ι.n < 0) = (ι.d < 0) then ι.n ${own} ι.d else -((0 - ι.n) ${own} ι.d)`;
}
