/** Run-time values as a prompt shows them: by their types, with abstract ones hidden. */
import type { Family, Layout } from "@knotml/core";
import { layoutOf } from "../emit/datatypes.js";
import { printReal, printString } from "../errors/constants.js";
import { baseOf, listDatatype } from "../types/standard.js";
import { applyScheme, unalias } from "../types/substitute.js";
import { isTuple, type Application, type Type, type TypeField } from "../types/type.js";

/** How to take values apart, which only the back end knows. */
export interface ValueParts {
  field(record: unknown, label: string): unknown;
  constructed(value: unknown, layout: Layout): { name: string; argument: unknown };
  items(sequence: unknown): readonly unknown[];
  contents(reference: unknown): unknown;
  exception(exception: unknown): { name: string; argument: unknown };
}

/** Past these limits an answer is cut short with `…`, which is also what ends a cyclic value. */
export interface PrintLimits {
  readonly depth: number;
  /** Of a list, a vector or an array. */
  readonly items: number;
  /** Of a string. */
  readonly characters: number;
  /** Of a large integer. */
  readonly digits: number;
  /** The levels of structures and signatures whose insides are shown. */
  readonly moduleDepth: number;
}

export function printValue(
  value: unknown,
  type: Type,
  parts: ValueParts,
  limits: PrintLimits,
): string {
  return new ValuePrinter(parts, limits).print(value, type, 0);
}

class ValuePrinter {
  /** The parts that may still be shown. One who raises a limit wants to see much more. */
  private budget: number;

  constructor(
    private readonly parts: ValueParts,
    private readonly limits: PrintLimits,
  ) {
    this.budget = limits.depth > 12 || limits.items > 40 ? 100_000 : 400;
  }

  print(value: unknown, original: Type, depth: number): string {
    if (depth > this.limits.depth || --this.budget < 0) return "…";
    const type = unalias(original);
    if (type.tag === "Arrow") return "fn";
    if (type.tag === "Record") return this.record(value, type.fields, depth);
    return type.tag === "Apply" ? this.named(value, type, depth) : "-";
  }

  private record(value: unknown, fields: readonly TypeField[], depth: number): string {
    const isPlain = fields.length === 0 || isTuple(fields);
    const texts = fields.map(
      ({ label, type }) =>
        (isPlain ? "" : `${label} = `) +
        this.print(this.parts.field(value, label), type, depth + 1),
    );
    return isPlain ? `(${texts.join(", ")})` : `{${texts.join(", ")}}`;
  }

  private named(value: unknown, type: Application, depth: number): string {
    const base = baseOf(type);
    const [item = type] = type.args;
    if (base?.family) return printScalar(value, base.family, base.name, this.limits);
    switch (base?.name) {
      case "ref":
        return applied("ref", this.print(this.parts.contents(value), item, depth + 1));
      case "vector":
        return `#[${this.sequence(this.parts.items(value), item, depth)}]`;
      case "array":
        return `[|${this.sequence(this.parts.items(value), item, depth)}|]`;
      case "exn": {
        // An exception does not carry the type of its argument.
        const { name, argument } = this.parts.exception(value);
        return argument === undefined
          ? name
          : `${name} ${typeof argument === "string" ? printString(argument) : "-"}`;
      }
      default:
        return this.constructed(value, type, depth);
    }
  }

  private constructed(value: unknown, { name, args }: Application, depth: number): string {
    const { params = [], view } = name.declaration ?? {};
    if (view?.tag !== "Datatype" || name.isAbstype) return "-";
    const [item] = args;
    if (view === listDatatype && item)
      return `[${this.sequence(this.listItems(value), item, depth)}]`;
    const made = this.parts.constructed(value, layoutOf(view));
    const body = view.constructors.get(made.name);
    return body
      ? applied(
          made.name,
          this.print(made.argument, applyScheme({ params, body }, args), depth + 1),
        )
      : made.name;
  }

  /** Enough of a list's items to tell whether there are too many. */
  private listItems(list: unknown): unknown[] {
    const { parts } = this;
    const items: unknown[] = [];
    for (let rest = list; items.length <= Math.max(0, this.limits.items);) {
      const { name, argument } = parts.constructed(rest, layoutOf(listDatatype));
      if (name === "nil") break;
      items.push(parts.field(argument, "1"));
      rest = parts.field(argument, "2");
    }
    return items;
  }

  private sequence(items: readonly unknown[], type: Type, depth: number): string {
    const texts: string[] = [];
    for (const item of items) {
      if (texts.length >= this.limits.items || this.budget <= 0) return [...texts, "…"].join(", ");
      texts.push(this.print(item, type, depth + 1));
    }
    return texts.join(", ");
  }
}

function applied(name: string, argument: string): string {
  const isAtomic = /^[([{"#]/.test(argument) || !argument.includes(" ");
  return `${name} ${isAtomic ? argument : `(${argument})`}`;
}

function printScalar(value: unknown, family: Family, type: string, limits: PrintLimits): string {
  const cut = (text: string, length: number, show = (kept: string) => kept): string =>
    show(text.slice(0, Math.max(0, length))) + (text.length > length ? "…" : "");
  switch (family) {
    case "int":
      return cut(String(value).replace("-", "~"), type === "intinf" ? limits.digits : Infinity);
    case "word": {
      const unsigned = type === "word" ? Number(value) >>> 0 : (value as number | bigint);
      return `0wx${unsigned.toString(16).toUpperCase()}`;
    }
    case "real":
      return printReal(Number(value), type === "real" ? 12 : 7);
    case "char":
      return `#${printString(String.fromCharCode(Number(value)))}`;
    case "string":
      return cut(String(value), limits.characters, printString);
  }
}
