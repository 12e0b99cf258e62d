/** Declarations that bind or open modules and signatures. */
import type { Declaration, LongName, ModuleBinding, SignatureBinding } from "@knotml/syntax";
import { insideModule, type Context } from "../context.js";
import { checkDistinctBindings } from "../core/restrictions.js";
import {
  addModule,
  brokenEnvironment,
  extend,
  extendBySharing,
  isBroken,
} from "../environment/environment.js";
import { entriesOf } from "../environment/instances.js";
import { layersOf } from "../environment/layers.js";
import { remember, zip } from "../lists.js";
import { lookupLong } from "../lookup.js";
import { settle, settleStructure } from "../recursion/forwarding.js";
import type { Environment, Module, ModuleSort, ValueEntry } from "../types/modules.js";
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
  for (const structure of opened) {
    // A program that was written before an addition to the library must mean what it did.
    const kept = additionsIn(entriesOf(structure, "values")).flatMap((name) => {
      const earlier = target.values.get(name) ?? context.frame.lookup("values", name);
      return earlier && !isAddition(earlier) ? [[name, target.values.get(name)] as const] : [];
    });
    // Only what is opened in a structure can be opened again.
    (context.inStructure ? extendBySharing : extend)(target, structure);
    for (const [name, own] of kept) {
      if (own) target.values.set(name, own);
      else target.values.delete(name);
    }
  }
}

const knownAdditions = new WeakMap<ReadonlyMap<string, ValueEntry>, readonly string[]>();

function additionsIn(values: ReadonlyMap<string, ValueEntry>): string[] {
  const names = layersOf(values).flatMap((layer) =>
    remember(knownAdditions, layer, () =>
      [...layer.keys()].filter((name) => isAddition(layer.get(name))),
    ),
  );
  return names.filter((name) => isAddition(values.get(name)));
}

function isAddition(entry: ValueEntry | undefined): boolean {
  return entry?.tag === "Value" && entry.isAddition === true;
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
