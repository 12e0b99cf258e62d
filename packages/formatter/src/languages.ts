/** How a file is read: as a program, or as an ML Basis file. */
import type { Diagnostic, SourceFile } from "@knotml/source";
import {
  parseBasisFile,
  parseProgram,
  scanBasisFile,
  scanProgram,
  smlnj,
  standardFixities,
  successorML,
  type Extension,
  type Fixities,
  type Lexemes,
} from "@knotml/syntax";
import { printBasisFile } from "./grammar/basis-files.js";
import { printDeclarations } from "./grammar/declarations.js";
import type { Doc } from "./layout/doc.js";
import type { TokenStream } from "./layout/stream.js";

/** The fixities in force from the offset `start` on, where a script has loaded another file. */
export interface LaterFixities {
  readonly start: number;
  readonly fixities: Fixities;
}

export interface ReadingOptions {
  /** By default it follows from the file's name: `.knot`, `.mlb`, or else Standard ML. */
  readonly language?: "sml" | "knot" | "mlb" | undefined;
  /** Whether `(*)` starts a line comment in Standard ML, as in Successor ML. */
  readonly lineComments?: boolean | undefined;
  /** Those in force at the start. By default, those of the Basis Library. */
  readonly fixities?: Fixities | undefined;
  /** In the order of the text. */
  readonly laterFixities?: readonly LaterFixities[] | undefined;
}

interface Parsed {
  readonly diagnostics: readonly Diagnostic[];
  /** Assumes that there are no diagnostics. */
  readonly print: (stream: TokenStream) => Doc;
}

export interface Language {
  parse(file: SourceFile): Parsed;
  scan(file: SourceFile): Lexemes;
}

const basisFiles: Language = {
  parse: (file) => ({ diagnostics: parseBasisFile(file).diagnostics, print: printBasisFile }),
  scan: scanBasisFile,
};

/** No layout that these allow changes the meaning of a program without them, so all are on. */
const harmlessExtensions: readonly Extension[] = [...successorML, ...smlnj].filter(
  (extension) => extension !== "allowLineComments",
);

export function languageOf({ name }: SourceFile, options: ReadingOptions): Language {
  const { language = /\.mlb$/i.test(name) ? "mlb" : undefined } = options;
  if (language === "mlb") return basisFiles;
  const extensions = [...harmlessExtensions];
  if (options.lineComments) extensions.push("allowLineComments");
  const dialect = { extensions, ...(language && { language }) };
  const first = { start: 0, fixities: options.fixities ?? standardFixities };
  const stretches = [first, ...(options.laterFixities ?? [])];
  return {
    scan: (file) => scanProgram(file, dialect),
    parse(file) {
      const parts = stretches.map(({ start, fixities }, index) => {
        const end = stretches[index + 1]?.start ?? file.text.length;
        return parseProgram(file, { ...dialect, fixities, range: { start, end } });
      });
      const phrases = parts.flatMap(({ program }) => program.phrases);
      const declarations = phrases.flatMap((phrase) => phrase.declarations);
      return {
        diagnostics: parts.flatMap(({ diagnostics }) => diagnostics),
        print(stream) {
          for (const [name, { precedence }] of stretches.flatMap(({ fixities }) => [...fixities]))
            stream.precedences.set(name, precedence);
          return [stream.remarksAtStart(), printDeclarations(stream, declarations)];
        },
      };
    },
  };
}
