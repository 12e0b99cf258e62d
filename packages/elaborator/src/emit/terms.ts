/** Small pieces of IL that many judgments build. */
import type { Variable } from "@knotml/core";
import type { Module as ILModule, Term } from "@knotml/modules";
import type { Span } from "@knotml/source";
import type { Context } from "../context.js";
import { functorLabel, substructureLabel } from "../environment/parts.js";
import { emitKind } from "../types/cons.js";
import type { Access, Location, Table } from "../types/modules.js";
import type { Type, TypeName } from "../types/type.js";

export const unitTerm: Term = { tag: "Record", fields: [] };

export function variableTerm(variable: Variable): Term {
  return { tag: "Variable", variable };
}

export function moduleVariable(variable: Variable): ILModule {
  return { tag: "Variable", variable };
}

export function booleanTerm(value: boolean): Term {
  return { tag: "Literal", type: "bool", value: `${value}` };
}

export function tupleTerm(items: readonly Term[]): Term {
  return { tag: "Record", fields: items.map((value, index) => ({ label: `${index + 1}`, value })) };
}

export function builtinException(name: "Match" | "Bind"): Term {
  return { tag: "Tagged", exceptionTag: { tag: "Primitive", name, typeArguments: [], args: [] } };
}

function holderOf({ holder }: Location, span: Span | undefined): ILModule {
  if (typeof holder === "string") return moduleVariable(holder);
  return { tag: "Fetch", module: moduleVariable(holder.variable), span };
}

/** The record of a structure's values, or of its coercions. */
export function tableTerm(location: Location, table: Table, span?: Span): Term {
  return location.path.reduce<Term>(
    (record, name) => ({ tag: "Select", record, label: substructureLabel(name) }),
    { tag: "Component", module: holderOf(location, span), label: table },
  );
}

/** Reads a value, a tag or a view's coercions. `span` is the use, should the read come too early. */
export function accessTerm(access: Access, span?: Span): Term {
  switch (access.tag) {
    case "Variable":
      return variableTerm(access.variable);
    case "Component":
      return {
        tag: "Select",
        record: tableTerm(access.location, access.table, span),
        label: access.label,
      };
    case "Primitive":
      return { tag: "Primitive", name: access.name, typeArguments: [], args: [] };
    default:
      // Only what stands for an error in an earlier unit has no place, and that IL is never used.
      return unitTerm;
  }
}

/** Reads a functor. */
export function accessModule(access: Access, span?: Span): ILModule {
  if (access.tag === "Component") {
    const { location, label } = access;
    return {
      tag: "Project",
      module: holderOf(location, span),
      label: functorLabel(location.path, label),
    };
  }
  return access.tag === "Variable"
    ? moduleVariable(access.variable)
    : { tag: "Structure", components: [] };
}

export function typeApply(context: Context, term: Term, args: readonly Type[]): Term {
  const { cons } = context.unit;
  return args.reduce<Term>(
    (callee, type) => ({ tag: "TypeApply", callee, argument: cons.type(type) }),
    term,
  );
}

export function typeLambda(context: Context, params: readonly TypeName[], term: Term): Term {
  const { cons } = context.unit;
  return params.reduceRight<Term>(
    (body, name) => ({
      tag: "TypeLambda",
      variable: cons.variable(name),
      kind: emitKind(name.params),
      body,
    }),
    term,
  );
}

/** `λx : type. body(x)`. */
export function lambdaTerm(
  context: Context,
  type: Type,
  body: (argument: Term) => Term,
  span?: Span,
): Term {
  const variable = context.unit.variable("x");
  return {
    tag: "Lambda",
    variable,
    type: context.unit.cons.type(type),
    body: body(variableTerm(variable)),
    span,
  };
}

/** Evaluates `term` once, and passes on a variable that holds it. */
export function withVariable(
  context: Context,
  text: string,
  term: Term,
  body: (held: Term) => Term,
): Term {
  if (term.tag === "Variable") return body(term);
  const variable = context.unit.variable(text);
  return {
    tag: "Let",
    bindings: [{ tag: "Value", variable, term }],
    body: body(variableTerm(variable)),
  };
}

/** The bindings of `context`'s block around a term of the given type. */
export function letTerm(context: Context, body: Term, type: Type): Term {
  const bindings = context.block.emit();
  if (bindings.length === 0) return body;
  const bindsTypes = bindings.some(
    ({ tag }) => tag === "Con" || tag === "Module" || tag === "Recursive",
  );
  return {
    tag: "Let",
    bindings,
    body,
    type: bindsTypes ? context.unit.cons.type(type) : undefined,
  };
}
