/** One file, from its tree to its IL. */
import { unitCon } from "@knotml/core";
import type { Binding } from "@knotml/modules";
import { isStackOverflow, type Diagnostic, type Span } from "@knotml/source";
import type { Phrase, Program } from "@knotml/syntax";
import { countUses } from "./affine/counting.js";
import {
  Block,
  Clock,
  report,
  rootContext,
  UnitState,
  withNewEnvironment,
  type Context,
} from "./context.js";
import { decide } from "./core/undecided.js";
import { elaborateDeclaration, forEachAtStructureLevel } from "./declarations.js";
import type { Scope } from "./environment/frame.js";
import { withOpened } from "./environment/knot.js";
import type { Settings } from "./environment/settings.js";
import { watchOrder, type DeclaredName } from "./environment/order.js";
import { describeTooDeep, describeTypeTooLarge, describeUngeneralised } from "./errors/core.js";
import type { Inspector } from "./inspection/inspector.js";
import { TypeTooLarge } from "./types/limits.js";
import type { Environment } from "./types/modules.js";
import { restrictedNames, statusName } from "./types/standard.js";
import { unalias } from "./types/substitute.js";
import { applyName, newName, type Meta, type TypeName } from "./types/type.js";
import { walkType } from "./types/walk.js";

export interface Unit {
  readonly diagnostics: readonly Diagnostic[];
  /** What the unit binds. After an error it is still good for checking the units that follow. */
  readonly exports: Environment;
  /** The names of `exports`, as they were first declared, if `withOrder` asks for them. */
  readonly order?: readonly DeclaredName[];
  /** Empty after an error. */
  readonly bindings: readonly Binding[];
}

export interface UnitOptions {
  /** Tells this unit's IL variables from those of every other unit of the program. */
  readonly id: string;
  /** Leaves `bindings` empty, which saves time when only the diagnostics and exports are wanted. */
  readonly withoutIL?: boolean;
  readonly withOrder?: boolean;
  readonly inspector?: Inspector | undefined;
  readonly settings?: Partial<Settings>;
}

export function elaborateUnit(program: Program, scope: Scope, options: UnitOptions): Unit {
  const unit = new UnitState(options.id, new Clock(), options.inspector, options.settings);
  const [top, exports] = withNewEnvironment(rootContext(unit, scope));
  options.inspector?.noteScope(program.span, top.frame);
  const bindings: Binding[][] = [];
  const order: DeclaredName[] = [];
  const noteOrder = options.withOrder ? watchOrder(exports, order) : undefined;
  for (const phrase of phrasesOf(program, unit.settings)) {
    const block = elaboratePhrase(top, phrase, exports, noteOrder);
    if (block && !options.withoutIL)
      withinLimits(top, phrase.span, () => bindings.push(block.emit()));
  }
  unit.clock.stop();
  return {
    diagnostics: unit.diagnostics,
    exports,
    order,
    bindings: unit.errorCount === 0 ? bindings.flat() : [],
  };
}

/** Adds what a phrase binds to `target`. Gives its IL, unless the unit has an error. */
export function elaboratePhrase(
  outer: Context,
  { declarations, span }: Phrase,
  target: Environment,
  afterEach?: () => void,
): Block | undefined {
  const context = { ...outer, block: new Block(undefined, outer.unit.clock.now) };
  forEachAtStructureLevel(context, declarations, (declaration) => {
    const elaborate = (): void => elaborateDeclaration(context, declaration, target);
    if (!withinLimits(context, declaration.span, elaborate)) target.broken = true;
    afterEach?.();
  });
  withinLimits(context, span, () => endPhrase(context));
  return context.unit.errorCount === 0 ? context.block : undefined;
}

function phrasesOf({ phrases, span }: Program, { resolveScope }: Settings): readonly Phrase[] {
  if (resolveScope !== "program") return phrases;
  return [{ declarations: phrases.flatMap(({ declarations }) => declarations), span }];
}

function namesOpenedBy({ smlnj, seesRepresentations }: Settings): readonly TypeName[] {
  if (seesRepresentations) return [...restrictedNames.values()];
  return smlnj ? [statusName] : [];
}

/** Runs one step of a unit, in its dialect, and says whether it ended without meeting a limit. */
export function withinLimits(context: Context, span: Span, action: () => void): boolean {
  try {
    withOpened(namesOpenedBy(context.unit.settings), action);
    return true;
  } catch (failure) {
    if (failure instanceof TypeTooLarge) report(context, describeTypeTooLarge(span));
    else if (isStackOverflow(failure)) report(context, describeTooDeep(span));
    else throw failure;
    context.unit.undecided.length = 0;
    return false;
  }
}

/**
 * Rules 87, 88 and 89 let no type variable stay free in what a phrase binds. One that is still free
 * becomes a type of its own.
 */
export function endPhrase(context: Context): void {
  const { unit } = context;
  decide(context, { time: -Infinity, undecided: 0 });
  unit.runLastChecks();
  countUses(context);
  for (const { name, type } of unit.restricted.splice(0)) {
    const free = new Set<Meta>();
    walkType(type, (node) => {
      if (node.tag === "Meta") free.add(node);
    });
    // An expression of any type at all, such as `raise Empty`, has no value to warn about.
    const neverReturns = name.text === "it" && unalias(type).tag === "Meta";
    if (free.size > 0 && unit.errorCount === 0 && !neverReturns)
      report(context, describeUngeneralised(name.span, name.text, type));
    for (const meta of free) {
      const unknown = newName("?", [], meta.equality ? "arguments" : "never");
      meta.link = applyName({
        ...unknown,
        builtin: unitCon,
        variable: unit.variable("unknown"),
        origin: { span: name.span },
      });
    }
  }
}
