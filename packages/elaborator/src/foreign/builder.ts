/** The notation in which conversions are written. */
import type { Pattern, Term } from "@knotml/modules";
import { textToBytes, type Span } from "@knotml/source";
import type { Context } from "../context.js";
import { emitCoercion, layoutOf } from "../emit/datatypes.js";
import { builtinException, lambdaTerm, unitTerm, variableTerm } from "../emit/terms.js";
import { baseType, boolDatatype } from "../types/standard.js";
import { tuple, type Type } from "../types/type.js";
import type { Instance } from "./crossing.js";

export const valueType = baseType("jsvalue");
export const intType = baseType("int");

/** The rest of some code, given a value. */
export type Next = (value: Term) => Term;

export type FunctionDefinition = Extract<
  Extract<Term, { tag: "Let" }>["bindings"][number],
  { tag: "Functions" }
>["functions"][number];

export function integer(value: number): Term {
  return { tag: "Literal", type: "int", value: `${value}` };
}

/** A string constant that holds the text in UTF-8. */
export function text(value: string): Term {
  return { tag: "Literal", type: "string", value: textToBytes(value) };
}

export function select(record: Term, label: string | number): Term {
  return { tag: "Select", record, label: `${label}` };
}

export function ifThen(condition: Term, consequent: Term, alternative: Term): Term {
  return { tag: "If", condition, consequent, alternative };
}

/** Runs the steps in order, and gives the value of the last. */
export function sequence(...steps: Term[]): Term {
  const body = steps.pop() ?? unitTerm;
  const bindings = steps.map((term) => ({ tag: "Value", variable: "_", term }) as const);
  return bindings.length === 0 ? body : { tag: "Let", bindings, body };
}

export function match(scrutinee: Term, rules: { pattern: Pattern; body: Term }[]): Term {
  return { tag: "Match", scrutinee, rules, failure: builtinException("Match") };
}

export function letFunctions(functions: readonly FunctionDefinition[], body: Term): Term {
  if (functions.length === 0) return body;
  return { tag: "Let", bindings: [{ tag: "Functions", typeParameters: [], functions }], body };
}

/** Builds what needs variables, types or a place in the source. */
export class Builder {
  constructor(
    readonly context: Context,
    public span: Span | undefined,
  ) {}

  primitive(name: string, ...args: Term[]): Term {
    return this.primitiveAt(name, [], ...args);
  }

  /** With no arguments, it is given unit. */
  primitiveAt(name: string, types: readonly Type[], ...given: Term[]): Term {
    const typeArguments = types.map(this.context.unit.cons.type);
    const args = given.length === 0 ? [unitTerm] : given;
    return { tag: "Primitive", name, typeArguments, args, span: this.span };
  }

  apply(callee: Term, argument: Term): Term {
    return { tag: "Apply", callee, argument, span: this.span };
  }

  lambda(param: Type, body: Next): Term {
    return lambdaTerm(this.context, param, body, this.span);
  }

  let(name: string, term: Term, body: Next): Term {
    if (term.tag === "Variable") return body(term);
    const variable = this.context.unit.variable(name);
    const bindings = [{ tag: "Value", variable, term } as const];
    return { tag: "Let", bindings, body: body(variableTerm(variable)) };
  }

  /** A function of a tuple. */
  define(
    variable: string,
    params: readonly Type[],
    result: Type,
    body: (...args: Term[]) => Term,
  ): FunctionDefinition {
    const param = tuple(params);
    const type = this.context.unit.cons.type({ tag: "Arrow", param, result });
    const lambda = this.lambda(param, (args) =>
      body(...params.map((_, index) => select(args, index + 1))),
    ) as FunctionDefinition["lambda"];
    return { variable, type, lambda };
  }

  /** Starts `body` at `initial`. It is given the means to start again, which must come last. */
  loop(state: Type, initial: Term, result: Type, body: (now: Term, again: Next) => Term): Term {
    const variable = this.context.unit.variable("loop");
    const again: Next = (next) => this.apply(variableTerm(variable), next);
    const type = this.context.unit.cons.type({ tag: "Arrow", param: state, result });
    const lambda = this.lambda(state, (now) => body(now, again)) as FunctionDefinition["lambda"];
    return letFunctions([{ variable, type, lambda }], again(initial));
  }

  construct({ view, args }: Instance, label: string, argument?: Term): Term {
    const coercion = emitCoercion(this.context, view, "fold", args);
    return { tag: "Construct", coercion, label, argument, layout: layoutOf(view) };
  }

  truth(value: boolean): Term {
    return this.construct({ view: boolDatatype, args: [] }, `${value}`);
  }

  /** The rule for one constructor. Its argument is unit if it has none. */
  rule({ view, args }: Instance, label: string, body: Next): { pattern: Pattern; body: Term } {
    const coercion = emitCoercion(this.context, view, "unfold", args);
    const variable = view.constructors.get(label) && this.context.unit.variable("argument");
    const argument: Pattern | undefined = variable ? { tag: "Bind", variable } : undefined;
    return {
      pattern: { tag: "Construct", coercion, label, argument, layout: layoutOf(view) },
      body: body(variable ? variableTerm(variable) : unitTerm),
    };
  }
}
