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
  readonly generator: Generator;
  readonly specification: SourceFile;
  /** Where the specification is listed. */
  readonly request: Span | undefined;
  readonly flavour: LexerFlavour;
}

export function generatorOf(path: string): Generator | undefined {
  if (/\.(lex|l)$/i.test(path)) return "lex";
  return /\.(grm|y)$/i.test(path) ? "yacc" : undefined;
}

/** The specification that a makefile would make `path` from. */
export function specificationOf(path: string): string | undefined {
  return /^(.*\.lex)\.sml$|^(.*\.grm)\.(?:sig|sml)$/s.exec(path)?.slice(1).join("");
}

/** Adds the generated files to the build. After an error, which it reports, there are none. */
export function generate(build: Build, generation: Generation): readonly SourceFile[] {
  const { generator, specification, flavour } = generation;
  const { cache } = build.plan;
  const settings = JSON.stringify([generator, specification.encoding, flavour]);
  const key = cache?.key(["generate", specification.name], [specification.text, settings]);
  let generated = key && cache?.find<Generated>(key, new Basis())?.result;
  if (!generated) {
    const { files, diagnostics } =
      generator === "lex"
        ? generateLexer(specification, { flavour })
        : generateParser(specification);
    generated = { files, diagnostics };
    if (key) cache?.keep(key, [], generated);
  }
  build.report(generated.diagnostics);
  const request = generation.request ?? { file: specification.name, start: 0, end: 0 };
  for (const file of generated.files) build.generated.set(file.name, { file, request });
  return generated.files;
}
