/** The compiler, off the main thread. It remembers the last program that it checked. */
import { Compiler, Library, memoryHost, type Checked } from "@knotml/compiler";
import { format } from "@knotml/formatter";
import type { Span } from "@knotml/source";
import { expose } from "comlink";
import type { Candidate, Hint, NameInfo } from "../editor/assistance.js";
import { toProblems, type Problem } from "../page/problem.js";
import { fileNameOf, isSameSource, type Program } from "../programs/program.js";
import { findGroups, type Group } from "./groups.js";

export interface Analysis {
  readonly accepted: boolean;
  readonly problems: readonly Problem[];
  readonly groups: readonly Group[];
  readonly hints: readonly Hint[];
}

export type Listing = "signature" | "il" | "javascript";

let library: Library;
let last: { program: Program; checked: Checked; javascript?: string | undefined } | undefined;

function compilerFor(program: Program): Compiler {
  return new Compiler(memoryHost({ [fileNameOf(program)]: program.text }), library);
}

function remembered(program: Program): NonNullable<typeof last> {
  if (last && isSameSource(last.program, program)) return last;
  const options = { inspect: true, keepIL: true };
  last = { program, checked: compilerFor(program).check([fileNameOf(program)], options) };
  return last;
}

/** The type of each value that a structure or the file declares, unless written or in error. */
function hintsOf(program: Program, { inspection, diagnostics }: Checked): Hint[] {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  return inspection.occurrences().flatMap((occurrence) => {
    const { span, kind, extent } = occurrence;
    const isValue = kind === "value" || kind === "function";
    if (!isValue || !extent || span.file !== fileNameOf(program)) return [];
    if (errors.some((error) => isAround(extent, error.span.start))) return [];
    if (/^\s*:/.test(program.text.slice(span.end, span.end + 20))) return [];
    const text = occurrence.describe().replace(/^val /, "").replace(/\s+/g, " ");
    return [{ offset: span.start, text }];
  });
}

function isAround({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

const api = {
  load(pack: string): void {
    library = new Library(pack);
  },

  analyse(program: Program): Analysis {
    const { checked } = remembered(program);
    const file = { name: fileNameOf(program), text: program.text };
    return {
      accepted: checked.accepted,
      problems: toProblems(checked.diagnostics, checked.files),
      groups: findGroups(file),
      hints: hintsOf(program, checked),
    };
  },

  accepts: (program: Program): boolean => remembered(program).checked.accepted,

  /** Nothing, if the program has errors. */
  list(program: Program, listing: Listing): string | undefined {
    const memory = remembered(program);
    if (!memory.checked.accepted) return undefined;
    const compiler = compilerFor(program);
    if (listing !== "javascript") return compiler.print(memory.checked, listing);
    const output = { start: "caller" } as const;
    memory.javascript ??= compiler.compile([fileNameOf(program)], { output }).javascript;
    return memory.javascript;
  },

  /** Narrower than the command's default, since the editor has half of the page. */
  format(program: Program): string | undefined {
    return format({ name: fileNameOf(program), text: program.text }, { width: 80 }).text;
  },

  nameAt(program: Program, offset: number): NameInfo | undefined {
    const file = fileNameOf(program);
    const occurrences = remembered(program).checked.inspection.occurrences();
    const near = occurrences.filter(({ span }) => span.file === file && isAround(span, offset));
    const found = near.find(({ span }) => offset < span.end) ?? near[0];
    if (!found) return undefined;
    const declaration = found.declaration?.file === file ? found.declaration : undefined;
    return { span: found.span, description: found.describe(), declaration };
  },

  candidates(program: Program, offset: number, qualifiers: readonly string[]): Candidate[] {
    const { inspection } = remembered(program).checked;
    const found = inspection.candidates(fileNameOf(program), offset, qualifiers);
    return found.map((each) => {
      const isLarge = ["structure", "functor", "signature"].includes(each.kind);
      return { name: each.name, kind: each.kind, description: isLarge ? "" : each.describe() };
    });
  },
};

export type CompilerApi = typeof api;

expose(api);
