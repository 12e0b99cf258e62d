/** What the three checkers have in common: a way to state a rule, and to word an error. */
import { Fuel, inline, type Doc, type Recorder } from "@knotml/source";

export interface Checking {
  readonly scope: { show(): Doc[] };
  readonly recorder: Recorder | undefined;
  readonly fuel: Fuel;
}

/** The work that one phrase may take. A short phrase can stand for a term of any size. */
export const phraseFuel = (): Fuel => new Fuel(1_000_000);

export interface Rule<Output> {
  readonly name: string;
  /** The judgment without its context. Its output is absent until the premises have found it. */
  judgment(output?: Output): Doc;
  /** Whether it says only that something is well formed. */
  readonly minor?: boolean;
}

/** Derives a judgment by a rule. `premises` gives its output, or rejects. */
export function derive<Output>(
  { scope, recorder, fuel }: Checking,
  { name, judgment, minor }: Rule<Output>,
  premises: () => Output,
): Output {
  fuel.spend();
  recorder?.open(() => judgment(), name, { context: () => scope.show(), minor });
  const output = premises();
  recorder?.close(() => judgment(output));
  return output;
}

/** Derives a judgment by a rule that has no premises. */
export function axiom(context: Checking, name: string, judgment: () => Doc): void {
  derive(context, { name, judgment }, () => undefined);
}

/** A piece of syntax, as a message holds it. */
export const quote = (text: Doc): string => `\`${inline(text, 120)}\``;
