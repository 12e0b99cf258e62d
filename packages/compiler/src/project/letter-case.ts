/** A project that was written where file names ignore case may spell them otherwise than its disk. */
import type { Span } from "@knotml/source";
import type { Build } from "../build.js";
import { describeLetterCase } from "./errors.js";
import { isLibraryPath } from "./paths.js";

/** `path`, or with a warning, the one file whose path differs from it in case alone. */
export function respell(build: Build, path: string, span: Span): string {
  if (build.stopped || isLibraryPath(path) || build.files(path)) return path;
  const arcs: string[] = [];
  for (const arc of path.split("/")) {
    const names = build.list(arcs.map((each) => `${each}/`).join("")) ?? [];
    const [only, other] = names.filter((name) => name.toLowerCase() === arc.toLowerCase());
    arcs.push(only !== undefined && other === undefined ? only : arc);
  }
  const found = arcs.join("/");
  if (found === path || !build.files(found)) return path;
  build.report([describeLetterCase(found, span)]);
  return found;
}
