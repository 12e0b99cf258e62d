/**
 * The primitives that are written in line. In a template, `$0` is the first operand, and `@name`
 * is a piece of the run time. Any other primitive is a call of the piece that has its name.
 */
import { unit } from "../untyped/build.js";
import { operandCountOf } from "../untyped/operations.js";
import type { Atom } from "../untyped/tree.js";
import { Precedence } from "./code.js";

export interface Template {
  readonly text: string;
  readonly precedence: number;
  /** It is a statement, and its value is unit. */
  readonly statement?: boolean;
  /** The template of the opposite condition. */
  readonly negation?: string;
}

const { Assignment, BitAnd, BitOr, BitXor, Conditional, Equality, Member } = Precedence;
const { Prefix, Product, Relation, Shift, Sum } = Precedence;

const templates = new Map<string, Template>();

function define(names: string, precedence: number, text: string, negation?: string): void {
  for (const name of names.split(" ")) templates.set(name, { text, precedence, negation });
}

function defineStatement(names: string, text: string): void {
  for (const name of names.split(" ")) {
    templates.set(name, { text, precedence: Assignment, statement: true });
  }
}

/** For operations that change nothing but the type. */
function defineIdentity(names: string): void {
  define(names, Member, "$0");
}

function defineOrder(types: string, operand: (slot: string) => string, total: boolean): void {
  const operators = [
    ["less", "<", ">="],
    ["lessEqual", "<=", ">"],
    ["greater", ">", "<="],
    ["greaterEqual", ">=", "<"],
  ];
  const compare = (operator?: string): string => `${operand("$0")} ${operator} ${operand("$1")}`;
  for (const type of types.split(" ")) {
    for (const [name, operator, opposite] of operators) {
      define(`${type}_${name}`, Relation, compare(operator), total ? compare(opposite) : undefined);
    }
  }
}

function defineGeneral(): void {
  define("identical real_equal", Equality, "$0 === $1", "$0 !== $1");
  define("ref_new", Precedence.Number, "{ contents: $0 }");
  define("forward_new", Precedence.Number, "{ contents: undefined }");
  define("ref_get forward_fetch", Member, "$0.contents");
  defineStatement("ref_set forward_define", "$0.contents = $1;");
  define("tag_new", Member, "new @Tag($0)");
  defineStatement("place_note", "@raised.at = $0;");
  define("exn_new", Member, "new @Exn($0, $1)");
  define("exn_is", Equality, "$0.tag === $1", "$0.tag !== $1");
  define("exn_argument", Member, "$0.value");
  define("exn_name", Member, "$0.tag.name");
  define("cell_new", Member, "new @Cell()");
  defineStatement("cell_define", "@defineCell($0, $1);");
  define("cell_fetch", Member, "@fetchCell($0, $1)");
  define("cell_fetchProved", Member, "@fetchProvedCell($0, $1)");
  define("chunk_take", Member, "@takeValue($keys[$0])");
  defineStatement("chunk_offer", "@offerValue($keys[$0], $1);");
  define("failure_is", Equality, "$0 === @Failure", "$0 !== @Failure");
  define("failure_exception", Member, "@Failure.exception");
  define("value_isNumber", Equality, 'typeof $0 === "number"', 'typeof $0 !== "number"');
  defineIdentity("result_keep");
  defineOrder("int int8 int16 int64 intinf word8 word16 word64 char string", (slot) => slot, true);
  defineOrder("real real32", (slot) => slot, false);
  defineOrder("word", (slot) => `${slot} >>> 0`, true);
}

/** `$run` is the parameter of a top level that is a generator. */
function defineControl(): void {
  define("frame_isUnwinding", Equality, "$0 === @Unwinding", "$0 !== @Unwinding");
  define("js_promising", Member, "@js_promising($0, $1)");
  define("room_get", Member, "@stack.room");
  defineStatement("room_set", "@stack.room = $0 - $1;");
  define("room_isSpent", Relation, "$0 < 0", "$0 >= 0");
  define("interrupt_check", Conditional, "--@interrupts.ticks < 0 ? @interrupt() : undefined");
  define("topLevel_wait", Conditional, "$0 === @Unwinding ? yield : $0");
  define("topLevel_isReplaying", Member, "$run.isReplaying");
  define("topLevel_recall", Member, "$run.recall()");
  define("topLevel_note", Member, "$run.note($0)");
}

function defineIntegers(): void {
  define("int_add", Member, "@checkInt($0 + $1)");
  define("int_subtract", Member, "@checkInt($0 - $1)");
  define("int_multiply", Member, "@checkProduct($0 * $1)");
  define("int_negate", Member, "@checkInt(0 - $0)");
  defineStatement("int_check", "if (($0 | 0) !== $0) @raiseOverflow();");
  define("int_uncheckedAdd real_add", Sum, "$0 + $1");
  define("int_uncheckedSubtract real_subtract", Sum, "$0 - $1");
  define("real_negate", Prefix, "-$0");
  defineIdentity("int8_toInt int16_toInt int64_toIntInf intinf_fromInt real_fromInt real32_toReal");
}

