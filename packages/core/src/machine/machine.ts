/**
 * The abstract machine of thesis section 8.4. Pushing and popping frames (rules 8.148, 8.163) takes
 * no step of its own: each step is one reduction.
 */
import { errorAt, type Span, type Step } from "@knotml/source";
import type { Con, Variable } from "../syntax/constructors.js";
import type { Replacements } from "../syntax/rewriter.js";
import { Scope } from "../syntax/scope.js";
import { typeKind } from "../syntax/standard-types.js";
import { baseName, type Substitution } from "../syntax/substitution.js";
import { forced } from "../syntax/suspended.js";
import type { Binding, CoreBinding, CoreTerm, Extension, Pattern, Term } from "../syntax/terms.js";
import { fixedPoint, isValueForm, operandsOf } from "./evaluation-order.js";
import { knownValues } from "./known-values.js";
import { LazySubstitution } from "./lazy-substitution.js";
import { alternativeOf, fieldOf, Matcher, tagIdentity, unitTerm } from "./matching.js";
import { applyPrimitive } from "./primitives.js";
import {
  addressOf,
  addressOfName,
  locationName,
  type Hole,
  type Location,
  type Memory,
  type State,
} from "./state.js";
import type { Deferral, Substituter } from "./substituter.js";

type TermOf<X extends Extension, Tag> = Extract<CoreTerm<X>, { readonly tag: Tag }>;
type Values<X extends Extension> = Iterable<readonly [Variable, Term<X>]>;

/** A reduction by `rule`, with the part of the state that it changes. */
export type Reduction<X extends Extension> = {
  readonly rule: string;
  readonly term: Term<X>;
} & Partial<Omit<State<X>, "term">>;

/** What a redex does: it reduces, ends the run with an error, or is stuck. */
export type Outcome<X extends Extension> =
  Reduction<X> | Extract<Step<never>, { tag: "Error" }> | undefined;

/** The forms that a calculus adds to the machine. */
export interface MachineRules<X extends Extension> {
  /** Its subclass of `Substituter`, made with these arguments. */
  substituter(substitution: Substitution, defer: Deferral<X>): Substituter<X>;
  isValueForm?(term: Term<X>): boolean;
  operandsOf?(term: Term<X>): Hole<X>[] | undefined;
  /** Reduces a redex that the core's rules leave stuck. */
  reduce?(machine: Machine<X>, state: State<X>): Outcome<X>;
}

function failure(
  span: Span | undefined,
  code: string,
  message: string,
): Extract<Step<never>, { tag: "Error" }> {
  return { tag: "Error", diagnostic: errorAt(span, code, message) };
}

export class Machine<X extends Extension> {
  readonly substitution = new LazySubstitution<X>({
    substituter: (substitution, defer) => this.rules.substituter(substitution, defer),
    isClosed: (term) => knownValues.has(term),
    mayBeValue: (term) => term.tag === "Coerce" || this.isValueForm(term),
  });

  constructor(private readonly rules: MachineRules<X>) {}

  isValue(term: Term<X>): boolean {
    if (term.tag === "Literal") return true;
    if (knownValues.has(term)) return true;
    if (!this.isValueForm(term) || !this.operands(term).every(({ part }) => this.isValue(part)))
      return false;
    knownValues.add(term);
    return true;
  }

  /** `term[values][types]`, for closed replacements. */
  substitute(
    term: Term<X>,
    values: Values<X>,
    types: Iterable<readonly [Variable, Con]> = [],
  ): Term<X> {
    let scopes: Replacements<X> = { types: Scope.empty(), terms: Scope.empty() };
    for (const [name, value] of values)
      scopes = { ...scopes, terms: scopes.terms.bind(name, value) };
    for (const [name, con] of types) scopes = { ...scopes, types: scopes.types.bind(name, con) };
    return this.substitution.apply(scopes, term);
  }

  start(memory: Memory<X>, term: Term<X>): State<X> {
    return this.refocus({ ...memory, continuation: undefined, term });
  }

