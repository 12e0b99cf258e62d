/** Reads values back as constructors in normal form. */
import { unreachable } from "@knotml/source";
import type { Con, ConField, Kind, KindField, Variable } from "../syntax/constructors.js";
import { typeKind } from "../syntax/standard-types.js";
import { baseName, variableCon } from "../syntax/substitution.js";
import { reduce, restrict } from "./eliminate.js";
import type { Evaluator } from "./evaluator.js";
import { Fields, type Labels } from "./fields.js";
import type { Atom, KindValue, Value } from "./values.js";

export interface QuoterOptions {
  /** How to write a free atom. By its name, if absent. */
  atom?(atom: Atom): Con;
  /** What to write for a value instead of looking into it, if anything. */
  abbreviate?(value: Value): Con | undefined;
  /** Whether a binder must not take this name. */
  isTaken?(variable: Variable): boolean;
}

/** A bound variable of the result. */
export interface Bound {
  readonly variable: Variable;
  readonly value: Value;
  used: boolean;
}

export class Quoter {
  private readonly results = new Map<Value, Con>();
  private readonly bound = new Map<Atom, Bound>();
  private readonly open = new Set<Variable>();
  private readonly suffixes = new Map<string, number>();

  constructor(
    private readonly evaluator: Evaluator,
    private readonly options: QuoterOptions = {},
  ) {}

  con(value: Value): Con {
    let con = this.results.get(value);
    if (con === undefined) {
      this.evaluator.fuel?.spend();
      con = this.options.abbreviate?.(value) ?? this.read(value);
      this.results.set(value, con);
    }
    return con;
  }

  kind(kind: KindValue): Kind {
    switch (kind.tag) {
      case "Type":
        return typeKind;
      case "Singleton":
        return { tag: "Singleton", con: this.con(kind.value) };
      case "Pi": {
        const param = this.kind(kind.param);
        return this.under(kind.name, kind.param, (bound) => {
          const result = this.kind(kind.result(bound.value));
          return { tag: "Pi", variable: bound.used ? bound.variable : "_", param, result };
        });
      }
      case "Record":
        return this.underFields(kind.labels, kind.fields, (self, variableOf) => {
          const kinds = kind.fields(self).map((field) => this.kind(field));
          const fields = kinds
            .entries()
            .map(([label, kind]): KindField => ({ label, kind, variable: variableOf(label) }));
          return { tag: "Record", fields };
        });
      default:
        return unreachable(kind);
    }
  }

  /** Reads something in the scope of a new variable. */
  under<Result>(name: Variable, kind: KindValue, read: (bound: Bound) => Result): Result {
    const bound = this.enter(name, kind);
    const result = read(bound);
    this.leave(bound);
    return result;
  }

  /**
   * Reads something in the scope of a variable for each field of a record `self`. Asked after the
   * reading, `variableOf` gives `_` for a variable that is unused and not named like its label.
   */
  underFields<Result>(
    labels: Labels,
    kindsOf: (self: Value) => Fields<KindValue>,
    read: (self: Value, variableOf: (label: string) => Variable) => Result,
  ): Result {
    const variables = new Fields(labels, (index): Bound => {
      const label = labels.names[index] as string;
      return this.enter(
        /^\p{L}[\p{L}\p{N}_]*$/u.test(label) ? label : "a",
        kindsOf(self).at(index),
      );
    });
    const newest = Number.MAX_SAFE_INTEGER;
    const self: Value = { tag: "Record", newest, fields: variables.map((bound) => bound.value) };
    const entered = variables.entries();
    const result = read(self, (label) => {
      const bound = variables.find(label);
      return bound !== undefined && (bound.used || bound.variable === label) ? bound.variable : "_";
    });
    for (const [, bound] of entered) this.leave(bound);
    return result;
  }

  private enter(name: Variable, kind: KindValue): Bound {
    const base = name === "_" ? "a" : baseName(name);
    let variable = base;
    while (this.open.has(variable) || this.options.isTaken?.(variable) === true) {
      const suffix = (this.suffixes.get(base) ?? 0) + 1;
      this.suffixes.set(base, suffix);
      variable = `${base}${suffix}`;
    }
    const atom = this.evaluator.atom(variable, kind);
    const bound = { variable, value: reduce(atom), used: false };
    this.open.add(variable);
    this.bound.set(atom, bound);
    return bound;
  }

  private leave(bound: Bound): void {
    this.open.delete(bound.variable);
    if (this.open.size === 0) this.suffixes.clear();
  }

  private readAtom(atom: Atom): Con {
    const bound = this.bound.get(atom);
    if (bound === undefined) return this.options.atom?.(atom) ?? variableCon(atom.name);
    bound.used = true;
    return variableCon(bound.variable);
  }

  private read(value: Value): Con {
    switch (value.tag) {
      case "Atom":
        return this.readAtom(value);
      case "Apply":
        return {
          tag: "Apply",
          operator: this.con(value.operator),
          argument: this.con(value.argument),
        };
      case "Project":
        return { tag: "Project", record: this.con(value.record), label: value.label };
      case "Base":
        return { tag: "Base", name: value.name, args: value.args.map((arg) => this.con(arg)) };
      case "Arrow":
        return { tag: "Arrow", param: this.con(value.param), result: this.con(value.result) };
      case "Coercion":
        return { tag: "Coercion", from: this.con(value.from), to: this.con(value.to) };
      case "Maybe":
        return { tag: "Maybe", content: this.con(value.content) };
      case "Product":
      case "Sum": {
        const rows = value.fields
          .entries()
          .map(([label, type]) => ({ label, type: this.con(type) }));
        return { tag: value.tag, rows };
      }
      case "Record": {
        const fields = value.fields
          .entries()
          .map(([label, field]): ConField => ({ label, variable: "_", con: this.con(field) }));
        return { tag: "Record", fields };
      }
      case "Mu":
        return this.readBinder("Mu", value.name, value.kind, (self) =>
          restrict(value.body(self), value.kind),
        );
      case "Forall":
      case "Exists":
      case "Lambda":
        return this.readBinder(value.tag, value.name, value.param, value.body);
      default:
        return unreachable(value);
    }
  }

  private readBinder(
    tag: "Mu" | "Forall" | "Exists" | "Lambda",
    name: Variable,
    param: KindValue,
    body: (argument: Value) => Value,
  ): Con {
    const kind = this.kind(param);
    return this.under(name, param, ({ variable, value }) => ({
      tag,
      variable,
      kind,
      body: this.con(body(value)),
    }));
  }
}
