/** Renaming. The edited program is checked first, and a rename that would change its meaning is refused. */
import type { Checked, Occurrence } from "@knotml/compiler";
import type { Span } from "@knotml/source";
import {
  LSPErrorCodes,
  ResponseError,
  type Range,
  type TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver";
import type { Analysis, Inspected } from "./analysis.js";
import { isLibrary } from "./documents.js";
import { isDeclaration, keyOf, namesakes, tiedDeclarations, type Place } from "./navigation.js";

interface Edit {
  readonly span: Span;
  readonly text: string;
}

function refuse(reason: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, reason);
}

function renameable(analysis: Analysis, inspected: Inspected, { path, offset }: Place): Occurrence {
  const occurrence =
    analysis.occurrenceAt(inspected, path, offset) ?? refuse("There is no name here.");
  const { name, declaration } = occurrence;
  const tied = declaration ? [...tiedDeclarations(inspected, declaration).values()] : [];
  if (!declaration || tied.some(({ file }) => isLibrary(file)))
    refuse(`The library has fixed the name \`${name}\`.`);
  return occurrence;
}

export function prepareRename(analysis: Analysis, place: Place): Range {
  const inspected = analysis.file(place.path);
  return analysis.documents.rangeOf(
    renameable(analysis, inspected, place).span,
    inspected.checked.files,
  );
}

export function rename(analysis: Analysis, place: Place, newName: string): WorkspaceEdit {
  if (!/^([A-Za-z][\w']*|[!%&$#+\-/:<=>?@\\~`^|*]+)$/.test(newName))
    refuse(`\`${newName}\` is not an identifier.`);
  const before = analysis.project(place.path);
  const { files } = before.checked;
  const occurrences = namesakes(before, renameable(analysis, before, place));
  const edits = occurrences.map(({ span, name, isPun }) => ({
    span,
    text: isPun ? `${name} = ${newName}` : newName,
  }));
  checkMeaningIsKept(analysis, place.path, before, edits, newName);

  const changes: Record<string, TextEdit[]> = {};
  for (const { span, text } of edits) {
    (changes[analysis.documents.uriOf(span.file)] ??= []).push({
      range: analysis.documents.rangeOf(span, files),
      newText: text,
    });
  }
  return { changes };
}

function errorsOf({ diagnostics }: Checked): string[] {
  return diagnostics.filter(({ severity }) => severity === "error").map(({ message }) => message);
}

function checkMeaningIsKept(
  analysis: Analysis,
  path: string,
  before: Inspected,
  edits: readonly Edit[],
  newName: string,
): void {
  const texts = new Map<string, string>();
  const lastFirst = edits.toSorted((left, right) => right.span.start - left.span.start);
  for (const { span, text } of lastFirst) {
    const old = texts.get(span.file) ?? before.checked.files(span.file)?.text ?? "";
    texts.set(span.file, old.slice(0, span.start) + text + old.slice(span.end));
  }
  const after = analysis.supposing(texts, path, "project");
  const [oldErrors, newErrors] = [errorsOf(before.checked), errorsOf(after.checked)];
  if (newErrors.length > oldErrors.length) {
    refuse(
      `Renaming would cause an error: ${newErrors.find((message) => !oldErrors.includes(message))}`,
    );
  }
  if (bindingPattern(before) !== bindingPattern(after))
    refuse(`\`${newName}\` would clash with another name in scope.`);
}

/** Which occurrences share a declaration, in a form that does not depend on spellings or offsets. */
function bindingPattern({ occurrences }: Inspected): string {
  const numbers = new Map<string, number>();
  const inOrder = occurrences.toSorted(({ span: left }, { span: right }) =>
    left.file === right.file ? left.start - right.start : left.file < right.file ? -1 : 1,
  );
  const numbered = inOrder.map((occurrence) => {
    const key = occurrence.declaration ? keyOf(occurrence.declaration) : occurrence.name;
    if (!numbers.has(key)) numbers.set(key, numbers.size);
    return `${isDeclaration(occurrence) ? "=" : ""}${numbers.get(key)}`;
  });
  return numbered.join();
}
