import type { Diagnostic, Span } from "@knotml/source";

/** The features of Successor ML, by the names of MLton's annotations, and what each allows. */
const descriptions = {
  allowDoDecls: "a `do` declaration",
  allowExtendedNumConsts: "a binary constant, or `_` in a number,",
  allowLineComments: "a line comment",
  allowOptBar: "a `|` before the first alternative",
  allowOptSemicolon: "a `;` after the last expression",
  allowOrPats: "an or-pattern",
  allowRecordPunExps: "a record field without `=`",
  allowSigWithtype: "`withtype` in a signature",
  allowVectorExps: "a vector expression",
  allowVectorPats: "a vector pattern",
} as const;

export type SuccessorFeature = keyof typeof descriptions;

/** `allowSMLNJ` stands for all that SML/NJ accepts beyond the Definition and Successor ML. */
export type Extension = SuccessorFeature | "allowSMLNJ";

/** All of Successor ML as MLton has it. */
export const successorML: readonly Extension[] = Object.keys(descriptions) as Extension[];

/** The dialect of SML/NJ, with the features of Successor ML that it has by default. */
export const smlnj: readonly Extension[] = [
  "allowSMLNJ",
  "allowOrPats",
  "allowSigWithtype",
  "allowVectorExps",
  "allowVectorPats",
];

const annotationGroups = new Map<string, readonly Extension[]>([
  ...successorML.map((extension) => [extension, [extension]] as const),
  ["allowSuccessorML", successorML],
  ["allowSMLNJ", smlnj],
  ["allowExtendedConsts", ["allowExtendedNumConsts"]],
  ["allowExtendedTextConsts", []], // Text outside ASCII is always allowed in a string.
  ["allowVectorExpsAndPats", ["allowVectorExps", "allowVectorPats"]],
]);

/** The extensions that an ML Basis annotation switches, if it is about syntax at all. */
export function extensionsOfAnnotation(name: string): readonly Extension[] | undefined {
  return annotationGroups.get(name);
}

/** The variety of the language that one file is written in. */
export interface Dialect {
  /** Whether `module`, `pack`, `unpack`, `packtype`, `->>` and `:>>` are reserved. */
  readonly knot: boolean;
  readonly extensions: ReadonlySet<Extension>;
}

export interface DialectOptions {
  /** By default `knot` for a file whose name ends in `.knot`, and `sml` for any other. */
  readonly language?: "sml" | "knot";
  /** The extensions to allow. Knot has all of Successor ML in any case. */
  readonly extensions?: Iterable<Extension>;
}

export function chooseDialect(fileName: string, options: DialectOptions): Dialect {
  const knot = options.language ? options.language === "knot" : /\.knot$/i.test(fileName);
  return {
    knot,
    extensions: new Set([...(knot ? successorML : []), ...(options.extensions ?? [])]),
  };
}

export function describeMissingExtension(extension: SuccessorFeature, span: Span): Diagnostic {
  return {
    severity: "error",
    code: "syntax-extension",
    message: `${descriptions[extension]} is Successor ML, not Standard ML '97`,
    span,
    help: `Pass \`--successor-ml\`, or annotate the file with "${extension} true" in its project.`,
  };
}

/** How to turn on what a message has named as SML/NJ's. */
export const smlnjAdvice =
  'Pass `--smlnj`, or annotate the file with "allowSMLNJ true" in its project.';

export function describeSMLNJForm(form: string, span: Span): Diagnostic {
  return {
    severity: "error",
    code: "syntax-extension",
    message: `${form} is SML/NJ's dialect, not Standard ML '97`,
    span,
    help: smlnjAdvice,
  };
}
