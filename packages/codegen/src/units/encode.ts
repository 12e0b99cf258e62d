/**
 * Writes items as lists of integers. An item starts with the names of its variables, those that
 * other items can see first. Its bindings follow, in prefix form. `decode.ts` reads them back.
 */
import type { Span } from "@knotml/source";
import type { Import, Item } from "../erase/eraser.js";
import { boundVariables, isPureBinding, isPureBlock } from "../untyped/traverse.js";
import type { Atom, Binding, Block, Expression, Layout, Scalar } from "../untyped/tree.js";
import type { Variable } from "../untyped/variable.js";
import { absent, Code, Source, type ErasedUnit } from "./unit.js";

/** The variables that other units may ask for, and the known components of any structure. */
export interface Exports {
  readonly variables: ReadonlyMap<string, Variable>;
  readonly structures: ReadonlyMap<Atom, ReadonlyMap<string, Atom>>;
}

/** An item's index, and a variable's among those that the item binds. */
type Place = readonly [number, number];

export function encodeUnit(
  items: readonly Item[],
  imports: ReadonlyMap<Variable, Import>,
  exports: Exports,
  library: boolean,
): ErasedUnit {
  const tables = new Tables(imports);
  const effects: number[] = [];
  const groups: number[] = [];
  let needsProof = false;
  const texts = items.map(({ bindings, anonymous }, index) => {
    const variables = bindings.flatMap(boundVariables);
    variables.forEach((variable, position) => tables.places.set(variable, [index, position]));
    const writer = new ItemWriter(tables, variables);
    const text = writer.item(bindings);
    if ((anonymous || !library) && !bindings.every(isPureBinding)) effects.push(index);
    if (writer.holdsGroup) groups.push(index);
    needsProof ||= writer.needsProof;
    return text;
  });
  const writer = new ExportWriter(tables, exports.structures);
  const entries = Array.from(
    exports.variables,
    ([name, variable]) => [name, writer.table(variable)] as const,
  );
  return {
    items: texts,
    effects,
    groups,
    needsProof,
    imports: [...tables.mentioned.values()].join(),
    exports: Object.fromEntries(entries),
    tables: writer.texts,
    strings: [...tables.strings.keys()],
    layouts: [...tables.layouts.keys()].map((layout) => JSON.stringify(layout)),
  };
}

/** Code that is closed, as a text that is the same for the same code, wherever it was written. */
export function encodeWithoutSpans(bindings: readonly Binding[]): string {
  const tables = new Tables(new Map());
  const text = new ItemWriter(tables, [], false).item(bindings);
  return text + JSON.stringify([[...tables.strings.keys()], [...tables.layouts.keys()]]);
}

class Tables {
  /** The imports that the unit uses, each as its name and its path. */
  readonly mentioned = new Map<Import, readonly [number, number]>();
  readonly places = new Map<Variable, Place>();
  readonly strings = new Map<string, number>();
  readonly layouts = new Map<Layout, number>();

  constructor(readonly imports: ReadonlyMap<Variable, Import>) {}

  string(text: string): number {
    let index = this.strings.get(text);
    if (index === undefined) this.strings.set(text, (index = this.strings.size));
    return index;
  }

  layout(layout: Layout): number {
    let index = this.layouts.get(layout);
    if (index === undefined) this.layouts.set(layout, (index = this.layouts.size));
    return index;
  }

  import(source: Import): readonly [number, number] {
    let numbers = this.mentioned.get(source);
    if (!numbers) {
      const path = source.label === undefined ? absent : this.string(source.label);
      this.mentioned.set(source, (numbers = [this.string(source.name), path]));
    }
    return numbers;
  }

  placeOf(variable: Variable): Place {
    const place = this.places.get(variable);
    if (!place) throw new Error(`\`${variable.name}\` is used outside its scope`);
    return place;
  }
}

class ExportWriter {
  readonly texts: string[] = [];
  private readonly indexes = new Map<Variable, number>();

  constructor(
    private readonly tables: Tables,
    private readonly structures: Exports["structures"],
  ) {}

  table(variable: Variable): number {
    const known = this.indexes.get(variable);
    if (known !== undefined) return known;
    const components = [...(this.structures.get(variable) ?? [])].flatMap(([label, atom]) =>
      atom.tag === "Variable" ? [this.tables.string(label), ...this.source(atom)] : [],
    );
    const index = this.texts.push([...this.tables.placeOf(variable), ...components].join()) - 1;
    this.indexes.set(variable, index);
    return index;
  }

  private source(variable: Variable): number[] {
    const { tables } = this;
    const imported = tables.imports.get(variable);
    if (imported) return [Source.Import, ...tables.import(imported)];
    if (this.structures.has(variable)) return [Source.Table, this.table(variable), absent];
    return [Source.Place, ...tables.placeOf(variable)];
  }
}

class ItemWriter {
  holdsGroup = false;
  needsProof = false;
  private readonly out: number[] = [];
  private readonly locals: Map<Variable, number>;

  constructor(
    private readonly tables: Tables,
    visible: readonly Variable[],
    private readonly keepsSpans: boolean = true,
  ) {
    this.locals = new Map(visible.map((variable, index) => [variable, index]));
  }

