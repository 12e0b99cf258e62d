/** Puts the run time, the program and the code that starts it into one text. */
import type { Block } from "../untyped/tree.js";
import { emitBody, type Body, type Chunk, type Mentions } from "./body.js";
import { withTraces, type Starter } from "./foreign.js";
import { MappingRecorder, type Mapping } from "./mappings.js";
import { selectPieces, type Runtime } from "./runtime.js";
import { chooseStarter, entryOf, type StartOptions } from "./start.js";

/** What the default stack surely holds: nested statements, and statements in one frame. */
const safeNesting = 300;
const safeLength = 20_000;

export interface EmitOptions extends StartOptions {
  readonly runtime: Runtime;
}

export interface Emitted {
  readonly javascript: string;
  /** Empty unless `sourceMap` asks for them. */
  readonly mappings: readonly Mapping[];
}

/** The code of a whole program, for one kind of stack. */
export interface Version extends Body {
  readonly recorder: MappingRecorder | undefined;
}

export interface Versions {
  readonly main: Version;
  /** What runs where no large stack can be had. It may be `main` itself. */
  readonly portable: Version | undefined;
  /** Whether more calls can be under way than a small stack holds. */
  readonly isDeep: boolean;
  /** Whether it may build large data, for which the main thread's young generation is too small. */
  readonly buildsData: boolean;
}

/** The program needs a census. */
export function emitVersion(program: Block, options: EmitOptions): Version {
  const recorder = options.sourceMap ? new MappingRecorder() : undefined;
  return { ...emitBody(program, options.runtime, recorder), recorder };
}

export function emitProgram(versions: Versions, options: EmitOptions): Emitted {
  const { main, portable, isDeep, buildsData } = versions;
  const runtime = options.sourceMap ? withTraces(options.runtime) : options.runtime;
  const named = new Map([[main, "main"]]);
  if (portable && portable !== main) named.set(portable, "portableMain");
  const mentions = mentionsOf([...named.keys()]);
  const isProcess = options.start === "process" && !options.exports;
  const isShallow = (): boolean =>
    !isDeep &&
    main.depth <= safeNesting &&
    main.count <= safeLength &&
    !selectPieces(runtime, main.pieces).recursive;
  const starter = chooseStarter(mentions, options, {
    needsWorker: isProcess && (buildsData || !isShallow()),
    main: entryOf("main", main),
    portable: portable && entryOf(named.get(portable) ?? "", portable),
  });

  let javascript = preamble(mentions, starter, runtime);
  let mappings: readonly Mapping[] = [];
  for (const [{ yields, constants, statements, depth, recorder }, name] of named) {
    javascript += `function ${name}() {\n${yields ? "return " : ""}`;
    // The thread that starts the worker parses the module too, and on the default stack.
    if (isProcess && depth > safeNesting) {
      javascript += `  eval(${JSON.stringify(constants + statements)});\n}\n\n`;
      continue;
    }
    mappings = mappings.concat(recorder?.mappingsAfter(javascript + constants) ?? []);
    javascript += `${constants}${statements}}\n\n`;
  }
  return { javascript: javascript + starter.after, mappings };
}

/** A program whose `main` runs the other chunks, by their keys. It stays on its caller's stack. */
export function joinChunks(
  main: Chunk,
  others: ReadonlyMap<string, Chunk>,
  options: EmitOptions,
): string {
  const mentions = mentionsOf([main, ...others.values(), { pieces: ["offerValue"], modules: [] }]);
  const entry = entryOf("main", mentions);
  const starter = chooseStarter(mentions, options, { needsWorker: false, main: entry });
  // The parentheses tell V8 that the function is about to be called, so it is parsed only once.
  const functions = [...others].map(
    ([key, { code }]) => `offerValue(${JSON.stringify(key)}, (function () {\n${code}}));\n\n`,
  );
  return [
    preamble(mentions, starter, options.runtime),
    ...functions,
    `function main() {\n${main.code}}\n\n`,
    starter.after,
  ].join("");
}

function preamble({ pieces }: Mentions, starter: Starter, runtime: Runtime): string {
  return `${starter.before ?? ""}${selectPieces(runtime, [...pieces, ...starter.pieces]).code}\n`;
}

function mentionsOf(parts: readonly Mentions[]): Mentions {
  return {
    pieces: [...new Set(parts.flatMap(({ pieces }) => pieces))],
    modules: [...new Set(parts.flatMap(({ modules }) => modules))],
  };
}
