/** What each phrase adds to the environment. */
import { freeVariablesOf, NameMap, reject } from "@knotml/source";
import { linear } from "../integers/linear.js";
import { assume, close, demand, member, type Context, type Declarations } from "./context.js";
import { bindIndex, membership, resolveFormula, resolveType } from "./kinding.js";
import { operandsOf, type Scope, type Value } from "./machine.js";
import { builtIn, namedOperators } from "./primitives.js";
import type { Form, IndexBinding, Pattern, Phrase, Term, Type, Typed } from "./syntax.js";
import { family } from "./types.js";
import { check, synthesize } from "./typing.js";

/** What earlier phrases left. */
export interface Environment extends Declarations {
  readonly values: Scope;
  /** Whether a variable is assumed, or rests on one that is, so that it has no value. */
  readonly assumed: NameMap<boolean>;
}

export interface Declared {
  readonly environment: Environment;
  /** The variables that the phrase binds. The name of an expression is `-`. */
  readonly bindings: readonly Typed[];
  /** The terms of those variables, with their indices erased. */
  readonly erased: readonly Term[];
}

const variable = (name: string): Term => ({ tag: "Variable", name });

export const initialEnvironment: Environment = {
  ...builtIn,
  assumed: NameMap.of(),
  values: NameMap.of<Value>([
    ["true", true],
    ["false", false],
    ...Object.entries(namedOperators).map(([name, operator]): [string, Value] => {
      const body: Term = { tag: "Operate", operator, left: variable("x"), right: variable("y") };
      const code: Form<"Lambda"> = {
        tag: "Lambda",
        variable: "x",
        body: { tag: "Lambda", variable: "y", body },
      };
      return [name, { tag: "Closure", code, scope: () => NameMap.of() }];
    }),
  ]),
};

function bindAll(
  environment: Environment,
  bindings: readonly Typed[],
  isAssumed: boolean,
): Environment {
  return bindings.reduce(
    (sum, { name, type }) => ({
      ...sum,
      variables: sum.variables.set(name, type),
      assumed: sum.assumed.set(name, isAssumed),
    }),
    environment,
  );
}

export function declare(context: Context, environment: Environment, phrase: Phrase): Declared {
  const only = (next: Environment): Declared => ({ environment: next, bindings: [], erased: [] });
  if (phrase.tag === "Sort" || phrase.tag === "Type" || phrase.tag === "Datatype") {
    if (context.sorts.has(phrase.name) || context.families.has(phrase.name)) {
      reject(phrase.span, "declared-twice", `there is a sort or a type \`${phrase.name}\` already`);
    }
  }
  switch (phrase.tag) {
    case "Sort": {
      const condition = membership(context, phrase.sort, linear.variable(member), phrase.span);
      return only({ ...environment, sorts: environment.sorts.set(phrase.name, condition) });
    }
    case "Type": {
      const declared = {
        whole: wholeOf(context, phrase, phrase.definition),
        arity: phrase.parameters.length,
      };
      return only({ ...environment, families: environment.families.set(phrase.name, declared) });
    }
    case "Datatype":
      return only(declareDatatype(context, environment, phrase));
    case "Assume": {
      const bindings = [{ name: phrase.name, type: resolveType(context, phrase.type) }];
      return { environment: bindAll(environment, bindings, true), bindings, erased: [] };
    }
    case "Value": {
      const result = synthesize(context, phrase.term);
      const bindings = [{ name: phrase.name ?? "-", type: close(context, result) }];
      return {
        environment: bindAll(environment, bindings, needsAssumption(environment, [result.erased])),
        bindings,
        erased: [result.erased],
      };
    }
    case "Functions":
      return declareFunctions(context, environment, phrase);
    case "Entails": {
      const inner = phrase.hypotheses.reduce(
        (sum, each) =>
          "tag" in each
            ? assume(sum, resolveFormula(sum, each, phrase.span))
            : bindIndex(sum, each, phrase.span).context,
        context,
      );
      demand(inner, resolveFormula(inner, phrase.goal, phrase.span), {
        span: phrase.span,
        describe: () => "by this `check`",
      });
      return only(environment);
    }
  }
}

