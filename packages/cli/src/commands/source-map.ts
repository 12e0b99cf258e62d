/** `knot build --source-map`. Only that loads this file, and the library with it. */
import { basename, dirname, relative, sep } from "node:path";
import {
  addSegment,
  GenMapping,
  maybeAddSegment,
  setIgnore,
  setSourceContent,
  toEncodedMap,
} from "@jridgewell/gen-mapping";
import type { Compiled } from "@knotml/compiler";
import { linesOf, type SourceFile } from "@knotml/source";

const libraryRoot = "$(SML_LIB)/";

/** The map holds the text of its sources, so a debugger needs no other file. */
export function writeSourceMap({ mappings = [], files }: Compiled, output: string): string {
  const map = new GenMapping({ file: basename(output) });
  const urls = new Map<string, string>();
  const addSource = ({ name, text }: SourceFile): string => {
    const isLibrary = name.startsWith(libraryRoot);
    const url = isLibrary
      ? `knot:///${name.slice(libraryRoot.length)}`
      : relative(dirname(output), name).split(sep).map(encodeURIComponent).join("/");
    urls.set(name, url);
    setSourceContent(map, url, text);
    if (isLibrary) setIgnore(map, url);
    return url;
  };
  for (const { line, column, span } of mappings) {
    const file = span && files(span.file);
    if (!file) {
      // Node carries a mapping on over later lines, so this is needed even at the start of one.
      addSegment(map, line, column);
      continue;
    }
    const lines = linesOf(file);
    const sourceLine = lines.lineAt(span.start);
    const url = urls.get(file.name) ?? addSource(file);
    maybeAddSegment(map, line, column, url, sourceLine - 1, span.start - lines.startOf(sourceLine));
  }
  const encoded = toEncodedMap(map);
  // Node misreads the last segment, which says that the SML has ended, unless its line ends too.
  return JSON.stringify({ ...encoded, mappings: `${encoded.mappings};` });
}
