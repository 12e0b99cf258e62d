/** Datatypes in the IL: one μ for a group of names, and a pair of coercions for each. */
import type { Con, ConBinding, Layout } from "@knotml/core";
import type { Binding, Term } from "@knotml/modules";
import type { Context } from "../context.js";
import { remember } from "../lists.js";
import { conVariable, emitKind, projectCon, typeLabel, type ConEmitter } from "../types/cons.js";
import type { Datatype, View } from "../types/modules.js";
import { unalias } from "../types/substitute.js";
import type { Type, TypeName } from "../types/type.js";
import { emitUnrolled } from "./signatures.js";
import { accessTerm, typeApply, typeLambda } from "./terms.js";

function emitDeclared(cons: ConEmitter, { text, declaration }: TypeName): Con {
  if (!declaration) throw new Error(`\`${text}\` has no declaration`);
  return cons.bind("Lambda", declaration.params, emitUnrolled(cons, declaration.view));
}

/**
 * Binds datatypes and packtypes that may mention each other, and then `definitions`. Those may
 * mention the datatypes and be mentioned by them, so they stand inside the μ as well.
 */
export function emitRecursiveTypes(
  cons: ConEmitter,
  names: readonly TypeName[],
  definitions: readonly ConBinding[] = [],
): ConBinding[] {
  const [first] = names;
  if (!first) return [...definitions];
  if (names.length === 1 && definitions.length === 0) {
    const variable = cons.variable(first);
    return [
      {
        variable,
        con: { tag: "Mu", variable, kind: emitKind(first.params), body: emitDeclared(cons, first) },
      },
    ];
  }
  const variable = cons.newVariable("datatypes");
  const projections = names.map((name, index) => ({
    variable: cons.variable(name),
    con: projectCon(conVariable(variable), typeLabel(index)),
  }));
  const bindings = [...projections, ...definitions];
  const kinds = names.map((name, index) => ({
    label: typeLabel(index),
    variable: "_",
    kind: emitKind(name.params),
  }));
  const fields = names.map((name, index) => ({
    label: typeLabel(index),
    variable: "_",
    con: emitDeclared(cons, name),
  }));
  const body: Con = { tag: "Let", bindings, body: { tag: "Record", fields } };
  return [
    { variable, con: { tag: "Mu", variable, kind: { tag: "Record", fields: kinds }, body } },
    ...bindings,
  ];
}

export function asBinding({ variable, con }: ConBinding): Binding {
  return { tag: "Con", variable, con };
}

/** The coercions of a view whose type is a μ. */
export function emitWitness(context: Context, view: View): Term {
  const type = context.unit.cons.type(view.type);
  const fields = [
    { label: "fold", value: { tag: "Fold", type } as const },
    { label: "unfold", value: { tag: "Unfold", type } as const },
  ];
  return typeLambda(context, view.tag === "Datatype" ? view.params : [], { tag: "Record", fields });
}

export function emitCoercion(
  context: Context,
  view: View,
  label: "fold" | "unfold",
  args: readonly Type[],
): Term {
  return { tag: "Select", record: typeApply(context, accessTerm(view.access), args), label };
}

const layouts = new WeakMap<Datatype["constructors"], Layout>();

export function layoutOf({ constructors }: Datatype): Layout {
  return remember(layouts, constructors, () =>
    [...constructors.keys()]
      .sort()
      .map((name) => ({ name, argument: argumentLayout(constructors.get(name)) })),
  );
}

function argumentLayout(argument: Type | undefined): Layout[number]["argument"] {
  if (!argument) return "none";
  const type = unalias(argument);
  return type.tag === "Record" ? type.fields.map(({ label }) => label) : "value";
}