  step(state: State<X>): Step<State<X>> {
    if (this.isValue(state.term)) return { tag: "Done" };
    const outcome = this.reduce(state) ?? this.rules.reduce?.(this, state);
    if (outcome === undefined) {
      const { span } = state.term as CoreTerm<X>;
      return { tag: "Stuck", diagnostic: errorAt(span, "stuck", "no rule of the machine applies") };
    }
    if ("tag" in outcome) return outcome;
    const { rule, ...changes } = outcome;
    return { tag: "Next", rule, state: this.refocus({ ...state, ...changes }) };
  }

  private isValueForm(term: Term<X>): boolean {
    return isValueForm(term as CoreTerm<X>) || this.rules.isValueForm?.(term) === true;
  }

  private operands(term: Term<X>): Hole<X>[] {
    return this.rules.operandsOf?.(term) ?? operandsOf(term as CoreTerm<X>);
  }

  /** Moves to the next redex, starting from where the last step was taken. */
  private refocus(state: State<X>): State<X> {
    let { continuation, term } = state;
    for (;;) {
      term = forced(term);
      if (this.isValue(term)) {
        if (continuation === undefined) break;
        term = continuation.hole.fill(term);
        continuation = continuation.rest;
        continue;
      }
      const hole =
        this.operands(term).find(({ part }) => !this.isValue(part)) ??
        this.patternHole(state, term);
      if (hole === undefined) break;
      continuation = { term, hole, rest: continuation };
      term = hole.part;
    }
    return { ...state, continuation, term };
  }

  /** A term in the pattern that is being matched, if the match is waiting for it. */
  private patternHole(memory: Memory<X>, node: Term<X>): Hole<X> | undefined {
    const term = node as CoreTerm<X>;
    const within = (
      pattern: Pattern<X>,
      value: Term<X>,
      rebuild: (pattern: Pattern<X>) => Term<X>,
    ): Hole<X> | undefined => {
      const outcome = this.matcher(memory).match(pattern, value);
      if (typeof outcome === "boolean") return undefined;
      return { part: outcome.part, fill: (part) => rebuild(outcome.fill(part)) };
    };
    if (term.tag === "Match" && term.rules[0] !== undefined) {
      const [{ pattern, body }] = [term.rules[0]];
      return within(pattern, term.scrutinee, (pattern) => ({
        ...term,
        rules: term.rules.with(0, { pattern, body }),
      }));
    }
    const first = term.tag === "Let" ? (term.bindings[0] as CoreBinding<X> | undefined) : undefined;
    if (term.tag !== "Let" || first?.tag !== "Destructure") return undefined;
    return within(first.pattern, first.term, (pattern) => ({
      ...term,
      bindings: term.bindings.with(0, { ...first, pattern }),
    }));
  }

  private matcher({ store }: Memory<X>): Matcher<X> {
    return new Matcher(store, (term) => this.isValue(term));
  }

  private reduce(state: State<X>): Outcome<X> {
    const term = state.term as CoreTerm<X>;
    const by = (rule: string, result: Term<X> | undefined): Outcome<X> =>
      result && { rule, term: result };
    switch (term.tag) {
      case "Select":
        return by("8.146", fieldOf(term.record, term.label));
      case "Apply":
        return by("8.147", this.call(term.callee, term.argument));
      case "Handle":
        return by("8.149", term.body);
      case "Raise":
        return this.raise(state, term.exception);
      case "Primitive":
        return this.primitive(state, term);
      case "Coerce":
        return by("8.155", (term.argument as TermOf<X, "Coerce">).argument);
      case "TypeApply": {
        const callee = term.callee as CoreTerm<X>;
        if (callee.tag !== "TypeLambda") return undefined;
        return by("8.156", this.substitute(callee.body, [], [[callee.variable, term.argument]]));
      }
      case "If": {
        const label = alternativeOf(term.condition)?.label;
        return by(
          "if",
          label === undefined ? undefined : label === "true" ? term.consequent : term.alternative,
        );
      }
      case "Match":
        return this.match(state, term);
      case "NewTag":
        return this.allocate(state, "8.158", {
          sort: "tag",
          content: term.content,
          name: term.name,
        });
      case "Let":
        return this.bind(state, term);
      case "Rec":
        return this.recur(state, term);
      case "Fetch": {
        const cell = state.store.get(addressOf(term.cell) ?? -1);
        if (cell?.value !== undefined || cell === undefined) return by("8.167", cell?.value);
        // Rule 8.168
        return failure(term.span, "undefined", `\`${cell.name}\` is fetched before it is defined`);
      }
      default:
        return undefined;
    }
  }

