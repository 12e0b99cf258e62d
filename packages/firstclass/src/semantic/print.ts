import { doc, freshName, Fuel, inline, type Doc } from "@knotml/source";
import { level, printFields } from "../printing.js";
import { asVariable } from "./queries.js";
import { resolve, type Head, type Rigid, type Shape, type Type } from "./types.js";

type Bound = ReadonlyMap<Head, string>;

/**
 * Prints semantic types: `⇒` is a pure arrow, `'a ⇒` an implicit one, and `_1` an unknown. Within
 * one printer, different variables get different names.
 */
export class TypePrinter {
  private readonly free = new Map<Head, string>();
  private readonly taken = new Set<string>();
  private readonly fuel = new Fuel();
  private unknowns = 0;

  print(type: Type): Doc {
    return this.printAt(type, level.open, new Map());
  }

  /** On one line and in backquotes, for a message. */
  quote(type: Type): string {
    return `\`${inline(this.print(type))}\``;
  }

  nameOf(head: Head): string {
    let name = this.free.get(head);
    if (name === undefined) {
      const base = head.tag === "Rigid" ? head.name || "a" : `_${(this.unknowns += 1)}`;
      name = freshName(base, (other) => this.taken.has(other));
      this.free.set(head, name);
      this.taken.add(name);
    }
    return name;
  }

  private printAt(root: Type, needed: number, bound: Bound): Doc {
    return () => {
      const type = resolve(this.fuel, root);
      const print = (part: Type, at: number = level.open): Doc => this.printAt(part, at, bound);
      const variable = asVariable(this.fuel, type);
      if (variable !== undefined) return bound.get(variable) ?? this.nameOf(variable);
      switch (type.tag) {
        case "Base":
          return type.name;
        case "Path": {
          const head = bound.get(type.head) ?? this.nameOf(type.head);
          if (type.operands.length === 0) return head;
          const operands = type.operands.map((operand) => [" ", print(operand, level.atom)]);
          return doc.parenthesise(level.application, needed, [head, operands]);
        }
        case "Record":
          return printFields(type.fields, " :", (field) => print(field));
        case "Proxy":
          return ["[= ", print(type.carried), "]"];
        case "Arrow": {
          const arrow = type.effect === "impure" ? "→" : "⇒";
          const text = doc.infix(print(type.domain, level.operand), arrow, print(type.codomain));
          return doc.parenthesise(level.open, needed, text);
        }
        case "Binder":
          return doc.parenthesise(level.open, needed, this.printBinder(type, bound));
      }
    };
  }

  private printBinder({ binder, variables, body }: Shape<"Binder">, outer: Bound): Doc {
    const bound = new Map(outer);
    const names = variables.map((variable) => this.bind(bound, variable));
    if (body.tag === "Arrow" && body.effect === "implicit") {
      const head = `${names.map((name) => `'${name}`).join(" ")} ⇒`;
      return doc.hang(head, this.printAt(body.codomain, level.open, bound));
    }
    return doc.hang(`${binder}${names.join(" ")}.`, this.printAt(body, level.open, bound));
  }

  private bind(bound: Map<Head, string>, variable: Rigid): string {
    const inScope = new Set(bound.values());
    const isTaken = (other: string): boolean => inScope.has(other) || this.taken.has(other);
    const name = freshName(variable.name || "a", isTaken);
    bound.set(variable, name);
    return name;
  }
}
