/** Γ ⊢ M : I (Figure 9-6), as an algorithm. */
import { reject, unreachable, type Doc } from "@knotml/source";
import { derive, quote } from "../../shared/rules.js";
import { instantiate, sameSyntax } from "../binders.js";
import { firstOf, isDeterminate, pairInterface } from "../syntax.js";
import type { Interface, Module } from "../syntax.js";
import { show, showRelation } from "../text/print.js";
import { avoid } from "./avoidance.js";
import { demand, enter, expecting, lookUp, moduleEntry } from "./context.js";
import type { Context, Inside } from "./context.js";
import { checkInterface, checkSubinterface, selfify } from "./interfaces.js";
import { checkHasKind, checkKind } from "./kinding.js";
import { typeOf } from "./typing.js";

/** An interface, or one that speaks of a module which has no name outside. */
type Found = Interface | Inside<Interface>;

/** The most precise interface that can be found. */
export function interfaceOf(context: Context, module: Module): Interface {
  const found = synthesize(context, module);
  return "inner" in found ? avoid(context, found, module.span) : found;
}

/** M-Sub. With an interface to aim at, there is no variable to avoid. */
function checkModule(context: Context, module: Module, expected: Interface): void {
  const found = synthesize(context, module);
  const { inner, body } = "inner" in found ? found : { inner: context, body: found };
  subsume(inner, module, body, expected);
}

function subsume(context: Context, module: Module, found: Interface, expected: Interface): void {
  expecting(
    () => checkSubinterface(context, found, expected),
    module.span,
    "interface-mismatch",
    () => `expected ${quote(show(expected))}, but this module has ${quote(show(found))}`,
  );
}

function synthesize(context: Context, module: Module): Found {
  demand(context, "sums", module.span);
  const judgment = (found?: Found): Doc =>
    showRelation(module, ":", found && "inner" in found ? found.body : found);
  const by = <Output extends Found>(name: string, premises: () => Output): Output =>
    derive<Output>(context, { name, judgment }, premises);
  switch (module.tag) {
    case "Variable": {
      const declared = lookUp(context, module, "module").interface;
      const precise = selfify(context, module, declared);
      if (sameSyntax(precise, declared, context.fuel)) return by("M-Var", () => declared);
      return by("M-Self", () => {
        by("M-Var", () => declared);
        return precise;
      });
    }
    case "TermModule":
      return by("M-Term", (): Interface => {
        return { tag: "TermInterface", operands: [typeOf(context, module.operands[0])] };
      });
    case "TypeModule":
      return by("M-Type", (): Interface => {
        const [component, kind] = module.operands;
        checkKind(context, kind);
        checkHasKind(context, component, kind);
        return { tag: "Transparent", operands: [kind, component] };
      });
    case "ModulePair":
      return by("M-Pair", () => {
        const [first, second] = module.operands;
        return pairInterface(interfaceOf(context, first), interfaceOf(context, second));
      });
    case "First":
    case "Second":
      return by(module.tag === "First" ? "M-Fst" : "M-Snd", () => {
        const [pair] = module.operands;
        const sum = interfaceOf(context, pair);
        if (sum.tag !== "SigmaInterface") return wrongModule(pair, "a pair of modules", sum);
        return module.tag === "First" ? sum.domain : bind(context, sum, firstOf(pair), sum.domain);
      });
    case "Functor":
      return by("M-Abs", (): Interface => {
        const { domain } = module;
        checkInterface(context, domain);
        const { inner, name, body } = enter(context, module, moduleEntry(domain));
        return { tag: "PiInterface", name, domain, body: interfaceOf(inner, body) };
      });
    case "Apply": {
      const [functor, argument] = module.operands;
      return by(isDeterminate(argument) ? "M-ApplyW" : "M-Apply", () => {
        const product = interfaceOf(context, functor);
        if (product.tag !== "PiInterface") return wrongModule(functor, "a functor", product);
        const actual = interfaceOf(context, argument);
        subsume(context, argument, actual, product.domain);
        return bind(context, product, argument, actual);
      });
    }
    case "Let":
      return by("M-Let", () => {
        const [bound] = module.operands;
        const actual = interfaceOf(context, bound);
        const { inner, name, body } = enter(context, module, moduleEntry(actual));
        return bind(context, { name, body: interfaceOf(inner, body) }, bound, actual);
      });
    case "Seal":
      return by("M-Seal", () => {
        checkInterface(context, module.interface);
        checkModule(context, module.module, module.interface);
        return module.interface;
      });
    default:
      return unreachable(module);
  }
}

/** An interface that depends on a module. Only a determinate one may be substituted into types. */
function bind(
  context: Context,
  binder: { readonly name: string; readonly body: Interface },
  module: Module,
  actual: Interface,
): Found {
  if (isDeterminate(module)) return instantiate(binder, module, context.fuel);
  return enter(context, binder, moduleEntry(actual));
}

export function wrongModule(module: Module, expected: string, found: Interface): never {
  const message = `expected ${expected}, but this module has ${quote(show(found))}`;
  return reject(module.span, "interface-mismatch", message);
}
