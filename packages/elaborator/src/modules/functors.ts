/** Functors, total and partial: their definition, their application, and their matching. */
import type { Con, Variable } from "@knotml/core";
import type { Module as ILModule } from "@knotml/modules";
import type { ModuleExpression } from "@knotml/syntax";
import { inClosure } from "../affine/logging.js";
import { checkComponents, markAffineNames } from "../affine/places.js";
import { apart, declareName, innerBlock, report, type Context, type Emit } from "../context.js";
import { reconsiderEquality } from "../core/datatypes.js";
import { emitArrow, transparent } from "../emit/signatures.js";
import { bindAbstractTypes, bindModule, emitStructure, letModule } from "../emit/structures.js";
import { accessModule, moduleVariable } from "../emit/terms.js";
import { brokenEnvironment, brokenSignature } from "../environment/environment.js";
import { freshInstance, locateIn, substituteSignature } from "../environment/instances.js";
import { functorsOf } from "../environment/parts.js";
import {
  describePartialForTotal,
  passByName,
  widenParameter,
  type Component,
  type MatchSite,
} from "../errors/matching.js";
import { describeImpureBody } from "../errors/modules.js";
import { settle } from "../recursion/forwarding.js";
import { conVariable, projectCon, typeLabel } from "../types/cons.js";
import {
  isFunctor,
  nowhere,
  type Access,
  type Functor,
  type Module,
  type Signature,
} from "../types/modules.js";
import { pairUp } from "../types/substitute.js";
import { etaExpand, type Type, type TypeName } from "../types/type.js";
import { elaborateModule, requireSort, sortOfModule } from "./expressions.js";
import { introduceSignature, receiveModule, recordDeclarations } from "./introduce.js";
import { matchModule } from "./match.js";
import { bindParameter, elaborateParameter, keptSignature, liftResult } from "./signatures.js";

export function brokenFunctor(): Functor {
  return {
    total: true,
    paramName: undefined,
    param: brokenSignature(),
    result: brokenSignature(),
    access: nowhere,
  };
}

/** The inside of a functor: a block in which the parameter's types and parts are bound. */
interface Inside {
  readonly context: Context;
  readonly variable: Variable;
  readonly param: Signature;
  readonly argument: Module;
}

function enterFunctor(context: Context, param: Signature, paramName = "Argument"): Inside {
  const variable = context.unit.variable(paramName);
  for (const name of param.names) declareName(context, name);
  recordDeclarations(param);
  bindAbstractTypes(context, variable, param.names);
  return { context, variable, param, argument: locateIn(variable, param.body) };
}

/** The functor whose result has the abstract types `types` and the parts of `module`. */
function emitFunctor(
  inside: Inside,
  result: Signature,
  types: readonly Type[],
  module: Module,
): ILModule & { tag: "PartialFunctor" } {
  const { context, variable, param } = inside;
  const arrow = emitArrow(context.unit.cons, variable, { param, result });
  const body = letModule(context.block, emitStructure(context, types, module), arrow.result);
  return { tag: "PartialFunctor", variable, ...arrow, body };
}

function bindFunctor(context: Context, emit: Emit<ILModule>): Access {
  return { tag: "Variable", variable: bindModule(context, emit) };
}

/** Rule 86, and thesis rules 9.47 and 9.48. */
export function elaborateFunctor(
  context: Context,
  { total, parameter, body }: ModuleExpression & { tag: "Functor" },
): Functor {
  // The types that a total functor makes inside a recursive group are the group's, lifted at once.
  const position = total ? context.knot : undefined;
  const param = keptSignature({ ...context, knot: position }, parameter, () =>
    elaborateParameter(context, parameter),
  );
  const knot = position && { ...position, lifting: [...position.lifting, ...param.names] };
  const paramName = parameter.name?.text;
  const inside = enterFunctor(
    { ...context, block: innerBlock(context), knot, prefix: knot ? context.prefix : "" },
    param,
    paramName,
  );
  const inner = bindParameter(inside.context, parameter, inside.argument);
  const { evaluatedModules } = context.unit;
  checkComponents(context, parameter.span, param.body);
  const module = inClosure(context, "functor", parameter.span, () =>
    settle(inner, elaborateModule(inner, body), body.span),
  );

  const isConstructive = context.unit.evaluatedModules === evaluatedModules;
  const { names, impurity } = inner.block;
  markAffineNames(context, names);
  if (total && impurity) report(context, describeImpureBody(parameter.span, impurity));
  const result = { names, body: module };
  const emit = (): ILModule & { tag: "PartialFunctor" } =>
    emitFunctor(
      inside,
      result,
      names.map((name) => etaExpand(name)),
      module,
    );
  if (!total || names.length === 0)
    return { total, isConstructive, paramName, param, result, access: bindFunctor(context, emit) };

  const original = bindModule(context, () => {
    const { variable, param, body } = emit();
    return { tag: "TotalFunctor", variable, param, body };
  });
  return { total, paramName, param, ...liftTotalFunctor(context, original, param, result) };
}

