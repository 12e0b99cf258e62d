/** An entry point of its own, so that only a build with a source map loads the library. */
import {
  addSegment,
  GenMapping,
  maybeAddSegment,
  setIgnore,
  setSourceContent,
  toEncodedMap,
  type EncodedSourceMap,
} from "@jridgewell/gen-mapping";
import { linesOf, type SourceFile } from "@knotml/source";
import type { Compiled } from "./compiler.js";
import { isLibraryPath, libraryRoot } from "./project/paths.js";

/**
 * The map holds the text of its sources, so a debugger needs no other file. `locate` says what it
 * is to call each of the user's files.
 */
export function sourceMapOf(
  { mappings = [], files }: Compiled,
  locate: (path: string) => string,
): EncodedSourceMap {
  const map = new GenMapping();
  const urls = new Map<string, string>();
  const addSource = ({ name, text }: SourceFile): string => {
    const isLibrary = isLibraryPath(name);
    const url = isLibrary ? `knot://${name.slice(libraryRoot.length)}` : locate(name);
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
  return { ...encoded, mappings: `${encoded.mappings};` };
}
