/** Source files that load others, as at a prompt: with `use`, or with `CM.make`. */
import type { SourceFile } from "@knotml/source";
import { findMakePhrases, findUsePhrases, type MakePhrase, type Name } from "@knotml/syntax";
import { addUnit } from "../units/single.js";
import type { Annotations } from "./annotations.js";
import type { Basis } from "./basis.js";
import type { ProjectFiles } from "./files.js";
import { controlPath, resolveBeside } from "./paths.js";

/** Each stretch of the file between two phrases that load is a unit. */
export function addScript(
  files: ProjectFiles,
  basis: Basis,
  original: SourceFile,
  annotations: Annotations,
): void {
  const { build } = files;
  let file = original;
  let start = 0;
  const addUpTo = (end: number): void => {
    const blank = start > 0 && file.text.slice(start, end).trim() === "";
    if (!blank) addUnit(build, basis, { file, range: { start, end }, annotations });
    start = end;
  };
  const phrases = [...findUsePhrases(file, annotations), ...findMakePhrases(file, annotations)];
  for (const phrase of phrases.sort((left, right) => left.span.start - right.span.start)) {
    addUpTo(phrase.span.start);
    if ("call" in phrase) {
      if (hasOwnCM(files, basis)) continue;
      files.cm.make(basis, phrase.path, locate(files, phrase.path));
      file = withCallSucceeded(file, phrase);
    } else if (!basis.lookup("values", "use")) {
      for (const path of phrase.paths) {
        files.add(basis, { path: locate(files, path), span: path.span }, annotations);
      }
      start = phrase.span.end;
    }
  }
  addUpTo(file.text.length);
}

/** Beside the file that names it, or else in the current folder. */
function locate({ build }: ProjectFiles, { text, span }: Name): string {
  const { currentFolder, typedInput } = build;
  const here = resolveBeside(currentFolder === undefined ? "" : `${currentFolder}/`, text);
  const beside = span.file === typedInput ? here : resolveBeside(span.file, text);
  return !build.files(beside) && build.files(here) ? here : beside;
}

function hasOwnCM({ build }: ProjectFiles, basis: Basis): boolean {
  const origin = basis.lookup("structures", "CM");
  return (
    origin !== undefined &&
    origin.unit !== build.library.basis(controlPath)?.lookup("structures", "CM")?.unit
  );
}

/** A program runs only if all that it loads has compiled. The rest of the text keeps its offsets. */
function withCallSucceeded(file: SourceFile, { call: { start, end } }: MakePhrase): SourceFile {
  const { text } = file;
  return { ...file, text: text.slice(0, start) + "true".padEnd(end - start) + text.slice(end) };
}
