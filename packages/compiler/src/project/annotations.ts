/** MLton's annotations: `ann "…" in … end`. */
import type { Diagnostic } from "@knotml/source";
import { extensionsOfAnnotation, type Extension } from "@knotml/syntax";

type Level = "warn" | "error" | "ignore";

/** The settings under which a file is read. */
export interface Annotations {
  readonly extensions: readonly Extension[];
  /** By the code of a warning. */
  readonly levels: ReadonlyMap<string, Level>;
}

const warningsByAnnotation = new Map([
  ["nonexhaustiveMatch", ["inexhaustive-match"]],
  ["nonexhaustiveBind", ["inexhaustive-binding"]],
  ["redundantMatch", ["redundant-match"]],
  ["warnMatch", ["inexhaustive-match", "redundant-match"]],
]);

/** These ask for warnings that Knot does not give, or allow what it always allows. */
// prettier-ignore
const withoutEffect = new Set([
  "allowConstant", "allowFFI", "allowOverload", "allowPrim", "allowRebindEquals",
  "allowRedefineSpecialIds", "allowSpecifySpecialIds", "deadCode", "forceUsed", "ffiStr",
  "nonexhaustiveExnBind", "nonexhaustiveExnMatch", "nonexhaustiveExnRaise", "nonexhaustiveRaise",
  "redundantBind", "redundantRaise", "resolveScope", "sequenceNonUnit", "sequenceUnit",
  "valrecConstr", "warnUnused",
]);

const levelsByWord = new Map<string, Level>([
  ["warn", "warn"],
  ["error", "error"],
  ["ignore", "ignore"],
  ["true", "warn"],
  ["false", "ignore"],
]);

/** The settings inside an annotation, or the reason why it is ignored. */
export function annotate(outer: Annotations, text: string): Annotations | string {
  const [, compiler, rest = ""] = /^\s*(?:(\w+)\s*:)?(.*)$/s.exec(text) ?? [];
  if (compiler && compiler !== "mlton" && compiler !== "knot") return outer;
  const [name = "", ...words] = rest.trim().split(/\s+/);
  const argument = words.join(" ");
  const switched = extensionsOfAnnotation(name);
  if (switched) {
    if (argument !== "true" && argument !== "false")
      return `\`${name}\` takes \`true\` or \`false\``;
    const others = outer.extensions.filter((extension) => !switched.includes(extension));
    return { ...outer, extensions: argument === "true" ? [...others, ...switched] : others };
  }
  const codes = warningsByAnnotation.get(name);
  if (!codes) return withoutEffect.has(name) ? outer : `unknown annotation \`${name}\``;
  const level = levelsByWord.get(argument);
  if (!level) return `\`${name}\` takes \`warn\`, \`error\` or \`ignore\``;
  const levels = new Map(outer.levels);
  for (const code of codes) levels.set(code, level);
  return { ...outer, levels };
}

export function applyLevels(
  diagnostics: readonly Diagnostic[],
  { levels }: Annotations,
): Diagnostic[] {
  return diagnostics.flatMap((diagnostic) => {
    const level = diagnostic.severity === "warning" ? levels.get(diagnostic.code) : undefined;
    if (level === "ignore") return [];
    return level === "error" ? { ...diagnostic, severity: "error" } : diagnostic;
  });
}
