/**
 * Region inference (section 3.6), after Tofte and Birkedal. It follows Algorithm W over a program
 * whose ML types are known. An effect is a set of atoms; a `new` goes around each subterm whose
 * effect holds a region that neither its type nor the environment reaches.
 */
import { freshName, reject, type Fuel, type Recorder } from "@knotml/source";
import { erase } from "../annotations.js";
import { printWithoutTypes } from "../print.js";
import { freeVariables } from "../substitute.js";
import { mapSubterms, type Term, type TermOf } from "../syntax.js";
import type { Typing } from "../typing.js";
import { inferData } from "./data.js";
import { Output } from "./output.js";
import { inferLet, inferRecursion, inferVariable } from "./polymorphism.js";
import { ofSort, type Scheme } from "./scheme.js";
import { Atom, atomsOf, closure, follow, unify, type Shape } from "./shape.js";
import { SimpleTyping } from "./simple-typing.js";
import { namedRegions, WrittenConstraints, type Regions } from "./written.js";

/** Unification may still change a term's annotations, so the term is built only at the end. */
export type Build = () => Term;

export interface Inferred {
  readonly shape: Shape;
  readonly effect: readonly Atom[];
  readonly build: Build;
}

/** From the innermost variable. A hidden variable stays, since its regions are still in use. */
type Variables =
  | { readonly variable: string; readonly type: Shape | Scheme; readonly outer: Variables }
  | undefined;

/** Γ, and the regions that the program names. */
export interface Scope {
  readonly variables: Variables;
  readonly regions: Regions;
  /** Those regions, hidden ones too. None of them is freed early or quantified. */
  readonly named: readonly Atom[];
}

export function bind(scope: Scope, variable: string, type: Shape | Scheme): Scope {
  return { ...scope, variables: { variable, type, outer: scope.variables } };
}

export interface Annotated {
  /** An RTL program that erases to the source, and keeps the regions that it names. */
  readonly program: Term;
  /** If the source is `let … in f` for a polymorphic value f, its scheme. */
  readonly scheme: Typing | undefined;
}

/** `boxIntegers` stores each integer in a region, as the book's Fibonacci example does. */
export function annotate(
  source: Term,
  boxIntegers: boolean,
  fuel: Fuel,
  recorder?: Recorder,
): Annotated {
  const copy = (part: Term): Term => mapSubterms(part, copy);
  const term = copy(source); // so that no node is shared
  const types = new SimpleTyping("bl", fuel);
  types.check(term);
  const termVariables = variablesOf(erase(term));
  const places = freeVariables(term).filter((name) => !termVariables.has(name));
  const taken = new Set([...variablesOf(term), ...places]);
  const output = new Output(taken, fuel);
  const inference = new Inference(types, output, boxIntegers, fuel, recorder);
  const regions = namedRegions(places);
  const scope = { variables: undefined, regions, named: [...regions.values()] };
  const { shape, effect, build } = inference.infer(scope, term);
  inference.written.checkEffects();
  const globals = ofSort(closure([...atomsOf(shape, fuel), ...effect], fuel), "region");
  for (const region of globals) output.bind(region);
  const program = build();
  let result = term;
  while (result.tag === "Let") result = result.body;
  const scheme = inference.schemes.get(result);
  return { program, scheme: scheme && describeScheme(scheme, new Set(places), fuel) };
}

