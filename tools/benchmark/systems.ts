/** How each system compiles a benchmark. Only the command that it gives back is timed. */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { measure, type Setting } from "./measure.js";

/** A file that defines `Main.doit : int -> unit`, and the argument for it. */
export interface Benchmark {
  readonly name: string;
  readonly file: string;
  readonly count: number;
}

export interface System {
  readonly name: string;
  compile(benchmark: Benchmark, setting: Setting): string[];
}

export const knotCommand = [
  process.execPath,
  resolve(import.meta.dirname, "../../packages/cli/bin/knot.cjs"),
];

function write(setting: Setting, name: string, text: string): string {
  const path = join(setting.scratch, name);
  writeFileSync(path, text);
  return path;
}

/** A program that needs Knot's extensions has a twin in plain SML, named `NAME.plain.sml`. */
function plainFile({ file }: Benchmark): string {
  const twin = file.replace(/\.sml$/, ".plain.sml");
  return existsSync(twin) ? twin : file;
}

function usePlain(benchmark: Benchmark): string {
  return `use ${JSON.stringify(plainFile(benchmark))};`;
}

/** `args` come before the benchmark on the command line. */
export const knotWith = (...args: string[]): System => ({
  name: "Knot",
  compile({ name, file, count }, setting) {
    const start = write(setting, "start.sml", `val _ = Main.doit ${count}\n`);
    const output = join(setting.scratch, `${name}.mjs`);
    measure([...knotCommand, "build", "--no-cache", ...args, file, start, "-o", output], setting);
    return [process.execPath, output];
  },
});

export const knot = knotWith();

const polyml: System = {
  name: "Poly/ML",
  compile(benchmark, setting) {
    const state = JSON.stringify(join(setting.scratch, `${benchmark.name}.state`));
    const save = `${usePlain(benchmark)}\nPolyML.SaveState.saveState ${state};\n`;
    measure(["poly", "--script", write(setting, "save.sml", save)], setting);
    const run = `PolyML.SaveState.loadState ${state};\nval _ = Main.doit ${benchmark.count};\n`;
    return ["poly", "--script", write(setting, "load.sml", run)];
  },
};

/** `preamble` is run before the benchmark is read. */
export const smlnjWith = (preamble: string): System => ({
  name: "SML/NJ",
  compile(benchmark, setting) {
    const heap = join(setting.scratch, benchmark.name);
    const main = `fn _ => (Main.doit ${benchmark.count}; OS.Process.success)`;
    const save = `${usePlain(benchmark)}\nSMLofNJ.exportFn (${JSON.stringify(heap)}, ${main});\n`;
    measure(["sml", write(setting, "export.sml", `${preamble}\n${save}`)], setting);
    return ["sml", `@SMLload=${heap}`];
  },
});

/** `command` is the path of MLton's compiler. */
export const mltonAt = (command: string): System => ({
  name: "MLton",
  compile(benchmark, setting) {
    const output = join(setting.scratch, `${benchmark.name}.exe`);
    const start = `\nval _ = Main.doit ${benchmark.count}\n`;
    const source = join(setting.scratch, `${benchmark.name}.sml`);
    writeFileSync(source, readFileSync(plainFile(benchmark), "latin1") + start, "latin1");
    measure([resolve(command), "-output", output, source], setting);
    return [output];
  },
});

export const peers: ReadonlyMap<string, System> = new Map([
  ["polyml", polyml],
  ["smlnj", smlnjWith("")],
]);
