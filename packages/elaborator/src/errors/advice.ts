/** Repairs for the mismatches that people commonly make, recognised from the two types. */
import { smlnjAdvice } from "@knotml/syntax";
import { printType } from "../types/print.js";
import { baseOf, statusName } from "../types/standard.js";
import { headNormalise } from "../types/substitute.js";
import { isTuple, type Application, type Type } from "../types/type.js";
import type { Reason } from "./mismatch.js";

export function adviseOnMismatch(reason: Reason, expected: Type, found: Type): string | undefined {
  const [wanted, given] = [headNormalise(expected), headNormalise(found)];
  const specific = reason.tag === "Argument" ? adviseOnCall(reason, wanted, given) : undefined;
  return (
    specific ??
    adviseOnStatus(wanted, given) ??
    adviseOnWrapper(wanted, given) ??
    adviseOnConversion(wanted, given)
  );
}

function adviseOnStatus(wanted: Type, given: Type): string | undefined {
  const heads = [headText(wanted), headText(given)];
  if (!heads.includes(statusName.text) || !heads.includes("int")) return undefined;
  return `Use \`OS.Process.success\` or \`failure\`. A status is an \`int\` only in SML/NJ's dialect. ${smlnjAdvice}`;
}

/** `int`, `string`, `option`, …: the outermost name of a type. An overloaded type shows its default. */
function headText(type: Type): string | undefined {
  if (type.tag === "Meta") return type.families && printType(type);
  return type.tag === "Apply" ? nameOfHead(type) : undefined;
}

function nameOfHead(type: Application): string {
  const base = baseOf(type);
  return base && !base.isRestricted ? base.name : type.name.text;
}

/** Whether two types could be one, going by their outermost parts. */
function resembles(left: Type, right: Type): boolean {
  const [first, second] = [headNormalise(left), headNormalise(right)];
  const isFree = (type: Type): boolean => type.tag === "Meta" && !type.families;
  if (isFree(first) || isFree(second)) return true;
  return (
    headText(first) === headText(second) &&
    (headText(first) !== undefined || first.tag === second.tag)
  );
}

function tupleItems(type: Type): Type[] | undefined {
  return type.tag === "Record" && isTuple(type.fields)
    ? type.fields.map((field) => field.type)
    : undefined;
}

const operatorAdvice: Readonly<Record<string, string>> = {
  "+ string": "Strings are joined with `^`.",
  "+ list": "Lists are joined with `@`.",
  "/ int": "`/` is for reals. Use `div` for integers, or convert with `real`.",
  "div real": "`div` is for integers and words. Use `/` for reals.",
  "mod real": "`mod` is for integers and words. Use `Real.rem` for reals.",
};

function adviseOnCall(
  call: Reason & { tag: "Argument" },
  wanted: Type,
  given: Type,
): string | undefined {
  const name = call.callee ?? "f";
  if (call.infix)
    return operatorAdvice[`${name} ${headText(given)}`] ?? adviseOnOperand(name, wanted, given);
  const callee = headNormalise(call.type);
  if (callee.tag !== "Arrow") return undefined;
  if (tupleItems(wanted) && !tupleItems(given))
    return `It takes one tuple: write \`${name} (a, b)\`, not \`${name} a b\`.`;
  if (headNormalise(callee.result).tag === "Arrow" && tupleItems(given) && !tupleItems(wanted)) {
    return `It takes its arguments one by one: write \`${name} a b\`, not \`${name} (a, b)\`.`;
  }
  const others = tupleItems(headNormalise(callee.param))?.filter(
    (item) => headNormalise(item) !== wanted,
  );
  if (
    headText(given) &&
    others?.some((item) => headText(headNormalise(item)) === headText(given))
  ) {
    return "This would fit another place of the tuple: are the arguments in the wrong order?";
  }
  if (given.tag === "Arrow" && wanted.tag !== "Arrow" && resembles(given.result, wanted)) {
    return `This is a function. To pass its result, add parentheses: \`${name} (g x)\`.`;
  }
  return undefined;
}

function adviseOnOperand(operator: string, wanted: Type, given: Type): string | undefined {
  if (operator === "=" && headText(wanted) === "ref")
    return "To assign, write `:=`. To compare the contents, read them with `!`.";
  if (headText(wanted) !== "list" || wanted.tag !== "Apply") return undefined;
  if (operator === "@" && headText(given) !== "list")
    return "`@` joins two lists. To add one item, write `x :: list` or `list @ [x]`.";
  if (operator !== "::") return undefined;
  if (headText(given) === "list")
    return "`::` puts one item before a list. To join two lists, write `@`.";
  return "The right side of `::` is a list. Application binds tightest: `f n - 1` means `(f n) - 1`.";
}

function adviseOnWrapper(wanted: Type, given: Type): string | undefined {
  if (given.tag === "Arrow" && wanted.tag !== "Arrow") {
    const param = headNormalise(given.param);
    if (param.tag === "Record" && param.fields.length === 0)
      return "This is a function: call it with `()`.";
    return `This is a function, which still needs an argument of type \`${printType(given.param)}\`.`;
  }
  const holds = (outer: Type, name: string, inner: Type): boolean =>
    outer.tag === "Apply" &&
    headText(outer) === name &&
    headText(inner) !== name &&
    outer.args.some((arg) => resembles(arg, inner));
  if (holds(given, "ref", wanted)) return "Read the reference with `!`.";
  if (holds(given, "option", wanted))
    return "This may be `NONE`. Take it apart with `case`, or use `getOpt (…, default)`.";
  return holds(wanted, "option", given) ? "Wrap it: `SOME (…)`." : undefined;
}

/** By the type that is given, and then the type that is wanted. */
const conversions: Readonly<Record<string, string>> = {
  "int string": "Convert it with `Int.toString`.",
  "real string": "Convert it with `Real.toString`.",
  "bool string": "Convert it with `Bool.toString`.",
  "char string": "Convert it with `str`.",
  "string char": 'A character is written `#"a"`.',
  "int real":
    "Numbers are never converted for you. Write a real constant as `1.0`, or convert with `real`.",
  "real int":
    "Numbers are never converted for you. Write the integers as reals (`1.0`, `real n`), or use `round`.",
  "int bool": "Compare it: `n <> 0`.",
  "string exn": 'Only exceptions are raised: write `Fail "…"`.',
};

function adviseOnConversion(wanted: Type, given: Type): string | undefined {
  return conversions[`${headText(given)} ${headText(wanted)}`];
}

/** For a value whose specification passes the arguments in the other style. */
export function adviseOnCurrying(specified: Type, declared: Type): string | undefined {
  const style = (type: Type): "tupled" | "curried" | undefined => {
    const head = headNormalise(type);
    if (head.tag !== "Arrow") return undefined;
    if (tupleItems(headNormalise(head.param))) return "tupled";
    return headNormalise(head.result).tag === "Arrow" ? "curried" : undefined;
  };
  const [wanted, given] = [style(specified), style(declared)];
  if (!wanted || !given || wanted === given) return undefined;
  return wanted === "tupled"
    ? "The specification passes one tuple: define it as `fun f (a, b)`, not `fun f a b`."
    : "The specification passes the arguments one by one: define it as `fun f a b`, not `fun f (a, b)`.";
}
