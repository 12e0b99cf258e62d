/** What every judgment of the elaborator is given, and the state that it changes. */
import type { Variable } from "@knotml/core";
import type { Binding } from "@knotml/modules";
import type { Diagnostic, Span } from "@knotml/source";
import type { Expression, Name } from "@knotml/syntax";
import { emptyEnvironment } from "./environment/environment.js";
import { Frame, type Scope } from "./environment/frame.js";
import type { Enclosure, KnotPosition } from "./environment/knot.js";
import type { Observer } from "./environment/observer.js";
import { defaultSettings, type Level, type Settings } from "./environment/settings.js";
import { UseLog } from "./environment/use-log.js";
import { ConEmitter } from "./types/cons.js";
import type { Environment, Module } from "./types/modules.js";
import { Rows } from "./types/rows.js";
import type { Meta, Type, TypeName } from "./types/type.js";

/** IL is built only once inference is over, so each judgment returns the means to build its part. */
export type Emit<Node> = () => Node;

/** Orders the births of type names and unification variables. It also serves as their level. */
export class Clock {
  now = 0;
  private readonly born: TypeName[] = [];

  tick(): number {
    return ++this.now;
  }

  stamp(name: TypeName): TypeName {
    name.birth = this.tick();
    this.born.push(name);
    return name;
  }

  /** To a later unit, every name of this one is older than all its own. */
  stop(): void {
    for (const name of this.born) name.birth = 0;
  }
}

/** An overloaded use or a flexible record, whose type must be known by the end of its declaration. */
export interface Undecided {
  readonly type: Type;
  readonly span: Span;
  /** Runs once the type is known. */
  readonly check?: () => void;
}

/** The state of one file's elaboration. */
export class UnitState {
  private readonly reports: (Diagnostic | (() => Diagnostic))[] = [];
  readonly undecided: Undecided[] = [];
  readonly cons: ConEmitter = new ConEmitter((text) => this.variable(text));
  /** The structure-level variables of this phrase that the value restriction kept monomorphic. */
  readonly restricted: { readonly name: Name; readonly type: Type }[] = [];
  readonly rows = new Rows();
  readonly settings: Settings;
  readonly uses: UseLog | undefined;
  /** Checks that wait for the end of the phrase, when every type is known. */
  readonly lastChecks: (() => void)[] = [];
  errorCount = 0;
  /** How many nodes the large types of polymorphic uses have had so far. */
  largeInstances = 0;
  /** How many recursive groups are around the code being checked. */
  openGroups = 0;
  /** How many modules have been opened that only evaluation could give: see `isConstructive`. */
  evaluatedModules = 0;
  private readonly counts = new Map<string, number>();

  constructor(
    readonly id: string,
    readonly clock: Clock = new Clock(),
    readonly inspector?: Observer,
    settings: Partial<Settings> = {},
  ) {
    this.settings = { ...defaultSettings, ...settings };
    this.uses = this.settings.mayHaveAffineTypes ? new UseLog() : undefined;
  }

  /** Counting by text keeps a variable the same when others are added, and so keeps interfaces. */
  variable(text: string): Variable {
    const stem = text.includes("#") ? text.replaceAll("#", "$") : text;
    const count = (this.counts.get(stem) ?? 0) + 1;
    this.counts.set(stem, count);
    return `${stem}#${this.id}.${count}`;
  }

  add(diagnostic: Diagnostic): void {
    this.reports.push(diagnostic);
    if (diagnostic.severity === "error") this.errorCount++;
  }

  runLastChecks(): void {
    for (const check of this.lastChecks.splice(0)) check();
  }

  /** Adds a warning at the level asked for. As an error it is not counted: nothing follows from it. */
  warn(level: Level, diagnostic: Diagnostic): void {
    if (level === "ignore") return;
    this.reports.push(level === "error" ? { ...diagnostic, severity: "error" } : diagnostic);
  }

  /** Adds an error that is worded at the end, when what the rest of the file declares is known. */
  addLater(describe: () => Diagnostic): void {
    this.reports.push(describe);
    this.errorCount++;
  }

  get diagnostics(): Diagnostic[] {
    return this.reports.map((each) => (typeof each === "function" ? each() : each));
  }
}

/** What keeps a module from being pure. */
export interface Impurity {
  readonly cause: "application" | "unpack" | "seal";
  readonly span: Span;
}

/** A flat list of IL bindings under construction. A structure adds its own to the one around it. */
export class Block {
  readonly bindings: Emit<Binding | Binding[]>[] = [];
  /** The type names that the bindings make. */
  readonly names: TypeName[] = [];
  impurity: Impurity | undefined;

