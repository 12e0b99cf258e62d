/** Values and judgments as documents. Nothing is read back until the document is laid out. */
import { inline, type Doc } from "@knotml/source";
import { Quoter } from "../semantics/quoter.js";
import { isPath, type KindValue, type Value } from "../semantics/values.js";
import type { Con, Kind } from "../syntax/constructors.js";
import { boolCon, listCon } from "../syntax/standard-types.js";
import { variableCon } from "../syntax/substitution.js";
import type { Context } from "./context.js";

/** A quoter that writes values as a reader of `context` would. */
export function quoterFor({ checker, types }: Context): Quoter {
  const { evaluator } = checker;
  const standard = new Map([boolCon, listCon].map((con) => [evaluator.con(types, con), con]));
  return new Quoter(evaluator, {
    isTaken: (variable) => types.find(variable) !== undefined,
    atom: (atom) => {
      const shadowed = (types.lookup(atom.name) ?? atom) !== atom;
      return variableCon(shadowed ? `${atom.name}#%${atom.newest}` : atom.name);
    },
    abbreviate: (value) => standard.get(value) ?? aliasOf(value),
  });

  /** Only recursive types are abbreviated: any other says more when it is written out. */
  function aliasOf(value: Value): Con | undefined {
    const { alias } = value;
    const recursive =
      value.tag === "Mu" || (isPath(value) && "head" in value && value.head.tag === "Mu");
    if (!recursive || alias === undefined || types.lookup(alias) !== value) return undefined;
    return variableCon(alias);
  }
}

export function showValue(context: Context, value: Value): Doc {
  return () => context.checker.rules.printer.con(quoterFor(context).con(value));
}

export function showKindValue(context: Context, kind: KindValue): Doc {
  return () => context.checker.rules.printer.kind(quoterFor(context).kind(kind));
}

export function showCon(context: Context, con: Con): Doc {
  return context.checker.rules.printer.con(con);
}

export function showKind(context: Context, kind: Kind): Doc {
  return context.checker.rules.printer.kind(kind);
}

/** In backquotes, and cut short if it is long, for a message. */
export function quoted(text: Doc): Doc {
  return () => ["`", inline(text, 400), "`"];
}

export function quotedValue(context: Context, value: Value): Doc {
  return quoted(showValue(context, value));
}

export function quotedName(context: Context, variable: string): Doc {
  return quoted(context.checker.rules.printer.name(variable));
}

/** `⊢ left relation right`. */
export function judgment(left: Doc, relation: string, right?: Doc): Doc {
  return right === undefined ? ["⊢ ", left, " ", relation] : ["⊢ ", left, ` ${relation} `, right];
}
