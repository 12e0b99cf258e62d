/** The principal signature of a structure (thesis rules 8.125, 8.126 and 8.128). */
import {
  Fields,
  Frame as CoreFrame,
  holdsOnlyCoercions,
  Instantiation,
  memoise,
  principalKind,
  project,
  quotedValue,
  requireDistinct,
  synthesizeCon,
  synthesizeTerm,
  type Atom,
  type Value,
} from "@knotml/core/internal";
import type { Component } from "../syntax/tree.js";
import type { Context, Judged } from "./context.js";
import { bindModule, projectible, synthesizeModule } from "./modules.js";
import { instantiateEntry, shapeOf, structureSignature, type Entry } from "./signature-values.js";

export function synthesizeStructure(context: Context, components: readonly Component[]): Judged {
  const shape = shapeOf(components);
  requireDistinct(context, shape.labels);
  const { evaluator } = context.checker;
  const since = evaluator.now;
  const frame = new CoreFrame(context);
  /** The label of each submodule that the later components know by an atom. */
  const abstract = new Map<Atom, string>();
  const submodules: Judged[] = [];

  const found = components.map((component): Entry => {
    const { variable } = component;
    if (component.tag === "Con") {
      const value = synthesizeCon(frame.context, component.con);
      if (variable !== undefined) frame.defineCon(variable, value);
      return { tag: "Con", kind: principalKind(value) };
    }
    if (component.tag === "Value") {
      const type = synthesizeValue(frame.context, component);
      if (variable !== undefined) frame.defineTerm(variable, type);
      return { tag: "Value", type };
    }
    const judged = synthesizeModule(frame.context, component.module);
    submodules.push(judged);
    const atom =
      variable === undefined ? undefined : bindModule(frame, variable, judged, component);
    if (atom !== undefined) abstract.set(atom, component.label);
    return { tag: "Module", signature: judged.signature };
  });

  const entries = Fields.of(shape.labels, found);
  const seenFrom = memoise((self: Value) => {
    const instantiation = new Instantiation(since + 1, self.newest, (atom) => {
      const label = abstract.get(atom);
      return label === undefined ? undefined : project(self, label);
    });
    return entries.map((entry) => instantiateEntry(instantiation, entry));
  });
  const signature = structureSignature(shape, abstract.size === 0 ? () => entries : seenFrom);
  if (submodules.every(({ staticPart }) => staticPart !== undefined)) {
    return projectible(context, signature);
  }
  return { signature, pure: submodules.every(({ pure }) => pure), staticPart: undefined };
}

function synthesizeValue(context: Context, component: Extract<Component, { tag: "Value" }>): Value {
  if (component.static !== true) return synthesizeTerm(context, component.term);
  const type = synthesizeTerm(context.suspend("static"), component.term);
  if (holdsOnlyCoercions(context, type)) return type;
  const complaint = " is static, so it must hold only coercions, but it has type ";
  return context.refuse(
    "not-static",
    `\`${component.label}\``,
    complaint,
    quotedValue(context, type),
  );
}
