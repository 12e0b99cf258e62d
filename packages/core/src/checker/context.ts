import { freshName, inline, reject, type Doc, type Recorder, type Span } from "@knotml/source";
import { Evaluator, type Environment } from "../semantics/evaluator.js";
import { reduce } from "../semantics/eliminate.js";
import type { Atom, KindValue, Value } from "../semantics/values.js";
import type { Con, Variable } from "../syntax/constructors.js";
import { Block, Scope } from "../syntax/scope.js";
import type { Extension } from "../syntax/terms.js";
import type { Printer } from "../text/print-terms.js";
import { Definitions } from "./definitions.js";
import type { Describer } from "./shown-context.js";

/** The rules that a calculus adds to the core. */
export interface Rules<X extends Extension> {
  readonly printer: Printer<X>;
  synthesize(context: Context<X>, term: X["term"]): Value;
  bind(frame: Frame<X>, binding: X["binding"]): void;
  /** The arities of its own base types. */
  readonly baseTypes?: ReadonlyMap<string, number>;
  /** Types `e[C]` where the type of `e` is no `∀`, if it can. */
  instantiate?(context: Context<X>, type: Value, argument: Con): Value | undefined;
  /** What an atom unfolds to, if it is a datatype here. */
  datatype?(atom: Atom): Value | undefined;
  /** For a derivation: how its own sorts of variable stand in a context at this moment. */
  describer?(): Describer;
}

/** The state of one run of the checker. */
export class Checker<X extends Extension> {
  /** The nearest span around the node being checked. */
  span: Span | undefined = undefined;
  /** The variable of the nearest named binding around it. */
  binding: Variable | undefined = undefined;
  /** The scopes with which this run began. */
  earlier: { readonly types: Environment; readonly terms: Scope<Value> } | undefined = undefined;
  /** For each layout, the labels of the sum that it was last found to agree with. */
  readonly agreedLayouts = new Map<object, object>();

  constructor(
    readonly rules: Rules<X>,
    readonly recorder: Recorder | undefined = undefined,
    readonly evaluator = new Evaluator(),
    readonly definitions = new Definitions(),
  ) {}

  /** A context that holds these variables. */
  context(types = this.evaluator.empty, terms = Scope.empty<Value>()): Context<X> {
    this.earlier = { types, terms };
    return new Context(this, types, terms, "any", 0);
  }
}

/**
 * What a term may do: anything; nothing that calls a function or makes a reference or a tag; or
 * nothing that can raise either, so that erasure may drop it, as it drops coercions.
 */
export type Mode = "any" | "valuable" | "static";

export interface Supposition<X extends Extension> {
  readonly inner: Context<X>;
  readonly variable: Variable;
  readonly value: Value;
}

export class Context<X extends Extension = Extension> {
  constructor(
    readonly checker: Checker<X>,
    readonly types: Environment,
    readonly terms: Scope<Value>,
    readonly mode: Mode,
    /** Code here may run any number of times in the life of the atoms numbered up to this. */
    readonly barrier: number,
  ) {}

  withScopes(types: Environment, terms: Scope<Value>): Context<X> {
    return new Context(this.checker, types, terms, this.mode, this.barrier);
  }

  bindCon(variable: Variable, value: Value): Context<X> {
    return this.withScopes(this.types.bind(variable, value), this.terms);
  }

  bindTerm(variable: Variable, type: Value): Context<X> {
    return this.withScopes(this.types, this.terms.bind(variable, type));
  }

  /** Binds `variable` to an arbitrary constructor of `kind`. */
  assume(variable: Variable, kind: KindValue): Context<X> {
    return this.bindCon(variable, this.checker.evaluator.fresh(variable, kind));
  }

  /** An arbitrary constructor, for the premise of a comparison. Only a derivation needs its name. */
  suppose(name: Variable, kind: KindValue): Supposition<X> {
    const { evaluator, recorder } = this.checker;
    const base = name === "_" ? "a" : name;
    if (recorder === undefined)
      return { inner: this, variable: base, value: evaluator.fresh(base, kind) };
    const variable = freshName(base, (candidate) => this.types.find(candidate) !== undefined);
    const value = evaluator.fresh(variable, kind);
    return { inner: this.bindCon(variable, value), variable, value };
  }

  /** The context of code that may not run exactly once: a branch, or a function's body. */
  suspend(mode = this.mode): Context<X> {
    return new Context(this.checker, this.types, this.terms, mode, this.checker.evaluator.now);
  }

  /** Refuses the node being checked. */
  refuse(code: string, ...message: Doc[]): never {
    return reject(this.checker.span, code, inline(message, 1200));
  }

  /** Refuses `what` unless the mode is `weakest` or allows more. */
  requireMode(weakest: "any" | "valuable", what: string): void {
    if (this.mode === "static") this.refuse("not-static", `a coercion cannot come from ${what}`);
    if (this.mode === "valuable" && weakest === "any") {
      this.refuse("not-valuable", `the body of a Λ must be valuable, but holds ${what}`);
    }
  }
}

/** A context that grows by a flat list of bindings. */
export class Frame<X extends Extension> {
  private readonly types: Block<Value>;
  private readonly terms: Block<Value>;

  constructor(public context: Context<X>) {
    this.types = new Block(context.types);
    this.terms = new Block(context.terms);
  }

  defineCon(variable: Variable, value: Value): void {
    value.alias ??= variable;
    this.types.define(variable, value);
    this.context = this.context.withScopes(this.types.scope, this.terms.scope);
  }

  /** Binds `variable` to a new atom. `binder` is the node that binds it. */
  declareCon(variable: Variable, kind: KindValue, binder?: object): Atom {
    const atom = this.context.checker.evaluator.atom(variable, kind, binder);
    this.defineCon(variable, reduce(atom));
    return atom;
  }

  defineTerm(variable: Variable, type: Value): void {
    if (variable === "_") return;
    this.terms.define(variable, type);
    this.context = this.context.withScopes(this.types.scope, this.terms.scope);
  }
}
