import type * as Core from "@knotml/core/internal";
import type { Rules, Value } from "@knotml/core/internal";
import type { ForwardTypes } from "@knotml/generativity/extend";
import type { Module, ModuleExtension } from "../syntax/tree.js";
import type { ModulePrinter } from "../text/printer.js";
import type { SignatureValue } from "./signature-values.js";

export type Context = Core.Context<ModuleExtension>;
export type Frame = Core.Frame<ModuleExtension>;

/** `⊢ mod ⇒κ signature`, with Fst(mod) if the module is projectible. */
export interface Judged {
  readonly signature: SignatureValue;
  readonly pure: boolean;
  readonly staticPart: Value | undefined;
  /** For a derivation: a variable's signature before selfification. */
  readonly declared?: SignatureValue;
}

/**
 * The module variables. `X` and its static part `X^c` are one variable of the constructor scope,
 * so each is found by its entry there.
 */
export type ModuleVariables = WeakMap<Core.Environment, Judged>;

/** What the checker finds out that phase splitting and a session need. */
export interface Findings {
  /** The impure modules and bindings. */
  readonly impure: Set<object>;
  /** The static part of each `purify`. */
  readonly purified: Map<Module, Value>;
  /** The signature of each module binding and each member of a `letrec`, before selfification. */
  readonly signatures: Map<object, SignatureValue>;
}

export interface ModuleState extends Rules<ModuleExtension> {
  readonly printer: ModulePrinter;
  readonly variables: ModuleVariables;
  readonly forward: ForwardTypes;
  readonly findings: Findings;
}

export function stateOf(context: Context): ModuleState {
  return context.checker.rules as ModuleState;
}

export function printerOf(context: Context): ModulePrinter {
  return stateOf(context).printer;
}