  item(bindings: readonly Binding[]): string {
    this.list(bindings, (binding) => this.binding(binding));
    const names = [...this.locals.keys()].map(({ name }) => this.tables.string(name));
    return [names.length].concat(names, this.out).join();
  }

  private list<Part>(parts: readonly Part[], write: (part: Part) => void): void {
    this.out.push(parts.length);
    for (const part of parts) write(part);
  }

  private string(text: string): void {
    this.out.push(this.tables.string(text));
  }

  private span(span: Span | undefined): void {
    if (!this.keepsSpans) return;
    if (span) this.out.push(this.tables.string(span.file), span.start, span.end - span.start);
    else this.out.push(absent);
  }

  private local(variable: Variable): void {
    let index = this.locals.get(variable);
    if (index === undefined) this.locals.set(variable, (index = this.locals.size));
    this.out.push(index);
  }

  private variable(variable: Variable): void {
    const { tables, out } = this;
    const source = tables.imports.get(variable);
    if (source) {
      out.push(Code.Import, ...tables.import(source));
    } else if (!this.locals.has(variable) && tables.places.has(variable)) {
      out.push(Code.Sibling, ...tables.placeOf(variable));
    } else {
      out.push(Code.Local);
      this.local(variable);
    }
  }

  private scalar(value: Scalar): void {
    const { tables, out } = this;
    if (value === undefined) out.push(Code.Unit);
    else if (typeof value === "string") out.push(Code.String, tables.string(value));
    else if (typeof value === "bigint") out.push(Code.BigInt, tables.string(String(value)));
    else if (Object.is(value, value | 0)) out.push(Code.Integer, value);
    else out.push(Code.Real, tables.string(Object.is(value, -0) ? "-0" : String(value)));
  }

  private atoms(atoms: readonly Atom[]): void {
    this.list(atoms, (atom) => this.expression(atom));
  }

  private block({ bindings, result }: Block): void {
    this.list(bindings, (binding) => this.binding(binding));
    this.expression(result);
  }

  private binding(binding: Binding): void {
    this.out.push(Code[binding.tag]);
    switch (binding.tag) {
      case "Let":
        this.local(binding.variable);
        return this.expression(binding.value);
      case "Functions":
        return this.list(binding.functions, ({ variable, params, body, kind, span }) => {
          this.local(variable);
          this.list(params, (param) => this.local(param));
          this.block(body);
          this.out.push(Number(kind === "functor"));
          this.span(span);
        });
      case "Recursive":
        this.holdsGroup = true;
        this.needsProof ||= !binding.members.every(({ body }) => isPureBlock(body));
        this.list(binding.members, ({ cell, variable, body, span }) => {
          this.local(cell);
          this.local(variable);
          this.block(body);
          this.span(span);
        });
        return this.span(binding.span);
    }
  }

  private expression(node: Expression): void {
    const { tables, out } = this;
    switch (node.tag) {
      case "Variable":
        return this.variable(node);
      case "Constant":
        return this.scalar(node.value);
      case "Nullary":
        out.push(Code.Nullary, tables.layout(node.layout), node.index);
        return;
      case "Builtin":
        out.push(Code.Builtin);
        return this.string(node.name);
      case "Record":
        out.push(Code.Record);
        this.list(node.labels, (label) => this.string(label));
        return this.atoms(node.args);
      case "Select":
        out.push(Code.Select);
        this.expression(node.subject);
        return this.string(node.label);
      case "Construct":
        out.push(Code.Construct, tables.layout(node.layout), node.index);
        return this.atoms(node.args);
      case "Field":
        out.push(Code.Field);
        this.expression(node.subject);
        out.push(tables.layout(node.layout), node.index, node.position);
        return;
      case "Sequence":
        out.push(node.kind === "list" ? Code.List : Code.Vector);
        return this.atoms(node.args);
      case "Primitive":
        out.push(Code.Primitive, tables.string(node.name));
        this.atoms(node.args);
        return this.span(node.span);
      case "Call":
        out.push(Code.Call);
        this.expression(node.callee);
        this.atoms(node.args);
        return this.span(node.span);
      case "Fetch":
        out.push(Code.Fetch);
        this.variable(node.cell);
        return this.span(node.span);
      case "Switch":
        out.push(Code.Switch);
        this.expression(node.subject);
        out.push(node.layout ? tables.layout(node.layout) : absent);
        this.list(node.arms, ({ key, body }) => {
          this.scalar(key);
          this.block(body);
        });
        return this.list(node.fallback ? [node.fallback] : [], (body) => this.block(body));
      case "Join":
        out.push(Code.Join);
        this.local(node.label);
        this.list(node.params, (param) => this.local(param));
        this.block(node.body);
        return this.block(node.target);
      case "Jump":
        out.push(Code.Jump);
        this.local(node.label);
        return this.atoms(node.args);
      case "Raise":
        out.push(Code.Raise);
        this.expression(node.subject);
        return this.span(node.span);
      case "Handle":
        out.push(Code.Handle);
        this.block(node.body);
        this.local(node.variable);
        return this.block(node.handler);
      case "Loop":
        throw new Error("erasure makes no loop");
    }
  }
}
