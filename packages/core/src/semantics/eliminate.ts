/** Application and projection of values, with natural kinds (thesis Figure 3.8). */
import { unreachable } from "@knotml/source";
import { Fields, memoise } from "./fields.js";
import { headOf, isPath, type KindValue, type Path, type Value } from "./values.js";

/** A path whose natural kind is a singleton reduces to its definition. */
export function reduce(path: Path): Value {
  return path.kind.tag === "Singleton" ? path.kind.value : path;
}

export function apply(operator: Value, argument: Value): Value {
  if (operator.tag === "Lambda") return operator.body(restrict(argument, operator.param));
  if (!isPath(operator) || operator.kind.tag !== "Pi") throw illKinded("applied");
  const known = operator.extensions?.get(argument);
  if (known !== undefined) return known;
  const restricted = restrict(argument, operator.kind.param);
  return extend(operator, argument, {
    tag: "Apply",
    newest: Math.max(operator.newest, restricted.newest),
    kind: operator.kind.result(restricted),
    head: headOf(operator),
    operator,
    argument: restricted,
  });
}

export function project(record: Value, label: string): Value {
  if (record.tag === "Record") return record.fields.find(label) ?? missing(label);
  if (!isPath(record) || record.kind.tag !== "Record") throw illKinded("projected from");
  const known = record.extensions?.get(label);
  if (known !== undefined) return known;
  const kind = record.kind.fields(record).find(label) ?? missing(label);
  const { newest } = record;
  return extend(record, label, {
    tag: "Project",
    newest,
    kind,
    head: headOf(record),
    record,
    label,
  });
}

function extend(path: Path, step: Value | string, longer: Path): Value {
  const value = reduce(longer);
  (path.extensions ??= new Map()).set(step, value);
  return value;
}

/** The η-long form of `value` at `kind`, which shows no more of it than `kind` does. */
export function restrict(value: Value, kind: KindValue): Value {
  const { newest } = value;
  switch (kind.tag) {
    case "Type":
      return value;
    case "Singleton":
      return kind.value;
    case "Pi": {
      const body = (argument: Value): Value =>
        restrict(apply(value, argument), kind.result(argument));
      return { tag: "Lambda", newest, name: kind.name, param: kind.param, body };
    }
    case "Record": {
      const kinds = kind.fields(value);
      const fields = kinds.map((fieldKind, label) => restrict(project(value, label), fieldKind));
      return { tag: "Record", newest, fields };
    }
    default:
      return unreachable(kind);
  }
}

/** Puts `head` in the place of the head of `path`, and transforms the arguments. */
export function replaceHead(
  path: Path,
  head: Value,
  transform: (argument: Value) => Value = (argument) => argument,
): Value {
  if (path.tag === "Project") return project(replaceHead(path.record, head, transform), path.label);
  if (path.tag !== "Apply") return head;
  return apply(replaceHead(path.operator, head, transform), transform(path.argument));
}

/** S(value : kind), the singleton at any kind (thesis Figure 8.8). */
export function singleton(value: Value, kind: KindValue): KindValue {
  switch (kind.tag) {
    case "Type":
    case "Singleton":
      return { tag: "Singleton", value };
    case "Pi":
      return {
        ...kind,
        result: (argument) => singleton(apply(value, argument), kind.result(argument)),
      };
    case "Record":
      return constantRecordKind(
        kind.fields(value).map((fieldKind, label) => singleton(project(value, label), fieldKind)),
      );
    default:
      return unreachable(kind);
  }
}

/** A record kind whose fields do not depend on each other. */
function constantRecordKind(fields: Fields<KindValue>): KindValue {
  return { tag: "Record", labels: fields.labels, fields: () => fields };
}

/** The principal kind (thesis Figure 3.7), which is transparent. */
export function principalKind(value: Value): KindValue {
  if (isPath(value)) return singleton(value, value.kind);
  if (value.tag === "Record") return constantRecordKind(value.fields.map(principalKind));
  if (value.tag !== "Lambda") return { tag: "Singleton", value };
  const { name, param, body } = value;
  return { tag: "Pi", name, param, result: (argument) => principalKind(body(argument)) };
}

/** Can(kind), for a transparent kind in which no atom is numbered above `newest`. */
export function canonical(kind: KindValue, newest: number): Value {
  switch (kind.tag) {
    case "Singleton":
      return kind.value;
    case "Pi": {
      const body = memoise((argument: Value) =>
        canonical(kind.result(argument), Math.max(newest, argument.newest)),
      );
      return { tag: "Lambda", newest, name: kind.name, param: kind.param, body };
    }
    case "Record": {
      const field = (index: number): Value => canonical(kind.fields(self).at(index), newest);
      const self: Value = { tag: "Record", newest, fields: new Fields(kind.labels, field) };
      return self;
    }
    case "Type":
      throw new Error("the kind T has no canonical constructor");
    default:
      return unreachable(kind);
  }
}

/** Only checked constructors are evaluated, so these are faults of the kernel. */
function illKinded(use: string): Error {
  return new Error(`a constructor of the wrong kind was ${use}`);
}

function missing(label: string): never {
  throw new Error(`a constructor without the field ${label} was projected from`);
}
