/**
 * Region inference (section 3.6), after Tofte and Birkedal. It follows Algorithm W over a program
 * whose ML types are known. An effect is a set of atoms; a `new` goes around each subterm whose
 * effect holds a region that neither its type nor the environment reaches.
 */
import { reject, type Fuel } from "@knotml/source";
import { erase, mapSubterms, type Term, type TermOf } from "../syntax.js";
import type { Typing } from "../typing.js";
import { Output } from "./output.js";
import { areAlike, generalise, instantiate, ofSort, type Scheme } from "./scheme.js";
import { Atom, atomsOf, closure, follow, unify, type Shape } from "./shape.js";
import { isFunction, SimpleTyping } from "./simple-typing.js";

/** Unification may still change a term's annotations, so the term is built only at the end. */
type Build = () => Term;

interface Inferred {
  readonly shape: Shape;
  readonly effect: readonly Atom[];
  readonly build: Build;
}

/** Γ, from the innermost variable. A hidden variable stays, since its regions are still in use. */
type Scope =
  { readonly variable: string; readonly type: Shape | Scheme; readonly outer: Scope } | undefined;

export interface Annotated {
  /** An RTL program that erases to the source. */
  readonly program: Term;
  /** If the source is `let … in f` for a polymorphic function f, its scheme. */
  readonly scheme: Typing | undefined;
}

/** `boxIntegers` stores each integer in a region, as the book's Fibonacci example does. */
export function annotate(source: Term, boxIntegers: boolean, fuel: Fuel): Annotated {
  const term = erase(source); // a copy in which no node is shared
  const types = new SimpleTyping("bl", fuel);
  types.check(term);
  const output = new Output(variablesOf(term), fuel);
  const inference = new Inference(types, output, boxIntegers, fuel);
  const { shape, effect, build } = inference.infer(undefined, term);
  const globals = ofSort(closure([...atomsOf(shape, fuel), ...effect], fuel), "region");
  for (const region of globals) output.bind(region);
  const program = build();
  let result = term;
  while (result.tag === "Let") result = result.body;
  const scheme = inference.schemes.get(result);
  return { program, scheme: scheme && describeScheme(scheme, fuel) };
}

/** The typing of a function's definition, with its regions numbered afresh. */
function describeScheme(scheme: Scheme, fuel: Fuel): Typing {
  const output = new Output(new Set(), fuel);
  const reached = closure(
    [...scheme.quantified, ...atomsOf(scheme.shape, fuel), scheme.place],
    fuel,
  );
  for (const region of ofSort(reached, "region")) output.bind(region);
  return { type: output.scheme(scheme), effect: [output.place(scheme.place)] };
}

function variablesOf(term: Term, found = new Set<string>()): Set<string> {
  mapSubterms(term, (part, bound) => {
    for (const variable of bound) found.add(variable);
    variablesOf(part, found);
    return part;
  });
  return found;
}

const bool: Shape = { head: "bool", parts: [] };
const present = (...atoms: (Atom | undefined)[]): Atom[] =>
  atoms.filter((atom) => atom !== undefined);

class Inference {
  /** The scheme that each use of a polymorphic variable instantiates. */
  readonly schemes = new Map<Term, Scheme>();

  constructor(
    private readonly types: SimpleTyping,
    private readonly output: Output,
    private readonly boxIntegers: boolean,
    private readonly fuel: Fuel,
  ) {}

  /** Infers, then frees each region that only this subterm can reach (rule RT-New). */
  infer(scope: Scope, term: Term): Inferred {
    const { shape, effect, build } = this.inferByCases(scope, term);
    if (effect.length === 0) return { shape, effect, build };
    const visible = this.reachable(scope, atomsOf(shape, this.fuel));
    const touched = [...closure(effect, this.fuel)];
    const local = ofSort(touched, "region").filter((region) => !visible.has(region));
    const buildScoped = (): Term =>
      local
        .map((region) => this.output.bind(region))
        .reduceRight((body: Term, variable) => ({ tag: "New", variable, body }), build());
    return { shape, effect: touched.filter((atom) => visible.has(atom)), build: buildScoped };
  }

  /** All that the types in `scope` reach, and all that `roots` do. */
  private reachable(scope: Scope, roots: readonly Atom[]): Set<Atom> {
    const atoms = [...roots];
    for (let entry = scope; entry !== undefined; entry = entry.outer) {
      const { type } = entry;
      // What a scheme does not quantify, apart from its place, the rest of the scope reaches too.
      atoms.push(...("head" in type ? atomsOf(type, this.fuel) : [type.place]));
    }
    return closure(atoms, this.fuel);
  }

  /** An ML type, with a fresh variable for every place and effect. */
  private spread(shape: Shape | undefined): Shape {
    this.fuel.spend();
    const node = follow(shape ?? bool);
    if (node.head === "variable" || node.head === "bool") return node;
    if (node.head === "int" && !this.boxIntegers) return node;
    const parts = node.parts.map((part) => this.spread(part));
    const latent = node.head === "arrow" ? new Atom("effect") : undefined;
    return { head: node.head, parts, latent, place: new Atom("region") };
  }

