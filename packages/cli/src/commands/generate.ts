/** `knot lex` and `knot yacc`, which write their files beside each specification. */
import { sep } from "node:path";
import { parseArgs } from "node:util";
import { UnreadableFile } from "@knotml/compiler";
import {
  generateLexer,
  generateParser,
  lexerFlavours,
  type Generated,
  type LexerFlavour,
} from "@knotml/generators";
import { renderDiagnostics, type SourceFile } from "@knotml/source";
import { choose } from "../arguments.js";
import { FileHost } from "../host/file-host.js";
import { standardError, wantsColour, write } from "../host/streams.js";
import { Status, UsageError } from "../status.js";
import { writeTogether } from "./outputs.js";

type Tool = "lex" | "yacc";

const lexOptions = { flavour: { type: "string" } } as const;

export function generate(tool: Tool, args: string[]): Status {
  const { paths, flavour } = parseArguments(tool, args);
  const host = new FileHost([], false);
  const specifications = paths.map((path) => {
    const read = host.readFile(path);
    if ("problem" in read) throw new UnreadableFile(path, read.problem);
    return read.file;
  });
  let status: Status = Status.Success;
  for (const specification of specifications) {
    const { files, diagnostics } =
      tool === "lex" ? generateLexer(specification, { flavour }) : withDescription(specification);
    const colour = wantsColour(standardError);
    write(
      standardError,
      renderDiagnostics(diagnostics, () => specification, { colour }),
    );
    if (files.length === 0) status = Status.Failure;
    writeTogether(
      files.map(({ name, text }) => [name, text]),
      paths,
    );
  }
  return status;
}

function withDescription(specification: SourceFile): Generated {
  const { files, diagnostics, verbose, describe } = generateParser(specification);
  const description = verbose ? [{ name: `${specification.name}.desc`, text: describe() }] : [];
  return { files: [...description, ...files], diagnostics };
}

function parseArguments(tool: Tool, args: string[]): { paths: string[]; flavour?: LexerFlavour } {
  const { tokens, positionals } = parseArgs({
    args,
    options: lexOptions,
    strict: false,
    tokens: true,
  });
  let flavour: LexerFlavour | undefined;
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    if (tool !== "lex" || token.name !== "flavour") {
      throw new UsageError(`\`knot ${tool}\` has no option ${token.rawName} (see \`knot --help\`)`);
    }
    flavour = choose("--flavour", token.value ?? "", lexerFlavours);
  }
  if (positionals.length === 0) throw new UsageError(`\`knot ${tool}\` needs a file`);
  return { paths: positionals.map((path) => path.replaceAll(sep, "/")), flavour };
}