  constructor(
    /** A block whose bindings so far are in scope here, and which may still be added to. */
    readonly outer?: Block,
    /** If it is a top-level phrase's, the time at which that began. */
    readonly phraseStart?: number,
  ) {}

  add(binding: Emit<Binding | Binding[]>): void {
    this.bindings.push(binding);
  }

  emit(): Binding[] {
    return this.bindings.flatMap((binding) => binding());
  }
}

/**
 * `check` is the real thing. A recursive group first goes over its signatures for their `shape`,
 * and over signatures and bodies for an `outline` of their types. Those two skip expressions,
 * compare no types and report nothing.
 */
export type Mode = "check" | "outline" | "shape";

export interface Context {
  readonly unit: UnitState;
  readonly frame: Frame;
  readonly block: Block;
  readonly mode: Mode;
  /** What to put before the text of a new type name: `A.B.` inside that structure. */
  readonly prefix: string;
  readonly typeVariables: ReadonlyMap<string, TypeName>;
  /** Whether a declaration here is in a structure or at top level, and not in an expression. */
  readonly structureLevel: boolean;
  /** Whether a `struct`, or the `let` of a module, is around it. */
  readonly inStructure: boolean;
  /** Whether it is in a module that is to be matched with a signature, which may settle its records. */
  readonly awaitsSignature: boolean;
  /** The body of the innermost rule of a match. A `case` there takes in all the rules after it. */
  readonly ruleBody: Expression | undefined;
  /** Set where the types being made belong to a recursive group. */
  readonly knot: KnotPosition | undefined;
}

export function rootContext(unit: UnitState, scope: Scope): Context {
  return {
    unit,
    frame: new Frame({}, undefined, scope),
    block: new Block(),
    mode: "check",
    prefix: "",
    typeVariables: new Map(),
    structureLevel: true,
    inStructure: false,
    awaitsSignature: false,
    ruleBody: undefined,
    knot: undefined,
  };
}

export function withBindings(context: Context, bindings: Partial<Environment>): Context {
  return { ...context, frame: context.frame.inner(bindings) };
}

/** A context that sees a new, empty environment, for declarations to fill. */
export function withNewEnvironment(context: Context): [Context, Environment] {
  const environment = emptyEnvironment();
  return [withBindings(context, environment), environment];
}

/** A recursive group binds its types apart from its blocks, so nothing is moved out of one. */
export function innerBlock({ block, knot }: Context): Block {
  return new Block(knot ? undefined : block);
}

/** A context whose IL goes to a block of its own, and whose types belong to no recursive group. */
export function apart(context: Context): Context {
  return { ...context, block: innerBlock(context), knot: undefined };
}

/** In a recursive group, notes that of the datatypes made by `elaborate` only its result is seen. */
export function enclose<Shown extends Module>(
  context: Context,
  elaborate: (inside: Context) => Shown,
): Shown {
  const position = context.knot;
  if (!position) return elaborate(context);
  const enclosure: Enclosure = { open: position.open };
  const enclosures = [...position.enclosures, enclosure];
  const shown = elaborate({ ...context, knot: { ...position, enclosures } });
  enclosure.shows = shown;
  return shown;
}

export function report(context: Context, diagnostic: Diagnostic): void {
  if (context.mode === "check") context.unit.add(diagnostic);
}

/** Gives a test of whether an error has been reported since. */
export function watchErrors({ unit }: Context): () => boolean {
  const before = unit.errorCount;
  return () => unit.errorCount > before;
}

/** Runs `action`, and says whether it reported an error. */
export function fails(context: Context, action: () => void): boolean {
  const hasFailed = watchErrors(context);
  action();
  return hasFailed();
}

/** Whoever is gathering names for an editor. Only the pass that checks tells it anything. */
export function inspectorOf({ unit, mode }: Context): Observer | undefined {
  return mode === "check" ? unit.inspector : undefined;
}

export function newMeta(context: Context, equality = false): Meta {
  const birth = context.unit.clock.now;
  return { tag: "Meta", link: undefined, birth, equality, families: undefined, fields: undefined };
}

/** Brings a name into scope, with an IL variable that the caller binds. */
export function declareName(context: Context, name: TypeName): TypeName {
  name.variable ??= context.unit.variable(name.text);
  return context.unit.clock.stamp(name);
}

/** A context for a trial, whose errors and IL go to a unit of their own. */
export function trial(context: Context): Context {
  const unit = new UnitState("trial", context.unit.clock, undefined, context.unit.settings);
  return { ...context, block: new Block(), knot: undefined, unit, mode: "check" };
}

export function insideModule(context: Context, name: string): Context {
  return { ...context, prefix: `${context.prefix}${name}.` };
}
