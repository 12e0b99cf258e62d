/** Region inference for `let`, `fix` and the variables that they bind. */
import { reject, type Fuel } from "@knotml/source";
import type { Term, TermOf } from "../syntax.js";
import { bind, type Build, type Inference, type Inferred, type Scope } from "./infer.js";
import { areAlike, generalise, instantiate, ofSort, type Scheme } from "./scheme.js";
import { Atom, atomsOf, closure, type Shape } from "./shape.js";

export function inferVariable(
  inference: Inference,
  scope: Scope,
  term: TermOf<"Variable">,
): Inferred {
  let entry = scope.variables;
  while (entry !== undefined && entry.variable !== term.variable) entry = entry.outer;
  if (entry === undefined) throw new Error(`${term.variable} has an ML type, but is not in scope`);
  const { type } = entry;
  if ("head" in type) return { shape: type, effect: [], build: () => term };
  inference.schemes.set(term, type);
  const typeArguments = inference.types.typeArguments.get(term) ?? [];
  return use(
    inference,
    type,
    typeArguments.map((each) => inference.spread(each)),
    () => term,
  );
}

/** A `fix` that no `let` binds is used at once. */
export function inferRecursion(inference: Inference, scope: Scope, term: TermOf<"Fix">): Inferred {
  const { scheme, build } = inferPolymorphic(inference, scope, term);
  return use(inference, scheme, [], build);
}

/** Instantiates a polymorphic value fully, which allocates it. */
function use(
  { output, fuel }: Inference,
  scheme: Scheme,
  typeArguments: readonly Shape[],
  buildValue: Build,
): Inferred {
  const { shape, effect, atoms } = instantiate(scheme, typeArguments, fuel);
  const build = (): Term => {
    let term = buildValue();
    for (const argument of typeArguments) {
      term = { tag: "TypeApply", operands: [term], type: output.type(argument) };
    }
    for (const atom of ofSort(atoms, "effect")) {
      term = { tag: "EffectApply", operands: [term], effect: output.effect(atom) };
    }
    const places = ofSort(atoms, "region").map((atom) => output.place(atom));
    return { tag: "RegionApply", operands: [term], places };
  };
  return { shape, effect: [scheme.place, ...effect], build };
}

/** A function is polymorphic in regions. So is any other value that is polymorphic in types. */
export function inferLet(inference: Inference, scope: Scope, term: TermOf<"Let">): Inferred {
  const [bound] = term.operands;
  const typeVariables = inference.types.typeArguments.get(term) ?? [];
  const isPolymorphic = bound.tag === "Lambda" || bound.tag === "Fix" || typeVariables.length > 0;
  const defined = isPolymorphic
    ? inferDefinition(inference, scope, bound, typeVariables)
    : inference.infer(scope, bound);
  const type = "scheme" in defined ? defined.scheme : defined.shape;
  const body = inference.infer(bind(scope, term.variable, type), term.body);
  const build = (): Term => ({ ...term, operands: [defined.build()], body: body.build() });
  return { shape: body.shape, effect: [...defined.effect, ...body.effect], build };
}

function inferDefinition(
  inference: Inference,
  scope: Scope,
  value: Term,
  typeVariables: readonly Shape[],
): { scheme: Scheme; effect: Atom[]; build: Build } {
  const inferred = inferPolymorphic(inference, scope, value);
  const build = (): Term =>
    typeVariables
      .map((each) => inference.output.bindType(each))
      .reduceRight(
        (body: Term, variable) => ({ tag: "TypeLambda", variable, operands: [body] }),
        inferred.build(),
      );
  return { scheme: { ...inferred.scheme, typeVariables }, effect: [inferred.scheme.place], build };
}

/** `fix f. Λε…. (λρ…. v) at ρ`, without the `fix` if the source has none. */
function inferPolymorphic(
  inference: Inference,
  scope: Scope,
  term: Term,
): { scheme: Scheme; build: Build } {
  const place = new Atom("region");
  const [scheme, body] =
    term.tag === "Fix"
      ? iterate(inference, scope, term, place)
      : inferOnce(inference, scope, term, place);
  const build = (): Term => {
    const { output } = inference;
    const type = output.scheme(scheme);
    const variables = ofSort(scheme.quantified, "region").map((atom) => output.place(atom));
    const abstraction: Term = { tag: "RegionLambda", variables, body: body.build() };
    const generalised = ofSort(scheme.quantified, "effect").reduceRight(
      (inner: Term, atom): Term => ({
        tag: "EffectLambda",
        variable: output.place(atom),
        operands: [inner],
      }),
      { tag: "At", operands: [abstraction], place: output.place(place) },
    );
    return term.tag === "Fix" ? { ...term, type, operands: [generalised] } : generalised;
  };
  return { scheme, build };
}

function inferOnce(
  inference: Inference,
  scope: Scope,
  value: Term,
  place: Atom,
): [Scheme, Inferred] {
  const body = inference.infer(scope, value);
  const fixed = inference.reachable(scope, [place]);
  return [generalise(body.shape, place, fixed, inference.fuel, body.effect), body];
}

/**
 * Mycroft iteration: assumes the most general scheme for the recursive calls, infers a scheme,
 * and starts again with that until nothing changes. Each round begins from an instance of the
 * last scheme, so schemes only get less general; `limitGrowth` keeps them finite in number.
 */
function iterate(
  inference: Inference,
  scope: Scope,
  fix: TermOf<"Fix">,
  place: Atom,
): [Scheme, Inferred] {
  const { fuel, written } = inference;
  const [operand] = fix.operands;
  const lambda = operand.tag === "At" ? operand.operands[0] : operand;
  if (lambda.tag !== "Lambda")
    return reject(fix.span, "ill-formed", "expected a function under `fix`");
  const spill = { region: new Atom("region"), effect: new Atom("effect") };
  const older = [...inference.reachable(scope, [place]), spill.region, spill.effect];
  let assumed = generalise(inference.fresh(lambda), place, new Set(), fuel);
  for (;;) {
    const { shape } = instantiate(assumed, [], fuel);
    written.type(scope.regions, shape, fix.type, fix.span);
    if (operand.tag === "At") written.place(scope.regions, shape, operand.place, operand.span);
    const body = inference.inferLambda(bind(scope, fix.variable, assumed), lambda, shape);
    limitGrowth(fuel, shape, older, spill);
    const scheme = generalise(shape, place, inference.reachable(scope, [place]), fuel);
    if (areAlike(assumed, scheme, fuel)) return [scheme, body];
    assumed = scheme;
  }
}

/**
 * A round can make new atoms that outlive it in two ways. Those that the environment has come to
 * reach are merged into `spill`; the regions that occur only in the function's effects are merged
 * into one. Merging is always sound, and only keeps some data for longer.
 */
function limitGrowth(
  fuel: Fuel,
  shape: Shape,
  older: readonly Atom[],
  spill: Record<Atom["sort"], Atom>,
): void {
  const known = new Set(older.map((atom) => atom.find()));
  for (const atom of closure(older, fuel)) {
    if (!known.has(atom)) spill[atom.sort].unify(atom);
  }
  const held = atomsOf(shape, fuel).map((atom) => atom.find());
  const fixed = closure(older, fuel);
  const hidden = ofSort(closure(held, fuel), "region").filter(
    (region) => !held.includes(region) && !fixed.has(region),
  );
  for (const region of hidden) hidden[0]?.unify(region);
}
