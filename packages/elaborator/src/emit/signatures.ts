/** From semantic signatures to the IL's: abstract names first, flat, and the rest transparent. */
import { baseCon, unitCon, type Con, type Variable } from "@knotml/core";
import { packageType, type Declaration, type Signature as ILSignature } from "@knotml/modules";
import { isFunctor } from "../environment/environment.js";
import { fieldsOf, type Field, type Part } from "../environment/fields.js";
import { emitKind, typeLabel, type ConEmitter } from "../types/cons.js";
import type { Functor, Module, Signature, View } from "../types/modules.js";

export function emitSignature(cons: ConEmitter, { names, body }: Signature): ILSignature {
  const types = names.map((name, index): Declaration => ({
    tag: "Con",
    label: typeLabel(index),
    variable: cons.variable(name),
    kind: emitKind(name.params),
  }));
  const parts = fieldsOf(body).map((field) => emitDeclaration(cons, field));
  return { tag: "Structure", declarations: [...types, ...parts] };
}

export function transparent(body: Module): Signature {
  return { names: [], body };
}

export function partIsFunctor(part: Part): part is Functor {
  return !("tag" in part) && isFunctor(part);
}

function emitDeclaration(cons: ConEmitter, { label, part }: Field): Declaration {
  if (!partIsFunctor(part)) return { tag: "Value", label, type: emitPartType(cons, part) };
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
