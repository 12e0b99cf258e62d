/** Renaming. Each edited program is checked first, and a rename that would change one is refused. */
import { posix } from "node:path";
import type { Checked, Occurrence } from "@knotml/compiler";
import type { Span } from "@knotml/source";
import {
  LSPErrorCodes,
  ResponseError,
  type Range,
  type TextDocumentEdit,
  type WorkspaceEdit,
} from "vscode-languageserver";
import type { Analysis, Inspected } from "./analysis.js";
import { familyOf, isFixedByLibrary, keyOf, type Family } from "./namesakes.js";
import { isDeclaration, type Place } from "./navigation.js";
import { isProject } from "./projects.js";

/** The edits of one file, from its start to its end. */
interface FileEdit {
  readonly file: string;
  readonly checked: Checked;
  readonly edits: { readonly span: Span; readonly text: string }[];
}

const identifier = /[A-Za-z][\w']*|[!%&$#+\-/:<=>?@\\~`^|*]+/g;

function refuse(reason: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, reason);
}

function refuseFixed({ name }: Occurrence): never {
  refuse(`The library has fixed the name \`${name}\`.`);
}

function renameable(analysis: Analysis, inspected: Inspected, { path, offset }: Place): Occurrence {
  const occurrence =
    analysis.occurrenceAt(inspected, path, offset) ?? refuse("There is no name here.");
  return isFixedByLibrary(inspected, occurrence) ? refuseFixed(occurrence) : occurrence;
}

export function prepareRename(analysis: Analysis, place: Place): Range {
  const inspected = analysis.file(place.path);
  return analysis.documents.rangeOf(
    renameable(analysis, inspected, place).span,
    inspected.checked.files,
  );
}

export function rename(analysis: Analysis, place: Place, newName: string): WorkspaceEdit {
  if (newName.match(identifier)?.[0] !== newName) refuse(`\`${newName}\` is not an identifier.`);
  // An edit in the wrong place destroys text, so nothing that was read earlier is trusted.
  analysis.projects.forget();
  analysis.invalidate();
  const inspected = analysis.project(place.path);
  const occurrence = renameable(analysis, inspected, place);
  const family = familyOf(analysis, { occurrence, inspected });
  if (family.isFixed) refuseFixed(occurrence);
  const files = editsOf(analysis, family, newName);
  for (const { file } of files) {
    if ("problem" in analysis.documents.readFile(file))
      refuse(`\`${occurrence.name}\` occurs in ${posix.basename(file)}, which is generated.`);
  }
  const texts = new Map(files.map((each) => [each.file, editedText(each)]));
  for (const [entry, before] of family.programs) {
    checkNoUseIsHidden(analysis, entry, before, occurrence.name);
    checkMeaningIsKept(before, analysis.supposing(texts, entry), newName);
  }
  return workspaceEdit(analysis, files);
}

function editsOf({ documents }: Analysis, { members }: Family, newName: string): FileEdit[] {
  const files = new Map<string, FileEdit>();
  const inOrder = members.toSorted((a, b) => a.occurrence.span.start - b.occurrence.span.start);
  for (const { occurrence, inspected } of inOrder) {
    const { span, name, isPun } = occurrence;
    const identity = documents.identify(span.file);
    const file = files.get(identity) ?? { file: span.file, checked: inspected.checked, edits: [] };
    file.edits.push({ span, text: isPun ? `${name} = ${newName}` : newName });
    files.set(identity, file);
  }
  return [...files.values()];
}

function editedText({ file, checked, edits }: FileEdit): string {
  const old = checked.files(file)?.text ?? "";
  const pieces = edits.map(
    ({ span, text }, index) => old.slice(edits[index - 1]?.span.end ?? 0, span.start) + text,
  );
  return pieces.join("") + old.slice(edits.at(-1)?.span.end);
}

/** With versions, an editor refuses the edit if its text has changed since. */
function workspaceEdit({ documents, client }: Analysis, files: readonly FileEdit[]): WorkspaceEdit {
  const documentChanges = files.map(({ file, checked, edits }) => {
    const textDocument = { uri: documents.uriOf(file), version: documents.versionOf(file) ?? null };
    const textEdits = edits.map(({ span, text }) => ({
      range: documents.rangeOf({ ...span, file }, checked.files),
      newText: text,
    }));
    return { textDocument, edits: textEdits } satisfies TextDocumentEdit;
  });
  if (client.workspace?.workspaceEdit?.documentChanges) return { documentChanges };
  const changes = documentChanges.map(({ textDocument, edits }) => [textDocument.uri, edits]);
  return { changes: Object.fromEntries(changes) };
}

/** A syntax error keeps some text from being checked, so the name must not be anywhere in that. */
function checkNoUseIsHidden(
  { documents, projects }: Analysis,
  entry: string,
  { checked, occurrences }: Inspected,
  name: string,
): void {
  const errors = checked.diagnostics.filter(
    ({ code, severity }) => severity === "error" && code.startsWith("syntax"),
  );
  if (!errors[0]) return;
  const identify = (file: string): string => documents.identify(file);
  const damaged = new Set(errors.map(({ span }) => identify(span.file)));
  const elaborated = new Set(checked.elaborated.map(identify));
  const seen = new Set(
    occurrences
      .filter((each) => each.name === name)
      .map(({ span }) => keyOf({ ...span, file: identify(span.file) })),
  );
  const mayHide = (file: string): boolean => {
    if (isProject(file)) return damaged.has(file);
    if (elaborated.has(file) && !damaged.has(file)) return false;
    return [...(checked.files(file)?.text ?? "").matchAll(identifier)].some(
      ({ 0: word, index }) => word === name && !seen.has(keyOf({ file, start: index, end: index })),
    );
  };
  if ([...projects.membersOf(entry)].some(mayHide)) {
    const file = posix.basename(errors[0].span.file);
    refuse(`Mend the syntax error in ${file} first: it may hide a use of \`${name}\`.`);
  }
}

function errorsOf({ diagnostics }: Checked): string[] {
  return diagnostics.filter(({ severity }) => severity === "error").map(({ message }) => message);
}

function checkMeaningIsKept(before: Inspected, after: Inspected, newName: string): void {
  const [oldErrors, newErrors] = [errorsOf(before.checked), errorsOf(after.checked)];
  if (newErrors.length > oldErrors.length) {
    const added = newErrors.find((message) => !oldErrors.includes(message)) ?? newErrors.at(-1);
    refuse(`Renaming would cause an error: ${added}`);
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
