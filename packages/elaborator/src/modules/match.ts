/** Signature matching (Definition, section 5.12): realisation, then enrichment, which emits coercions. */
import { checkRealisation } from "../affine/places.js";
import { fails, inspectorOf, report, watchErrors, type Context } from "../context.js";
import { isBroken } from "../environment/environment.js";
import { argumentsOf } from "../environment/free-names.js";
import {
  delayedOf,
  entriesOf,
  isInstance,
  locateStructure,
  substituteModule,
  templateOf,
} from "../environment/instances.js";
import { relocate } from "../environment/parts.js";
import { realise, replacementsOf, type Realisation } from "../environment/realise.js";
import { partIsFunctor, type Part, type Place } from "../environment/relocation.js";
import {
  describeMissing,
  describeMissingEquality,
  describeSortMismatch,
  type Component,
  type MatchSite,
} from "../errors/matching.js";
import { zip } from "../lists.js";
import { isReady } from "../recursion/forwarding.js";
import { equalityObstacle } from "../types/equality.js";
import {
  isFunctor,
  nowhere,
  type Access,
  type Entries,
  type Location,
  type Module,
  type Signature,
  type Space,
  type Structure,
} from "../types/modules.js";
import type { Replacements } from "../types/substitute.js";
import type { Type } from "../types/type.js";
import { unify } from "../types/unify.js";
import { coerceFunctor } from "./functors.js";
import { checkConstructor, checkTypeEntry } from "./match-types.js";
import { coerceException, coerceValue } from "./match-values.js";

export interface Matched {
  /** What the module gives for each name of the signature. */
  readonly replacements: Replacements;
  readonly types: readonly Type[];
  /** The signature's body at those types. */
  readonly target: Module;
  /** The same, with the module's parts. */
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
  if (context.mode !== "check") return { replacements, types, target, module: target };
  const hasFailed = watchErrors(context);
  const module = coerceModule(context, actual, target, site);
  if (!hasFailed()) checkEquality(context, realisation, site);
  if (!hasFailed()) checkRealisation(context, site.span, realisation);
  return { replacements, types, target, module };
}

/** A name that admits equality must be realised by a type function that does. */
export function checkEquality(context: Context, realisation: Realisation, site: MatchSite): void {
  for (const [name, { path, specified, declared }] of realisation) {
    const obstacle =
      name.equality !== "never" && declared && equalityObstacle(declared.body, declared.params);
    // A datatype's constructors have been matched, so its values can be compared whatever it says.
    const isDatatype = specified?.isDatatype === true;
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
  return enrichment.coerce(actual, target, "");
}

class Enrichment {
  /** By their paths, the substructures that the module already has just as they are specified. */
  private readonly unchanged = new Map<string, Location>();

  constructor(
    private readonly context: Context,
    private readonly site: MatchSite,
  ) {}

  checkTypes(actual: Structure, target: Structure, prefix: string): void {
    const { context } = this;
    const location = locationIfSame(actual, target);
    if (location) return void this.unchanged.set(prefix, location);
    const hasFailed = watchErrors(context);
    for (const [name, specified] of entriesOf(target, "types")) {
      const found = this.find(actual, "types", name, prefix, specified);
      if (found) checkTypeEntry(context, found.entry, specified, found.component);
    }
    for (const [name, specified] of entriesOf(target, "values")) {
      if (specified.tag !== "Constructor" || hasFailed()) continue;
      const found = this.find(actual, "values", name, prefix, specified);
      if (found) checkConstructor(context, found.entry, specified, found.component);
    }
    for (const [name, specified] of entriesOf(target, "structures")) {
      const found = this.find(actual, "structures", name, prefix, specified);
      if (found) this.checkTypes(found.entry, specified, `${prefix}${name}.`);
    }
  }

  coerce(actual: Structure, target: Structure, prefix: string): Structure {
    const location = this.unchanged.get(prefix);
    if (location) return locateStructure(target, location);
    return relocate(
      target,
      (part, place) => this.coercePart(actual, part, place, prefix),
      (specified, name) => {
        const inner = entriesOf(actual, "structures").get(name);
        return inner ? this.coerce(inner, specified, `${prefix}${name}.`) : specified;
      },
    );
  }

  private coercePart(
    actual: Structure,
    part: Part,
    { name, space }: Place,
    prefix: string,
  ): Access {
    const { context } = this;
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
    actual: Structure,
    space: S,
    name: string,
    prefix: string,
    { span: specified }: Entries[S],
  ): { entry: Entries[S]; component: Component } | undefined {
    const entries = entriesOf(actual, space);
    const entry = entries.get(name);
    const component = { site: this.site, path: prefix + name, specified, declared: entry?.span };
    if (specified && entry?.span) inspectorOf(this.context)?.noteMatch(name, specified, entry.span);
    if (entry) return { entry, component };
    if (!isBroken(actual))
      report(this.context, describeMissing(component, space, name, entries.keys()));
    return undefined;
  }
}

/** Two instances of one template are the same if their types are. Then nothing needs a coercion. */
function locationIfSame(actual: Structure, target: Structure): Location | undefined {
  if (!isInstance(actual) || actual.delayed.template !== templateOf(target)) return undefined;
  const { location } = actual.delayed;
  if (!location || !isReady(location)) return undefined;
  const pairs = zip(argumentsOf(actual.delayed, "all"), argumentsOf(delayedOf(target), "all"));
  return pairs.every(([found, specified]) => !unify(specified, found)) ? location : undefined;
}

function viewAccess(actual: Structure, space: Place["space"], name: string): Access {
  if (space === "types") return entriesOf(actual, "types").get(name)?.view?.access ?? nowhere;
  const entry = entriesOf(actual, "values").get(name);
  return entry?.tag === "Constructor" ? entry.datatype.access : nowhere;
}
