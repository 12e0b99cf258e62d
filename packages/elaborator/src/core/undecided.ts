/** Overloading and flexible records: types that the rest of a declaration has to decide. */
import type { Family } from "@knotml/core";
import type { Span } from "@knotml/source";
import { newMeta, report, watchErrors, type Context } from "../context.js";
import { describeUnresolvedRecord } from "../errors/core.js";
import { defaultFamily } from "../types/print.js";
import { baseType } from "../types/standard.js";
import { unalias } from "../types/substitute.js";
import { errorType, type Type } from "../types/type.js";
import { poison } from "../types/unify.js";
import { defineRow, resolveRows } from "./rows.js";

export function overloadedType(
  context: Context,
  span: Span,
  families: readonly Family[],
  check?: () => void,
): Type {
  const type = newMeta(context);
  type.families = families;
  context.unit.undecided.push({ type, span, check });
  return type;
}

export function flexibleRecordType(context: Context, span: Span, fields: Map<string, Type>): Type {
  const type = newMeta(context);
  type.fields = fields;
  context.unit.undecided.push({ type, span });
  return type;
}

/** Where a declaration began: the time, and how many undecided types there were. */
export interface Start {
  readonly time: number;
  readonly undecided: number;
}

export function startDeclaration({ unit }: Context): Start {
  return { time: unit.clock.tick(), undecided: unit.undecided.length };
}

/** Ends a structure-level declaration, which decides its types unless a larger phrase is to. */
export function endStructureLevel(context: Context, start: Start): void {
  const { resolveScope } = context.unit.settings;
  if (resolveScope === "dec" || resolveScope === "strdec") decide(context, start);
}

/** Runs `match`, which checks a module and matches it with a signature that may settle its records. */
export function awaitingSignature<Result>(
  context: Context,
  match: (inside: Context) => Result,
): Result {
  if (context.mode !== "check" || context.awaitsSignature) return match(context);
  const start = startDeclaration(context);
  const hasFailed = watchErrors(context);
  const result = match({ ...context, awaitsSignature: true });
  if (hasFailed()) abandonRecords(context, start);
  endStructureLevel(context, start);
  return result;
}

/** After an error, the signature might have settled the records that are still flexible. */
function abandonRecords(context: Context, start: Start): void {
  const { undecided, rows } = context.unit;
  for (const item of undecided.slice(start.undecided)) {
    const type = unalias(item.type);
    const row = rows.of(type);
    if (row) defineRow(context, row, errorType);
    else if (type.tag === "Meta" && type.fields) poison(type, errorType);
  }
}

/**
 * Overloaded types take their defaults, and a record that is still flexible is an error, unless a
 * signature is to come. A type that an enclosing declaration shares is left to that one.
 */
export function decide(context: Context, start: Start): void {
  const { undecided, rows } = context.unit;
  resolveRows(context);
  for (const item of undecided.splice(start.undecided)) {
    const type = unalias(item.type);
    const row = rows.of(type);
    const isFlexible = row !== undefined || (type.tag === "Meta" && type.fields !== undefined);
    if (isFlexible && context.awaitsSignature) undecided.push(item);
    else if (row) {
      report(
        context,
        describeUnresolvedRecord(item.span, { ...newMeta(context), fields: new Map(row.fields) }),
      );
      defineRow(context, row, errorType);
      resolveRows(context);
    } else if (type.tag !== "Meta") item.check?.();
    else if (type.birth < start.time) undecided.push(item);
    else if (type.families) {
      const family = defaultFamily(type.families);
      type.link = baseType(family === "int" ? context.unit.settings.defaultInt : family);
      item.check?.();
    } else reportFlexible(context, item.span, type);
  }
}

/** Ends a value declaration. An overloaded type stands for one type, so it is kept from being generalised. */
export function postpone(context: Context, start: Start): void {
  const { undecided, rows, settings } = context.unit;
  if (settings.resolveScope === "dec") return decide(context, start);
  for (const item of undecided.splice(start.undecided)) {
    const type = unalias(item.type);
    if (type.tag === "Meta" && type.families) type.birth = Math.min(type.birth, start.time - 1);
    if (type.tag === "Meta" || rows.of(type)) undecided.push(item);
    else item.check?.();
  }
}

function reportFlexible(context: Context, span: Span, type: Type): void {
  report(context, describeUnresolvedRecord(span, type));
  poison(type, errorType);
}
