import type { Diagnostic } from "../diagnostic.js";
import type { Span } from "../span.js";
import type { TokenCursor } from "./cursor.js";
import type { Recorder } from "./derivation.js";
import type { Doc } from "./doc.js";
import type { Notation } from "./notation.js";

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

/** Memory as data for drawing: a store is one area, a stack of regions has one for each. */
export interface MemoryPicture {
  readonly areas: readonly {
    readonly label: string;
    readonly freed: boolean;
    readonly cells: readonly {
      readonly label: string;
      readonly contents: string;
      readonly freed: boolean;
    }[];
  }[];
}

/** Another way to look at a checked phrase (its phase splitting) or at a state (its store). */
export interface View<Subject> {
  /** One word: `knot calc` shows the view for `--print NAME`. */
  readonly name: string;
  /** One line, for menus and help. */
  readonly description: string;
  /** The text, or `undefined` if there is nothing to show for this subject. May `reject`. */
  show(subject: Subject): Doc | undefined;
  draw?(subject: Subject): MemoryPicture;
}

/**
 * What the author of a calculus writes; `defineCalculus` makes the public API from it. Any method
 * may `reject`, and may recurse freely. None may change its arguments.
 *
 * - `Phrase`: the tree of a definition or expression.
 * - `Environment`: what earlier phrases left: their types, their values and the store.
 * - `Checked`: an accepted phrase: its type, its elaboration, and whatever else later steps need.
 * - `State`: a state of the machine.
 */
export interface CalculusDefinition<Phrase extends Located, Environment, Checked, State> {
  /** The name for `knot calc`, and the extension of the calculus's example files. */
  readonly name: string;
  /** One line, for menus and help. */
  readonly description: string;
  readonly notation: Notation;
  /** The environment of a file's first phrase. */
  readonly initialEnvironment: Environment;
  /** Parses one phrase, without the `;` that ends it. */
  parsePhrase(cursor: TokenCursor): Phrase;
  /** Prints a phrase so that it parses again, without the `;`. */
  printPhrase(phrase: Phrase): Doc;
  check(phrase: Phrase, environment: Environment, recorder: Recorder | undefined): Checked;
  /** What the checker found: `x : int` for a definition, `- : int` for an expression. */
  printChecked(checked: Checked): Doc;
  /** The machine's first state, or `undefined` if there is nothing to run (a type definition). */
  start(checked: Checked, environment: Environment): State | undefined;
  step(state: State): Step<State>;
  /** A state, as a trace shows it. */
  printState(state: State): Doc;
  /** The value that a final state holds. */
  printValue(state: State): Doc;
  /** The environment of the next phrase. `final` is absent if there was nothing to run. */
  extend(environment: Environment, checked: Checked, final: State | undefined): Environment;
  /** A remark on a finished run, such as its peak memory, shown below the value. */
  remark?(final: State): string | undefined;
  readonly phraseViews?: readonly View<Checked>[];
  readonly stateViews?: readonly View<State>[];
}
