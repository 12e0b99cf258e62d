/** Declarations that bind or open modules and signatures. */
import type { Declaration, LongName, ModuleBinding, SignatureBinding } from "@knotml/syntax";
import { insideModule, type Context } from "../context.js";
import { checkDistinctBindings } from "../core/restrictions.js";
import { addModule, brokenEnvironment, extend, isBroken } from "../environment/environment.js";
import { zip } from "../lists.js";
import { lookupLong } from "../lookup.js";
import { settle, settleStructure } from "../recursion/forwarding.js";
import type { Environment, Module, ModuleSort } from "../types/modules.js";
import { elaborateModule, requireSort } from "./expressions.js";
import { brokenFunctor } from "./functors.js";
import { elaborateAscription } from "./sealing.js";
import { elaborateSignature } from "./signatures.js";
import { sortOf } from "./specifications.js";

/** Rule 61, and thesis rule 9.43. */
export function elaborateModuleBindings(
  context: Context,
  { keyword, bindings }: Declaration & { tag: "Module" },
  target: Environment,
): void {
  checkDistinctBindings(context, bindings, keyword);
  const sort = sortOf(keyword);
  const modules = bindings.map((binding) =>
    elaborateBinding(insideModule(context, binding.name.text), binding, sort),
  );
  for (const [{ name }, module] of zip(bindings, modules)) {
    addModule(target, name.text, {
      ...(sort === "functor" && isBroken(module) ? brokenFunctor() : module),
      span: name.span,
    });
  }
}

function elaborateBinding(
  context: Context,
  { ascription, module: written }: ModuleBinding,
  sort: ModuleSort | undefined,
): Module {
  const module = ascription
    ? elaborateAscription(context, written, ascription)
    : elaborateModule(context, written, sort);
  return settle(context, requireSort(context, module, sort, written.span), written.span);
}

export function elaborateOpen(
  context: Context,
  names: readonly LongName[],
  target: Environment,
): void {
  const opened = names.map((name) =>
    settleStructure(
      context,
      lookupLong(context, "structures", name) ?? brokenEnvironment(),
      name.span,
    ),
  );
  for (const environment of opened) extend(target, environment);
}

/** Rule 67. */
export function elaborateSignatureBindings(
  context: Context,
  bindings: readonly SignatureBinding[],
  target: Environment,
): void {
  checkDistinctBindings(context, bindings, "signature");
  const signatures = bindings.map(({ signature }) => elaborateSignature(context, signature));
  for (const [{ name }, signature] of zip(bindings, signatures))
    target.signatures.set(name.text, { ...signature, span: name.span });
}
