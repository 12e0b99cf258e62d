import { reject, type Span, type TokenCursor } from "@knotml/source";
import { baseTypes } from "../primitives/base-types.js";
import type { Con, ConField, Kind, KindField, Row, Variable } from "../syntax/constructors.js";
import { boolCon, listCon, typeKind, unitCon } from "../syntax/standard-types.js";
import { standardNames } from "./print-constructors.js";

const binders = { "∀": "Forall", "∃": "Exists", μ: "Mu", λ: "Lambda" } as const;
const standardCons = new Map([
  ["unit", unitCon],
  ["bool", boolCon],
  ["list", listCon],
]);

/** Labels items `1`, `2`, …. */
export function numbered<Item, Field>(
  items: readonly Item[],
  field: (label: string, item: Item) => Field,
): Field[] {
  return items.map((item, index) => field(`${index + 1}`, item));
}

/** Parses kinds and constructors. */
export class ConParser {
  constructor(protected readonly cursor: TokenCursor) {}

  /** Parses one nested node, and gives it its span. */
  protected located<Node extends object>(parse: () => Node): Node {
    const start = this.cursor.peek().span;
    return this.from(start, this.cursor.nested(parse));
  }

  /** The standard types are known by their identity, so they stay without a span. */
  protected from<Node extends object>(start: Span, node: Node): Node {
    if (node === boolCon || node === listCon) return node;
    return { ...node, span: this.cursor.spanFrom(start) };
  }

  /** Parses what follows the token `token`, which must be next. */
  protected after<Result>(token: string, parse: () => Result): Result {
    this.cursor.expect(token);
    return parse();
  }

  protected atName(text: string, ahead = 0): boolean {
    const token = this.cursor.peek(ahead);
    return token.kind === "name" && token.text === text;
  }

  /** A dot is a projection if it touches both its neighbours. Any other ends a binder. */
  protected atProjection(ahead = 0): boolean {
    const [before, dot, after] = [-1, 0, 1].map((offset) => this.cursor.peek(ahead + offset));
    if (!this.cursor.at(".", ahead) || after?.kind === "reserved") return false;
    return before?.span.end === dot?.span.start && dot?.span.end === after?.span.start;
  }

  label(): string {
    const { kind } = this.cursor.peek();
    return kind === "reserved" || kind === "end"
      ? this.cursor.fail("a label")
      : this.cursor.next().text;
  }

  /** The name that a binder gives to a constructor variable. */
  conVariable(): Variable {
    const { span } = this.cursor.peek();
    const name = this.cursor.expectName("a type variable");
    if (!standardNames.has(name)) return name;
    return reject(span, "syntax-reserved", `\`${name}\` is a standard type, and cannot be bound`);
  }

  /** `label ▷ variable`, or a label that is its own variable. */
  field(variable: () => Variable = () => this.conVariable()): {
    label: string;
    variable: Variable;
  } {
    if (this.cursor.peek().kind === "name" && !this.cursor.at("▷", 1)) {
      const name = variable();
      return { label: name, variable: name };
    }
    const label = this.label();
    return { label, variable: this.cursor.accept("▷") ? variable() : "_" };
  }

  /** `: kind`, or nothing for T. */
  optionalKind(): Kind {
    return this.cursor.accept(":") ? this.kind() : typeKind;
  }

  kind(): Kind {
    return this.located((): Kind => {
      const binder = this.cursor.acceptOneOf(["Π", "Σ"]);
      if (binder === undefined) {
        const param = this.productKind();
        return this.cursor.accept("→")
          ? { tag: "Pi", variable: "_", param, result: this.kind() }
          : param;
      }
      const variable = this.conVariable();
      const param = this.optionalKind();
      const result = this.after(".", () => this.kind());
      if (binder === "Π") return { tag: "Pi", variable, param, result };
      const first = { label: "1", variable, kind: param };
      return { tag: "Record", fields: [first, { label: "2", variable: "_", kind: result }] };
    });
  }

  private productKind(): Kind {
    const factors = this.cursor.separated("×", () => this.atomicKind());
    if (factors.length === 1) return factors[0] as Kind;
    return {
      tag: "Record",
      fields: numbered(factors, (label, kind) => ({ label, variable: "_", kind })),
    };
  }

