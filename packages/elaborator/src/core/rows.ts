/**
 * A function on a flexible record may be generalised before its fields are known, as in
 * `let val get = #a in get {a = 1}; get {a = "x"} end`. The record becomes a placeholder, a *row*.
 * All uses of the function must agree on its labels, and once one of them shows what they are,
 * each field that the function ignores becomes one more parameter of its scheme.
 */
import type { Span } from "@knotml/source";
import { newMeta, report, type Context } from "../context.js";
import { describeRecordShapes } from "../errors/core.js";
import { itemAt, mapValues } from "../lists.js";
import { typeVariableText } from "../types/print.js";
import type { Row, RowUse } from "../types/rows.js";
import { headNormalise, pairUp, Substitution } from "../types/substitute.js";
import {
  applyName,
  errorType,
  newName,
  newTypeVariable,
  record,
  type Meta,
  type Scheme,
  type Type,
  type TypeName,
} from "../types/type.js";
import { findField, unify } from "../types/unify.js";

export function generaliseRecord(
  { unit: { rows } }: Context,
  meta: Meta,
  params: TypeName[],
): void {
  const name = newName("{...}", [], meta.equality ? "always" : "never");
  const row = {
    name,
    fields: meta.fields ?? new Map<string, Type>(),
    params,
    added: new Map<TypeName, string>(),
  };
  rows.byName.set(name, row);
  rows.byParams.set(params, [...(rows.byParams.get(params) ?? []), row]);
  meta.link = applyName(name);
}

/** The rows, not yet defined, of the schemes with these parameters. */
export function openRows({ unit: { rows } }: Context, params: readonly TypeName[]): readonly Row[] {
  if (rows.byName.size === 0) return [];
  return rows.byParams.get(params)?.filter(({ name }) => !name.definition) ?? [];
}

/** Gives each row a flexible record of its own. `args` grows as the rows are defined. */
export function instantiateRows(
  context: Context,
  scheme: Scheme,
  rows: readonly Row[],
  args: Type[],
  span: Span,
): Type {
  const replacements = pairUp(scheme.params, args);
  const records = new Map(
    rows.map((row) => [row, newMeta(context, row.name.equality === "always")]),
  );
  for (const [{ name }, meta] of records) replacements.set(name, meta);
  const substitution = new Substitution(replacements);
  for (const [{ fields }, meta] of records) meta.fields = mapValues(fields, substitution.type);
  context.unit.rows.uses.push({ span, args, records });
  return substitution.type(scheme.body);
}

/** Passes what is known of labels between rows and their uses, until nothing more follows. */
export function resolveRows(context: Context): void {
  const { uses } = context.unit.rows;
  for (let pending = uses.splice(0), progress = true; progress;) {
    progress = false;
    const waiting: RowUse[] = [];
    for (const use of pending) {
      for (const [row, type] of use.records)
        progress = shareLabels(context, row, type, use.span) || progress;
      const isDone = [...use.records].every(
        ([row, type]) => row.name.definition && !isOpen(context, type),
      );
      if (isDone) completeArguments(context, use);
      else waiting.push(use);
    }
    pending = waiting.reverse();
    if (!progress) for (const use of pending) uses.push(use);
  }
}

function isOpen(context: Context, type: Type): boolean {
  const head = headNormalise(type);
  return head.tag === "Meta" || context.unit.rows.of(head) !== undefined;
}

/** Says whether it learnt anything. */
function shareLabels(context: Context, row: Row, type: Type, span: Span): boolean {
  const [known, used] = [row.name.definition, headNormalise(type)];
  if (!known) return !isOpen(context, used) && defineRow(context, row, used);
  if (!isOpen(context, used)) return false;
  const inner = context.unit.rows.of(used);
  if (inner) {
    const isFitting =
      known.tag !== "Record" ||
      [...inner.fields.keys()].every((label) => findField(known.fields, label));
    if (!isFitting)
      report(
        context,
        describeRecordShapes(
          span,
          known,
          record([...inner.fields].map(([label, type]) => ({ label, type }))),
        ),
      );
    return defineRow(context, inner, isFitting ? known : errorType);
  }
  const shape =
    known.tag === "Record"
      ? record(known.fields.map(({ label }) => ({ label, type: newMeta(context) })))
      : errorType;
  if (unify(shape, used)) {
    report(context, describeRecordShapes(span, known, used));
    unify(errorType, used);
  }
  return true;
}

/** Defines a row as a record with the labels of `like`. */
export function defineRow(
  { unit: { rows } }: Context,
  { name, fields, params, added }: Row,
  like: Type,
): true {
  const parameterFor = (label: string): Type => {
    const param = newTypeVariable(typeVariableText(params.length, name.equality === "always"));
    params.push(param);
    added.set(param, label);
    return applyName(param);
  };
  name.definition =
    like.tag === "Record"
      ? record(
          like.fields.map(({ label }) => ({
            label,
            type: fields.get(label) ?? parameterFor(label),
          })),
        )
      : errorType;
  rows.byName.delete(name);
  return true;
}

function completeArguments(context: Context, { span, args, records }: RowUse): void {
  const given = new Map<TypeName, Type>();
  for (const [{ name, added }, type] of records) {
    const [known, used] = [name.definition, headNormalise(type)];
    if (known?.tag !== "Record" || used.tag !== "Record") continue;
    const isSame =
      known.fields.length === used.fields.length &&
      known.fields.every(({ label }) => findField(used.fields, label));
    if (!isSame) report(context, describeRecordShapes(span, known, used));
    for (const [param, label] of added)
      given.set(param, findField(used.fields, label) ?? errorType);
  }
  const { params } = itemAt([...records.keys()], 0);
  for (const param of params.slice(args.length)) args.push(given.get(param) ?? errorType);
}
