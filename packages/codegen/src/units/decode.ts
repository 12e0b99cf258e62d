/** Reads what `encode.ts` writes. */
import type { Span } from "@knotml/source";
import { block, call, constant, itemAt, jump, lambda, primitive, unit } from "../untyped/build.js";
import type { Atom, Binding, Block, Constant, Expression, Layout } from "../untyped/tree.js";
import type { Variable } from "../untyped/variable.js";
import { absent, Code, type ErasedUnit, type ImportedName } from "./unit.js";

/** What an item's numbers refer to. */
export interface Surroundings {
  readonly strings: readonly string[];
  layout(index: number): Layout;
  /** A variable that this item binds. */
  local(position: number): Variable;
  sibling(item: number, position: number): Variable;
  import(name: string, label: string | undefined): Atom;
}

export function parseNumbers(text: string): number[] {
  return JSON.parse(`[${text}]`) as number[];
}

export function decodeItem(text: string, surroundings: Surroundings): Binding[] {
  return new ItemReader(parseNumbers(text), surroundings).item();
}

export function decodeImports({ imports, strings }: ErasedUnit): ImportedName[] {
  const numbers = parseNumbers(imports);
  return Array.from({ length: numbers.length / 2 }, (_, index) => {
    const name = itemAt(strings, itemAt(numbers, 2 * index));
    const path = strings[itemAt(numbers, 2 * index + 1)];
    return path === undefined ? [name] : [name, path];
  });
}

function damaged(reason: string): never {
  throw new Error(`an erased unit is damaged: ${reason}`);
}

class ItemReader {
  private offset = 0;

  constructor(
    private readonly numbers: readonly number[],
    private readonly surroundings: Surroundings,
  ) {}

  item(): Binding[] {
    const count = this.number();
    for (let position = 0; position < count; position++) {
      this.surroundings.local(position).name = this.string();
    }
    return this.list(this.binding);
  }

  private number(): number {
    return this.numbers[this.offset++] ?? damaged("it ends too soon");
  }

  private string(): string {
    return this.surroundings.strings[this.number()] ?? damaged("a string is missing");
  }

  /** Skips the mark of something missing, if it comes next. */
  private isAbsent(): boolean {
    if (this.numbers[this.offset] !== absent) return false;
    this.offset++;
    return true;
  }

  private layout(): Layout {
    return this.surroundings.layout(this.number());
  }

  private local(): Variable {
    return this.surroundings.local(this.number());
  }

  private span(): Span | undefined {
    if (this.isAbsent()) return undefined;
    const file = this.string();
    const start = this.number();
    return { file, start, end: start + this.number() };
  }

  private list<Part>(read: (this: ItemReader) => Part): Part[] {
    // An array that grows by `push` keeps room for many more items than most of these have.
    const parts = new Array<Part>(this.number());
    for (let index = 0; index < parts.length; index++) parts[index] = read.call(this);
    return parts;
  }

  private atom(): Atom {
    return this.expression() as Atom;
  }

  private atoms(): Atom[] {
    return this.list(this.atom);
  }

  private locals(): Variable[] {
    return this.list(this.local);
  }

  private block(): Block {
    const bindings = this.list(this.binding);
    return block(this.expression(), bindings);
  }

  private binding(): Binding {
    const code = this.number();
    if (code === Code.Let) return { tag: "Let", variable: this.local(), value: this.expression() };
    if (code === Code.Functions) {
      const functions = this.list(() => {
        const [variable, params, body] = [this.local(), this.locals(), this.block()];
        return lambda(variable, params, body, this.number() ? "functor" : "function", this.span());
      });
      return { tag: "Functions", functions };
    }
    const members = this.list(() => ({
      cell: this.local(),
      variable: this.local(),
      body: this.block(),
      span: this.span(),
    }));
    return { tag: "Recursive", members, span: this.span() };
  }

  private expression(): Expression {
    const code = this.number();
    switch (code) {
      case Code.Local:
        return this.local();
      case Code.Sibling:
        return this.surroundings.sibling(this.number(), this.number());
      case Code.Import:
        return this.surroundings.import(this.string(), this.isAbsent() ? undefined : this.string());
      case Code.Unit:
        return unit;
      case Code.Integer:
        return constant(this.number());
      case Code.Real:
        return constant(Number(this.string()));
      case Code.BigInt:
        return constant(BigInt(this.string()));
      case Code.String:
        return constant(this.string());
      case Code.Nullary:
        return { tag: "Nullary", layout: this.layout(), index: this.number() };
      case Code.Builtin:
        return { tag: "Builtin", name: this.string() };
      case Code.Record:
        return { tag: "Record", labels: this.list(this.string), args: this.atoms() };
      case Code.Select:
        return { tag: "Select", subject: this.atom(), label: this.string() };
      case Code.Construct:
        return {
          tag: "Construct",
          layout: this.layout(),
          index: this.number(),
          args: this.atoms(),
        };
      case Code.Field: {
        const [subject, layout] = [this.atom(), this.layout()];
        return { tag: "Field", subject, layout, index: this.number(), position: this.number() };
      }
      case Code.List:
      case Code.Vector:
        return {
          tag: "Sequence",
          kind: code === Code.List ? "list" : "vector",
          args: this.atoms(),
        };
      case Code.Primitive:
        return primitive(this.string(), this.atoms(), this.span());
      case Code.Call:
        return call(this.atom(), this.atoms(), this.span());
      case Code.Fetch:
        return { tag: "Fetch", cell: this.atom() as Variable, span: this.span() };
      case Code.Switch:
        return {
          tag: "Switch",
          subject: this.atom(),
          layout: this.isAbsent() ? undefined : this.layout(),
          arms: this.list(() => ({ key: (this.atom() as Constant).value, body: this.block() })),
          fallback: this.list(this.block)[0],
        };
      case Code.Join: {
        const [label, params] = [this.local(), this.locals()];
        return { tag: "Join", label, params, body: this.block(), target: this.block() };
      }
      case Code.Jump:
        return jump(this.local(), this.atoms());
      case Code.Raise:
        return { tag: "Raise", subject: this.atom(), span: this.span() };
      case Code.Handle:
        return { tag: "Handle", body: this.block(), variable: this.local(), handler: this.block() };
      default:
        return damaged(`no node has the code ${code}`);
    }
  }
}
