/** Untyped code as text, for looking at what a pass did. */
import { unreachable } from "@knotml/source";
import { itemAt, unit } from "./build.js";
import type { Atom, Binding, Block, Expression, Scalar, Switch, Variable } from "./tree.js";

function showScalar(value: Scalar): string {
  if (value === undefined) return "()";
  return typeof value === "string" ? JSON.stringify(value) : String(value);
}

export class Printer {
  private readonly lines: string[] = [];
  private readonly numbers = new Map<Variable, number>();
  /** Of the parts' results, only the last is the program's. */
  private endsInUnit = false;

  /** Adds a program, or the next part of one. */
  add({ bindings, result }: Block): this {
    for (const binding of bindings) this.binding(binding, "");
    this.endsInUnit = result === unit;
    if (!this.endsInUnit) this.expression("", result, "");
    return this;
  }

  text(): string {
    return this.lines.concat(this.endsInUnit ? "()" : []).join("\n") + "\n";
  }

  private block({ bindings, result }: Block, indent: string): void {
    for (const binding of bindings) this.binding(binding, indent);
    this.expression("", result, indent);
  }

  private section(heading: string, body: Block, indent: string): void {
    this.lines.push(indent + heading);
    this.block(body, `${indent}  `);
  }

  private binding(binding: Binding, indent: string): void {
    if (binding.tag === "Let") {
      this.expression(`let ${this.atom(binding.variable)} = `, binding.value, indent);
    } else if (binding.tag === "Functions") {
      binding.functions.forEach(({ variable, params, body, kind }, index) => {
        const keyword = index === 0 ? kind : "and";
        this.section(`${keyword} ${this.atom(variable)}(${this.atoms(params)}) =`, body, indent);
      });
    } else {
      binding.members.forEach(({ cell, variable, body }, index) => {
        const keyword = index === 0 ? "recursive" : "and";
        this.section(`${keyword} ${this.atom(variable)} in ${this.atom(cell)} =`, body, indent);
      });
    }
  }

  private expression(prefix: string, expression: Expression, indent: string): void {
    switch (expression.tag) {
      case "Switch":
        return this.switch(prefix, expression, indent);
      case "Join": {
        const { label, params, body, target } = expression;
        this.section(`${prefix}join`, body, indent);
        return this.section(`at ${this.atom(label)}(${this.atoms(params)})`, target, indent);
      }
      case "Loop": {
        const { label, params, args, body } = expression;
        const head = `${this.atom(label)}(${this.atoms(params)}) from (${this.atoms(args)})`;
        return this.section(`${prefix}loop ${head}`, body, indent);
      }
      case "Handle":
        this.section(`${prefix}try`, expression.body, indent);
        return this.section(`handle ${this.atom(expression.variable)}`, expression.handler, indent);
      default:
        this.lines.push(indent + prefix + this.simple(expression));
    }
  }

  private switch(
    prefix: string,
    { subject, layout, arms, fallback }: Switch,
    indent: string,
  ): void {
    this.lines.push(`${indent}${prefix}switch ${this.atom(subject)}`);
    for (const { key, body } of arms) {
      const shown = layout ? itemAt(layout, Number(key)).name : showScalar(key);
      this.section(`| ${shown} =>`, body, indent);
    }
    if (fallback) this.section("| _ =>", fallback, indent);
  }

  private simple(
    expression: Exclude<Expression, { tag: "Switch" | "Join" | "Loop" | "Handle" }>,
  ): string {
    switch (expression.tag) {
      case "Record": {
        const { labels, args } = expression;
        return `{${args.map((arg, index) => `${labels[index]} = ${this.atom(arg)}`).join(", ")}}`;
      }
      case "Select":
        return `#${expression.label}${expression.isSpeculative ? "?" : ""} ${this.atom(expression.subject)}`;
      case "Construct": {
        const { layout, index, args } = expression;
        return `${itemAt(layout, index).name}(${this.atoms(args)})`;
      }
      case "Field": {
        const { layout, index, position, subject } = expression;
        return `#${itemAt(layout, index).name}.${position + 1} ${this.atom(subject)}`;
      }
      case "Sequence":
        return `${expression.kind} [${this.atoms(expression.args)}]`;
      case "Primitive":
        return `%${expression.name}(${this.atoms(expression.args)})`;
      case "Call": {
        const { mode, callee, args } = expression;
        return `${mode ? `${mode} ` : ""}${this.atom(callee)}(${this.atoms(args)})`;
      }
      case "Fetch":
        return `fetch ${this.atom(expression.cell)}`;
      case "Jump":
        return `jump ${this.atom(expression.label)}(${this.atoms(expression.args)})`;
      case "Raise":
        return `${expression.mode ?? "raise"} ${this.atom(expression.subject)}`;
      default:
        return this.atom(expression);
    }
  }

  private atoms(atoms: readonly Atom[]): string {
    return atoms.map((atom) => this.atom(atom)).join(", ");
  }

  private atom(atom: Atom): string {
    switch (atom.tag) {
      case "Variable":
        if (!this.numbers.has(atom)) this.numbers.set(atom, this.numbers.size + 1);
        return `${atom.name}_${this.numbers.get(atom)}`;
      case "Constant":
        return showScalar(atom.value);
      case "Nullary":
        return itemAt(atom.layout, atom.index).name;
      case "Builtin":
        return `%${atom.name}`;
      default:
        return unreachable(atom);
    }
  }
}
