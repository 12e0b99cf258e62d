/** Enrichment of type components (Definition, section 5.5). */
import { fails, report, trial, type Context } from "../context.js";
import { schemeOf } from "../environment/environment.js";
import { freshInstance } from "../environment/instances.js";
import {
  describeArityMismatch,
  describeDifferentConstructors,
  describeDifferentPackages,
  describeDisagreement,
  describeWrongStatus,
  type Component,
  type Disagreement,
  type MatchSite,
} from "../errors/matching.js";
import type {
  Constructor,
  Datatype,
  Signature,
  TypeEntry,
  ValueEntry,
  View,
} from "../types/modules.js";
import { applyScheme } from "../types/substitute.js";
import { applyName, type Scheme, type Type } from "../types/type.js";
import { unify } from "../types/unify.js";
import { matchModule } from "./match.js";

/** Requires two types to be the same, and says whether they are. An error shows `found` as `shown`. */
export function agree(
  context: Context,
  component: Component,
  noun: Disagreement["noun"],
  expected: Type,
  found: Type,
  shown = found,
): boolean {
  const clash = unify(expected, found);
  if (clash)
    report(context, describeDisagreement(component, { noun, expected, found: shown, clash }));
  return !clash;
}

/** The body of `actual` at the parameters of `specified`, of which it has as many. */
function atParametersOf(specified: Pick<Scheme, "params">, actual: Scheme): Type {
  return applyScheme(
    actual,
    specified.params.map((param) => applyName(param)),
  );
}

/** A type's definition, without the alias by which it would be shown as its own name. */
function definitionOf(type: Type): Type {
  return type.tag === "Alias" ? type.expansion : type;
}

export function checkTypeEntry(
  context: Context,
  actual: TypeEntry,
  specified: TypeEntry,
  component: Component,
): void {
  if (actual.broken || specified.broken) return;
  if (actual.params.length !== specified.params.length) {
    return report(
      context,
      describeArityMismatch(component, specified.params.length, actual.params.length),
    );
  }
  if (
    !agree(
      context,
      component,
      "type",
      definitionOf(specified.body),
      definitionOf(atParametersOf(specified, actual)),
    )
  )
    return;
  if (specified.view) checkView(context, actual.view, specified.view, component);
}

/** Requires the same constructors, or an equivalent signature. */
export function checkView(
  context: Context,
  actual: View | undefined,
  specified: View,
  component: Component,
): void {
  if (specified.tag === "Datatype") {
    if (actual?.tag === "Datatype") checkConstructors(context, actual, specified, component);
    else report(context, describeWrongStatus(component, "a datatype"));
  } else if (actual?.tag !== "Packtype") {
    report(context, describeWrongStatus(component, "a packtype"));
  } else {
    const [left, right, { site }] = [actual.signature, specified.signature, component];
    if (matches(context, left, right, site) && matches(context, right, left, site)) return;
    report(context, describeDifferentPackages(component));
  }
}

function matches(outer: Context, given: Signature, needed: Signature, site: MatchSite): boolean {
  const context = trial(outer);
  return !fails(context, () => {
    matchModule(context, freshInstance(given).body, needed, site);
    context.unit.runLastChecks();
  });
}

function checkConstructors(
  context: Context,
  actual: Datatype,
  specified: Datatype,
  component: Component,
): void {
  const missing = [...specified.constructors.keys()].filter(
    (name) => !actual.constructors.has(name),
  );
  const extra = [...actual.constructors.keys()].filter((name) => !specified.constructors.has(name));
  if (missing.length > 0 || extra.length > 0)
    return report(context, describeDifferentConstructors(component, missing, extra));
  for (const name of specified.constructors.keys()) {
    const schemeIn = (datatype: Datatype): Scheme =>
      schemeOf({ tag: "Constructor", name, datatype });
    const found = atParametersOf(specified, schemeIn(actual));
    if (
      !agree(context, { ...component, path: name }, "constructor", schemeIn(specified).body, found)
    )
      return;
  }
}

/** The datatypes agree already, but a later declaration may have hidden the constructor. */
export function checkConstructor(
  context: Context,
  actual: ValueEntry,
  { datatype }: Constructor,
  component: Component,
): void {
  if (actual.tag !== "Constructor" || actual.datatype.params.length !== datatype.params.length) {
    return report(context, describeWrongStatus(component, "a constructor of its datatype"));
  }
  const found = atParametersOf(datatype, {
    params: actual.datatype.params,
    body: actual.datatype.type,
  });
  agree(context, component, "constructor", datatype.type, found);
}
