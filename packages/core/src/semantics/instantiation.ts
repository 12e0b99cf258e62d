/**
 * `Λα. e` has the type `∀α. τ`, but `τ` is found as a value in which α is an atom. This turns such
 * a value back into a function of α. It works on demand, and passes over all that is older than α.
 */
import { unreachable } from "@knotml/source";
import { apply, project, reduce } from "./eliminate.js";
import { memoise } from "./fields.js";
import {
  arrowValue,
  baseValue,
  coercionValue,
  maybeValue,
  type Atom,
  type Closure,
  type KindValue,
  type Value,
} from "./values.js";

/** Replaces some atoms, whose scope has ended, by values. */
export class Instantiation {
  private readonly results = new Map<Value, Value>();

  /**
   * `replacement` answers for the atoms numbered from `oldest` on, and no atom in an answer is
   * numbered above `newest`.
   */
  constructor(
    private readonly oldest: number,
    private readonly newest: number,
    private readonly replacement: (atom: Atom) => Value | undefined,
  ) {}

  static of(atom: Atom, value: Value): Instantiation {
    return new Instantiation(atom.newest, value.newest, (other) =>
      other === atom ? value : undefined,
    );
  }

  value(value: Value): Value {
    if (value.newest < this.oldest) return value;
    let result = this.results.get(value);
    if (result === undefined) this.results.set(value, (result = this.copy(value)));
    return result;
  }

  kind(kind: KindValue): KindValue {
    switch (kind.tag) {
      case "Type":
        return kind;
      case "Singleton":
        return { tag: "Singleton", value: this.value(kind.value) };
      case "Pi": {
        const result = (argument: Value): KindValue => this.kind(kind.result(argument));
        return { ...kind, param: this.kind(kind.param), result };
      }
      case "Record": {
        const fields = memoise((self: Value) => kind.fields(self).map((field) => this.kind(field)));
        return { ...kind, fields };
      }
      default:
        return unreachable(kind);
    }
  }

  private closure(body: Closure): Closure {
    return (argument) => this.value(body(argument));
  }

  private copy(value: Value): Value {
    const newest = Math.max(value.newest, this.newest);
    if (value.tag === "Product" && value.origin)
      return apply(value.origin.operator, this.value(value.origin.argument));
    switch (value.tag) {
      case "Atom":
        return this.replacement(value) ?? value;
      case "Apply":
        return apply(this.value(value.operator), this.value(value.argument));
      case "Project":
        return project(this.value(value.record), value.label);
      case "Mu": {
        const [kind, body] = [this.kind(value.kind), this.closure(value.body)];
        return reduce({ tag: "Mu", newest, kind, name: value.name, body });
      }
      case "Base":
        return baseValue(value.name, ...value.args.map((arg) => this.value(arg)));
      case "Arrow":
        return arrowValue(this.value(value.param), this.value(value.result));
      case "Coercion":
        return coercionValue(this.value(value.from), this.value(value.to));
      case "Maybe":
        return maybeValue(this.value(value.content));
      case "Product":
      case "Sum":
      case "Record":
        return { tag: value.tag, newest, fields: value.fields.map((field) => this.value(field)) };
      case "Forall":
      case "Exists":
      case "Lambda": {
        const [param, body] = [this.kind(value.param), this.closure(value.body)];
        return { tag: value.tag, newest, name: value.name, param, body };
      }
      default:
        return unreachable(value);
    }
  }
}

/** `∀atom. body`, where `atom` is the newest that was in scope of `body`. */
export function generalise(atom: Atom, body: Value): Value {
  return {
    tag: "Forall",
    newest: Math.min(
      Math.max(body.newest, atom.kind.tag === "Type" ? 0 : atom.newest),
      atom.newest - 1,
    ),
    name: atom.name,
    param: atom.kind,
    body: memoise((argument: Value) => Instantiation.of(atom, argument).value(body)),
  };
}
