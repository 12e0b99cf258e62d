/** What signatures evaluate to, with Fst and singletons (thesis Figure 8.8). */
import type { Variable } from "@knotml/core";
import {
  apply,
  Fields,
  Labels,
  memoise,
  project,
  singleton,
  type Closure,
  type Instantiation,
  type KindValue,
  type Value,
} from "@knotml/core/internal";
import { unreachable } from "@knotml/source";

export type Entry =
  | { readonly tag: "Con"; readonly kind: KindValue }
  | { readonly tag: "Value"; readonly type: Value }
  | { readonly tag: "Module"; readonly signature: SignatureValue };

/** The labels of a structure, and those of its static part. */
export interface Shape {
  readonly labels: Labels;
  readonly staticLabels: Labels;
}

/** `kind` is Fst of the signature. Each closure takes the static part of a module. */
export type SignatureValue = { readonly kind: KindValue } & (
  | { readonly tag: "Structure"; readonly shape: Shape; readonly entries: Closure<Fields<Entry>> }
  | {
      readonly tag: "Functor";
      readonly total: boolean;
      readonly name: Variable;
      readonly param: SignatureValue;
      readonly result: Closure<SignatureValue>;
    }
  | { readonly tag: "Rho"; readonly name: Variable; readonly body: Closure<SignatureValue> }
  | { readonly tag: "Maybe"; readonly content: SignatureValue }
);

const noLabels = new Labels([]);
const unitKind: KindValue = {
  tag: "Record",
  labels: noLabels,
  fields: () => Fields.of(noLabels, []),
};

export function shapeOf(items: readonly { readonly tag: string; readonly label: string }[]): Shape {
  const staticLabels = Labels.of(items.filter((item) => item.tag !== "Value"));
  return { labels: Labels.of(items), staticLabels };
}

export function structureSignature(shape: Shape, entries: Closure<Fields<Entry>>): SignatureValue {
  const labels = shape.staticLabels;
  const fields = memoise((self: Value) => {
    const own = entries(self);
    return new Fields(labels, (index) => {
      const entry = own.find(labels.names[index] as string) as Exclude<Entry, { tag: "Value" }>;
      return entry.tag === "Con" ? entry.kind : entry.signature.kind;
    });
  });
  return { tag: "Structure", kind: { tag: "Record", labels, fields }, shape, entries };
}

export function functorSignature(
  total: boolean,
  name: Variable,
  param: SignatureValue,
  result: Closure<SignatureValue>,
): SignatureValue {
  const kind: KindValue = total
    ? { tag: "Pi", name, param: param.kind, result: (argument) => result(argument).kind }
    : unitKind;
  return { tag: "Functor", kind, total, name, param, result };
}

/** `ρ(body)`, in which the recursive variable is unused. */
export function degenerateRho(body: SignatureValue): SignatureValue {
  return { tag: "Rho", kind: body.kind, name: "X", body: () => body };
}

export function maybeSignature(content: SignatureValue): SignatureValue {
  return { tag: "Maybe", kind: content.kind, content };
}

/** S(self : signature): the modules of `signature` whose static part is `self`. */
export function selfify(self: Value, signature: SignatureValue): SignatureValue {
  switch (signature.tag) {
    case "Structure": {
      const entries = signature.entries(self).map((entry, label): Entry => {
        if (entry.tag === "Value") return entry;
        const part = project(self, label);
        if (entry.tag === "Con") return { tag: "Con", kind: singleton(part, entry.kind) };
        return { tag: "Module", signature: selfify(part, entry.signature) };
      });
      return structureSignature(signature.shape, () => entries);
    }
    case "Functor": {
      const { total, name, param, result } = signature;
      if (!total) return signature;
      const selfified = (argument: Value): SignatureValue =>
        selfify(apply(self, argument), result(argument));
      return functorSignature(total, name, param, memoise(selfified));
    }
    case "Rho":
      return degenerateRho(selfify(self, signature.body(self)));
    case "Maybe":
      return maybeSignature(selfify(self, signature.content));
    default:
      return unreachable(signature);
  }
}

/** Replaces atoms in a signature, on demand. */
export function instantiate(by: Instantiation, signature: SignatureValue): SignatureValue {
  const under = (body: Closure<SignatureValue>): Closure<SignatureValue> =>
    memoise((argument: Value) => instantiate(by, body(argument)));
  switch (signature.tag) {
    case "Structure": {
      const entries = (self: Value): Fields<Entry> =>
        signature.entries(self).map((entry) => instantiateEntry(by, entry));
      return structureSignature(signature.shape, memoise(entries));
    }
    case "Functor": {
      const { total, name, param, result } = signature;
      return functorSignature(total, name, instantiate(by, param), under(result));
    }
    case "Rho":
      return { ...signature, kind: by.kind(signature.kind), body: under(signature.body) };
    case "Maybe":
      return maybeSignature(instantiate(by, signature.content));
    default:
      return unreachable(signature);
  }
}

export function instantiateEntry(by: Instantiation, entry: Entry): Entry {
  if (entry.tag === "Con") return { tag: "Con", kind: by.kind(entry.kind) };
  if (entry.tag === "Value") return { tag: "Value", type: by.value(entry.type) };
  return { tag: "Module", signature: instantiate(by, entry.signature) };
}
