/** Hover, definitions and references. */
import type { Occurrence } from "@knotml/compiler";
import type { Span } from "@knotml/source";
import { MarkupKind, type Hover, type Location } from "vscode-languageserver";
import type { Analysis, Inspected } from "./analysis.js";

/** A place in an open document. */
export interface Place {
  readonly path: string;
  readonly text: string;
  readonly offset: number;
}

export function keyOf({ file, start }: Span): string {
  return `${start} ${file}`;
}

export function isDeclaration({ span, declaration }: Occurrence): boolean {
  return declaration !== undefined && keyOf(span) === keyOf(declaration);
}

export function hover(analysis: Analysis, { path, offset }: Place): Hover | undefined {
  const inspected = analysis.file(path);
  const occurrence = analysis.occurrenceAt(inspected, path, offset);
  if (!occurrence) return undefined;
  return {
    contents: { kind: MarkupKind.Markdown, value: `\`\`\`sml\n${occurrence.describe()}\n\`\`\`` },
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

/** A declaration, with all the specifications and declarations that matching ties it to. */
export function tiedDeclarations({ checked }: Inspected, start: Span): Map<string, Span> {
  const neighbours = new Map<string, Span[]>();
  const connect = (from: Span, to: Span): void => {
    const known = neighbours.get(keyOf(from));
    if (known) known.push(to);
    else neighbours.set(keyOf(from), [to]);
  };
  for (const { specified, declared } of checked.inspection.matches) {
    connect(specified, declared);
    connect(declared, specified);
  }
  const tied = new Map([[keyOf(start), start]]);
  for (const key of tied.keys())
    for (const span of neighbours.get(key) ?? []) tied.set(keyOf(span), span);
  return tied;
}

/** Every occurrence that must be spelt as `occurrence` is. */
export function namesakes(inspected: Inspected, occurrence: Occurrence): Occurrence[] {
  const tied = occurrence.declaration && tiedDeclarations(inspected, occurrence.declaration);
  return inspected.occurrences.filter(({ name, kind, declaration }) => {
    if (name !== occurrence.name) return false;
    return tied
      ? declaration && tied.has(keyOf(declaration))
      : !declaration && kind === occurrence.kind;
  });
}

export function references(
  analysis: Analysis,
  { path, offset }: Place,
  withDeclarations: boolean,
): Location[] {
  const inspected = analysis.project(path);
  const occurrence = analysis.occurrenceAt(inspected, path, offset);
  const found = occurrence ? namesakes(inspected, occurrence) : [];
  return found
    .filter((each) => withDeclarations || !isDeclaration(each))
    .sort(
      ({ span: left }, { span: right }) =>
        left.file.localeCompare(right.file) || left.start - right.start,
    )
    .map(({ span }) => analysis.documents.locationOf(span, inspected.checked.files));
}
