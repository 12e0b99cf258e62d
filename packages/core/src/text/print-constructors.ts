import { doc, unreachable, type Doc, type Notation } from "@knotml/source";
import { baseTypes } from "../primitives/base-types.js";
import type { Con, Kind, Row, Variable } from "../syntax/constructors.js";
import { boolCon, listCon } from "../syntax/standard-types.js";
import { baseName } from "../syntax/substitution.js";
import { coreNotation } from "./notation.js";

/** Precedence, of constructors and terms alike. A higher level binds tighter. */
export const level = { binder: 0, arrow: 1, sum: 2, product: 3, application: 4, atom: 5 } as const;

const binders = { Forall: "∀", Exists: "∃", Mu: "μ", Lambda: "λ" } as const;

/** The names that the parser reads as types. */
export const standardNames: ReadonlySet<string> = new Set([
  ...baseTypes.keys(),
  "unit",
  "bool",
  "list",
]);

/** Whether the labels are `1`, `2`, … in order, and at least two. */
export function isTuple(items: readonly { readonly label: string }[]): boolean {
  return items.length > 1 && items.every(({ label }, index) => label === `${index + 1}`);
}

/** Prints kinds and constructors. One printer never shows two variables under one name. */
export class ConPrinter {
  private readonly shown = new Map<Variable, string>([["_", "_"]]);
  private readonly taken = new Set<string>(["_"]);
  private readonly suffixes = new Map<string, number>();

  constructor(readonly notation: Notation = coreNotation) {}