  private call(node: Term<X>, argument: Term<X>): Term<X> | undefined {
    const callee = node as CoreTerm<X>;
    if (callee.tag === "Lambda") return this.substitute(callee.body, [[callee.variable, argument]]);
    const fixed = fixedPoint(callee);
    if (fixed === undefined) return undefined;
    const { lambda } = fixed.chosen;
    const siblings = this.functionValues(fixed.group).map(
      ([variable, value]) =>
        [variable, variable === fixed.chosen.variable ? callee : value] as const,
    );
    return this.substitute(lambda.body, [...siblings, [lambda.variable, argument]]);
  }

  /** Each function of a group, as a `fix` under a Λ for each type parameter. */
  private functionValues(
    group: Extract<CoreBinding<X>, { tag: "Functions" }>,
  ): [Variable, Term<X>][] {
    const bindings = [{ ...group, typeParameters: [] }];
    return group.functions.map(({ variable }) => {
      const value = group.typeParameters.reduceRight<Term<X>>(
        (body, parameter) => ({ tag: "TypeLambda", variable: parameter, kind: typeKind, body }),
        { tag: "Let", bindings, body: { tag: "Variable", variable } },
      );
      knownValues.add(value);
      return [variable, value];
    });
  }

  private raise(state: State<X>, exception: Term<X>): Outcome<X> {
    for (let frame = state.continuation; frame !== undefined; frame = frame.rest) {
      const waiting = frame.term as CoreTerm<X>;
      if (waiting.tag !== "Handle") continue;
      const term = this.substitute(waiting.handler, [[waiting.variable, exception]]);
      return { rule: "8.150", term, continuation: frame.rest };
    }
    const tag = tagIdentity((exception as TermOf<X, "Tagged">).exceptionTag);
    const name = typeof tag === "number" ? state.store.get(tag)?.name : tag;
    const { span } = state.term as CoreTerm<X>;
    return failure(span, "uncaught-exception", `uncaught exception \`${name}\``); // Rule 8.151
  }

  private allocate({ store }: Memory<X>, rule: string, location: Location<X>): Reduction<X> {
    const term: Term<X> = { tag: "Variable", variable: locationName(store.nextLocation) };
    return { rule, term, store: store.allocate(location) };
  }

  private primitive(
    state: State<X>,
    { name, typeArguments, args, span }: TermOf<X, "Primitive">,
  ): Outcome<X> {
    const [[content], [first, second]] = [typeArguments, args];
    if (name === "ref_new" && content !== undefined) {
      return this.allocate(state, "8.152", { sort: "ref", content, value: first });
    }
    const address = (first && addressOf(first)) ?? -1;
    const cell = state.store.get(address);
    if (name === "ref_get") return cell?.value && { rule: "8.153", term: cell.value };
    if (name === "ref_set") {
      return (
        cell && {
          rule: "8.154",
          term: unitTerm,
          store: state.store.set(address, { ...cell, value: second }),
        }
      );
    }
    const term = applyPrimitive(name, args);
    if (term !== undefined) return { rule: "primitive", term };
    return failure(
      span,
      "unsupported-primitive",
      `the machine cannot run \`${name}\` on these arguments`,
    );
  }

  private match(state: State<X>, term: TermOf<X, "Match">): Outcome<X> {
    const [first, ...rules] = term.rules;
    if (first === undefined) return undefined;
    const matcher = this.matcher(state);
    const onTag = first.pattern.tag === "Tagged";
    if (matcher.match(first.pattern, term.scrutinee) === true) {
      return { rule: onTag ? "8.159" : "8.157", term: this.substitute(first.body, matcher.bound) };
    }
    const rule = onTag ? "8.160" : "next rule";
    if (rules.length > 0) return { rule, term: { ...term, rules } };
    return { rule, term: raiseBefore(term.failure, { ...term, rules: [first] }) };
  }

