/** An ascription inside a recursive group, whose abstract types are names of the group. */
import type { Ascription, ModuleExpression } from "@knotml/syntax";
import { trial, type Context } from "../context.js";
import type { Module, Signature } from "../environment/environment.js";
import { elaborateModule, sortOfModule } from "../modules/expressions.js";
import { checkEquality, coerceModule } from "../modules/match.js";
import { realise, type Realisation } from "../modules/realise.js";
import { ascriptionSite } from "../modules/sealing.js";
import { withOpened } from "./knot.js";
import { declarationSpan } from "./signatures.js";

/**
 * The outline learns what the module defines each name of `instance` as. The main pass checks the
 * module with those definitions open. `isReported` says that a failure to match is known already.
 */
export function defineNames(
  outer: Context,
  instance: Signature,
  written: ModuleExpression,
  ascription: Ascription,
  isReported = false,
): Module {
  const position = outer.knot;
  const context = position
    ? { ...outer, knot: { ...position, open: [...position.open, ...instance.names] } }
    : outer;
  const elaborate = (): Module => elaborateModule(context, written, sortOfModule(instance.body));
  if (context.mode === "check") {
    return withOpened(instance.names, () => {
      const actual = elaborate();
      const site = ascriptionSite(written, ascription);
      const matching = isReported ? trial(context) : context;
      const errorsBefore = matching.unit.errorCount;
      const module = coerceModule(matching, actual, instance.body, site);
      const realisation = position?.knot.realisationsByNode.get(ascription);
      if (realisation && matching.unit.errorCount === errorsBefore)
        checkEquality(matching, withoutDatatypes(realisation), site);
      return module;
    });
  }
  if (!position) return instance.body;
  const realisation = realise(elaborate(), instance, position.lifting);
  position.knot.realisationsByNode.set(ascription, realisation);
  for (const [name, { type, declared }] of realisation) {
    position.knot.definitions.set(name, {
      type,
      span: declarationSpan(declared, written.span),
      isSealed: ascription.seal !== ":",
    });
  }
  return instance.body;
}

/** In a group, a specified datatype has equality by its constructors, which have been matched. */
function withoutDatatypes(realisation: Realisation): Realisation {
  return new Map([...realisation].filter(([name]) => name.declaration?.view.tag !== "Datatype"));
}
