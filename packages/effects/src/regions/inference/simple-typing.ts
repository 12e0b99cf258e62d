import { reject, type Doc, type Fuel, type Recorder, type Span } from "@knotml/source";
import { printEffect, printType, printWithoutTypes, quoteType } from "../print.js";
import { union } from "../substitute.js";
import {
  deadPlace,
  isNonExpansive,
  type Effect,
  type Term,
  type TermOf,
  type Type,
} from "../syntax.js";
import { constantType, requireAlmostValue } from "../typing.js";
import {
  Atom,
  atomsOf,
  closure,
  copyShape,
  follow,
  Namer,
  newVariable,
  nodesOf,
  unify,
  type Shape,
} from "./shape.js";
import { shapeOfType, typeOfHead } from "./written.js";

/**
 * The simply typed languages. `bl` has ML's polymorphism, and looks through regions. `labels`
 * is `tl` with labels that may be unified, which is how a principal completion is found.
 */
export type SimpleSystem = "bl" | "labels" | "tl" | "stl" | "etl";

interface Assumption {
  readonly shape: Shape;
  readonly quantified: readonly Shape[];
}

interface Scope {
  readonly variables: ReadonlyMap<string, Assumption>;
  readonly regions: ReadonlyMap<string, Atom>;
  /** The φ of the judgment. Only `etl` reads it. */
  readonly effect: Atom;
}

/** A use of `new`, whose side condition can be checked only when all unification is done. */
interface RegionScope {
  readonly term: TermOf<"New">;
  readonly region: Atom;
  readonly outer: Scope;
  readonly innerEffect: Atom;
  readonly shape: Shape;
}

const bool: Shape = { head: "bool", parts: [] };
const int: Shape = { head: "int", parts: [] };

const unit: Shape = { head: "unit", parts: [] };
const constants = { Bool: bool, Int: int, Unit: unit } as const;

const ruleNames: Partial<Record<Term["tag"], string>> = {
  Variable: "Var",
  Lambda: "Abs",
  Apply: "App",
  First: "Proj",
  Second: "Proj",
};

/** Type inference for Figures 3-1, 3-2, 3-4 and 3-5, by unification. One object checks one term. */
export class SimpleTyping {
  /** The type of each subterm. */
  readonly shapes = new Map<Term, Shape>();
  /** The type variables that each `let` generalises, and what each use puts in their place. */
  readonly typeArguments = new Map<Term, readonly Shape[]>();
  private readonly labels = new Map<string, Atom>();
  private readonly regionScopes: RegionScope[] = [];
  private readonly typeNames = new Namer<Shape>("X");
  private readonly labelNames = new Namer<Atom>("l");

  constructor(
    private readonly system: SimpleSystem,
    private readonly fuel: Fuel,
    private readonly recorder?: Recorder,
  ) {}

  /** ⊢ t :φ T, with the least φ. */
  check(term: Term): { type: Type; effect: Effect } {
    const mark = this.recorder?.mark();
    const scope = { variables: new Map(), regions: new Map(), effect: new Atom("effect") };
    const shape = this.infer(scope, term);
    this.solveEffects();
    const escaping = this.regionScopes.find((each) => this.escapes(each));
    if (escaping === undefined)
      return { type: this.toType(shape), effect: this.toEffect(scope.effect) };
    const { variable, span } = escaping.term;
    const type = this.toType(escaping.shape);
    if (mark !== undefined) this.recorder?.rewind(mark);
    this.open(escaping.outer, escaping.term);
    this.recorder?.open([`${variable} ∉ frv(Γ, `, printType(type), ")"]);
    return reject(
      span,
      "region-escape",
      `the region \`${variable}\` is freed while its contents may still be needed`,
      {
        note: `It occurs in the type of the result, ${quoteType(type)}, or in that of a variable.`,
      },
    );
  }

  /** What a written label has become. */
  labelName(label: string): string {
    return this.nameOf(this.labels.get(label) ?? new Atom("region", label));
  }

  private nameOf(atom: Atom): string {
    return atom.find().name ?? this.labelNames.nameOf(atom.find());
  }

  private toEffect(effect: Atom | undefined): Effect {
    if (effect === undefined || this.system !== "etl") return [];
    return union([...effect.find().includes].map((atom) => this.nameOf(atom)));
  }

  toType(shape: Shape): Type {
    this.fuel.spend();
    const node = follow(shape);
    if (node.head === "variable") return { tag: "Variable", variable: this.typeNames.nameOf(node) };
    const parts = node.parts.map((part) => this.toType(part));
    const [content] = parts;
    if (node.place && content)
      return { tag: "At", content, place: this.nameOf(node.place), tagged: true };
    return typeOfHead(node.head, parts, this.toEffect(node.latent));
  }

