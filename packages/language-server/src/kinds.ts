/** The icons of names. A client that does not list its kinds has only the protocol's first ones. */
import type { NameKind } from "@knotml/compiler";
import type { CompletionItemKind, SymbolKind } from "vscode-languageserver";

type Icon = keyof typeof SymbolKind & keyof typeof CompletionItemKind;

/** The best icon, and then one that every client has. */
const icons: Readonly<Record<NameKind, readonly [Icon, Icon]>> = {
  value: ["Variable", "Variable"],
  function: ["Function", "Function"],
  constructor: ["EnumMember", "Constructor"],
  exception: ["Event", "Constructor"],
  type: ["Struct", "Enum"],
  structure: ["Module", "Module"],
  functor: ["Class", "Class"],
  signature: ["Interface", "Interface"],
};

export function iconOf<Kind>(
  kind: NameKind,
  numbers: Readonly<Record<Icon, Kind>>,
  supported: readonly Kind[] | undefined,
): Kind {
  const [best, plain] = icons[kind];
  return supported?.includes(numbers[best]) ? numbers[best] : numbers[plain];
}
