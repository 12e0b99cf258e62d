/** The SML that ML-Lex and ML-Yacc make of a project's specifications. It is never written out. */
import {
  generateLexer,
  generateParser,
  type Generated,
  type LexerFlavour,
} from "@knotml/generators";
import type { SourceFile, Span } from "@knotml/source";
import type { Build } from "../build.js";
import { Basis } from "./basis.js";

export type Generator = "lex" | "yacc";

export interface Generation {
  /** Absent for a file that is SML already. */
  readonly generator: Generator | undefined;
  readonly file: SourceFile;
  /** Where the file is listed. */
  readonly request: Span | undefined;
  readonly flavour: LexerFlavour;
}

export function generatorOf(path: string): Generator | undefined {
  if (/\.(lex|l)$/i.test(path)) return "lex";
  return /\.(grm|y)$/i.test(path) ? "yacc" : undefined;
}

export class Generators {
  /** What has been made of each specification. */
  private readonly made = new Map<string, readonly SourceFile[]>();

  constructor(private readonly build: Build) {}

  /** The SML that a file stands for. After an error, which it reports, there is none. */
  sourcesOf(generation: Generation): readonly SourceFile[] {
    const { build } = this;
    const { file, generator, request = { file: file.name, start: 0, end: 0 } } = generation;
    const known = generator ? this.made.get(file.name) : [file];
    if (known) return known;
    const { files, diagnostics } = this.generateOrReuse(generation);
    build.report(diagnostics);
    for (const each of files)
      build.generated.set(each.name, { file: each, request, origin: file.name });
    this.made.set(file.name, files);
    return files;
  }

  /** What a makefile would write along with `path`, if it has a specification to write it from. */
  standInFor(
    path: string,
    request: Span,
    flavour: LexerFlavour,
  ): readonly SourceFile[] | undefined {
    const name = /^(.*\.lex)\.sml$|^(.*\.grm)\.(?:sig|sml)$/s.exec(path)?.slice(1).join("");
    const file = name ? this.build.files(name) : undefined;
    return file && this.sourcesOf({ generator: generatorOf(file.name), file, request, flavour });
  }

  private generateOrReuse({ generator, file, flavour }: Generation): Generated {
    const { cache } = this.build.plan;
    const settings = JSON.stringify([generator, file.encoding, flavour]);
    const key = cache?.key(["generate", file.name], [file.text, settings]);
    const found = key && cache?.find<Generated>(key, new Basis())?.result;
    if (found) return found;
    const { files, diagnostics } =
      generator === "lex" ? generateLexer(file, { flavour }) : generateParser(file);
    if (key) cache?.keep(key, [], { files, diagnostics });
    return { files, diagnostics };
  }
}