  private atomicKind(): Kind {
    const { cursor } = this;
    if (cursor.at("(")) return cursor.between("(", ")", () => this.kind());
    if (cursor.at("⟦")) {
      const field = (): KindField => ({
        ...this.field(),
        kind: this.after(":", () => this.kind()),
      });
      return { tag: "Record", fields: cursor.list("⟦", "⟧", field) };
    }
    const { kind, text } = cursor.peek();
    if (kind === "string" || !["T", "S", "1"].includes(text)) return cursor.fail("a kind");
    cursor.next();
    if (text === "S") return cursor.between("(", ")", () => this.singleton());
    return text === "T" ? typeKind : { tag: "Record", fields: [] };
  }

  private singleton(): Kind {
    const con = this.con();
    return this.cursor.accept(":")
      ? { tag: "Singleton", con, kind: this.kind() }
      : { tag: "Singleton", con };
  }

  /** Whether what starts `ahead` places from here is a kind, and not a constructor. */
  protected atKind(ahead: number): boolean {
    const { cursor } = this;
    let first = ahead;
    while (cursor.at("(", first)) first += 1;
    if (cursor.at("Σ", first)) return !cursor.at("{", first + 1);
    if (this.atName("S", first)) return cursor.at("(", first + 1);
    return ["T", "1", "Π", "⟦"].includes(cursor.peek(first).text);
  }

  con(): Con {
    return this.located(() => this.conForm());
  }

  protected conForm(): Con {
    const { cursor } = this;
    const binder = cursor.acceptOneOf(["∀", "∃", "μ", "λ"] as const);
    if (binder !== undefined) {
      const [variable, kind] = [this.conVariable(), this.optionalKind()];
      return { tag: binders[binder], variable, kind, body: this.after(".", () => this.con()) };
    }
    if (cursor.accept("let")) {
      const bindings = cursor.at("in")
        ? []
        : cursor.separated(",", () => ({
            variable: this.conVariable(),
            con: this.after("=", () => this.con()),
          }));
      return { tag: "Let", bindings, body: this.after("in", () => this.con()) };
    }
    const factors = cursor.separated("×", () => this.conApplication());
    const left: Con =
      factors.length === 1
        ? (factors[0] as Con)
        : { tag: "Product", rows: numbered(factors, (label, type) => ({ label, type })) };
    if (cursor.accept("→")) return { tag: "Arrow", param: left, result: this.con() };
    return cursor.accept("⇝") ? { tag: "Coercion", from: left, to: this.con() } : left;
  }

  private conApplication(): Con {
    const { cursor } = this;
    const { span, kind, text } = cursor.peek();
    if (cursor.accept("maybe")) return this.from(span, { tag: "Maybe", content: this.atomicCon() });
    const arity = kind === "string" ? 0 : (baseTypes.get(text)?.arity ?? 0);
    if (arity > 0) {
      cursor.next();
      const args = Array.from({ length: arity }, () => this.atomicCon());
      return this.from(span, { tag: "Base", name: text, args });
    }
    let con = this.atomicCon();
    while (cursor.peek().kind === "name" || ["(", "{", "[", "Σ"].some((text) => cursor.at(text))) {
      con = this.from(span, { tag: "Apply", operator: con, argument: this.atomicCon() });
    }
    return con;
  }

  private atomicCon(): Con {
    const { cursor } = this;
    const { span, kind, text } = cursor.peek();
    if (kind === "name" && standardNames.has(text)) {
      cursor.next();
      return standardCons.get(text) ?? { tag: "Base", name: text, args: [], span };
    }
    let con = this.from(span, this.primaryCon());
    while (this.atProjection()) {
      con = this.from(span, {
        tag: "Project",
        record: con,
        label: this.after(".", () => this.label()),
      });
    }
    return con;
  }

  private primaryCon(): Con {
    const { cursor } = this;
    const row = (): Row => ({ label: this.label(), type: this.after(":", () => this.con()) });
    if (cursor.at("{")) return { tag: "Product", rows: cursor.list("{", "}", row) };
    if (cursor.accept("Σ")) return { tag: "Sum", rows: cursor.list("{", "}", row) };
    if (cursor.at("[")) {
      const field = (): ConField => ({ ...this.field(), con: this.after("=", () => this.con()) });
      return { tag: "Record", fields: cursor.list("[", "]", field) };
    }
    if (!cursor.at("(")) return { tag: "Variable", variable: cursor.expectName("a type") };
    const items = cursor.list("(", ")", () => this.con());
    if (items.length === 1) return items[0] as Con;
    return {
      tag: "Record",
      fields: numbered(items, (label, con) => ({ label, variable: "_", con })),
    };
  }
}
