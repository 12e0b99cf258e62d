/** The wording of what can be wrong with a CM project. */
import type { Diagnostic, Span } from "@knotml/source";
import type { Name } from "@knotml/syntax";
import { error } from "../errors.js";
import { splitKey, type Definition, type Source, type SymbolKey } from "./symbols.js";

/** A use, in one source, of what another defines. */
export interface Link {
  readonly key: SymbolKey;
  readonly span: Span;
  readonly from: Source;
  readonly to: Source;
}

const longestCycleShown = 30;

export function showSymbol(key: SymbolKey): string {
  const [space, name] = splitKey(key);
  return `${space.slice(0, -1)} \`${name}\``;
}

export function describeFileCycle(links: readonly Link[]): Diagnostic {
  const { from, span } = links[0] as Link;
  const shown = links.slice(0, longestCycleShown);
  const folder = from.group.path.slice(0, from.group.path.lastIndexOf("/") + 1);
  const paths = shown.map(({ from: { path } }) =>
    path.startsWith(folder) ? path.slice(folder.length) : path,
  );
  const group = `rec ${paths.join(" ")}${shown.length < links.length ? " …" : ""} end`;
  const help =
    "Knot can compile these files as one recursive group. Give each structure a signature, and\n" +
    "in their place list an .mlb file with the libraries and files that they use, and then the group:\n" +
    `\`$(SML_LIB)/basis/basis.mlb ${group}\``;
  return {
    ...error("project-cycle", `${links.length} files depend on each other in a cycle`, span, help),
    labels: shown.map(({ key, span, from, to }) => {
      return { span, text: `${from.path} needs ${showSymbol(key)}, from ${to.path}` };
    }),
  };
}

export function describeAmbiguity(key: SymbolKey, definition: Definition, span: Span): Diagnostic {
  const labels = (definition.tag === "Ambiguous" ? definition.rivals : []).flatMap((rival) =>
    rival.tag === "Source"
      ? { span: rival.span, text: `${rival.source.group.path} has this one` }
      : [],
  );
  const help = "Leave one out of its library's exports.";
  return {
    ...error("duplicate-name", `two members export a ${showSymbol(key)}`, span, help),
    labels,
  };
}

export function describeSecondDefinition(key: SymbolKey, span: Span, first: Span): Diagnostic {
  return {
    ...error("duplicate-name", `two files of one group define ${showSymbol(key)}`, span),
    labels: [{ span: first, text: "it is also defined here" }],
    note: "A group's files are in no order, so neither definition can hide the other.",
  };
}

export function describeMissingExport(key: SymbolKey, span: Span): Diagnostic {
  const kind = splitKey(key)[0].slice(0, -1);
  return error(
    `unbound-${kind}`,
    `no member defines ${showSymbol(key)}, so it cannot be exported`,
    span,
  );
}

export function describeBadDescription(message: string, span: Span, help?: string): Diagnostic {
  return error("bad-description", message, span, help);
}

export function describeUnknownAnchor(anchor: string, { text, span }: Name): Diagnostic {
  if (/^\$(\/|smlnj\/|SMLNJ-|cml)/.test(text)) {
    const help =
      "Knot's docs/compatibility.md lists the libraries that it has.\n" +
      `For a copy of your own, pass \`--path-var ${anchor}=FOLDER\`.`;
    return error("unknown-library", `Knot has no library ${text}`, span, help);
  }
  const help = `Define it with \`--path-var ${anchor}=FOLDER\`.`;
  return error("path-variable", `the anchor \`${anchor}\` is not defined`, span, help);
}

export function describeUnknownClass({ text, span }: Name, isWritten: boolean): Diagnostic {
  const message = isWritten
    ? `Knot has no class \`${text}\``
    : `the name of \`${text}\` does not tell its class`;
  const help = "Give its class, as in `file.ml : sml`. The others are cm, mllex, mlyacc and dir.";
  return error("file-kind", message, span, help);
}

export function describeToolNotRun(tool: string, target: string, span: Span): Diagnostic {
  return {
    severity: "warning",
    code: "tool-not-run",
    message: `Knot does not run \`${tool}\`, and reads ${target} as it is`,
    span,
    help: "Keep that file up to date yourself.",
  };
}

export function describeNeverRun({ path, listedAt }: Source): Diagnostic {
  return {
    severity: "warning",
    code: "unused-file",
    message: `${path} defines no module, so it is never compiled or run`,
    span: listedAt,
    help: "Put its declarations in a structure, or name the file after the project: `knot run A.cm B.sml`.",
  };
}
