/** From semantic signatures to the IL's: abstract names first, and the rest transparent. */
import { baseCon, unitCon, type Con, type Variable } from "@knotml/core";
import { packageType, type Declaration, type Signature as ILSignature } from "@knotml/modules";
import { argumentsOf, freeNamesOf } from "../environment/free-names.js";
import { isInstance } from "../environment/instances.js";
import {
  fieldsOf,
  type Field,
  functorsOf,
  type RecordTable,
  substructureLabel,
  substructuresIn,
  tablesOf,
} from "../environment/parts.js";
import type { Part } from "../environment/relocation.js";
import { remember } from "../lists.js";
import { ConEmitter, emitKind, typeLabel } from "../types/cons.js";
import type { Environment, Functor, Module, Signature, Structure, View } from "../types/modules.js";

export function emitSignature(cons: ConEmitter, { names, body }: Signature): ILSignature {
  const types = names.map((name, index): Declaration => ({
    tag: "Con",
    label: typeLabel(index),
    variable: cons.variable(name),
    kind: emitKind(name.params),
  }));
  const tables = tablesOf(body).map(([table, structure]): Declaration => ({
    tag: "Value",
    label: table,
    type: emitTableType(cons, structure, table),
  }));
  const functors = functorsOf(body).map((field) => emitFunctorDeclaration(cons, field));
  return { tag: "Structure", declarations: [...types, ...tables, ...functors] };
}

/** An instance's type is its template's, as a function, applied to what the free names stand for. */
function emitTableType(cons: ConEmitter, structure: Structure, table: RecordTable): Con {
  if (isInstance(structure)) {
    const operator = templateType(structure.delayed.template, table);
    const fields = argumentsOf(structure.delayed, table).map((type, index) => ({
      label: typeLabel(index),
      variable: "_",
      con: cons.type(type),
    }));
    return fields.length === 0
      ? operator
      : { tag: "Apply", operator, argument: { tag: "Record", fields } };
  }
  const own = fieldsOf(structure)[table].map(({ label, part }) => ({
    label,
    type: emitPartType(cons, part),
  }));
  const inner = substructuresIn(structure, table).map(([name, substructure]) => ({
    label: substructureLabel(name),
    type: emitTableType(cons, substructure, table),
  }));
  return { tag: "Product", rows: [...own, ...inner] };
}

const templateTypes = {
  values: new WeakMap<Environment, Con>(),
  coercions: new WeakMap<Environment, Con>(),
};

/** It is closed, so every use in every unit shares the one node, and the kernel checks it once. */
function templateType(template: Environment, table: RecordTable): Con {
  return remember(templateTypes[table], template, () => {
    const names = freeNamesOf(template, table);
    let count = 0;
    const cons = new ConEmitter((text) => `${text}#${++count}`);
    const variable = cons.newVariable("types");
    const body = emitTableType(cons.through(variable, names), template, table);
    if (names.length === 0) return body;
    const fields = names.map(({ params }, index) => ({
      label: typeLabel(index),
      variable: "_",
      kind: emitKind(params),
    }));
    return { tag: "Lambda", variable, kind: { tag: "Record", fields }, body };
  });
}

export function transparent(body: Module): Signature {
  return { names: [], body };
}

function emitFunctorDeclaration(cons: ConEmitter, { label, part }: Field<Functor>): Declaration {
  // The types that a total functor makes are lifted out of it, so every functor can be partial.
  const variable = cons.newVariable("Parameter");
  const signature: ILSignature = {
    tag: "Functor",
    total: false,
    variable,
    ...emitArrow(cons, variable, part),
  };
  return { tag: "Module", label, variable: cons.newVariable("Functor"), signature };
}

export function emitArrow(
  cons: ConEmitter,
  variable: Variable,
  { param, result }: Pick<Functor, "param" | "result">,
): { param: ILSignature; result: ILSignature } {
  return {
    param: emitSignature(cons, param),
    result: emitSignature(cons.through(variable, param.names), result),
  };
}

function emitPartType(cons: ConEmitter, part: Exclude<Part, Functor>): Con {
  switch (part.tag) {
    case "Value":
      return cons.scheme(part.scheme);
    case "Exception":
      return baseCon("tag", part.argument ? cons.type(part.argument) : unitCon);
    default:
      return emitWitnessType(cons, part);
  }
}

/** `∀α. {fold: unrolled ⇝ t α, unfold: t α ⇝ unrolled}`. */
function emitWitnessType(cons: ConEmitter, view: View): Con {
  const rolled = cons.type(view.type);
  const unrolled = emitUnrolled(cons, view);
  const rows = [
    { label: "fold", type: { tag: "Coercion", from: unrolled, to: rolled } as const },
    { label: "unfold", type: { tag: "Coercion", from: rolled, to: unrolled } as const },
  ];
  return cons.bind("Forall", view.tag === "Datatype" ? view.params : [], { tag: "Product", rows });
}

/** A datatype's sum, or a packtype's package type. */
export function emitUnrolled(cons: ConEmitter, view: View): Con {
  if (view.tag === "Packtype") return packageType(emitSignature(cons, view.signature));
  const rows = [...view.constructors].map(([label, argument]) => ({
    label,
    type: argument ? cons.type(argument) : unitCon,
  }));
  return { tag: "Sum", rows };
}
