/**
 * What it means to rename, open or pass on a member that is not yet defined: its functions and
 * functors are forwarded, to be read when they are called, and its other values are read at once.
 */
import type { Term } from "@knotml/modules";
import type { Span } from "@knotml/source";
import type { Context, Emit } from "../context.js";
import { emitArrow } from "../emit/signatures.js";
import { bindModule } from "../emit/structures.js";
import {
  accessModule,
  accessTerm,
  lambdaTerm,
  moduleVariable,
  typeApply,
  typeLambda,
} from "../emit/terms.js";
import { isInstance } from "../environment/instances.js";
import { relocate } from "../environment/parts.js";
import { partIsFunctor, type Part } from "../environment/relocation.js";
import {
  type Access,
  type Functor,
  isFunctor,
  type Location,
  type Module,
  type Structure,
} from "../types/modules.js";
import { headNormalise } from "../types/substitute.js";
import { applyName, type Scheme, type Type } from "../types/type.js";

export function isUndefined(access: Access): boolean {
  return access.tag === "Component" && !isReady(access.location);
}

/** Whether the code being checked runs after the structure there has been defined. */
export function isReady({ holder }: Location): boolean {
  return typeof holder === "string" || holder.defined;
}

export function bindValue(context: Context, name: string, term: Emit<Term>): Access {
  const variable = context.unit.variable(name);
  context.block.add(() => ({ tag: "Value", variable, term: term() }));
  return { tag: "Variable", variable };
}

export function readException(context: Context, access: Access, name: string, span: Span): Access {
  return isUndefined(access) ? bindValue(context, name, () => accessTerm(access, span)) : access;
}

/** The value at `access`, instantiated with `args`, which gives it the type `scheme`. */
interface ValueUse {
  readonly name: string;
  readonly access: Access;
  readonly args: readonly Type[];
  readonly scheme: Scheme;
  readonly span: Span;
}

export function readOrForward(
  context: Context,
  { name, access, args, scheme, span }: ValueUse,
): Access {
  const read = (): Term => typeApply(context, accessTerm(access, span), args);
  const term = isUndefined(access) ? forwardIfFunction(context, scheme.body, read, span) : read;
  return bindValue(context, name, () => typeLambda(context, scheme.params, term()));
}

/** Puts off `read` until a call, if the type is an arrow by what is known of it here and now. */
export function forwardIfFunction(
  context: Context,
  original: Type,
  read: Emit<Term>,
  span: Span,
): Emit<Term> {
  const type = headNormalise(original);
  if (type.tag !== "Arrow") return read;
  const call = (argument: Term): Term => ({ tag: "Apply", callee: read(), argument, span });
  return () => lambdaTerm(context, type.param, call, span);
}

function forwardFunctor(context: Context, functor: Functor, span: Span): Access {
  const forwarded = bindModule(context, () => {
    const variable = context.unit.variable("Argument");
    const callee = accessModule(functor.access, span);
    const body = {
      tag: "Apply",
      total: false,
      functor: callee,
      argument: moduleVariable(variable),
      span,
    } as const;
    return {
      tag: "PartialFunctor",
      variable,
      ...emitArrow(context.unit.cons, variable, functor),
      body,
    };
  });
  return { tag: "Variable", variable: forwarded };
}

/** The same module, none of whose parts can any longer be read too early. `span` is its use. */
export function settle(context: Context, module: Module, span: Span): Module {
  if (!isFunctor(module)) return settleStructure(context, module, span);
  const isEarly = context.mode === "check" && isUndefined(module.access);
  return isEarly ? { ...module, access: forwardFunctor(context, module, span) } : module;
}

export function settleStructure(context: Context, structure: Structure, span: Span): Structure {
  if (context.unit.openGroups === 0 || context.mode !== "check") return structure;
  const location = isInstance(structure) ? structure.delayed.location : undefined;
  if (location && isReady(location)) return structure;
  return relocate(
    structure,
    (part, { name }) => settlePart(context, part, name, span),
    (inner) => settleStructure(context, inner, span),
  );
}

function settlePart(context: Context, part: Part, name: string, span: Span): Access {
  const { access } = part;
  if (!isUndefined(access)) return access;
  if (partIsFunctor(part)) return forwardFunctor(context, part, span);
  if (part.tag === "Exception") return readException(context, access, name, span);
  // Constructors are static.
  if (part.tag !== "Value") return access;
  const args = part.scheme.params.map((param) => applyName(param));
  return readOrForward(context, { name, access, args, scheme: part.scheme, span });
}
