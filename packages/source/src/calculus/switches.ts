/**
 * A switch chooses among the systems of a calculus. A phrase sets it, so a file or a link holds
 * all that is needed to run it again.
 */
import type { Located } from "./definition.js";
import type { TokenCursor } from "./text/cursor.js";

export interface Switch {
  /** One word. */
  readonly name: string;
  readonly description: string;
  /** One word each. The first holds until a phrase chooses another. */
  readonly values: readonly [string, ...string[]];
  /** The phrase that chooses a value, without its `;`. `switch NAME VALUE`, if absent. */
  phrase?(value: string): string;
}

/** `switch NAME VALUE` */
export interface SwitchPhrase extends Located {
  readonly tag: "Switch";
  readonly name: string;
  readonly value: string;
}

/** Parses `switch NAME VALUE`, if that is next. None of the three need be a keyword. */
export function parseSwitch(
  cursor: TokenCursor,
  switches: readonly Switch[],
): SwitchPhrase | undefined {
  if (!cursor.acceptWord("switch")) return undefined;
  const oneOf = (words: readonly string[]): string =>
    words.find((word) => cursor.acceptWord(word)) ??
    cursor.fail(words.map((word) => `\`${word}\``).join(" or "));
  const name = oneOf(switches.map((each) => each.name));
  const value = oneOf(switches.find((each) => each.name === name)?.values ?? []);
  return { tag: "Switch", name, value };
}

export function printSwitch({ name, value }: Pick<SwitchPhrase, "name" | "value">): string {
  return `switch ${name} ${value}`;
}

/** The text, with its `;`, that sets a switch. */
export function switchText(setting: Switch, value: string): string {
  return `${setting.phrase?.(value) ?? printSwitch({ name: setting.name, value })};`;
}