  private fresh(term: Term): Shape {
    return this.spread(this.types.shapes.get(term));
  }

  /** Infers a term whose ML type is that of `expected`, so that only atoms remain to be unified. */
  private inferAs(scope: Scope, term: Term, expected: Shape | undefined): Inferred {
    const inferred = this.infer(scope, term);
    unify(expected ?? bool, inferred.shape, this.fuel);
    return inferred;
  }

  /** Allocates what `build` makes in the place of `shape`, if it has one. */
  private stored(shape: Shape, effect: readonly Atom[], build: Build): Inferred {
    const { place } = shape;
    if (place === undefined) return { shape, effect, build };
    const buildStored = (): Term => ({
      tag: "At",
      operands: [build()],
      place: this.output.place(place),
    });
    return { shape, effect: [...effect, place], build: buildStored };
  }

  private inferByCases(scope: Scope, term: Term): Inferred {
    switch (term.tag) {
      case "Variable":
        return this.inferVariable(scope, term);
      case "Constant":
        return this.stored(this.fresh(term), [], () => term);
      case "Nil": {
        const shape = this.fresh(term);
        return { shape, effect: [], build: () => ({ ...term, type: this.output.type(shape) }) };
      }
      case "Lambda":
        return this.inferLambda(scope, term, this.fresh(term));
      case "Fix": {
        const { scheme, build } = this.inferFunction(scope, term);
        return this.use(scheme, [], build);
      }
      case "Apply": {
        const callee = this.infer(scope, term.operands[0]);
        const { parts, latent, place } = callee.shape;
        const argument = this.inferAs(scope, term.operands[1], parts[0]);
        const effect = [...callee.effect, ...argument.effect, ...present(latent, place)];
        return {
          shape: parts[1] ?? bool,
          effect,
          build: () => ({ ...term, operands: [callee.build(), argument.build()] }),
        };
      }
      case "Cons":
      case "Arithmetic": {
        const shape = this.fresh(term);
        const isCons = term.tag === "Cons";
        const left = isCons
          ? this.inferAs(scope, term.operands[0], shape.parts[0])
          : this.infer(scope, term.operands[0]);
        const right = isCons
          ? this.inferAs(scope, term.operands[1], shape)
          : this.infer(scope, term.operands[1]);
        const reads = isCons ? [] : present(left.shape.place, right.shape.place);
        const build = (): Term => ({ ...term, operands: [left.build(), right.build()] });
        return this.stored(shape, [...left.effect, ...right.effect, ...reads], build);
      }
      case "Let":
        return this.inferLet(scope, term);
      case "If":
      case "Case":
        return this.inferBranches(scope, term);
      default:
        throw new Error(`${term.tag} is not of the base language`);
    }
  }

  private inferBranches(scope: Scope, term: Extract<Term, { tag: "If" | "Case" }>): Inferred {
    const subject = this.infer(scope, term.operands[0]);
    const list = subject.shape;
    const inner: Scope =
      term.tag === "If"
        ? scope
        : {
            variable: term.tail,
            type: list,
            outer: { variable: term.head, type: list.parts[0] ?? bool, outer: scope },
          };
    const first = this.infer(scope, term.tag === "If" ? term.consequent : term.ifNil);
    const second = this.inferAs(
      inner,
      term.tag === "If" ? term.alternative : term.ifCons,
      first.shape,
    );
    const build = (): Term =>
      term.tag === "If"
        ? {
            ...term,
            operands: [subject.build()],
            consequent: first.build(),
            alternative: second.build(),
          }
        : { ...term, operands: [subject.build()], ifNil: first.build(), ifCons: second.build() };
    const effect = [...subject.effect, ...present(list.place), ...first.effect, ...second.effect];
    return { shape: first.shape, effect, build };
  }

  private inferLambda(scope: Scope, term: TermOf<"Lambda">, shape: Shape): Inferred {
    const [param = bool, result] = shape.parts;
    const body = this.inferAs(
      { variable: term.variable, type: param, outer: scope },
      term.body,
      result,
    );
    for (const atom of body.effect) shape.latent?.find().includes.add(atom);
    const { output } = this;
    return this.stored(shape, [], () => ({
      ...term,
      type: output.type(param),
      effect: output.effect(shape.latent),
      body: body.build(),
    }));
  }

  private inferVariable(scope: Scope, term: TermOf<"Variable">): Inferred {
    let entry = scope;
    while (entry !== undefined && entry.variable !== term.variable) entry = entry.outer;
    const type = entry?.type ?? bool;
    if ("head" in type) return { shape: type, effect: [], build: () => term };
    this.schemes.set(term, type);
    const typeArguments = (this.types.typeArguments.get(term) ?? []).map((each) =>
      this.spread(each),
    );
    return this.use(type, typeArguments, () => term);
  }

