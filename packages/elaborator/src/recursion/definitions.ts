/** An ascription inside a recursive group, whose abstract types are names of the group. */
import type { Ascription, ModuleExpression } from "@knotml/syntax";
import { insideSeals } from "../affine/logging.js";
import { checkComponents, checkRealisation } from "../affine/places.js";
import { enclose, trial, watchErrors, type Context } from "../context.js";
import { awaitingSignature } from "../core/undecided.js";
import { realise, type Realisation } from "../environment/realise.js";
import { elaborateModule, sortOfModule } from "../modules/expressions.js";
import { checkEquality, coerceModule } from "../modules/match.js";
import { ascriptionSite } from "../modules/sealing.js";
import type { Module, Signature } from "../types/modules.js";
import { nameOfArgument } from "../types/substitute.js";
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
  const ascribed = { instance, written, ascription };
  checkComponents(context, ascription.span, instance.body);
  if (context.mode === "check")
    return insideSeals(context, instance.names, () =>
      awaitingSignature(context, (inside) => checkAscribed(inside, ascribed, isReported)),
    );
  return enclose(context, (inside) => outlineAscribed(inside, ascribed));
}

interface Ascribed {
  readonly instance: Signature;
  readonly written: ModuleExpression;
  readonly ascription: Ascription;
}

function outlineAscribed(context: Context, { instance, written, ascription }: Ascribed): Module {
  const inside = context.knot;
  if (!inside) return instance.body;
  const actual = elaborateModule(context, written, sortOfModule(instance.body));
  const realisation = realise(actual, instance, inside.lifting);
  inside.knot.realisationsByNode.set(ascription, realisation);
  for (const [name, { type, declared }] of realisation) {
    inside.knot.insides.set(name, inside);
    // `datatype t = datatype A.t`, in `A` itself.
    if (declared?.view?.tag === "Datatype" && name.declaration && nameOfArgument(type) === name) {
      inside.knot.declare(name);
      continue;
    }
    const span = declarationSpan(declared, written.span);
    inside.knot.definitions.set(name, { type, span, isSealed: ascription.seal !== ":" });
  }
  return instance.body;
}

function checkAscribed(
  context: Context,
  { instance, written, ascription }: Ascribed,
  isReported: boolean,
): Module {
  const actual = elaborateModule(context, written, sortOfModule(instance.body));
  const site = ascriptionSite(written, ascription);
  const matching = isReported ? trial(context) : context;
  const hasFailed = watchErrors(matching);
  const module = coerceModule(matching, actual, instance.body, site);
  const realisation = context.knot?.knot.realisationsByNode.get(ascription);
  if (realisation && !hasFailed()) checkEquality(matching, withoutDatatypes(realisation), site);
  if (realisation && !hasFailed()) checkRealisation(matching, site.span, realisation);
  return module;
}

/** In a group, a specified datatype has equality by its constructors, which have been matched. */
function withoutDatatypes(realisation: Realisation): Realisation {
  return new Map([...realisation].filter(([name]) => name.declaration?.view.tag !== "Datatype"));
}
