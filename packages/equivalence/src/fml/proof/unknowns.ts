/** The most general values of a type. */
import { linear } from "@knotml/dependent";
import { unreachable, type Fuel } from "@knotml/source";
import { instantiate, type as types, type Fields, type Type } from "../language/types.js";
import { constant, noBindings, type ClosedType, type Value } from "../machine/values.js";
import { introduce, type Path } from "./path.js";

const closed = (type: Type): ClosedType => ({ type, bindings: noBindings });

/** Between them, these stand for every value of `type`. A truth value splits the path in two. */
export function* anyValue(path: Path, type: Type, fuel: Fuel): Generator<[Path, Value]> {
  fuel.spend();
  switch (type.tag) {
    case "Bool":
      yield [path, constant(true)];
      return yield [path, constant(false)];
    case "Int": {
      const [next, name] = introduce(path, "n", type);
      return yield [next, { tag: "Symbolic", sum: linear.variable(name) }];
    }
    case "Variable":
    case "Arrow":
    case "All": {
      const [next, name] = introduce(path, type.tag === "Variable" ? "a" : "f", type);
      return yield [next, { tag: "Unknown", name, type }];
    }
    case "Record": {
      const anyField = (before: Path, field: Type): Iterator<[Path, Value]> =>
        anyValue(before, field, fuel);
      for (const [next, fields] of anyFields(path, type.fields, anyField, fuel)) {
        yield [next, { tag: "Record", fields }];
      }
      return;
    }
    case "Exists": {
      const [inner, name] = introduce(path, "X");
      const witness = types.variable(name);
      for (const [next, contents] of anyValue(inner, instantiate(type, witness, fuel), fuel)) {
        yield [next, { tag: "Package", witness: closed(witness), contents, type: closed(type) }];
      }
      return;
    }
    default:
      return unreachable(type);
  }
}

/** Every way to choose the fields of a record, with the last changing fastest. */
export function* anyFields<Field>(
  path: Path,
  types: Fields<Type>,
  anyField: (path: Path, type: Type) => Iterator<[Path, Field]>,
  fuel: Fuel,
): Generator<[Path, Fields<Field>]> {
  const entries = [...types];
  const chosen: Field[] = [];
  const choices: Iterator<[Path, Field]>[] = [];
  for (let current = path; ;) {
    const unchosen = entries[choices.length];
    if (unchosen !== undefined) choices.push(anyField(current, unchosen[1]));
    else {
      const fields = entries.map(([label], index) => {
        fuel.spend();
        return [label, chosen[index] as Field] as const;
      });
      yield [current, new Map(fields)];
    }
    let next = choices.at(-1)?.next();
    while (next?.done) {
      choices.pop();
      next = choices.at(-1)?.next();
    }
    if (next === undefined) return;
    [current, chosen[choices.length - 1]] = next.value;
  }
}
