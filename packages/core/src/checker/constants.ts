/** The types of literals (thesis rule 8.69), and of the standard types that terms mention. */
import { baseTypes, type BaseType } from "../primitives/base-types.js";
import { apply } from "../semantics/eliminate.js";
import type { Value } from "../semantics/values.js";
import type { Con } from "../syntax/constructors.js";
import { boolCon, listCon, unitCon } from "../syntax/standard-types.js";
import type { Literal } from "../syntax/terms.js";
import type { Context } from "./context.js";

function closed({ checker: { evaluator } }: Context, con: Con): Value {
  return evaluator.con(evaluator.empty, con);
}

export const unitType = (context: Context): Value => closed(context, unitCon);
export const boolType = (context: Context): Value => closed(context, boolCon);
export const listOperator = (context: Context): Value => closed(context, listCon);
export const listType = (context: Context, item: Value): Value =>
  apply(listOperator(context), item);
export const exnType = (context: Context): Value => context.checker.evaluator.constant("exn");

export function literalType(context: Context, { type, value }: Literal): Value {
  if (type === "bool" && (value === "true" || value === "false")) return boolType(context);
  const base = baseTypes.get(type);
  if (base === undefined || !isConstant(base, value)) {
    context.refuse("bad-literal", `\`${value}\` is not a constant of type \`${type}\``);
  }
  return context.checker.evaluator.constant(type);
}

function isConstant({ family, bits }: BaseType, text: string): boolean {
  switch (family) {
    case "int":
      if (!/^-?\d+$/.test(text)) return false;
      return (
        bits === undefined || text.length < 3 || BigInt.asIntN(bits, BigInt(text)) === BigInt(text)
      );
    case "word":
    case "char":
      return /^\d+$/.test(text) && BigInt(text) >> BigInt(bits ?? 8) === 0n;
    case "real":
      return text === "NaN" || (text !== "" && !Number.isNaN(Number(text)));
    case "string":
      return true;
    default:
      return false;
  }
}
