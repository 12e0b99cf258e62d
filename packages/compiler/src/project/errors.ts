/** The wording of what can be wrong with a project. */
import type { Diagnostic, Span } from "@knotml/source";
import type { Name } from "@knotml/syntax";
import { isLibraryPath } from "./paths.js";

/** A file that was asked for directly could not be read, so there is no line to point at. */
export class UnreadableFile extends Error {
  constructor(
    readonly path: string,
    problem: string,
  ) {
    super(`cannot read ${path}: ${problem}`);
  }
}

export function error(code: string, message: string, span: Span, help?: string): Diagnostic {
  return { severity: "error", code, message, span, ...(help && { help }) };
}

export function describeUnreadable(path: string, problem: string, span: Span): Diagnostic {
  if (!isLibraryPath(path))
    return error("unreadable-file", `cannot read ${path}: ${problem}`, span);
  const help =
    "Knot's docs/compatibility.md lists the libraries that it has.\n" +
    "To add your own, pass `--path-var SML_LIB=FOLDER`.";
  return error("unknown-library", `Knot has no library ${path}`, span, help);
}

export function describeFileKind({ text, span }: Name, inGroup: boolean): Diagnostic {
  const message = inGroup
    ? `a \`rec\` group holds source files only, and \`${text}\` is none`
    : `\`${text}\` is neither a source file nor a project file`;
  const help =
    "Source files end in .sml, .sig, .fun or .knot, specifications in .lex or .grm, and projects in .mlb or .cm.";
  return error("file-kind", message, span, help);
}

export function describePathVariable(name: string, circular: boolean, span: Span): Diagnostic {
  const fault = circular ? "defined by itself" : "not defined";
  const message = `the path variable \`${name}\` is ${fault}`;
  return error("path-variable", message, span, `Define it with \`--path-var ${name}=VALUE\`.`);
}

/** A file being read, and the line that asked for it. */
export interface Inclusion {
  readonly path: string;
  readonly span: Span | undefined;
}

export function describeCycle(path: string, span: Span, chain: readonly Inclusion[]): Diagnostic {
  const labels = chain.slice(1).flatMap(({ path, span }) => {
    return span ? [{ span, text: `this brings in ${path}` }] : [];
  });
  const help = "Files that need each other go in one group: `rec a.sml b.sml end`.";
  return {
    ...error("project-cycle", `${path} includes itself`, span, help),
    labels: [{ span, text: "this brings it in again" }, ...labels],
  };
}

export function describeUnbound(kind: string, { text, span }: Name): Diagnostic {
  return error(`unbound-${kind}`, `there is no ${kind} \`${text}\` here`, span);
}

export function describeDuplicate({ text, span }: Name): Diagnostic {
  return error("duplicate-name", `\`${text}\` is bound twice in one declaration`, span);
}

export function describeAnnotation(reason: string, span: Span): Diagnostic {
  return {
    severity: "warning",
    code: "unknown-annotation",
    message: `${reason}; it is ignored`,
    span,
  };
}

export function describeLetterCase(path: string, span: Span): Diagnostic {
  const message = `this file is really spelt ${path}`;
  return { severity: "warning", code: "path-case", message, span };
}
