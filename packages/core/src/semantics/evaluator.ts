import { unreachable, type Fuel } from "@knotml/source";
import type { Con, ConBinding, Kind, Variable } from "../syntax/constructors.js";
import { FreeVariables } from "../syntax/free-variables.js";
import { Block, Scope } from "../syntax/scope.js";
import { apply, project, reduce, singleton } from "./eliminate.js";
import { Fields, Labels, memoise } from "./fields.js";
import {
  arrowValue,
  baseValue,
  coercionValue,
  maybeValue,
  newestOf,
  typeKindValue,
  type Abstraction,
  type Atom,
  type KindValue,
  type Product,
  type Value,
} from "./values.js";

/** The meaning of each constructor variable: an atom if it is abstract, or else its definition. */
export type Environment = Scope<Value>;

/** What is known of one node in all the environments that agree on its free variables. */
export interface Slot {
  readonly environment: Environment;
  readonly newest: number;
  value: Value | undefined;
  wellFormed: boolean;
}

/** Evaluates well-formed constructors and kinds. A shared node is evaluated once. */
export class Evaluator {
  readonly empty: Environment = Scope.empty();
  /** Bounds the work, where a short input may ask for any amount. */
  fuel: Fuel | undefined = undefined;
  private atoms = 0;
  private readonly knownLabels = new Map<object, Labels>();
  private readonly constants = new Map<string, Value>();

  constructor(readonly free = new FreeVariables()) {}

  /** The number of the newest atom. */
  get now(): number {
    return this.atoms;
  }

  atom(name: Variable, kind: KindValue, binder?: object): Atom {
    this.fuel?.spend();
    return { tag: "Atom", newest: (this.atoms += 1), kind, name, binder };
  }

  /** An arbitrary constructor of this kind. */
  fresh(name: Variable, kind: KindValue): Value {
    return reduce(this.atom(name, kind));
  }

  /** A base type without arguments. */
  constant(name: string): Value {
    let value = this.constants.get(name);
    if (value === undefined) this.constants.set(name, (value = baseValue(name)));
    return value;
  }

  /** The labels of a list of the syntax, shared by all its values. */
  labels(items: readonly { readonly label: string }[]): Labels {
    let labels = this.knownLabels.get(items);
    if (labels === undefined) this.knownLabels.set(items, (labels = Labels.of(items)));
    return labels;
  }

  slot(environment: Environment, con: Con): Slot {
    this.fuel?.spend();
    const variables = this.free.ofCon(con);
    const anchor = variables === undefined ? environment : environment.anchor(variables);
    const home = anchor ?? this.empty;
    const known = home.recall<Slot>(con);
    if (known !== undefined) return known;
    let newest = variables === undefined ? this.now : 0;
    for (const name of variables ?? []) newest = Math.max(newest, home.lookup(name)?.newest ?? 0);
    return home.remember(con, { environment: home, newest, value: undefined, wellFormed: false });
  }

  con(environment: Environment, con: Con): Value {
    if (con.tag === "Variable") return environment.lookup(con.variable) ?? unbound(con.variable);
    if (con.tag === "Base" && con.args.length === 0) return this.constant(con.name);
    return this.fill(this.slot(environment, con), con);
  }

  fill(slot: Slot, con: Con): Value {
    return (slot.value ??= this.evaluate(slot, con));
  }

  kind(environment: Environment, kind: Kind): KindValue {
    switch (kind.tag) {
      case "Type":
        return typeKindValue;
      case "Singleton": {
        const value = this.con(environment, kind.con);
        if (kind.kind === undefined) return { tag: "Singleton", value };
        return singleton(value, this.kind(environment, kind.kind));
      }
      case "Pi": {
        const param = this.kind(environment, kind.param);
        const result = (argument: Value): KindValue =>
          this.kind(environment.bind(kind.variable, argument), kind.result);
        return { tag: "Pi", name: kind.variable, param, result };
      }
      case "Record": {
        const labels = this.labels(kind.fields);
        const fields = memoise((self: Value) => {
          const before = telescope(environment, kind.fields, self);
          return new Fields(labels, (index) =>
            this.kind(before(index), (kind.fields[index] as { kind: Kind }).kind),
          );
        });
        return { tag: "Record", labels, fields };
      }
      default:
        return unreachable(kind);
    }
  }

