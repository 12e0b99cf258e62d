/** Substitution on syntax, for translations and machines. The checkers never use it. */
import { unreachable } from "@knotml/source";
import type { Con, ConBinding, Kind, Variable } from "./constructors.js";
import { FreeVariables } from "./free-variables.js";
import { Block, type Scope } from "./scope.js";

/** Chooses the name that a binder has after a substitution. */
export type Renaming = (variable: Variable) => Variable;

/** The part of a variable that is shown. */
export function baseName(variable: Variable): string {
  const mark = variable.indexOf("#", 1);
  return mark < 0 ? variable : variable.slice(0, mark);
}

/** Makes names that no program uses: those with `#%` in them are reserved. */
export class FreshNames {
  constructor(public count = 0) {}

  readonly next: Renaming = (variable) => `${baseName(variable)}#%${(this.count += 1)}`;
}

export function variableCon(variable: Variable): Con {
  return { tag: "Variable", variable };
}

/**
 * Replaces each free variable that a scope binds by its meaning there, and keeps shared nodes
 * shared. Nothing is captured if `rename` gives fresh names, or if the meanings are closed.
 */
export class Substitution {
  constructor(
    readonly rename: Renaming,
    private readonly free = new FreeVariables(),
  ) {}

  con(scope: Scope<Con>, con: Con): Con {
    if (con.tag === "Variable") return scope.lookup(con.variable) ?? con;
    const variables = this.free.ofCon(con);
    const anchor = variables === undefined ? scope : scope.anchor(variables);
    if (anchor === undefined) return con;
    return anchor.recall<Con>(con) ?? anchor.remember(con, this.copy(anchor, con));
  }

  kind(scope: Scope<Con>, kind: Kind): Kind {
    switch (kind.tag) {
      case "Type":
        return kind;
      case "Singleton": {
        const con = this.con(scope, kind.con);
        if (kind.kind === undefined) return { tag: "Singleton", con };
        return { tag: "Singleton", con, kind: this.kind(scope, kind.kind) };
      }
      case "Pi": {
        const param = this.kind(scope, kind.param);
        const block = new Block(scope);
        const variable = this.bind(block, kind.variable);
        return { tag: "Pi", variable, param, result: this.kind(block.scope, kind.result) };
      }
      case "Record": {
        const block = new Block(scope);
        const fields = kind.fields.map((field) => ({
          label: field.label,
          kind: this.kind(block.scope, field.kind),
          variable: this.bind(block, field.variable),
        }));
        return { tag: "Record", fields };
      }
      default:
        return unreachable(kind);
    }
  }

  /** Passes under a binder, and returns its new name. */
  bind(block: Block<Con>, variable: Variable): Variable {
    const renamed = variable === "_" ? variable : this.rename(variable);
    block.define(variable, variableCon(renamed));
    return renamed;
  }

  private copy(scope: Scope<Con>, con: Con): Con {
    switch (con.tag) {
      case "Variable":
        return this.con(scope, con);
      case "Base":
        return { tag: "Base", name: con.name, args: con.args.map((arg) => this.con(scope, arg)) };
      case "Product":
      case "Sum": {
        const rows = con.rows.map(({ label, type }) => ({ label, type: this.con(scope, type) }));
        return { tag: con.tag, rows };
      }
      case "Arrow":
        return {
          tag: "Arrow",
          param: this.con(scope, con.param),
          result: this.con(scope, con.result),
        };
      case "Coercion":
        return { tag: "Coercion", from: this.con(scope, con.from), to: this.con(scope, con.to) };
      case "Maybe":
        return { tag: "Maybe", content: this.con(scope, con.content) };
      case "Forall":
      case "Exists":
      case "Mu":
      case "Lambda": {
        const kind = this.kind(scope, con.kind);
        const block = new Block(scope);
        const variable = this.bind(block, con.variable);
        return { tag: con.tag, variable, kind, body: this.con(block.scope, con.body) };
      }
      case "Apply": {
        const operator = this.con(scope, con.operator);
        return { tag: "Apply", operator, argument: this.con(scope, con.argument) };
      }
      case "Record":
        return { tag: "Record", fields: this.bindings(new Block(scope), con.fields) };
      case "Project":
        return { tag: "Project", record: this.con(scope, con.record), label: con.label };
      case "Let": {
        const block = new Block(scope);
        const bindings = this.bindings(block, con.bindings);
        return { tag: "Let", bindings, body: this.con(block.scope, con.body) };
      }
      default:
        return unreachable(con);
    }
  }

  private bindings<Field extends ConBinding>(block: Block<Con>, fields: readonly Field[]): Field[] {
    return fields.map((field) => ({
      ...field,
      con: this.con(block.scope, field.con),
      variable: this.bind(block, field.variable),
    }));
  }
}
