/** Measures the compiler on a real project. It works on a copy, which it may edit. */
import { spawnSync } from "node:child_process";
import { appendFileSync, cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { inTurns, measure, type Measurement, type Setting } from "../benchmark/measure.js";
import { knotCommand } from "../benchmark/systems.js";
import { line, ratio, type Row } from "./report.js";

export interface ProjectOptions {
  readonly runs: number;
  readonly scratch: string;
  /** What Poly/ML is to compile. By default, the project's sources in order. */
  readonly polyScript: string | undefined;
  /** With these, the program should end at once, and with success. */
  readonly programArguments: readonly string[];
}

export function reportProject(path: string, options: ProjectOptions, row: Row): void {
  const project = new Project(path, options);
  row("checking", () => project.checking());
  row("beside Poly/ML", () => project.besidePoly());
  row("the cache", () => project.caching());
  row("run after an edit", () => project.editing());
}

/** The files that Knot elaborates, in order. Those that it generates are nowhere. */
function sourcesOf(path: string): string[] {
  const [command = "", ...args] = [...knotCommand, "check", "--no-cache", "--verbose", path];
  const { stderr } = spawnSync(command, args, { encoding: "utf8", maxBuffer: 2 ** 30 });
  const names = Array.from(stderr.matchAll(/^knot: elaborated (.*)$/gm), ([, name = ""]) => name);
  if (names.length === 0) throw new Error(`cannot check the project: ${stderr}`);
  return names.map((name) => resolve(name)).filter(existsSync);
}

function commonFolder(folder: string, files: readonly string[]): string {
  const holdsAll = files.every((file) => !relative(folder, file).startsWith(".."));
  return holdsAll ? folder : commonFolder(dirname(folder), files);
}

const sizeOf = (file: string): number => statSync(file).size;

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, each) => total + each, 0);
}

class Project {
  private readonly entry: string;
  private readonly sources: readonly string[];
  private readonly cache: string;
  private readonly setting: Setting;
  private edits = 0;

  constructor(
    path: string,
    private readonly options: ProjectOptions,
  ) {
    const { scratch } = options;
    const originals = sourcesOf(path);
    const root = commonFolder(dirname(path), originals);
    const copyOf = (file: string): string => join(scratch, "project", relative(root, file));
    const filter = (name: string): boolean => !/\.(git|knot-cache)$/.test(name);
    // Links are followed, so that no edit reaches an original.
    cpSync(root, copyOf(root), { recursive: true, dereference: true, filter });
    this.entry = copyOf(path);
    this.sources = originals.map(copyOf);
    this.cache = join(dirname(this.entry), ".knot-cache");
    this.setting = { folder: dirname(this.entry), scratch, timeoutSeconds: 3600 };
  }

  checking(): string[] {
    const { check, verify } = inTurns(this.options.runs, {
      check: () => this.knot("check", "--no-cache"),
      verify: () => this.knot("check", "--no-cache", "--verify"),
    });
    const lines = sum(this.sources.map((file) => readFileSync(file, "latin1").split("\n").length));
    const speed = `${Math.round(lines / check.seconds)} lines a second`;
    return [
      line(`check of ${lines} lines`, `${speed}, in ${check.megabytes.toFixed(0)} MB`),
      ratio("verify, over check", verify, check),
    ];
  }

  besidePoly(): string[] {
    const { runs, scratch, polyScript } = this.options;
    const script = polyScript ?? join(scratch, "compile.sml");
    const uses = this.sources.map((source) => `use ${JSON.stringify(source)};\n`);
    if (!polyScript) writeFileSync(script, uses.join(""));
    const { poly, check, build } = inTurns(runs, {
      poly: () => measure(["poly", "--script", script], this.setting),
      check: () => this.knot("check", "--no-cache"),
      build: () => this.build("--no-cache"),
    });
    return [ratio("check, over Poly/ML", check, poly), ratio("build, over Poly/ML", build, poly)];
  }

  caching(): string[] {
    const { without, first } = inTurns(this.options.runs, {
      without: () => this.build("--no-cache"),
      first: () => this.cold(() => this.build()),
    });
    const kept = sum(readdirSync(this.cache).map((name) => sizeOf(join(this.cache, name))));
    const growth = kept / sum(this.sources.map(sizeOf));
    return [
      ratio("first build, over one without", first, without),
      line("its size, over the sources'", `${growth.toFixed(1)} (${(kept / 1e6).toFixed(1)} MB)`),
    ];
  }

  editing(): string[] {
    const code = this.sources.filter((file) => !file.endsWith(".sig"));
    const largest = code.toSorted((left, right) => sizeOf(left) - sizeOf(right)).at(-1);
    const { whole, cold, ...edited } = inTurns(this.options.runs, {
      whole: () => this.run("--no-cache"),
      cold: () => this.cold(() => this.run()),
      first: () => this.runAfterEdit(code[0]),
      largest: () => this.runAfterEdit(largest),
      last: () => this.runAfterEdit(code.at(-1)),
    });
    const edits = Object.entries(edited).map(([which, after]) =>
      ratio(`the ${which} file, over a cold run`, after, cold),
    );
    return [ratio("a cold run, over one with no cache", cold, whole), ...edits];
  }

  /** The new line changes no interface, and is not dead code. */
  private runAfterEdit(file: string = this.entry): Measurement {
    appendFileSync(file, `\nval () = ref 0 := ${++this.edits}\n`);
    return this.run();
  }

  private cold(action: () => Measurement): Measurement {
    rmSync(this.cache, { recursive: true, force: true });
    return action();
  }

  private build(...flags: string[]): Measurement {
    return this.knot("build", ...flags, "-o", join(this.options.scratch, "out.mjs"));
  }

  private run(...flags: string[]): Measurement {
    const { programArguments } = this.options;
    const command = [...knotCommand, "run", ...flags, this.entry, "--", ...programArguments];
    return measure(command, this.setting);
  }

  private knot(...args: string[]): Measurement {
    return measure([...knotCommand, ...args, this.entry], this.setting);
  }
}
