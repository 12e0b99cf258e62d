/** Hover, definitions and references. */
import type { Occurrence } from "@knotml/compiler";
import { MarkupKind, type Hover, type Location } from "vscode-languageserver";
import type { Analysis } from "./analysis.js";
import { familyOf, keyOf } from "./namesakes.js";

/** A place in an open document. */
export interface Place {
  readonly path: string;
  readonly text: string;
  readonly offset: number;
}

export function isDeclaration({ span, declaration }: Occurrence): boolean {
  return declaration !== undefined && keyOf(span) === keyOf(declaration);
}

export function hover(analysis: Analysis, { path, offset }: Place): Hover | undefined {
  const inspected = analysis.file(path);
  const occurrence = analysis.occurrenceAt(inspected, path, offset);
  if (!occurrence) return undefined;
  const formats = analysis.client.textDocument?.hover?.contentFormat ?? [];
  // The client lists its formats in the order that it prefers.
  const kind = formats.find(MarkupKind.is) ?? MarkupKind.PlainText;
  const text = occurrence.describe();
  return {
    contents: { kind, value: kind === MarkupKind.Markdown ? `\`\`\`sml\n${text}\n\`\`\`` : text },
    range: analysis.documents.rangeOf(occurrence.span, inspected.checked.files),
  };
}

/** Where the name got its type: for a component of a structure with a signature, the specification. */
export function declaration(analysis: Analysis, { path, offset }: Place): Location[] {
  const inspected = analysis.file(path);
  const span = analysis.occurrenceAt(inspected, path, offset)?.declaration;
  return span ? [analysis.documents.locationOf(span, inspected.checked.files)] : [];
}

/** The declarations that were matched with the name's specification, or else its own. */
export function definitions(analysis: Analysis, place: Place): Location[] {
  const { path, offset } = place;
  const span = analysis.occurrenceAt(analysis.file(path), path, offset)?.declaration;
  if (!span) return [];
  const { checked } = analysis.project(path);
  const spans = new Map([[keyOf(span), span]]);
  const specifications = new Set<string>();
  // The map grows while it is walked.
  for (const key of spans.keys()) {
    for (const { specified, declared } of checked.inspection.matches) {
      if (keyOf(specified) !== key || keyOf(declared) === key) continue;
      specifications.add(key);
      spans.set(keyOf(declared), declared);
    }
  }
  const found = [...spans].filter(([key]) => !specifications.has(key)).map(([, each]) => each);
  return (found.length > 0 ? found : [span]).map((each) =>
    analysis.documents.locationOf(each, checked.files),
  );
}

export function references(
  analysis: Analysis,
  { path, offset }: Place,
  withDeclarations: boolean,
): Location[] {
  const inspected = analysis.project(path);
  const occurrence = analysis.occurrenceAt(inspected, path, offset);
  const found = occurrence ? familyOf(analysis, { occurrence, inspected }).members : [];
  return found
    .filter(({ occurrence: each }) => withDeclarations || !isDeclaration(each))
    .map(({ occurrence: { span }, inspected: { checked } }) => ({ span, files: checked.files }))
    .sort(
      ({ span: left }, { span: right }) =>
        left.file.localeCompare(right.file) || left.start - right.start,
    )
    .map(({ span, files }) => analysis.documents.locationOf(span, files));
}