function defineWords(): void {
  define("word_add", BitOr, "($0 + $1) | 0");
  define("word_subtract", BitOr, "($0 - $1) | 0");
  define("word_multiply", Member, "Math.imul($0, $1)");
  define("word_not", Prefix, "~$0");
  define("word_and word8_and word16_and word64_and", BitAnd, "$0 & $1");
  define("word_or word8_or word16_or word64_or", BitOr, "$0 | $1");
  define("word_xor word8_xor word16_xor word64_xor", BitXor, "$0 ^ $1");
  define("word_shiftLeft", Conditional, "$1 >>> 0 < 32 ? $0 << $1 : 0");
  define("word_shiftRight", Conditional, "$1 >>> 0 < 32 ? ($0 >>> $1) | 0 : 0");
  defineIdentity("word_fromInt word_toIntX word8_toInt word16_toInt");
  for (const [type, mask] of Object.entries({ word8: 255, word16: 65535 })) {
    define(`${type}_add`, BitAnd, `($0 + $1) & ${mask}`);
    define(`${type}_subtract`, BitAnd, `($0 - $1) & ${mask}`);
    define(`${type}_fromInt`, BitAnd, `$0 & ${mask}`);
  }
  define("word64_add", Member, "BigInt.asUintN(64, $0 + $1)");
  define("word64_subtract", Member, "BigInt.asUintN(64, $0 - $1)");
  define("word64_multiply", Member, "BigInt.asUintN(64, $0 * $1)");
}

function defineReals(): void {
  define("real_multiply", Product, "$0 * $1");
  define("real_divide", Product, "$0 / $1");
  for (const name of "abs sqrt exp log10 sin cos tan asin acos atan sinh cosh tanh".split(" ")) {
    define(`real_${name}`, Member, `Math.${name}($0)`);
  }
  define("real_ln", Member, "Math.log($0)");
  define("real_atan2", Member, "Math.atan2($0, $1)");
}

/** Each use is written out, so that V8 learns what kind of array comes to it. */
function defineSequences(): void {
  const arrays = (operation: string): string =>
    ["array", "bytearray", "realarray"].map((type) => `${type}_${operation}`).join(" ");
  define(`${arrays("length")} string_size`, Member, "$0.length");
  define(arrays("unsafeSub"), Member, "$0[$1]");
  define(arrays("sub"), Conditional, "$1 >>> 0 < $0.length ? $0[$1] : @raiseSubscript()");
  defineStatement(arrays("unsafeUpdate"), "$0[$1] = $2;");
  defineStatement(
    arrays("update"),
    "if ($1 >>> 0 < $0.length) $0[$1] = $2; else @raiseSubscript();",
  );
  define("array_new", Member, "@newArray($0, $1)");
  define("bool_toBit", Conditional, "$0 ? 1 : 0");
  define("bitarray_new", Member, "@newBitArray($0, $1)");
  define("intarray_new", Member, "@newIntArray($0, $1)");
  define("numberarray_new", Member, "@newNumberArray($0, $1)");
  define("vector_length vector_size", Member, "$0.items.length");
  define("vector_unsafeSub vector_item", Member, "$0.items[$1]");
  define(
    "vector_sub",
    Conditional,
    "$1 >>> 0 < $0.items.length ? $0.items[$1] : @raiseSubscript()",
  );
  define("string_unsafeSub", Member, "$0.charCodeAt($1)");
  define("string_sub", Conditional, "$1 >>> 0 < $0.length ? $0.charCodeAt($1) : @raiseSubscript()");
  define("string_fromChar", Member, "String.fromCharCode($0)");
  defineIdentity("char_ord char_unsafeChr");
}

/** A cheaper form, for a second operand that is a positive constant. */
function specialise(name: string, amount: number): Template | undefined {
  const shift = Number.isInteger(Math.log2(amount)) ? Math.log2(amount) : undefined;
  const form = (precedence: number, text: string): Template => ({ precedence, text });
  switch (name) {
    case "int_div":
      if (shift !== undefined) return form(Shift, `$0 >> ${shift}`);
      return form(BitOr, `($0 < 0 ? $0 - ${amount - 1} : $0) / ${amount} | 0`);
    case "int_mod":
      if (shift !== undefined) return form(BitAnd, `$0 & ${amount - 1}`);
      return form(Conditional, `$0 < 0 ? @int_mod($0, ${amount}) : $0 % ${amount}`);
    case "int_quot":
      return form(BitOr, `($0 / ${amount}) | 0`);
    case "int_rem":
      return form(BitOr, `($0 % ${amount}) | 0`);
    case "int_multiply":
      return form(Member, `@checkInt($0 * ${amount})`);
    case "word_div":
      return form(BitOr, `(($0 >>> 0) / ${amount}) | 0`);
    case "word_mod":
      return form(BitOr, `(($0 >>> 0) % ${amount}) | 0`);
    case "word_shiftLeft":
      return amount < 32 ? form(Shift, `$0 << ${amount}`) : undefined;
    case "word_shiftRight":
      return amount < 32 ? form(Shift, `$0 >>> ${amount}`) : undefined;
    case "word_shiftRightSigned":
      return form(Shift, `$0 >> ${Math.min(amount, 31)}`);
    default:
      return undefined;
  }
}

export function templateFor(name: string, args: readonly Atom[]): Template | undefined {
  if (templates.size === 0) {
    const numbers = [defineIntegers, defineWords, defineReals];
    for (const each of [defineGeneral, defineControl, ...numbers, defineSequences]) each();
  }
  const [, second] = args;
  if (name === "exn_new" && second === unit) return { precedence: Member, text: "@bare($0)" };
  const amount = second?.tag === "Constant" && typeof second.value === "number" ? second.value : 0;
  const template = (amount > 0 ? specialise(name, amount) : undefined) ?? templates.get(name);
  if (!template || args.length <= (operandCountOf(name)?.least ?? Infinity)) return template;
  return withLastOperand(template, args.length - 1);
}

/** Gives an optional operand to the call that the template ends with. */
function withLastOperand(template: Template, operand: number): Template {
  const extend = (_: string, before: string, after: string): string =>
    `${before}${before === "(" ? "" : ", "}$${operand})${after}`;
  return { ...template, text: template.text.replace(/(.)\)(;?)$/, extend) };
}