/**
 * Names each type that the total functor `original` makes, as a function of its argument's types.
 * What users of the functor get is a wrapper, whose result is transparent in those names.
 */
function liftTotalFunctor(
  context: Context,
  original: Variable,
  param: Signature,
  made: Signature,
): Pick<Functor, "result" | "access"> {
  const { cons } = context.unit;
  const lifted = liftResult(param.names, made, context.prefix);
  recordDeclarations(lifted);
  lifted.names.forEach((name, index) => {
    context.block.names.push(declareName(context, name));
    context.block.add(() => {
      const applied: Con = {
        tag: "Apply",
        operator: conVariable(original),
        argument: emitStaticPart(context, param),
      };
      return {
        tag: "Con",
        variable: cons.variable(name),
        con: cons.bind("Lambda", param.names, projectCon(applied, typeLabel(index))),
      };
    });
  });
  const result = transparent(lifted.body);
  const access = bindFunctor(context, () => {
    const inside = enterFunctor(apart(context), { names: [], body: param.body });
    const applied = bindModule(inside.context, () => ({
      tag: "Apply",
      total: true,
      functor: moduleVariable(original),
      argument: moduleVariable(inside.variable),
    }));
    return emitFunctor({ ...inside, param }, result, [], locateIn(applied, result.body));
  });
  return { result, access };
}

/** The thesis's `Fst` of a parameter: its abstract types, and nothing for each of its functors. */
function emitStaticPart(context: Context, { names, body }: Signature): Con {
  const variableOf = (name: TypeName): Con => conVariable(context.unit.cons.variable(name));
  const types = names.map((name, index) => ({
    label: typeLabel(index),
    variable: "_",
    con: variableOf(name),
  }));
  const nothing: Con = { tag: "Record", fields: [] };
  const functors = functorsOf(body);
  return {
    tag: "Record",
    fields: [...types, ...functors.map(({ label }) => ({ label, variable: "_", con: nothing }))],
  };
}

export function elaborateApplication(
  context: Context,
  expression: ModuleExpression & { tag: "Apply" },
): Module {
  const head = elaborateModule(context, expression.functor, "functor");
  const functor = requireSort(context, head, "functor", expression.functor.span);
  // The argument's types are no components of the structure being declared.
  const argument = elaborateModule(
    { ...context, prefix: "" },
    expression.argument,
    isFunctor(functor) ? sortOfModule(functor.param.body) : undefined,
  );
  if (!isFunctor(functor)) return brokenEnvironment();
  const { span } = expression.argument;
  return applyFunctor(context, expression, functor, argument, {
    span,
    module: span,
    asker: "the functor",
    remedy: functor.paramName === undefined ? passByName : undefined,
  });
}

/** `node` is the application, which a partial functor's new types are said to come from. */
function applyFunctor(
  context: Context,
  node: Pick<MatchSite, "span">,
  functor: Functor,
  argument: Module,
  site: MatchSite,
): Module {
  const { span } = node;
  const { replacements, types, module } = matchModule(context, argument, functor.param, site);
  if (!functor.total) context.block.impurity ??= { cause: "application", span };
  if (!functor.total && !functor.isConstructive) context.unit.evaluatedModules++;
  const owner = context.prefix.slice(0, -1);
  const instance = introduceSignature(context, node, functor.result, {
    role: "late",
    origin: ({ origin }) => ({
      span,
      seal: origin?.seal && { span: origin.seal.span, owner: origin.seal.owner || owner },
    }),
    given: replacements,
  });
  // A recursive group settles the equality of all its types at once.
  if (context.unit.settings.reconsidersEquality && !context.knot)
    reconsiderEquality(instance.names);
  return receiveModule(context, instance, () => {
    const applied: ILModule = {
      tag: "Apply",
      total: false,
      functor: accessModule(functor.access, span),
      argument: emitStructure(context, types, module),
      span,
    };
    return functor.total ? { tag: "Purify", module: applied } : applied;
  });
}

/** Wraps `actual` as a functor of the specified signature. Matching is contravariant in the argument. */
export function coerceFunctor(
  context: Context,
  actual: Functor,
  specified: Functor,
  component: Component,
): Access {
  if (specified.total && !actual.total) {
    report(context, describePartialForTotal(component));
    return nowhere;
  }
  const param = freshInstance(specified.param);
  const result = substituteSignature(specified.result, pairUp(specified.param.names, param.names));
  const inside = enterFunctor(apart(context), param, specified.paramName);
  const { site } = component;
  const applied = applyFunctor(inside.context, { span: site.module }, actual, inside.argument, {
    ...site,
    asker: "this functor",
    remedy: widenParameter,
  });
  const { types, module } = matchModule(inside.context, applied, result, site);
  return bindFunctor(context, () => emitFunctor(inside, result, types, module));
}