  private evaluate({ environment, newest }: Slot, con: Con): Value {
    switch (con.tag) {
      case "Variable":
        return this.con(environment, con);
      case "Base":
        return baseValue(con.name, ...con.args.map((arg) => this.con(environment, arg)));
      case "Product":
      case "Sum": {
        const { rows } = con;
        const field = (index: number): Value =>
          this.con(environment, (rows[index] as { type: Con }).type);
        return { tag: con.tag, newest, fields: new Fields(this.labels(rows), field) };
      }
      case "Arrow":
        return arrowValue(this.con(environment, con.param), this.con(environment, con.result));
      case "Coercion":
        return coercionValue(this.con(environment, con.from), this.con(environment, con.to));
      case "Maybe":
        return maybeValue(this.con(environment, con.content));
      case "Forall":
      case "Exists":
      case "Lambda":
      case "Mu": {
        const name = con.variable;
        const kind = this.kind(environment, con.kind);
        const body = memoise((value: Value) => this.con(environment.bind(name, value), con.body));
        if (con.tag === "Mu") return reduce({ tag: "Mu", newest, kind, name, body });
        if (con.tag === "Lambda" && con.body.tag === "Product" && newest === 0)
          return withOrigins({ tag: "Lambda", newest, name, param: kind, body });
        return { tag: con.tag, newest, name, param: kind, body };
      }
      case "Apply":
        return apply(this.con(environment, con.operator), this.con(environment, con.argument));
      case "Project":
        return project(this.con(environment, con.record), con.label);
      case "Record":
      case "Let":
        return this.evaluateBindings(environment, con, (inner, part) => this.con(inner, part));
      default:
        return unreachable(con);
    }
  }

  /** Evaluates a record or a `let`, with `evaluatePart` for each constructor in it. */
  evaluateBindings(
    environment: Environment,
    con: Extract<Con, { readonly tag: "Record" | "Let" }>,
    evaluatePart: (environment: Environment, con: Con) => Value,
  ): Value {
    const block = new Block(environment);
    const bindings: readonly ConBinding[] = con.tag === "Let" ? con.bindings : con.fields;
    const values = bindings.map((binding) => {
      const value = evaluatePart(block.scope, binding.con);
      block.define(binding.variable, value);
      return value;
    });
    if (con.tag === "Let") return evaluatePart(block.scope, con.body);
    const fields = Fields.of(this.labels(con.fields), values);
    return { tag: "Record", newest: newestOf(values), fields };
  }
}

/**
 * The environments of a dependent record's fields: after `count` of them, the variable of each
 * stands for its projection from `self`. They are built once, by a loop, as far as is asked.
 */
export function telescope(
  environment: Environment,
  fields: readonly { readonly label: string; readonly variable: Variable }[],
  self: Value,
): (count: number) => Environment {
  const block = new Block(environment);
  const environments = [environment];
  return (count) => {
    while (environments.length <= count) {
      const { label, variable } = fields[environments.length - 1] as (typeof fields)[number];
      block.define(variable, project(self, label));
      environments.push(block.scope);
    }
    return environments[count] as Environment;
  };
}

/** The same closed function to record types, each of whose results says where it came from. */
function withOrigins(plain: Abstraction<"Lambda">): Value {
  const body = memoise((argument: Value): Value => {
    const { newest, fields } = plain.body(argument) as Product;
    return { tag: "Product", newest, fields, origin: { operator, argument } };
  });
  const operator = { ...plain, body };
  return operator;
}

function unbound(variable: Variable): never {
  throw new Error(`the unbound variable ${variable} was evaluated`);
}