  private bind(state: State<X>, term: TermOf<X, "Let">): Outcome<X> {
    const [first, ...bindings] = term.bindings as readonly CoreBinding<X>[];
    if (first === undefined) return { rule: "let", term: term.body };
    /** The rest of the `let`. Its annotation lies outside the binding's scope. */
    const rest = (values: Values<X>, types?: [Variable, Con][]): Term<X> => {
      if (bindings.length === 0) return this.substitute(term.body, values, types);
      const inner = this.substitute({ tag: "Let", bindings, body: term.body }, values, types);
      return { ...(inner as TermOf<X, "Let">), type: term.type, span: term.span };
    };
    switch (first.tag) {
      case "Con":
        return { rule: "8.162", term: rest([], [[first.variable, first.con]]) };
      case "Value":
        return { rule: "8.164", term: rest([[first.variable, first.term]]) };
      case "Functions":
        return { rule: "fix", term: rest(this.functionValues(first)) };
      case "Open": {
        const packed = first.term as CoreTerm<X>;
        if (packed.tag !== "Pack") return undefined;
        return {
          rule: "8.161",
          term: rest([[first.variable, packed.term]], [[first.typeVariable, packed.witness]]),
        };
      }
      case "Destructure": {
        const matcher = this.matcher(state);
        const matches = matcher.match(first.pattern, first.term) === true;
        return {
          rule: "destructure",
          term: matches ? rest(matcher.bound) : raiseBefore(first.failure, term),
        };
      }
      case "LetRec":
        return this.recurAll(state, first, (cells) => ({
          ...term,
          bindings: [...cells, ...bindings],
        }));
      default:
        return first satisfies never;
    }
  }

  /** While the body of a `rec` runs, its variable is the location to be backpatched. */
  private recur(state: State<X>, term: TermOf<X, "Rec">): Outcome<X> {
    const address = addressOfName(term.variable);
    if (address !== undefined) {
      const cell = state.store.get(address);
      return (
        cell && {
          rule: "8.166",
          term: term.body,
          store: state.store.set(address, { ...cell, value: term.body }),
        }
      );
    }
    const variable = locationName(state.store.nextLocation);
    const body = this.substitute(term.body, [[term.variable, { tag: "Variable", variable }]]);
    const store = state.store.allocate({
      sort: "maybe",
      content: term.type,
      name: baseName(term.variable),
    });
    return { rule: "8.165", term: { ...term, variable, body }, store };
  }

  /** Allocates all the cells, and turns each into a `rec` that is already running. */
  private recurAll(
    state: State<X>,
    { cells }: Extract<CoreBinding<X>, { tag: "LetRec" }>,
    rebuild: (bindings: Binding<X>[]) => Term<X>,
  ): Reduction<X> {
    const nameOf = (index: number): Variable => locationName(state.store.nextLocation + index);
    const locations = cells.map(({ variable }, index): [Variable, Term<X>] => [
      variable,
      { tag: "Variable", variable: nameOf(index) },
    ]);
    const bindings = cells.map(({ variable, type, term }, index): Binding<X> => {
      const body = this.substitute(term, locations);
      return { tag: "Value", variable, term: { tag: "Rec", variable: nameOf(index), type, body } };
    });
    const store = cells.reduce(
      (store, { variable, type }) =>
        store.allocate({ sort: "maybe", content: type, name: baseName(variable) }),
      state.store,
    );
    return { rule: "letrec", term: rebuild(bindings), store };
  }
}

/** Raises `exception`. `unreached` stays behind it, to give the whole the type that it had. */
function raiseBefore<X extends Extension>(exception: Term<X>, unreached: Term<X>): Term<X> {
  const { span } = unreached as CoreTerm<X>;
  const term: Term<X> = { tag: "Raise", exception, type: { tag: "Product", rows: [] }, span };
  return { tag: "Let", bindings: [{ tag: "Value", variable: "_", term }], body: unreached };
}
