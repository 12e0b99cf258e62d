/** A builder for each form of term, pattern and entry, in the core or in a calculus that extends it. */
import type { Con, Kind, Variable } from "../syntax/constructors.js";
import { builtInException, type Assumption } from "../syntax/phrases.js";
import type {
  Binding,
  Cell,
  Extension,
  Labelled,
  Lambda,
  Layout,
  Literal,
  Pattern,
  RecursiveFunction,
  Term,
} from "../syntax/terms.js";
import { labelled, type Fields } from "./constructors.js";

function fieldsOf<Item>(fields: Fields<Item>): Labelled<Item>[] {
  return labelled(fields).map(([label, value]) => ({ label, value }));
}

function literal(value: number | boolean | string): Literal {
  const type = typeof value === "number" ? "int" : typeof value === "boolean" ? "bool" : "string";
  return { tag: "Literal", type, value: String(value) };
}

export class TermBuilders<X extends Extension> {
  readonly literal = literal;
  readonly variable = (variable: Variable): Term<X> => ({ tag: "Variable", variable });
  readonly lambda = (variable: Variable, type: Con, body: Term<X>): Lambda<X> => ({
    tag: "Lambda",
    variable,
    type,
    body,
  });
  readonly apply = (callee: Term<X>, argument: Term<X>): Term<X> => ({
    tag: "Apply",
    callee,
    argument,
  });
  readonly primitive = (
    name: string,
    typeArguments: readonly Con[],
    ...args: Term<X>[]
  ): Term<X> => ({ tag: "Primitive", name, typeArguments, args });
  readonly typeLambda = (variable: Variable, kind: Kind, body: Term<X>): Term<X> => ({
    tag: "TypeLambda",
    variable,
    kind,
    body,
  });
  readonly typeApply = (callee: Term<X>, argument: Con): Term<X> => ({
    tag: "TypeApply",
    callee,
    argument,
  });
  readonly record = (fields: Fields<Term<X>>): Term<X> => ({
    tag: "Record",
    fields: fieldsOf(fields),
  });
  readonly select = (record: Term<X>, label: string): Term<X> => ({ tag: "Select", record, label });
  readonly list = (element: Con, ...items: Term<X>[]): Term<X> => ({ tag: "List", element, items });
  readonly vector = (element: Con, ...items: Term<X>[]): Term<X> => ({
    tag: "Vector",
    element,
    items,
  });
  readonly fold = (type: Con): Term<X> => ({ tag: "Fold", type });
  readonly unfold = (type: Con): Term<X> => ({ tag: "Unfold", type });
  readonly coerce = (coercion: Term<X>, argument: Term<X>): Term<X> => ({
    tag: "Coerce",
    coercion,
    argument,
  });
  readonly construct = (
    layout: Layout,
    label: string,
    coercion: Term<X>,
    argument?: Term<X>,
  ): Term<X> => ({ tag: "Construct", layout, label, coercion, argument });
  readonly inject = (type: Con, label: string, argument: Term<X>): Term<X> => ({
    tag: "Inject",
    type,
    label,
    argument,
  });
  readonly if = (condition: Term<X>, consequent: Term<X>, alternative: Term<X>): Term<X> => ({
    tag: "If",
    condition,
    consequent,
    alternative,
  });
  readonly match = (scrutinee: Term<X>, ...rules: [Pattern<X>, Term<X>][]): Term<X> => ({
    tag: "Match",
    scrutinee,
    rules: rules.map(([pattern, body]) => ({ pattern, body })),
    failure: builtInException("Match"),
  });
  readonly let = (bindings: readonly Binding<X>[], body: Term<X>, type?: Con): Term<X> => ({
    tag: "Let",
    bindings,
    body,
    type,
  });
  readonly newTag = (content: Con, name: string): Term<X> => ({ tag: "NewTag", content, name });
  readonly tagged = (exceptionTag: Term<X>, argument?: Term<X>): Term<X> => ({
    tag: "Tagged",
    exceptionTag,
    argument,
  });
  readonly raise = (type: Con, exception: Term<X>): Term<X> => ({ tag: "Raise", type, exception });
  readonly handle = (body: Term<X>, variable: Variable, handler: Term<X>): Term<X> => ({
    tag: "Handle",
    body,
    variable,
    handler,
  });
  readonly pack = (witness: Con, term: Term<X>, type: Con): Term<X> => ({
    tag: "Pack",
    witness,
    term,
    type,
  });
  readonly rec = (variable: Variable, type: Con, body: Term<X>): Term<X> => ({
    tag: "Rec",
    variable,
    type,
    body,
  });
  readonly fetch = (cell: Term<X>): Term<X> => ({ tag: "Fetch", cell });
}

export class PatternBuilders<X extends Extension> {
  readonly literal = literal;
  readonly wildcard: Pattern<X> = { tag: "Wildcard" };
  readonly bind = (variable: Variable, pattern?: Pattern<X>): Pattern<X> => ({
    tag: "Bind",
    variable,
    pattern,
  });
  readonly record = (fields: Fields<Pattern<X>>): Pattern<X> => ({
    tag: "Record",
    fields: fieldsOf(fields),
  });
  readonly inject = (label: string, argument: Pattern<X>): Pattern<X> => ({
    tag: "Inject",
    label,
    argument,
  });
  readonly construct = (
    layout: Layout,
    label: string,
    coercion: Term<X>,
    argument?: Pattern<X>,
  ): Pattern<X> => ({ tag: "Construct", layout, label, coercion, argument });
  readonly tagged = (exceptionTag: Term<X>, argument?: Pattern<X>): Pattern<X> => ({
    tag: "Tagged",
    exceptionTag,
    argument,
  });
  readonly ref = (content: Pattern<X>): Pattern<X> => ({ tag: "Ref", content });
  readonly list = (...items: Pattern<X>[]): Pattern<X> => ({ tag: "List", items });
  readonly vector = (...items: Pattern<X>[]): Pattern<X> => ({ tag: "Vector", items });
  readonly or = (...alternatives: Pattern<X>[]): Pattern<X> => ({ tag: "Or", alternatives });
}

/** The two assumptions, which only a context holds, and the bindings, which a `let` holds too. */
export class EntryBuilders<X extends Extension> {
  readonly assume = (variable: Variable, kind: Kind): Assumption => ({
    tag: "Assume",
    variable,
    kind,
  });
  readonly assumeValue = (variable: Variable, type: Con): Assumption => ({
    tag: "AssumeValue",
    variable,
    type,
  });
  readonly type = (variable: Variable, con: Con): Binding<X> => ({ tag: "Con", variable, con });
  readonly value = (variable: Variable, term: Term<X>): Binding<X> => ({
    tag: "Value",
    variable,
    term,
  });
  readonly destructure = (pattern: Pattern<X>, term: Term<X>): Binding<X> => ({
    tag: "Destructure",
    pattern,
    term,
    failure: builtInException("Bind"),
  });
  readonly functions = (
    typeParameters: readonly Variable[],
    ...functions: RecursiveFunction<X>[]
  ): Binding<X> => ({ tag: "Functions", typeParameters, functions });
  readonly open = (typeVariable: Variable, variable: Variable, term: Term<X>): Binding<X> => ({
    tag: "Open",
    typeVariable,
    variable,
    term,
  });
  readonly letrec = (...cells: Cell<X>[]): Binding<X> => ({ tag: "LetRec", cells });
}
