import type { Named, NameKind } from "@knotml/compiler";
import { CompletionItemKind, type CompletionItem } from "vscode-languageserver";
import type { Analysis } from "./analysis.js";
import type { Place } from "./navigation.js";

const itemKinds: Readonly<Record<NameKind, CompletionItemKind>> = {
  value: CompletionItemKind.Variable,
  function: CompletionItemKind.Function,
  constructor: CompletionItemKind.EnumMember,
  exception: CompletionItemKind.Event,
  type: CompletionItemKind.Struct,
  structure: CompletionItemKind.Module,
  functor: CompletionItemKind.Class,
  signature: CompletionItemKind.Interface,
};

/** How far back a long identifier is looked for. */
const LONGEST_NAME = 400;

export function complete(analysis: Analysis, { path, text, offset }: Place): CompletionItem[] {
  const before = text.slice(Math.max(0, offset - LONGEST_NAME), offset);
  const parts = (/[\w'.]*$/.exec(before)?.[0] ?? "").split(".");
  // Where nothing is typed yet, a name is put in, so that the declaration around it still parses.
  const filled = new Map([[path, `${text.slice(0, offset)}x${text.slice(offset)}`]]);
  const inspected =
    parts.pop() === "" ? analysis.supposing(filled, path, "file") : analysis.file(path);
  return inspected.checked.inspection
    .candidates(analysis.nameIn(inspected, path), offset, parts)
    .map(itemOf);
}

function itemOf(named: Named): CompletionItem {
  const { name, kind } = named;
  const isModule = kind === "structure" || kind === "functor" || kind === "signature";
  return { label: name, kind: itemKinds[kind], detail: isModule ? kind : named.describe() };
}