function wholeOf(
  outer: Context,
  head: Phrase & { name: string; parameters: readonly IndexBinding[] },
  definition?: Type,
): Type {
  let context = outer;
  const bound = head.parameters.map((parameter) => {
    const each = bindIndex(context, parameter, head.span);
    context = each.context;
    return each;
  });
  const body = definition
    ? resolveType(context, definition)
    : family(head.name, ...bound.map(({ index }) => index));
  return bound.reduceRight((inner, { around }) => around("Sigma", inner), body);
}

function requireDistinct(items: readonly Typed[]): void {
  const seen = new Set<string>();
  for (const { name, span } of items) {
    if (seen.has(name) || name === "_")
      reject(span, "declared-twice", `the name \`${name}\` is taken`);
    seen.add(name);
  }
}

function declareDatatype(
  context: Context,
  environment: Environment,
  phrase: Phrase & { tag: "Datatype" },
): Environment {
  requireDistinct(phrase.constructors);
  const declared = { whole: wholeOf(context, phrase), arity: phrase.parameters.length };
  const inner = { ...context, families: context.families.set(phrase.name, declared) };
  const bindings = phrase.constructors.map((each) => ({
    ...each,
    type: resolveType(inner, each.type),
  }));
  let { values, constructors } = environment;
  for (const { name, type, span } of bindings) {
    let [result, arity] = [type, 0];
    while (result.tag === "Pi" || result.tag === "Arrow") {
      [result, arity] = result.tag === "Pi" ? [result.body, arity] : [result.codomain, arity + 1];
    }
    if (result.tag !== "Family" || result.name !== phrase.name) {
      reject(
        span,
        "bad-constructor",
        `the type of \`${name}\` must end in \`${phrase.name}\`, with its indices`,
      );
    }
    values = values.set(name, { tag: "Data", name, arity, fields: [] });
    constructors = constructors.set(name, type);
  }
  const families = environment.families.set(phrase.name, { ...declared, constructors: bindings });
  return bindAll({ ...environment, families, values, constructors }, bindings, false);
}

function declareFunctions(
  context: Context,
  outer: Environment,
  phrase: Phrase & { tag: "Functions" },
): Declared {
  requireDistinct(phrase.functions);
  const bindings = phrase.functions.map((each) => ({
    ...each,
    type: resolveType(context, each.type),
  }));
  const recursive = bindAll(outer, bindings, false);
  let { values } = outer;
  const erased = bindings.map(({ name, term, type }) => {
    const code = check({ ...context, variables: recursive.variables }, term, type);
    if (code.tag !== "Lambda")
      reject(
        term.span,
        "not-a-function",
        "`fun` defines a function, so this must be a `λ` that takes a term",
      );
    values = values.set(name, { tag: "Closure", code, scope: () => values });
    return code;
  });
  return {
    environment: bindAll({ ...outer, values }, bindings, needsAssumption(recursive, erased)),
    bindings,
    erased,
  };
}

const namesIn = (pattern: Pattern): string[] =>
  pattern.tag === "Variable"
    ? [pattern.name]
    : [...(pattern.tag === "Pair" ? namesIn(pattern.first) : []), ...namesIn(pattern.second)];

/** The parts of an erased term, each with the variables that the term binds in it. */
function partsOf(term: Term): (readonly [Term, readonly string[]])[] {
  const free = (...parts: readonly Term[]): [Term, string[]][] => parts.map((part) => [part, []]);
  if (term.tag === "Lambda") return [[term.body, [term.variable]]];
  if (term.tag === "Let") return [...free(term.bound), [term.body, namesIn(term.pattern)]];
  if (term.tag === "Match")
    return [
      ...free(term.subject),
      ...term.branches.map(({ body, variables }) => [body, variables] as const),
    ];
  return term.tag === "If" ? free(term.test, term.then, term.else) : free(...operandsOf(term));
}

function needsAssumption({ assumed }: Environment, terms: readonly Term[]): boolean {
  const visit = (term: Term, change: (part: Term, bound: readonly string[]) => Term): Term => {
    for (const [part, bound] of partsOf(term)) change(part, bound);
    return term;
  };
  const uses = (term: Term): string[] => (term.tag === "Variable" ? [term.name] : []);
  return terms.some((term) =>
    [...freeVariablesOf(term, visit, uses)].some((name) => assumed.get(name)),
  );
}
