/**
 * What it means to rename, open or pass on a member that is not yet defined: its functions and
 * functors are forwarded, to be read when they are called, and its other values are read at once.
 */
import type { Term } from "@knotml/modules";
import type { Span } from "@knotml/source";
import type { Context, Emit } from "../context.js";
import { emitArrow, partIsFunctor } from "../emit/signatures.js";
import { bindModule } from "../emit/structures.js";
import {
  accessModule,
  accessTerm,
  lambdaTerm,
  moduleVariable,
  typeApply,
  typeLambda,
} from "../emit/terms.js";
import { relocate } from "../environment/fields.js";
import type { Access, Functor, Module } from "../types/modules.js";
import { headNormalise } from "../types/substitute.js";
import { applyName, type Scheme, type Type } from "../types/type.js";

export function isUndefined(access: Access): boolean {
  return access.tag === "Member" && !access.cell.defined;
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
export interface Instance {
  readonly name: string;
  readonly access: Access;
  readonly args: readonly Type[];
  readonly scheme: Scheme;
  readonly span: Span;
}

export function readOrForward(
  context: Context,
  { name, access, args, scheme, span }: Instance,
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
export function settle<Settled extends Module>(
  context: Context,
  module: Settled,
  span: Span,
): Settled {
  if (context.unit.openGroups === 0 || context.mode !== "check") return module;
  return relocate(module, (part, { name }) => {
    const { access } = part;
    if (!isUndefined(access)) return access;
    if (partIsFunctor(part)) return forwardFunctor(context, part, span);
    if (part.tag === "Exception") return readException(context, access, name, span);
    // Constructors are static.
    if (part.tag !== "Value") return access;
    const args = part.scheme.params.map((param) => applyName(param));
    return readOrForward(context, { name, access, args, scheme: part.scheme, span });
  }) as Settled;
}
