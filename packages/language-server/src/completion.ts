import type { Named } from "@knotml/compiler";
import { CompletionItemKind, type CompletionItem } from "vscode-languageserver";
import type { Analysis } from "./analysis.js";
import { iconOf } from "./kinds.js";
import type { Place } from "./navigation.js";

/** How far back a long identifier is looked for. */
const LONGEST_NAME = 400;

export function complete(analysis: Analysis, { path, text, offset }: Place): CompletionItem[] {
  const before = text.slice(Math.max(0, offset - LONGEST_NAME), offset);
  const parts = (/[\w'.]*$/.exec(before)?.[0] ?? "").split(".");
  // Where nothing is typed yet, a name is put in, so that the declaration around it still parses.
  const filled = new Map([[path, `${text.slice(0, offset)}x${text.slice(offset)}`]]);
  const inspected =
    parts.pop() === ""
      ? analysis.supposing(filled, analysis.projects.entryOf(path), path)
      : analysis.file(path);
  const supported = analysis.client.textDocument?.completion?.completionItemKind?.valueSet;
  return inspected.checked.inspection
    .candidates(analysis.nameIn(inspected, path), offset, parts)
    .map((named) => itemOf(named, supported));
}

function itemOf(named: Named, supported: CompletionItemKind[] | undefined): CompletionItem {
  const { name, kind } = named;
  const isModule = kind === "structure" || kind === "functor" || kind === "signature";
  return {
    label: name,
    kind: iconOf(kind, CompletionItemKind, supported),
    detail: isModule ? kind : named.describe(),
  };
}
