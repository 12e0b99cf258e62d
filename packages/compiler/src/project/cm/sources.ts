import type { SourceFile } from "@knotml/source";
import { parseProgram } from "@knotml/syntax";
import type { Build } from "../../build.js";
import { annotate, type Annotations } from "../annotations.js";
import type { Basis } from "../basis.js";
import { skeletonOf, type Step } from "./skeleton.js";

export interface Outline {
  readonly steps: readonly Step[];
  readonly hasSyntaxErrors: boolean;
  readonly isEmpty: boolean;
}

/** The sources of a CM project are in SML/NJ's dialect. */
export function annotationsOfSources(build: Build): Annotations {
  return annotate(build.defaultAnnotations, "allowSMLNJ true") as Annotations;
}

/** The skeleton is cached, so that a file which has not changed is not even parsed. */
export function outlineOf(build: Build, file: SourceFile, pervasive: Basis): Outline {
  const { extensions } = annotationsOfSources(build);
  const { cache } = build.plan;
  const key = cache?.key(["skeleton", file.name], [file.text, extensions.join()]);
  const found = key && cache?.find<Outline>(key, pervasive)?.result;
  if (found) return found;
  const { program, diagnostics } = parseProgram(file, {
    extensions,
    fixities: pervasive.fixities(),
  });
  const outline = {
    steps: skeletonOf(program),
    hasSyntaxErrors: diagnostics.length > 0,
    isEmpty: program.phrases.length === 0,
  };
  if (key) cache?.keep(key, [], outline);
  return outline;
}
