/** The command line of `run`, `check`, `build`, `fmt` and `repl`. */
import { sep } from "node:path";
import { parseArgs } from "node:util";
import { passNames, type PassName, type Stage } from "@knotml/codegen";
import {
  annotationProblem,
  defaultInts,
  type DefaultInt,
  type CompileOptions,
} from "@knotml/compiler";
import { UsageError } from "./status.js";

export type CommandName = "run" | "check" | "build" | "fmt" | "repl";

export interface Request {
  readonly command: CommandName;
  readonly paths: readonly string[];
  readonly programArguments: readonly string[];
  readonly options: CompileOptions;
  readonly output: string | undefined;
  readonly format: "text" | "json";
  readonly print: readonly Printable[];
  readonly cache: boolean;
  readonly verbose: boolean;
  readonly watch: boolean;
  readonly defaultInt: DefaultInt;
  readonly layout: Layout;
}

/** The options of `fmt`. */
export interface Layout {
  readonly width: number | undefined;
  readonly onlyCheck: boolean;
  /** The file that standard input stands for. */
  readonly inputName: string | undefined;
}

export type Printable = "signature" | "il" | "core" | Stage;

export const printables: readonly Printable[] = [
  "signature",
  "il",
  "core",
  "linked",
  ...passNames,
  "final",
  "frames",
];

const targets = ["any", "node", "portable"] as const;

const compiling = ["run", "check", "build"] as const;
const reading = [...compiling, "fmt", "repl"] as const;

/** Each option, with the commands that take it. */
const optionTable = {
  output: { type: "string", short: "o", commands: ["build"] },
  export: { type: "string", commands: ["build"] },
  "source-map": { type: "boolean", commands: ["build"] },
  verify: { type: "boolean", commands: compiling },
  format: { type: "string", commands: ["check"] },
  print: { type: "string", multiple: true, commands: ["check"] },
  "safe-recursion": { type: "boolean", commands: compiling },
  "successor-ml": { type: "boolean", commands: reading },
  smlnj: { type: "boolean", commands: reading },
  "default-ann": { type: "string", multiple: true, commands: reading },
  "default-type": { type: "string", commands: [...compiling, "repl"] },
  "path-var": { type: "string", multiple: true, commands: reading },
  define: { type: "string", short: "D", multiple: true, commands: reading },
  "no-places": { type: "boolean", commands: ["run", "build"] },
  "no-cache": { type: "boolean", commands: compiling },
  "no-optimise": { type: "boolean", commands: compiling },
  "no-pass": { type: "string", multiple: true, commands: compiling },
  "whole-program": { type: "boolean", commands: ["run"] },
  target: { type: "string", commands: ["run", "build"] },
  verbose: { type: "boolean", commands: compiling },
  watch: { type: "boolean", commands: compiling },
  check: { type: "boolean", commands: ["fmt"] },
  width: { type: "string", commands: ["fmt"] },
  "stdin-name": { type: "string", commands: ["fmt"] },
} as const;

type OptionName = keyof typeof optionTable;

