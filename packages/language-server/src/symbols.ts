/** The outline of a file, and the search for a declaration by its name. */
import type { Occurrence } from "@knotml/compiler";
import type { Span } from "@knotml/source";
import { SymbolKind, type DocumentSymbol, type SymbolInformation } from "vscode-languageserver";
import type { Analysis, Inspected } from "./analysis.js";
import { iconOf } from "./kinds.js";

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

export function documentSymbols(
  analysis: Analysis,
  path: string,
): DocumentSymbol[] | SymbolInformation[] {
  const symbols = outline(analysis, path);
  const uri = analysis.documents.uriOf(path);
  const flatten = (nested: DocumentSymbol[], containerName?: string): SymbolInformation[] =>
    nested.flatMap(({ name, kind, range, children = [] }) => [
      { name, kind, location: { uri, range }, containerName },
      ...flatten(children, name),
    ]);
  const mayNest = analysis.client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
  return mayNest ? symbols : flatten(symbols);
}

function outline(analysis: Analysis, path: string): DocumentSymbol[] {
  const supported = analysis.client.textDocument?.documentSymbol?.symbolKind?.valueSet;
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
      kind: iconOf(kind, SymbolKind, supported),
      range: rangeOf(extent),
      selectionRange: rangeOf(span),
      children,
    });
    around.push({ component, children });
  }
  return top;
}

/** Searches the projects of the open documents. */
export function workspaceSymbols(analysis: Analysis, query: string): SymbolInformation[] {
  const { documents, client } = analysis;
  const supported = client.workspace?.symbol?.symbolKind?.valueSet;
  const symbols = new Map<string, SymbolInformation>();
  for (const inspected of new Set(documents.openPaths().map((path) => analysis.project(path)))) {
    for (const { name, kind, span } of componentsOf(inspected)) {
      if (!name.toLowerCase().includes(query.toLowerCase())) continue;
      const location = documents.locationOf(span, inspected.checked.files);
      const symbol = { name, kind: iconOf(kind, SymbolKind, supported), location };
      symbols.set(`${span.start} ${location.uri}`, symbol);
    }
  }
  return [...symbols.values()];
}