  private ruleFor(term: Term): string {
    const hasEffects = this.system === "etl";
    const prefix = hasEffects ? "TE-" : "T-";
    if (term.tag === "Constant") return prefix + constantType(term);
    if (hasEffects)
      return prefix + (term.tag === "Untag" ? "From" : (ruleNames[term.tag] ?? term.tag));
    return (
      prefix +
      (term.tag === "At"
        ? "Tag"
        : term.tag === "New"
          ? "NewUnsound"
          : (ruleNames[term.tag] ?? term.tag))
    );
  }

  /** Printed only at the end, when the type is fully known. */
  private judgment(scope: Scope, term: Term): Doc {
    return () => {
      const shape = this.shapes.get(term);
      const effect = this.system === "etl" ? printEffect(this.toEffect(scope.effect)) : "";
      return [printWithoutTypes(term), ` :${effect} `, shape ? printType(this.toType(shape)) : "?"];
    };
  }

  private open(scope: Scope, term: Term): void {
    const context = (): Doc[] =>
      [...scope.variables].map(([variable, { shape }]) => [
        variable,
        " : ",
        printType(this.toType(shape)),
      ]);
    this.recorder?.open(this.judgment(scope, term), this.ruleFor(term), { context });
  }

  private infer(scope: Scope, term: Term): Shape {
    this.open(scope, term);
    const isAnnotated = ("type" in term && term.type) || ("effect" in term && term.effect);
    if (isAnnotated && this.system !== "bl") this.refuse(term);
    const shape = this.inferByCases(scope, term);
    this.shapes.set(term, shape);
    this.recorder?.close();
    return shape;
  }

  private expect(scope: Scope, term: Term, expected: Shape): Shape {
    return this.agree(term, expected, this.infer(scope, term));
  }

  private agree(term: Term, expected: Shape, found: Shape): Shape {
    if (unify(expected, found, this.fuel)) return expected;
    const [wanted, got] = [expected, found].map((shape) => quoteType(this.toType(shape)));
    return reject(term.span, "type-mismatch", `expected ${wanted}, found ${got}`);
  }

  private refuse(term: Term): never {
    return reject(
      term.span,
      "wrong-system",
      `this annotation is not part of the system \`${this.system}\``,
    );
  }

  private inferByCases(scope: Scope, term: Term): Shape {
    switch (term.tag) {
      case "Variable":
        return this.instantiate(scope, term);
      case "Constant":
        return constants[constantType(term)];
      case "Nil":
        return this.agree(term, written(term), { head: "list", parts: [newVariable()] });
      case "Lambda": {
        const [param, latent] = [written(term), new Atom("effect")];
        const result = this.infer(
          { ...assume(scope, term.variable, param), effect: latent },
          term.body,
        );
        return { head: "arrow", parts: [param, result], latent };
      }
      case "Apply": {
        // TE-App: the latent effect is that of the application, not just a part of it.
        const [param, result] = [newVariable(), newVariable()];
        this.expect(scope, term.operands[0], {
          head: "arrow",
          parts: [param, result],
          latent: scope.effect,
        });
        this.expect(scope, term.operands[1], param);
        return result;
      }
      case "Fix": {
        const shape = written(term);
        requireAlmostValue(term.operands[0]);
        return this.expect(assume(scope, term.variable, shape), term.operands[0], shape);
      }
      case "Let":
        return this.infer(this.define(scope, term), term.body);
      case "If":
        this.expect(scope, term.operands[0], bool);
        return this.expect(scope, term.alternative, this.infer(scope, term.consequent));
      case "Cons":
      case "Case":
        return this.inferList(scope, term);
      case "Pair":
      case "First":
      case "Second":
      case "Inl":
      case "Inr":
      case "CaseSum":
      case "Ref":
      case "Deref":
      case "Assign":
        return this.inferData(scope, term);
      case "Arithmetic":
        for (const operand of term.operands) this.expect(scope, operand, int);
        return "+-×".includes(term.operator) ? int : bool;
      case "At":
        if (this.system === "bl") return this.infer(scope, term.operands[0]);
        return {
          head: "at",
          parts: [this.infer(scope, term.operands[0])],
          place: this.touch(scope, term),
        };
      case "Untag": {
        const content = newVariable();
        this.expect(scope, term.operands[0], {
          head: "at",
          parts: [content],
          place: this.touch(scope, term),
        });
        return content;
      }
      case "New":
        if (this.system === "bl") return this.infer(scope, term.body);
        return this.system === "stl" || this.system === "etl"
          ? this.inferNew(scope, term)
          : this.refuse(term);
      default:
        return this.refuse(term);
    }
  }

  private inferList(
    scope: Scope,
    term: Extract<Term, { tag: "Case" }> | TermOf<"Cons" | "Apply" | "Pair" | "Assign">,
  ): Shape {
    const element = term.tag === "Case" ? newVariable() : this.infer(scope, term.operands[0]);
    const list: Shape = { head: "list", parts: [element] };
    if (term.tag !== "Case") return this.expect(scope, term.operands[1], list);
    this.expect(scope, term.operands[0], list);
    const result = this.infer(scope, term.ifNil);
    return this.expect(
      assume(assume(scope, term.head, element), term.tail, list),
      term.ifCons,
      result,
    );
  }

