/** MLton's annotations: `ann "…" in … end`. */
import type { Settings } from "@knotml/elaborator";
import { settingChoices } from "@knotml/elaborator/internal";
import { extensionsOfAnnotation, smlnj, successorML, type Extension } from "@knotml/syntax";
import type { Build } from "../build.js";
import type { ProjectOptions } from "../options.js";

/** How a file is read and checked. */
export interface Annotations {
  readonly extensions: readonly Extension[];
  readonly settings: Partial<Settings>;
  readonly warnUnused: boolean;
  /** Set by `forceUsed`, for the declaration that it is written on. */
  readonly forcesUse?: boolean;
}

/** MLton's library needs these for itself. They allow nothing here. */
// prettier-ignore
const internalToMLton = new Set([
  "allowConstant", "allowOverload", "allowPrim", "allowRedefineSpecialIds",
  "allowSpecifySpecialIds", "deadCode", "ffiStr",
]);

/** The library's own annotations, which say what no other file may. */
const libraryAnnotations = new Set(["seesRepresentations", "specifiesAdditions"]);

/** As `annotate`, in the library. */
export function annotateInLibrary(outer: Annotations, text: string): Annotations | string {
  if (text === "vouchesForAffinity") {
    return { ...outer, settings: { ...outer.settings, mayHaveAffineTypes: false } };
  }
  if (!libraryAnnotations.has(text)) return annotate(outer, text);
  return { ...outer, settings: { ...outer.settings, [text]: true } };
}

/** Older spellings, which projects still have. */
const synonyms = new Map([
  ["warnMatch true", ["nonexhaustiveMatch warn", "redundantMatch warn"]],
  ["warnMatch false", ["nonexhaustiveMatch ignore", "redundantMatch ignore"]],
  ["sequenceUnit true", ["sequenceNonUnit error"]],
  ["sequenceUnit false", ["sequenceNonUnit ignore"]],
]);

const noAnnotations: Annotations = { extensions: [], settings: {}, warnUnused: false };

/** What every file starts from. It leaves out an annotation that `annotationProblem` finds fault with. */
export function defaultAnnotations(options: ProjectOptions): Annotations {
  const extensions = [...(options.successorML ? successorML : []), ...(options.smlnj ? smlnj : [])];
  return annotateAll({ ...noAnnotations, extensions }, options.defaultAnnotations ?? []);
}

/** An ML Basis file is written for MLton, so its sources get what MLton accepts unasked. */
export function asInMLton(outer: Annotations): Annotations {
  return { ...outer, settings: { ...outer.settings, reconsidersEquality: true } };
}

/** Why the text is no annotation, if it is none. */
export function annotationProblem(text: string): string | undefined {
  const result = annotate(noAnnotations, text);
  return typeof result === "string" ? result : undefined;
}

export function settingsOf(
  { settings, extensions }: Annotations,
  { hasAffineTypes, library }: Build,
): Partial<Settings> {
  return {
    ...settings,
    defaultInt: library.defaultInt === "int32" ? "int" : library.defaultInt,
    mayHaveAffineTypes: settings.mayHaveAffineTypes ?? hasAffineTypes,
    smlnj: extensions.includes("allowSMLNJ"),
  };
}

function annotateAll(outer: Annotations, texts: readonly string[]): Annotations {
  return texts.reduce((annotations, text) => {
    const result = annotate(annotations, text);
    return typeof result === "string" ? annotations : result;
  }, outer);
}

/** The annotations inside this one, or the reason why it is ignored. */
export function annotate(outer: Annotations, text: string): Annotations | string {
  const [, compiler, rest = ""] = /^\s*(?:(\w+)\s*:)?(.*)$/s.exec(text) ?? [];
  if (compiler && compiler !== "mlton" && compiler !== "knot") return outer;
  const [name = "", ...words] = rest.trim().split(/\s+/);
  const argument = words.join(" ");
  const meant = synonyms.get(`${name} ${argument}`);
  if (meant) return annotateAll(outer, meant);
  if (name === "forceUsed") return { ...outer, forcesUse: true };
  if (internalToMLton.has(name)) return outer;
  const choices = choicesOf(name);
  if (!choices) return `unknown annotation \`${name}\``;
  if (!choices.includes(argument))
    return `\`${name}\` takes one of ${choices.map((choice) => `\`${choice}\``).join(", ")}`;
  return withChoice(outer, name, argument);
}

function choicesOf(name: string): readonly string[] | undefined {
  if (name === "warnUnused" || extensionsOfAnnotation(name)) return ["true", "false"];
  return new Map<string, readonly string[]>(Object.entries(settingChoices)).get(name);
}

function withChoice(outer: Annotations, name: string, choice: string): Annotations {
  if (name === "warnUnused") return { ...outer, warnUnused: choice === "true" };
  const switched = extensionsOfAnnotation(name);
  if (!switched) return { ...outer, settings: { ...outer.settings, [name]: choice } };
  const others = outer.extensions.filter((extension) => !switched.includes(extension));
  return { ...outer, extensions: choice === "true" ? [...others, ...switched] : others };
}
