import type { Diagnostic } from "../diagnostic.js";
import type { SourceFile } from "../source-file.js";
import type { Span } from "../span.js";
import type { TokenCursor } from "./text/cursor.js";
import type { Recorder } from "./derivations/recorder.js";
import type { Doc } from "./text/doc.js";
import type { Notation } from "./text/notation.js";
import type { Help } from "./help.js";
import type { Switch } from "./switches.js";
import type { View } from "./views/view.js";

/** A top-level definition or expression. One that was built without the parser has no span. */
export interface Located {
  readonly span?: Span;
}

/** What a machine does next. */
export type Step<State> =
  /** It takes one step, by the named rule. */
  | { readonly tag: "Next"; readonly rule: string; readonly state: State }
  /** The state is final, and holds the value. */
  | { readonly tag: "Done" }
  /** It reaches an error that the calculus provides for, such as a black hole. */
  | { readonly tag: "Error"; readonly diagnostic: Diagnostic }
  /** No rule applies. Progress says that no well-typed term comes to this. */
  | { readonly tag: "Stuck"; readonly diagnostic: Diagnostic };

/** The part of a state on which the next step acts, which a stepper keeps in view. */
export interface Redex {
  readonly term: Doc;
  /** The nearest frames around it, with `•` for the hole. Absent if there are none. */
  readonly context?: Doc;
  /** How many frames lie outside `context`. */
  readonly outerFrames: number;
}

/** A change to a whole program that the playground offers as a button. */
export interface Action {
  readonly label: string;
  readonly description: string;
  /** The new text, or `undefined` if the action does not apply to this one. */
  apply(text: string): string | undefined;
}

/** The parts of a calculus that run its phrases. It has all four, or none. */
export interface MachineDefinition<Environment, Checked, State> {
  /** The machine's first state, or `undefined` if there is nothing to run (a type definition). */
  start(checked: Checked, environment: Environment): State | undefined;
  step(state: State): Step<State>;
  /** A state, as a trace shows it. */
  printState(state: State): Doc;
  /** The value that a final state holds. */
  printValue(state: State): Doc;
}

/**
 * What the author of a calculus writes; `defineCalculus` makes the public API from it. Any method
 * may `reject`, and may recurse freely. None may change its arguments.
 *
 * - `Phrase`: the tree of a definition or expression.
 * - `Environment`: what earlier phrases left: their types, their values and the store.
 * - `Checked`: an accepted phrase: its type, its elaboration, and whatever else later steps need.
 * - `State`: a state of the machine, if there is one.
 */
export interface CalculusDefinition<
  Phrase extends Located,
  Environment,
  Checked,
  State = never,
> extends Partial<MachineDefinition<Environment, Checked, State>> {
  /** The name for `knot calc`, and the extension of the calculus's example files. */
  readonly name: string;
  /** One line, for menus and help. */
  readonly description: string;
  readonly notation: Notation;
  /** The environment of a file's first phrase. */
  readonly initialEnvironment: Environment;
  /** Parses one phrase, without the `;` that ends it. */
  parsePhrase(cursor: TokenCursor): Phrase;
  /** Reads a whole file that is in another syntax, or gives `undefined` if it is not. */
  parseFile?(source: SourceFile): Phrase[] | undefined;
  /** Prints a phrase so that it parses again, without the `;`. */
  printPhrase(phrase: Phrase): Doc;
  check(phrase: Phrase, environment: Environment, recorder: Recorder | undefined): Checked;
  /** What the checker found: `x : int` for a definition, `- : int` for an expression. */
  printChecked(checked: Checked): Doc;
  /** The environment of the next phrase. `final` is absent if there was nothing to run. */
  extend(environment: Environment, checked: Checked, final: State | undefined): Environment;
  /** A remark on a finished run, such as its peak memory, shown below the value. */
  remark?(final: State): string | undefined;
  readonly phraseViews?: readonly View<Checked>[];
  readonly stateViews?: readonly View<State>[];
  /** Where the next step acts. Without this a stepper shows the start of the state. */
  redex?(state: State): Redex;
  readonly switches?: readonly Switch[];
  readonly actions?: readonly Action[];
  readonly help?: Help;
}