  /** Instantiates a polymorphic function fully, which allocates its closure. */
  private use(scheme: Scheme, typeArguments: readonly Shape[], buildFunction: Build): Inferred {
    const { shape, atoms } = instantiate(scheme, typeArguments, this.fuel);
    const build = (): Term => {
      let term = buildFunction();
      for (const argument of typeArguments) {
        term = { tag: "TypeApply", operands: [term], type: this.output.type(argument) };
      }
      for (const atom of ofSort(atoms, "effect")) {
        term = { tag: "EffectApply", operands: [term], effect: this.output.effect(atom) };
      }
      const places = ofSort(atoms, "region").map((atom) => this.output.place(atom));
      return { tag: "RegionApply", operands: [term], places };
    };
    return { shape, effect: present(scheme.place, shape.place), build };
  }

  private inferLet(scope: Scope, term: TermOf<"Let">): Inferred {
    const { variable, operands } = term;
    const defined = isFunction(operands[0])
      ? this.inferDefinition(scope, term)
      : this.infer(scope, operands[0]);
    const type = "scheme" in defined ? defined.scheme : defined.shape;
    const body = this.infer({ variable, type, outer: scope }, term.body);
    const build = (): Term => ({ ...term, operands: [defined.build()], body: body.build() });
    return { shape: body.shape, effect: [...defined.effect, ...body.effect], build };
  }

  /** A function that `let` binds is polymorphic in types too. */
  private inferDefinition(
    scope: Scope,
    term: TermOf<"Let">,
  ): { scheme: Scheme; effect: Atom[]; build: Build } {
    const inferred = this.inferFunction(scope, term.operands[0]);
    const scheme = { ...inferred.scheme, typeVariables: this.types.typeArguments.get(term) ?? [] };
    const build = (): Term =>
      scheme.typeVariables
        .map((each) => this.output.bindType(each))
        .reduceRight(
          (body: Term, variable) => ({ tag: "TypeLambda", variable, operands: [body] }),
          inferred.build(),
        );
    return { scheme, effect: [scheme.place], build };
  }

  /** `fix f. Λε…. (λρ…. (λx. t) at ρ′) at ρ`, without the `fix` if the source has none. */
  private inferFunction(scope: Scope, term: Term): { scheme: Scheme; build: Build } {
    const lambda = term.tag === "Fix" ? term.operands[0] : term;
    if (lambda.tag !== "Lambda")
      return reject(term.span, "ill-formed", "expected a function under `fix`");
    const place = new Atom("region");
    const [scheme, body] =
      term.tag === "Fix"
        ? this.iterate(scope, term.variable, lambda, place)
        : this.inferOnce(scope, lambda, place);
    const build = (): Term => {
      const { output } = this;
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

  private inferOnce(scope: Scope, lambda: TermOf<"Lambda">, place: Atom): [Scheme, Inferred] {
    const body = this.inferLambda(scope, lambda, this.fresh(lambda));
    return [generalise(body.shape, place, this.reachable(scope, [place]), this.fuel), body];
  }

  /**
   * Mycroft iteration: assumes the most general scheme for the recursive calls, infers a scheme,
   * and starts again with that until nothing changes. Each round begins from an instance of the
   * last scheme, so schemes only get less general; `limitGrowth` keeps them finite in number.
   */
  private iterate(
    scope: Scope,
    variable: string,
    lambda: TermOf<"Lambda">,
    place: Atom,
  ): [Scheme, Inferred] {
    const spill = { region: new Atom("region"), effect: new Atom("effect") };
    const older = [...this.reachable(scope, [place]), spill.region, spill.effect];
    let assumed = generalise(this.fresh(lambda), place, new Set(), this.fuel);
    for (;;) {
      const { shape } = instantiate(assumed, [], this.fuel);
      const body = this.inferLambda({ variable, type: assumed, outer: scope }, lambda, shape);
      this.limitGrowth(shape, older, spill);
      const scheme = generalise(shape, place, this.reachable(scope, [place]), this.fuel);
      if (areAlike(assumed, scheme, this.fuel)) return [scheme, body];
      assumed = scheme;
    }
  }

  /**
   * A round can make new atoms that outlive it in two ways. Those that the environment has come to
   * reach are merged into `spill`; the regions that occur only in the function's effects are merged
   * into one. Merging is always sound, and only keeps some data for longer.
   */
  private limitGrowth(
    shape: Shape,
    older: readonly Atom[],
    spill: Record<Atom["sort"], Atom>,
  ): void {
    const known = new Set(older.map((atom) => atom.find()));
    for (const atom of closure(older, this.fuel)) {
      if (!known.has(atom)) spill[atom.sort].unify(atom);
    }
    const held = atomsOf(shape, this.fuel).map((atom) => atom.find());
    const fixed = closure(older, this.fuel);
    const hidden = ofSort(closure(held, this.fuel), "region").filter(
      (region) => !held.includes(region) && !fixed.has(region),
    );
    for (const region of hidden) hidden[0]?.unify(region);
  }
}
