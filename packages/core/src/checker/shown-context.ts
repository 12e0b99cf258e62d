/** The context of a judgment, as a derivation shows it: the constructors, and then the terms. */
import { earlierEntries, type Doc, type JudgmentDetails } from "@knotml/source";
import type { Environment } from "../semantics/evaluator.js";
import type { Value } from "../semantics/values.js";
import type { Scope } from "../syntax/scope.js";
import type { Context } from "./context.js";
import { showDefinition, showKindValue, showValue } from "./show.js";

/** Says how to write what follows a constructor variable, where `: K` would not do. */
export type Describer = (context: Context, entry: Environment) => Doc | undefined;

/** For the recorder. A `minor` judgment says only that something is well formed. */
export function inContext(context: Context, minor = false): JudgmentDetails {
  const describe = context.checker.rules.describer?.();
  return { context: () => entriesOf(context, describe), minor };
}

function entriesOf(context: Context, describe: Describer | undefined): Doc[] {
  const { earlier, rules } = context.checker;
  const known = shownUnder(context);
  const show = (entry: Scope<Value>, text: () => Doc): Doc => {
    const shown = known.get(entry) ?? [rules.printer.name(nameOf(context, entry)), " : ", text];
    known.set(entry, shown);
    return shown;
  };
  const showType = (entry: Environment): Doc => {
    const special = describe?.(context, entry);
    if (special !== undefined) return [rules.printer.name(nameOf(context, entry)), " ", special];
    return show(entry, () => showKindOf(context, entry));
  };
  const showTerm = (entry: Scope<Value>): Doc =>
    show(entry, () => showValue(context, entry.meaning));
  const [types, terms] = [earlier?.types, earlier?.terms];
  return [
    ...earlierEntries((types?.size ?? 0) + (terms?.size ?? 0), () => [
      ...(types?.entries() ?? []).map(showType),
      ...(terms?.entries() ?? []).map(showTerm),
    ]),
    ...context.types.entries(types).filter(isNamed).map(showType),
    ...context.terms.entries(terms).filter(isNamed).map(showTerm),
  ];
}

const isNamed = ({ variable }: Scope<Value>): boolean => variable !== "_";

function isAbstract({ variable, meaning }: Environment): boolean {
  return meaning.tag === "Atom" && meaning.name === variable;
}

function showKindOf(context: Context, entry: Environment): Doc {
  const { variable = "_", meaning } = entry;
  const isOwnAtom = meaning.tag === "Atom" && isAbstract(entry);
  return isOwnAtom
    ? showKindValue(context, meaning.kind)
    : showDefinition(context, variable, meaning);
}

/** A variable that a later one hides has the name under which `quoterFor` writes its atom. */
function nameOf({ types }: Context, entry: Scope<Value>): string {
  const { variable = "_", meaning } = entry;
  const isHidden = isAbstract(entry) && types.lookup(variable) !== meaning;
  return isHidden ? `${variable}#%${meaning.newest}` : variable;
}

const shownEntries = new WeakMap<object, Map<Scope<Value>, Doc>>();

/** An entry reads the same in all the contexts that hide the same variables. */
function shownUnder({ checker, types }: Context): Map<Scope<Value>, Doc> {
  const local = types.entries(checker.earlier?.types);
  const key = local.findLast((entry) => entry.hidesAnother()) ?? checker;
  const known = shownEntries.get(key) ?? new Map<Scope<Value>, Doc>();
  shownEntries.set(key, known);
  return known;
}
