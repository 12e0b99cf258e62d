/** Values and judgments as documents. Nothing is read back until the document is laid out. */
import { inline, type Doc } from "@knotml/source";
import { principalKind } from "../semantics/eliminate.js";
import { Quoter } from "../semantics/quoter.js";
import { isPath, type KindValue, type Value } from "../semantics/values.js";
import type { Con, Kind } from "../syntax/constructors.js";
import { boolCon, listCon } from "../syntax/standard-types.js";
import { variableCon } from "../syntax/substitution.js";
import type { Context } from "./context.js";

/** A quoter that writes values as a reader of `context` would, but for those that it `unfolds`. */
export function quoterFor(
  { checker, types }: Context,
  unfolds: (value: Value) => boolean = () => false,
): Quoter {
  const { evaluator } = checker;
  const standard = new Map([boolCon, listCon].map((con) => [evaluator.con(types, con), con]));
  return new Quoter(evaluator, {
    isTaken: (variable) => types.find(variable) !== undefined,
    atom: (atom) => {
      const shadowed = (types.lookup(atom.name) ?? atom) !== atom;
      return variableCon(shadowed ? `${atom.name}#%${atom.newest}` : atom.name);
    },
    abbreviate: (value) => standard.get(value) ?? (unfolds(value) ? undefined : aliasOf(value)),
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

/** The principal kind of `variable`, which is defined as `value`, in terms that do not name it. */
export function showDefinition(context: Context, variable: string, value: Value): Doc {
  return () => {
    const quoter = quoterFor(context, (part) => part === value && value.alias === variable);
    // The principal kind of a μ of higher kind would hold a copy of it for each component.
    const kind: Kind =
      value.tag === "Mu" && value.kind.tag !== "Type"
        ? { tag: "Singleton", con: quoter.con(value), kind: quoter.kind(value.kind) }
        : quoter.kind(principalKind(value));
    return context.checker.rules.printer.kind(kind);
  };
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

/** `left relation right`: a judgment without its context, which `inContext` supplies. */
export function judgment(left: Doc, relation: string, right?: Doc): Doc {
  return right === undefined ? [left, " ", relation] : [left, ` ${relation} `, right];
}