export function parseRequest(command: CommandName, args: readonly string[]): Request {
  const dashes = command === "run" && args.includes("--") ? args.indexOf("--") : args.length;
  const own = args.slice(0, dashes);
  checkOptions(command, own);
  const { values, positionals, tokens } = parseArgs({
    args: own,
    options: optionTable,
    allowPositionals: true,
    tokens: true,
  });
  if (positionals.length === 0 && command !== "repl" && command !== "fmt")
    throw new UsageError(`\`knot ${command}\` needs a file`);
  if (command === "build" && !values.output) {
    throw new UsageError("`knot build` needs a name for its output: -o OUT.mjs");
  }
  if (tokens.filter((token) => token.kind === "option" && token.name === "export").length > 1) {
    throw new UsageError("--export takes one structure; to export several, put them inside one");
  }
  const format = choose("--format", values.format ?? "text", ["text", "json"] as const);
  const print = chooseEach("--print", values.print, printables);
  if (format === "json" && print.length > 0) {
    throw new UsageError("--print and --format json both write to standard output; choose one");
  }
  const skipPasses = chooseEach<PassName>("--no-pass", values["no-pass"], passNames);
  const target = values.target && choose("--target", values.target, targets);
  return {
    command,
    paths: positionals.map((path) => path.replaceAll(sep, "/")),
    programArguments: args.slice(dashes + 1),
    options: {
      verify: values.verify,
      safeRecursion: values["safe-recursion"],
      successorML: values["successor-ml"],
      smlnj: values.smlnj,
      defaultAnnotations: values["default-ann"]?.map(checkAnnotation),
      pathVariables: Object.fromEntries((values["path-var"] ?? []).map(parsePathVariable)),
      cmVariables: Object.fromEntries((values.define ?? []).map(parseDefinition)),
      export: values.export,
      places: !values["no-places"],
      separate: command === "run" && !values["whole-program"],
      output: {
        optimise: !values["no-optimise"],
        skipPasses,
        sourceMap: values["source-map"],
        ...(target && { target }),
      },
    },
    defaultInt: choose("--default-type", values["default-type"] ?? "int32", defaultInts),
    output: values.output,
    format,
    print,
    cache: !values["no-cache"],
    verbose: values.verbose ?? false,
    watch: values.watch ?? false,
    layout: {
      width: values.width === undefined ? undefined : parseWidth(values.width),
      onlyCheck: values.check ?? false,
      inputName: values["stdin-name"],
    },
  };
}

/** Finds the mistakes that `parseArgs` would, to word them for this command. */
function checkOptions(command: CommandName, args: string[]): void {
  const { tokens } = parseArgs({ args, options: optionTable, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value } = token;
    if (!Object.hasOwn(optionTable, name)) {
      const advice = command === "run" ? "; the program's own arguments follow `--`" : "";
      throw new UsageError(`unknown option ${rawName} (see \`knot --help\`)${advice}`);
    }
    const { type, commands } = optionTable[name as OptionName];
    if (!(commands as readonly string[]).includes(command)) {
      throw new UsageError(`${rawName} is an option of \`knot ${commands.join("` and `knot ")}\``);
    }
    if (type === "boolean" && value !== undefined)
      throw new UsageError(`${rawName} takes no value`);
    const missing = value === undefined || (!token.inlineValue && value.startsWith("-"));
    if (type === "string" && missing) throw new UsageError(`${rawName} needs a value`);
  }
}

export function choose<Choice extends string>(
  option: string,
  value: string,
  choices: readonly Choice[],
): Choice {
  const chosen = choices.find((choice) => choice === value);
  if (chosen) return chosen;
  throw new UsageError(`${option} takes one of ${choices.join(", ")}, not \`${value}\``);
}

/** The option may be repeated, or given a list with commas. */
function chooseEach<Choice extends string>(
  option: string,
  values: readonly string[] = [],
  choices: readonly Choice[],
): Choice[] {
  return values.flatMap((value) => value.split(",")).map((each) => choose(option, each, choices));
}

function parseWidth(text: string): number {
  if (/^[1-9]\d{0,3}$/.test(text)) return Number(text);
  throw new UsageError(`--width takes a number of columns from 1 to 9999, not \`${text}\``);
}

function checkAnnotation(text: string): string {
  const problem = annotationProblem(text);
  if (problem) throw new UsageError(`--default-ann: ${problem}`);
  return text;
}

function parsePathVariable(definition: string): [string, string] {
  const [, name, value] = /^([\w-]+)=(.*)$/s.exec(definition) ?? [];
  if (name !== undefined && value !== undefined) return [name, value.replaceAll(sep, "/")];
  throw new UsageError(`--path-var takes NAME=VALUE, not \`${definition}\``);
}

function parseDefinition(definition: string): [string, number] {
  const [, name, value = "1"] = /^([A-Za-z][\w']*)(?:=(-?\d{1,15}))?$/.exec(definition) ?? [];
  if (name !== undefined) return [name, Number(value)];
  throw new UsageError(`--define takes NAME or NAME=NUMBER, not \`${definition}\``);
}