  /** A variable, without what follows its `#`, and made a name that parses. */
  name(variable: Variable): string {
    const known = this.shown.get(variable);
    if (known !== undefined) return known;
    const letters = baseName(variable)
      .replace(/^'+/, "")
      .replace(/[^\p{L}\p{N}_'′]/gu, "_");
    const base = this.isName(`${letters}1`) && letters !== "" ? letters : "v";
    let name = base;
    while (this.taken.has(name) || standardNames.has(name) || !this.isName(name)) {
      const suffix = (this.suffixes.get(base) ?? 0) + 1;
      this.suffixes.set(base, suffix);
      name = `${base}${suffix}`;
    }
    this.taken.add(name);
    this.shown.set(variable, name);
    return name;
  }

  label(label: string): string {
    return /^(0|[1-9]\d{0,8})$/.test(label) || this.isName(label) ? label : JSON.stringify(label);
  }

  /** `label ▷ variable`, or the label alone if that is the variable's name. */
  field(label: string, variable: Variable): Doc {
    const [shown, name] = [this.label(label), this.name(variable)];
    return shown === name || (name === "_" && !this.isName(label)) ? shown : [shown, " ▷ ", name];
  }

  /** `variable:kind`, where the kind T goes without saying. */
  declaration(variable: Variable, kind: Kind): Doc {
    const name = this.name(variable);
    return kind.tag === "Type" ? name : [name, ":", this.kind(kind, level.arrow)];
  }

  kind(kind: Kind, needed: number = level.binder): Doc {
    return () => place(this.kindForm(kind), needed);
  }

  con(con: Con, needed: number = level.binder): Doc {
    return () => place(this.conForm(con), needed);
  }

  private isName(text: string): boolean {
    const token = this.notation.tokenPattern().exec(text)?.groups?.word;
    return token === text && this.notation.reserved(text) === undefined;
  }

  private kindForm(kind: Kind): Form {
    switch (kind.tag) {
      case "Type":
        return [level.atom, "T"];
      case "Singleton": {
        const at = kind.kind ? [" : ", this.kind(kind.kind)] : "";
        return [level.atom, ["S(", this.con(kind.con), at, ")"]];
      }
      case "Pi": {
        const result = this.kind(kind.result);
        if (kind.variable === "_") {
          return [level.arrow, doc.infix(this.kind(kind.param, level.product), "→", result)];
        }
        const param = [this.name(kind.variable), ":", this.kind(kind.param, level.arrow)];
        return [level.binder, doc.hang(["Π", param, "."], result)];
      }
      case "Record": {
        const { fields } = kind;
        if (isTuple(fields) && fields.every((field) => field.variable === "_")) {
          return this.product(fields.map((field) => this.kind(field.kind, level.application)));
        }
        const [first, second] = fields;
        if (isTuple(fields) && fields.length === 2 && first && second?.variable === "_") {
          const param = [this.name(first.variable), ":", this.kind(first.kind, level.arrow)];
          return [level.binder, doc.hang(["Σ", param, "."], this.kind(second.kind))];
        }
        const items = fields.map((field) =>
          doc.hang([this.field(field.label, field.variable), " :"], this.kind(field.kind)),
        );
        return [level.atom, doc.list("⟦", "⟧", items)];
      }
      default:
        return unreachable(kind);
    }
  }

  private product(factors: readonly Doc[]): Form {
    return [level.product, doc.group(doc.join([doc.line, "× "], factors))];
  }

  private rows(open: string, rows: readonly Row[]): Form {
    const items = rows.map(({ label, type }) => doc.hang([this.label(label), ":"], this.con(type)));
    return [level.atom, doc.list(open, "}", items)];
  }

  protected conForm(con: Con): Form {
    if (con === boolCon) return [level.atom, "bool"];
    if (con === listCon) return [level.atom, "list"];
    switch (con.tag) {
      case "Variable":
        return [level.atom, this.name(con.variable)];
      case "Base": {
        if (con.args.length === 0) return [level.atom, con.name];
        const args = con.args.map((arg) => [" ", this.con(arg, level.atom)]);
        return [level.application, [con.name, args]];
      }
      case "Product":
        if (con.rows.length === 0) return [level.atom, "unit"];
        if (!isTuple(con.rows)) return this.rows("{", con.rows);
        return this.product(con.rows.map((row) => this.con(row.type, level.application)));
      case "Sum":
        return this.rows("Σ{", con.rows);
      case "Arrow":
        return this.arrow(con.param, "→", con.result);
      case "Coercion":
        return this.arrow(con.from, "⇝", con.to);
      case "Maybe":
        return [level.application, ["maybe ", this.con(con.content, level.atom)]];
      case "Forall":
      case "Exists":
      case "Mu":
      case "Lambda": {
        const head = [binders[con.tag], this.declaration(con.variable, con.kind), "."];
        return [level.binder, doc.hang(head, this.con(con.body))];
      }
      case "Apply": {
        const operator = this.con(con.operator, level.application);
        return [level.application, doc.hang(operator, this.con(con.argument, level.atom))];
      }
      case "Record": {
        if (isTuple(con.fields) && con.fields.every((field) => field.variable === "_")) {
          return [
            level.atom,
            doc.list(
              "(",
              ")",
              con.fields.map((field) => this.con(field.con)),
            ),
          ];
        }
        const items = con.fields.map(({ label, variable, con: part }, index) => {
          // The last field's variable has no scope.
          const isLast = index === con.fields.length - 1 && !standardNames.has(label);
          const field = isLast ? this.label(label) : this.field(label, variable);
          return doc.hang([field, " ="], this.con(part));
        });
        return [level.atom, doc.list("[", "]", items)];
      }
      case "Project":
        return [level.atom, [this.con(con.record, level.atom), ".", this.label(con.label)]];
      case "Let": {
        const items = con.bindings.map((binding) =>
          doc.hang([this.name(binding.variable), " ="], this.con(binding.con)),
        );
        const bindings = doc.indent(doc.line, doc.join([",", doc.line], items));
        return [level.binder, doc.group("let", bindings, doc.line, "in ", this.con(con.body))];
      }
      default:
        return unreachable(con);
    }
  }

  private arrow(param: Con, symbol: string, result: Con): Form {
    return [level.arrow, doc.infix(this.con(param, level.product), symbol, this.con(result))];
  }
}

/** A document with the precedence of its outermost form. */
export type Form = readonly [precedence: number, text: Doc];

/** A form in a place that needs at least this precedence. */
export function place([own, text]: Form, needed: number): Doc {
  return doc.parenthesise(own, needed, text);
}
