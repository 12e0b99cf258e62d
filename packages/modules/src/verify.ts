/** The check that `knot --verify` runs on a whole program. */
import type { Extension, Variable } from "@knotml/core";
import {
  checkBindings,
  Checker,
  Evaluator,
  FreshNames,
  Replacing,
  Scope,
  Substitution,
  type Printer,
} from "@knotml/core/internal";
import type * as Core from "@knotml/core";
import type { Binding as SplitBinding, GenerativeExtension } from "@knotml/generativity";
import { GenerativePrinter, GenerativeRules } from "@knotml/generativity/extend";
import { attempt, doc, layout, type PrintOptions, type Span } from "@knotml/source";
import { ModuleRules } from "./checker/rules.js";
import { Splitter } from "./splitting/splitter.js";
import type { Binding } from "./syntax/tree.js";
import { ModulePrinter } from "./text/printer.js";

/** Why the kernel refused a program. */
export interface VerificationFailure {
  /** The check of the program as given, its phase splitting, or the check of the result. */
  readonly stage: "modules" | "splitting" | "core";
  /** Words joined by hyphens, such as `type-mismatch`. */
  readonly code: string;
  readonly message: string;
  /** The span of the nearest node around the fault that has one. */
  readonly span: Span | undefined;
  /** The variable of the nearest named binding around the fault. */
  readonly binding: Variable | undefined;
}

export type SplitResult =
  | { readonly ok: true; readonly bindings: readonly SplitBinding[] }
  | { readonly ok: false; readonly failure: VerificationFailure };

function check<X extends Extension>(
  stage: VerificationFailure["stage"],
  checker: Checker<X>,
  bindings: readonly Core.Binding<X>[],
): VerificationFailure | undefined {
  const result = attempt(() => checkBindings(checker.context(), bindings));
  if (result.ok) return undefined;
  const { code, message } = result.diagnostic;
  return { stage, code, message, span: checker.span, binding: checker.binding };
}

/** Checks a program, and translates it to the core with `new` and `set`. */
export function splitProgram(bindings: readonly Binding[]): SplitResult {
  const rules = new ModuleRules();
  const evaluator = new Evaluator();
  const failure = check("modules", new Checker(rules, undefined, evaluator), bindings);
  if (failure !== undefined) return { ok: false, failure };
  const substitution = new Substitution(new FreshNames().next, evaluator.free);
  const top = new Replacing<GenerativeExtension>({ types: Scope.empty(), terms: Scope.empty() });
  const split = attempt(() =>
    new Splitter(substitution, evaluator, rules.findings).bindings(top, bindings, []),
  );
  if (split.ok) return { ok: true, bindings: split.value };
  const { code, message } = split.diagnostic;
  return {
    ok: false,
    failure: { stage: "splitting", code, message, span: undefined, binding: undefined },
  };
}

/** Checks a program, splits its phases, and checks the result. `undefined` is success. */
export function verifyProgram(bindings: readonly Binding[]): VerificationFailure | undefined {
  const split = splitProgram(bindings);
  if (!split.ok) return split.failure;
  return check("core", new Checker(new GenerativeRules("all-but-writable")), split.bindings);
}

function printBindings<X extends Extension>(
  printer: Printer<X>,
  bindings: readonly Core.Binding<X>[],
  options: PrintOptions,
): string {
  const phrases = bindings.map((binding) => [printer.binding(binding), ";", doc.hardLine]);
  return layout(phrases, options, printer.notation);
}

/** A program as text that the `modules` calculus parses. Shared types are written out each time. */
export function printProgram(bindings: readonly Binding[], options: PrintOptions = {}): string {
  return printBindings(new ModulePrinter(), bindings, options);
}

/** The result of {@link splitProgram}, as text that the `generativity` calculus parses. */
export function printSplitProgram(
  bindings: readonly SplitBinding[],
  options: PrintOptions = {},
): string {
  return printBindings(new GenerativePrinter(), bindings, options);
}
