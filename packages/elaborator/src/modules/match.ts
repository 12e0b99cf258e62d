/** Signature matching (Definition, section 5.12): realisation, then enrichment, which emits coercions. */
import { report, type Context, fails, inspectorOf, watchErrors } from "../context.js";
import { partIsFunctor } from "../emit/signatures.js";
import { isBroken, isFunctor } from "../environment/environment.js";
import { relocate, type Part, type Place } from "../environment/fields.js";
import { realise, replacementsOf, type Realisation } from "../environment/realise.js";
import { substituteModule } from "../environment/substitute.js";
import {
  describeMissing,
  describeMissingEquality,
  describeSortMismatch,
  type Component,
  type MatchSite,
} from "../errors/matching.js";
import { equalityObstacle } from "../types/equality.js";
import {
  nowhere,
  type Access,
  type Entries,
  type Environment,
  type Module,
  type Signature,
  type Space,
} from "../types/modules.js";
import type { Replacements } from "../types/substitute.js";
import type { Type } from "../types/type.js";
import { coerceFunctor } from "./functors.js";
import { checkConstructor, checkTypeEntry } from "./match-types.js";
import { coerceException, coerceValue } from "./match-values.js";

export interface Matched {
  /** What the module gives for each name of the signature. */
  readonly replacements: Replacements;
  readonly types: readonly Type[];
  /** The signature's body at those types, with the module's parts. */
  readonly module: Module;
}

export function matchModule(
  context: Context,
  actual: Module,
  signature: Signature,
  site: MatchSite,
): Matched {
  const realisation = realise(actual, signature);
  const replacements = replacementsOf(realisation);
  const target = substituteModule(signature.body, replacements);
  const types = [...realisation.values()].map(({ type }) => type);
  if (context.mode !== "check") return { replacements, types, module: target };
  const hasFailed = watchErrors(context);
  const module = coerceModule(context, actual, target, site);
  if (!hasFailed()) checkEquality(context, realisation, site);
  return { replacements, types, module };
}

/** A name that admits equality must be realised by a type function that does. */
export function checkEquality(context: Context, realisation: Realisation, site: MatchSite): void {
  for (const [name, { path, specified, declared }] of realisation) {
    const obstacle =
      name.equality !== "never" && declared && equalityObstacle(declared.body, declared.params);
    // A datatype's constructors have been matched, so its values can be compared whatever it says.
    const isDatatype = specified?.view?.tag === "Datatype";
    if (!obstacle || (isDatatype && context.unit.settings.smlnj)) continue;
    report(
      context,
      describeMissingEquality(
        { site, path, specified: specified?.span, declared: declared.span },
        obstacle,
        isDatatype,
      ),
    );
  }
}

/** Checks that `actual` enriches `target`, which has no open types, and gives `target` its parts. */
export function coerceModule(
  context: Context,
  actual: Module,
  target: Module,
  site: MatchSite,
): Module {
  if (isBroken(actual) || isBroken(target)) return target;
  if (isFunctor(actual) && isFunctor(target)) {
    return {
      ...target,
      access: coerceFunctor(context, actual, target, { site, path: "", specified: undefined }),
    };
  }
  if (isFunctor(actual) || isFunctor(target)) {
    report(context, describeSortMismatch(site, isFunctor(target) ? "functor" : "structure"));
    return target;
  }
  const enrichment = new Enrichment(context, site);
  // Values would only repeat what is wrong with their types.
  if (fails(context, () => enrichment.checkTypes(actual, target, ""))) return target;
  return relocate(target, (part, place) => enrichment.coercePart(actual, part, place));
}

class Enrichment {
  constructor(
    private readonly context: Context,
    private readonly site: MatchSite,
  ) {}

  checkTypes(actual: Environment, target: Environment, prefix: string): void {
    const { context } = this;
    const hasFailed = watchErrors(context);
    for (const [name, specified] of target.types) {
      const found = this.find(actual, "types", name, prefix, specified);
      if (found) checkTypeEntry(context, found.entry, specified, found.component);
    }
    for (const [name, specified] of target.values) {
      if (specified.tag !== "Constructor" || hasFailed()) continue;
      const found = this.find(actual, "values", name, prefix, specified);
      if (found) checkConstructor(context, found.entry, specified, found.component);
    }
    for (const [name, specified] of target.structures) {
      const found = this.find(actual, "structures", name, prefix, specified);
      if (found) this.checkTypes(found.entry, specified, `${prefix}${name}.`);
    }
  }

  coercePart(root: Environment, part: Part, { path, name, space }: Place): Access {
    const { context } = this;
    const actual = path.reduce<Environment | undefined>(
      (outer, step) => outer?.structures.get(step),
      root,
    );
    if (!actual) return nowhere;
    const prefix = path.map((step) => `${step}.`).join("");
    if (partIsFunctor(part)) {
      const found = this.find(actual, "functors", name, prefix, part);
      return found ? coerceFunctor(context, found.entry, part, found.component) : nowhere;
    }
    if (part.tag === "Datatype" || part.tag === "Packtype") return viewAccess(actual, space, name);
    const found = this.find(actual, "values", name, prefix, part);
    if (!found) return nowhere;
    if (part.tag === "Exception")
      return coerceException(context, found.entry, part, name, found.component);
    return coerceValue(context, found.entry, part.scheme, name, found.component);
  }

  private find<S extends Space>(
    actual: Environment,
    space: S,
    name: string,
    prefix: string,
    { span: specified }: Entries[S],
  ): { entry: Entries[S]; component: Component } | undefined {
    const entry = actual[space].get(name) as Entries[S] | undefined;
    const component = { site: this.site, path: prefix + name, specified, declared: entry?.span };
    if (specified && entry?.span) inspectorOf(this.context)?.noteMatch(name, specified, entry.span);
    if (entry) return { entry, component };
    if (!actual.broken)
      report(this.context, describeMissing(component, space, name, actual[space].keys()));
    return undefined;
  }
}

function viewAccess(actual: Environment, space: Place["space"], name: string): Access {
  if (space === "types") return actual.types.get(name)?.view?.access ?? nowhere;
  const entry = actual.values.get(name);
  return entry?.tag === "Constructor" ? entry.datatype.access : nowhere;
}
