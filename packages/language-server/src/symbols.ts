/** The outline of a file, and the search for a declaration by its name. */
import type { NameKind, Occurrence } from "@knotml/compiler";
import type { Span } from "@knotml/source";
import { SymbolKind, type DocumentSymbol, type WorkspaceSymbol } from "vscode-languageserver";
import type { Analysis, Inspected } from "./analysis.js";
import { keyOf } from "./navigation.js";

const symbolKinds: Readonly<Record<NameKind, SymbolKind>> = {
  value: SymbolKind.Variable,
  function: SymbolKind.Function,
  constructor: SymbolKind.EnumMember,
  exception: SymbolKind.Event,
  type: SymbolKind.Struct,
  structure: SymbolKind.Module,
  functor: SymbolKind.Class,
  signature: SymbolKind.Interface,
};

type Component = Occurrence & { readonly extent: Span };

function componentsOf({ occurrences }: Inspected): Component[] {
  return occurrences.filter((each): each is Component => each.extent !== undefined);
}

/** A module holds what is written inside it, and a datatype its constructors. */
function holds(outer: Component, inner: Component): boolean {
  const isModule =
    outer.kind === "structure" || outer.kind === "functor" || outer.kind === "signature";
  const canHold = isModule || (outer.kind === "type" && inner.kind === "constructor");
  return canHold && inner.span.end <= outer.extent.end;
}

export function documentSymbols(analysis: Analysis, path: string): DocumentSymbol[] {
  const inspected = analysis.file(path);
  const file = analysis.nameIn(inspected, path);
  const rangeOf = (span: Span): DocumentSymbol["range"] =>
    analysis.documents.rangeOf(span, inspected.checked.files);
  const components = componentsOf(inspected).filter(({ span }) => span.file === file);
  const top: DocumentSymbol[] = [];
  let around: { component: Component; children: DocumentSymbol[] }[] = [];
  for (const component of components.sort((left, right) => left.span.start - right.span.start)) {
    around = around.filter((outer) => holds(outer.component, component));
    const { name, kind, span, extent } = component;
    const children: DocumentSymbol[] = [];
    (around.at(-1)?.children ?? top).push({
      name,
      kind: symbolKinds[kind],
      range: rangeOf(extent),
      selectionRange: rangeOf(span),
      children,
    });
    around.push({ component, children });
  }
  return top;
}

/** Searches the projects of the open documents. */
export function workspaceSymbols(analysis: Analysis, query: string): WorkspaceSymbol[] {
  const { documents } = analysis;
  const symbols = new Map<string, WorkspaceSymbol>();
  for (const inspected of new Set(documents.openPaths().map((path) => analysis.project(path)))) {
    for (const { name, kind, span } of componentsOf(inspected)) {
      if (!name.toLowerCase().includes(query.toLowerCase())) continue;
      symbols.set(keyOf(span), {
        name,
        kind: symbolKinds[kind],
        location: documents.locationOf(span, inspected.checked.files),
      });
    }
  }
  return [...symbols.values()];
}