/** The typing of a polymorphic definition, with its regions numbered afresh. */
function describeScheme(scheme: Scheme, taken: ReadonlySet<string>, fuel: Fuel): Typing {
  const output = new Output(taken, fuel);
  const reached = closure(
    [...scheme.quantified, ...atomsOf(scheme.shape, fuel), ...scheme.effect, scheme.place],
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

export const present = (...atoms: (Atom | undefined)[]): Atom[] =>
  atoms.filter((atom) => atom !== undefined);

/** A part of a shape whose ML type is known to have it. */
export const partOf = (shape: Shape, index: number): Shape => shape.parts[index] ?? bool;

/** The judgment itself. `data.ts` and `polymorphism.ts` hold the rest of its cases. */
export class Inference {
  /** The scheme that each use of a polymorphic variable instantiates. */
  readonly schemes = new Map<Term, Scheme>();
  readonly written: WrittenConstraints;

  constructor(
    readonly types: SimpleTyping,
    readonly output: Output,
    private readonly boxIntegers: boolean,
    readonly fuel: Fuel,
    private readonly recorder: Recorder | undefined,
  ) {
    this.written = new WrittenConstraints(fuel);
  }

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
  reachable(scope: Scope, roots: readonly Atom[]): Set<Atom> {
    const atoms = [...roots, ...scope.named];
    for (let entry = scope.variables; entry !== undefined; entry = entry.outer) {
      const { type } = entry;
      // What a scheme does not quantify, apart from its place, the rest of the scope reaches too.
      atoms.push(...("head" in type ? atomsOf(type, this.fuel) : [type.place]));
    }
    return closure(atoms, this.fuel);
  }

  /** An ML type, with a fresh variable for every place and effect. */
  spread(shape: Shape | undefined): Shape {
    this.fuel.spend();
    const node = follow(shape ?? bool);
    if (node.head === "variable" || node.head === "bool" || node.head === "unit") return node;
    if (node.head === "int" && !this.boxIntegers) return node;
    const parts = node.parts.map((part) => this.spread(part));
    const latent = node.head === "arrow" ? new Atom("effect") : undefined;
    return { head: node.head, parts, latent, place: new Atom("region") };
  }

  fresh(term: Term): Shape {
    return this.spread(this.types.shapes.get(term));
  }

  /** Infers a term whose ML type is that of `expected`, so that only atoms remain to be unified. */
  inferAs(scope: Scope, term: Term, expected: Shape): Inferred {
    const inferred = this.infer(scope, term);
    if (unify(expected, inferred.shape, this.fuel)) return inferred;
    const namesIn = (shape: Shape): (string | undefined)[] =>
      atomsOf(shape, this.fuel).map((atom) => atom.find().name);
    const [wanted, found] = [namesIn(expected), namesIn(inferred.shape)];
    const index = wanted.findIndex((name, at) => name && found[at] && name !== found[at]);
    const message = `expected a value in \`${wanted[index]}\`, found one in \`${found[index]}\``;
    return reject(term.span, "region-mismatch", message);
  }

  /** Allocates what `build` makes in the place of `shape`, if it has one. */
  stored(shape: Shape, effect: readonly Atom[], build: Build): Inferred {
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
        return inferVariable(this, scope, term);
      case "Constant":
        return this.stored(this.fresh(term), [], () => term);
      case "Lambda":
        return this.inferLambda(scope, term, this.fresh(term));
      case "Fix":
        return inferRecursion(this, scope, term);
      case "Apply": {
        const callee = this.infer(scope, term.operands[0]);
        const argument = this.inferAs(scope, term.operands[1], partOf(callee.shape, 0));
        const { latent, place } = callee.shape;
        const effect = [...callee.effect, ...argument.effect, ...present(latent, place)];
        const build = (): Term => ({ ...term, operands: [callee.build(), argument.build()] });
        return { shape: partOf(callee.shape, 1), effect, build };
      }
      case "Let":
        return inferLet(this, scope, term);
      case "At": {
        const inferred = this.inferByCases(scope, term.operands[0]);
        this.written.place(scope.regions, inferred.shape, term.place, term.span);
        return inferred;
      }
      case "New":
        return this.inferNew(scope, term);
      default:
        return inferData(this, scope, term);
    }
  }

  inferLambda(scope: Scope, term: TermOf<"Lambda">, shape: Shape): Inferred {
    const { output, written } = this;
    const param = partOf(shape, 0);
    written.type(scope.regions, param, term.type, term.span);
    if (term.effect) written.effect(scope.regions, shape, term.effect, term.span);
    const body = this.inferAs(bind(scope, term.variable, param), term.body, partOf(shape, 1));
    for (const atom of body.effect) shape.latent?.find().includes.add(atom);
    return this.stored(shape, [], () => ({
      ...term,
      type: output.type(param),
      effect: output.effect(shape.latent),
      body: body.build(),
    }));
  }

  /** A `new` that the program writes. Its region gains primes if it would hide another. */
  private inferNew(scope: Scope, term: TermOf<"New">): Inferred {
    const variable = freshName(term.variable, (name) =>
      scope.named.some((atom) => atom.name === name),
    );
    const region = new Atom("region", variable);
    const regions = new Map(scope.regions).set(term.variable, region);
    const body = this.infer({ ...scope, regions, named: [...scope.named, region] }, term.body);
    if (this.reachable(scope, atomsOf(body.shape, this.fuel)).has(region)) {
      this.recorder?.open([printWithoutTypes(term), " : ?"], "RT-New", {
        context: () => (scope.variables ? ["Γ"] : []),
      });
      this.recorder?.open(`${term.variable} ∉ frv(Γ, T)`);
      reject(
        term.span,
        "region-escape",
        `the region \`${term.variable}\` is freed while its contents may still be needed`,
        {
          note: "It occurs in the type of the result, or in that of a variable.",
        },
      );
    }
    const effect = body.effect.filter((atom) => atom.find() !== region);
    return { shape: body.shape, effect, build: () => ({ ...term, variable, body: body.build() }) };
  }
}
