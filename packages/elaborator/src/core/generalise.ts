/** Closure of types (Definition, sections 4.7 and 4.8). */
import type { Expression } from "@knotml/syntax";
import type { Context } from "../context.js";
import { tryLookup } from "../lookup.js";
import { TYPE_SIZE_LIMIT, TypeTooLarge } from "../types/limits.js";
import { typeVariableText } from "../types/print.js";
import { applyName, newTypeVariable, type Type, type TypeName } from "../types/type.js";
import { walkFree } from "../types/walk.js";
import { generaliseRecord } from "./rows.js";

/**
 * Turns the unification variables of `types` that are no older than `time` into type variables.
 * The result starts with `explicit`, the variables that the declaration scopes.
 */
export function generalise(
  context: Context,
  types: readonly Type[],
  time: number,
  explicit: readonly TypeName[],
): TypeName[] {
  const params = [...explicit];
  let index = 0;
  const unusedText = (equality: boolean): string => {
    const text = typeVariableText(index++, equality);
    return explicit.some((name) => name.text === text) ? unusedText(equality) : text;
  };
  for (const type of types) {
    let size = 0;
    walkFree(type, (node) => {
      if (++size > TYPE_SIZE_LIMIT && params.length > 0) throw new TypeTooLarge();
      if (node.tag !== "Meta" || node.birth < time) return;
      if (node.fields) return generaliseRecord(context, node, params);
      const param = newTypeVariable(unusedText(node.equality));
      params.push(param);
      node.link = applyName(param);
    });
  }
  return params;
}

export function isNonExpansive(context: Context, expression: Expression): boolean {
  switch (expression.tag) {
    case "Constant":
    case "Name":
    case "Selector":
    case "Fn":
      return true;
    case "Record":
      return expression.fields.every(({ value }) => isNonExpansive(context, value));
    case "Tuple":
    case "List":
    case "Vector":
      return expression.items.every((item) => isNonExpansive(context, item));
    case "Typed":
      return isNonExpansive(context, expression.expression);
    case "Apply":
      return (
        isPureConstructor(context, expression.callee) &&
        isNonExpansive(context, expression.argument)
      );
    default:
      return false;
  }
}

function isPureConstructor(context: Context, callee: Expression): boolean {
  if (callee.tag === "Typed") return isPureConstructor(context, callee.expression);
  if (callee.tag !== "Name") return false;
  const entry = tryLookup(context, "values", callee.name);
  if (entry?.tag === "Constructor") return entry.datatype.access.tag !== "Reference";
  return entry?.tag === "Exception";
}
