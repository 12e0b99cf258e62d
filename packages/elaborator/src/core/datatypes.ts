/** Datatype bindings, which declarations and specifications share. */
import type { DatatypeBinding, TypeBinding, TypeDefinition, TypeExpression } from "@knotml/syntax";
import { apart, report, withBindings, withNewEnvironment, type Context } from "../context.js";
import { addType, brokenType, emptyEnvironment } from "../environment/environment.js";
import { describeSequentialWithtype } from "../errors/names.js";
import { describeCircularReplication } from "../errors/recursion.js";
import { zip } from "../lists.js";
import { longText, lookupLong } from "../lookup.js";
import { constructorsAdmitEquality, refuteEquality } from "../types/equality.js";
import {
  nowhere,
  type Access,
  type Datatype,
  type Environment,
  type TypeEntry,
} from "../types/modules.js";
import { applyToNames, kindOfArity, newName, type TypeName } from "../types/type.js";
import { checkConstructorName, checkDistinctBindings } from "./restrictions.js";
import {
  bindTypeParameters,
  elaborateAbbreviation,
  elaborateType,
  findInType,
} from "./type-expressions.js";

export interface DatatypeGroup {
  readonly bindings: readonly DatatypeBinding[];
  readonly withtype: readonly TypeBinding[];
}

/** A name for each datatype of a group. Each admits equality until shown otherwise. */
export function datatypeNames(context: Context, { bindings }: DatatypeGroup): TypeName[] {
  return bindings.map(({ name, params }) => ({
    ...newName(context.prefix + name.text, kindOfArity(params.length), "arguments"),
    origin: { span: name.span },
  }));
}

/** What to make of a group's datatypes. */
export interface DatatypeOptions {
  readonly names: readonly TypeName[];
  /** The parameters of the total functors that the names are lifted over. */
  readonly lifting?: readonly TypeName[];
  readonly access?: (binding: DatatypeBinding) => Access;
}

/** Rules 28 and 81. */
export function elaborateDatatypes(
  outer: Context,
  { bindings, withtype }: DatatypeGroup,
  { names, lifting = [], access }: DatatypeOptions,
): { environment: Environment; views: Datatype[] } {
  checkDistinctBindings(outer, [...bindings, ...withtype], "type");
  const allConstructors = bindings.flatMap(({ constructors }) => constructors);
  checkDistinctBindings(outer, allConstructors, "constructor");
  for (const { name } of allConstructors) checkConstructorName(outer, name);

  const [context, environment] = withNewEnvironment(outer);
  const heads = zip(bindings, names).map(([binding, name]) => {
    const [inner, params] = bindTypeParameters(context, binding.params);
    const entry: TypeEntry = {
      params,
      body: applyToNames(name, [...lifting, ...params]),
      span: binding.name.span,
    };
    environment.types.set(binding.name.text, entry);
    return { binding, inner, entry };
  });
  addWithtype(context, withtype, environment);

  const views = heads.map(({ binding, inner, entry }) => {
    // Rules 29 and 82
    const constructors = new Map(
      binding.constructors.map(({ name, argument }) => [
        name.text,
        argument && elaborateType(inner, argument),
      ]),
    );
    const view: Datatype = {
      tag: "Datatype",
      params: entry.params,
      type: entry.body,
      constructors,
      spans: new Map(binding.constructors.map(({ name }) => [name.text, name.span])),
      access: access?.(binding) ?? nowhere,
    };
    addType(environment, binding.name.text, { ...entry, view });
    return view;
  });
  return { environment, views };
}

/** Rule 27. Binds abbreviations all at once: none sees another. */
export function addAbbreviations(
  context: Context,
  bindings: readonly TypeBinding[],
  target: Environment,
): void {
  const entries = bindings.map((binding) =>
    elaborateAbbreviation(context, context.prefix + binding.name.text, binding),
  );
  for (const [{ name }, entry] of zip(bindings, entries)) target.types.set(name.text, entry);
}