  /** Pairs, sums and references. */
  private inferData(scope: Scope, term: Extract<Term, { operands: unknown }>): Shape {
    const [subject, second = subject] = term.operands;
    const [left, right] = [newVariable(), newVariable()];
    const takeApart = (head: Shape["head"], ...parts: Shape[]): Shape =>
      this.expect(scope, subject, { head, parts });
    switch (term.tag) {
      case "Pair":
        return { head: "pair", parts: [this.infer(scope, subject), this.infer(scope, second)] };
      case "Inl":
        return { head: "sum", parts: [this.infer(scope, subject), written(term)] };
      case "Inr":
        return { head: "sum", parts: [written(term), this.infer(scope, subject)] };
      case "Ref":
        return { head: "ref", parts: [this.infer(scope, subject)] };
      case "CaseSum": {
        takeApart("sum", left, right);
        const result = this.infer(assume(scope, term.left.variable, left), term.left.body);
        return this.expect(assume(scope, term.right.variable, right), term.right.body, result);
      }
      case "Deref":
        takeApart("ref", left);
        return left;
      case "Assign":
        takeApart("ref", left);
        this.expect(scope, second, left);
        return unit;
      default:
        takeApart("pair", left, right);
        return term.tag === "First" ? left : right;
    }
  }

  /** p ∈ φ */
  private touch(scope: Scope, { place, span }: TermOf<"At" | "Untag">): Atom {
    if (place === deadPlace) reject(span, "dead-region", "this uses a region that has been freed");
    const atom =
      scope.regions.get(place) ??
      this.labels.get(place) ??
      new Atom("region", this.system === "labels" ? undefined : place);
    if (!scope.regions.has(place)) this.labels.set(place, atom);
    scope.effect.find().includes.add(atom);
    return atom;
  }

  private inferNew(outer: Scope, term: TermOf<"New">): Shape {
    const [region, effect] = [new Atom("region", term.variable), new Atom("effect")];
    const regions = new Map(outer.regions).set(term.variable, region);
    const shape = this.infer({ ...outer, regions, effect }, term.body);
    this.regionScopes.push({ term, region, outer, innerEffect: effect, shape });
    return shape;
  }

  /** Finds the least effects such that the one outside each `new ρ` is the one inside, less ρ. */
  private solveEffects(): void {
    for (let grown = true; grown;) {
      grown = false;
      for (const { region, outer, innerEffect } of this.regionScopes) {
        const [outside, inside] = [outer.effect.find().includes, innerEffect.find().includes];
        const before = outside.size + inside.size;
        for (const atom of [...outside, ...inside]) {
          this.fuel.spend();
          inside.add(atom);
          if (atom !== region) outside.add(atom);
        }
        grown ||= outside.size + inside.size > before;
      }
    }
  }

  /** ρ ∈ frv(Γ, T). Without effects in types, `stl` misses the regions that a closure will use. */
  private escapes({ region, outer, shape }: RegionScope): boolean {
    const shapes = [shape, ...[...outer.variables.values()].map((assumption) => assumption.shape)];
    const atoms = shapes.flatMap((each) => atomsOf(each, this.fuel));
    return this.system === "etl" ? closure(atoms, this.fuel).has(region) : atoms.includes(region);
  }

  private variablesOf(shape: Shape): Shape[] {
    return nodesOf(shape, this.fuel).filter((node) => node.head === "variable");
  }

  private define(scope: Scope, term: TermOf<"Let">): Scope {
    const shape = this.infer(scope, term.operands[0]);
    if (this.system !== "bl" || !isNonExpansive(term.operands[0]))
      return assume(scope, term.variable, shape);
    const fixed = new Set(
      [...scope.variables.values()].flatMap((each) => this.variablesOf(each.shape)),
    );
    const quantified = [...new Set(this.variablesOf(shape))].filter(
      (variable) => !fixed.has(variable),
    );
    this.typeArguments.set(term, quantified);
    return assume(scope, term.variable, shape, quantified);
  }

  private instantiate(scope: Scope, term: TermOf<"Variable">): Shape {
    const { shape, quantified } =
      scope.variables.get(term.variable) ??
      reject(term.span, "unbound-variable", `\`${term.variable}\` is not defined`);
    if (quantified.length === 0) return shape;
    const fresh = new Map(quantified.map((variable) => [variable, newVariable()]));
    this.typeArguments.set(term, [...fresh.values()]);
    return copyShape(shape, fresh, (atom) => atom, this.fuel);
  }
}

/** The ML type that is written on a term, or else an unknown. */
function written({ type, span }: { type?: Type; span?: Span }): Shape {
  return type === undefined ? newVariable() : shapeOfType(type, span);
}

function assume(
  scope: Scope,
  variable: string,
  shape: Shape,
  quantified: readonly Shape[] = [],
): Scope {
  return { ...scope, variables: new Map(scope.variables).set(variable, { shape, quantified }) };
}