/**
 * SML/NJ lets each abbreviation see those before it. Where the Definition already gives a name a
 * meaning, that one stands.
 */
function addWithtype(
  context: Context,
  bindings: readonly TypeBinding[],
  target: Environment,
): void {
  const isNew = ({ name }: TypeBinding): boolean => !context.frame.lookup("types", name.text);
  const types = new Map<string, TypeEntry>();
  const inner = withBindings(context, { types });
  const entries = bindings.map((binding) => {
    const entry = elaborateAbbreviation(inner, context.prefix + binding.name.text, binding);
    if (isNew(binding)) types.set(binding.name.text, entry);
    return entry;
  });
  if (!context.unit.settings.smlnj) refuseSequence(context, bindings, [...types.keys()]);
  for (const [{ name }, entry] of zip(bindings, entries)) target.types.set(name.text, entry);
}

function refuseSequence(
  context: Context,
  bindings: readonly TypeBinding[],
  added: readonly string[],
): void {
  const earlier = new Set<string>();
  for (const { name, definition } of bindings) {
    const usesEarlier = (type: TypeExpression): boolean =>
      type.tag === "Apply" && earlier.has(longText(type.name));
    const use = findInType(definition, usesEarlier);
    if (use?.tag === "Apply") report(context, describeSequentialWithtype(use.name.name));
    if (added.includes(name.text)) earlier.add(name.text);
  }
}

/** Gives equality to as many of the datatypes as can have it (Definition, section 4.9). */
export function maximiseEquality(names: readonly TypeName[], views: readonly Datatype[]): void {
  for (const name of names) name.equality = "arguments";
  refuteEquality(
    zip(names, views).map(([name, view]) => ({
      name,
      holds: () => constructorsAdmitEquality(view),
    })),
  );
}

/**
 * MLton elaborates a functor's body again at each application, so `datatype u = U of t` admits
 * equality there if the argument's `t` does. This does as much for the new types whose constructors
 * the result shows. Nothing is revealed: whoever sees those could write the comparison.
 */
export function reconsiderEquality(names: readonly TypeName[]): void {
  const candidates: TypeName[] = [];
  const views: Datatype[] = [];
  for (const name of names) {
    const view = name.declaration?.view;
    if (name.equality !== "never" || view?.tag !== "Datatype") continue;
    candidates.push(name);
    views.push(view);
  }
  maximiseEquality(candidates, views);
}

/**
 * A module in a constructor's type may ask whether the datatypes admit equality, as the argument in
 * `F(struct type t = d end).u` does. So where there is one, an outline finds the answer first.
 */
export function settleEqualityEarly(
  context: Context,
  group: DatatypeGroup,
  names: readonly TypeName[],
): void {
  if (context.mode !== "check") return;
  const written = [
    ...group.bindings.flatMap(({ constructors }) => constructors.map(({ argument }) => argument)),
    ...group.withtype.map(({ definition }) => definition),
  ];
  if (!written.some((type) => type && findInType(type, ({ tag }) => tag === "Project"))) return;
  const { views } = elaborateDatatypes({ ...apart(context), mode: "outline" }, group, { names });
  maximiseEquality(names, views);
}

/** Stands for a replication whose original a recursive group has not yet found. */
const unresolvedReplication: TypeEntry = { ...brokenType };

/** Rules 18 and 72: `datatype t = datatype u`. */
export function elaborateReplication(
  context: Context,
  { name, original }: TypeDefinition & { tag: "Replication" },
): Environment {
  const environment = emptyEnvironment();
  const entry = lookupLong(context, "types", original);
  if (entry === unresolvedReplication && context.unit.errorCount === 0) {
    report(context, describeCircularReplication(original.span, longText(original)));
  }
  if (entry && !entry.broken) {
    addType(environment, name.text, {
      ...entry,
      view: entry.view && { ...entry.view },
      span: name.span,
    });
  } else {
    environment.types.set(name.text, context.mode === "check" ? brokenType : unresolvedReplication);
    environment.broken = context.mode === "check";
  }
  return environment;
}
