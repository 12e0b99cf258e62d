/** The command line of `calc`. */
import { parseArgs } from "node:util";
import { calculi, findCalculus } from "@knotml/calculi";
import { switchText, type Calculus, type FormatOptions, type RunOptions } from "@knotml/source";
import { UsageError } from "../status.js";
import { viewsOf } from "./help.js";

export interface CalcRequest {
  readonly calculus: Calculus;
  /** The files, which run in one session. There are none for the prompt. */
  readonly paths: readonly string[];
  /** The phrases that set the switches, to be run first. */
  readonly settings: string;
  readonly options: RunOptions & FormatOptions;
}

const optionTable = {
  derive: { type: "boolean" },
  latex: { type: "boolean" },
  trace: { type: "boolean" },
  split: { type: "boolean" },
  ascii: { type: "boolean" },
  print: { type: "string", multiple: true },
  steps: { type: "string" },
  fold: { type: "boolean" },
  depth: { type: "string" },
  set: { type: "string", multiple: true },
} as const;

export function parseCalcRequest(args: string[]): CalcRequest {
  checkOptions(args);
  const { values, positionals } = parseArgs({ args, options: optionTable, allowPositionals: true });
  const [name, ...paths] = positionals;
  const calculus = requireCalculus(name);
  if (values.latex && values.ascii) throw new UsageError("choose one of --latex and --ascii");
  const views = (values.print ?? []).flatMap((list) => list.split(","));
  if (values.split) views.push("split");
  for (const view of views) checkView(calculus, view);
  if (values.trace && !calculus.hasMachine) {
    throw new UsageError(`the calculus \`${calculus.name}\` has no machine to trace`);
  }
  const settings = (values.set ?? []).map((setting) => parseSetting(calculus, setting)).join("\n");
  const depth = parseCount("--depth", values.depth);
  const options = {
    derive: values.derive || values.latex || values.fold || depth !== undefined,
    fold: { minor: values.fold, depth },
    derivations: values.latex ? "latex" : "text",
    trace: values.trace,
    spelling: values.ascii ? "ascii" : "unicode",
    stepLimit: parseCount("--steps", values.steps),
    views,
  } as const;
  return { calculus, paths, settings, options };
}

/** Words the mistakes that `parseArgs` would throw. */
function checkOptions(args: string[]): void {
  for (const token of parseArgs({ args, options: optionTable, strict: false, tokens: true })
    .tokens) {
    if (token.kind !== "option") continue;
    const option = Object.entries(optionTable).find(([name]) => name === token.name)?.[1];
    if (option === undefined) {
      throw new UsageError(`unknown option ${token.rawName} (see \`knot calc --help\`)`);
    }
    const hasValue =
      token.inlineValue || (token.value !== undefined && !token.value.startsWith("-"));
    if (hasValue !== (option.type === "string")) {
      throw new UsageError(`${token.rawName} ${hasValue ? "takes no value" : "needs a value"}`);
    }
  }
}

function requireCalculus(name: string | undefined): Calculus {
  const calculus = findCalculus(name ?? "");
  if (calculus !== undefined) return calculus;
  const problem =
    name === undefined ? "`knot calc` needs a calculus" : `unknown calculus \`${name}\``;
  throw new UsageError(
    `${problem}; the calculi are ${calculi.map((each) => each.name).join(", ")}`,
  );
}

function checkView(calculus: Calculus, view: string): void {
  const known = viewsOf(calculus).map(({ name }) => name);
  if (known.includes(view)) return;
  const advice = known.length === 0 ? "it has none" : `it has ${known.join(", ")}`;
  throw new UsageError(`the calculus \`${calculus.name}\` has no view \`${view}\`; ${advice}`);
}

function parseSetting({ name, definition: { switches = [] } }: Calculus, setting: string): string {
  const known: string[] = [];
  for (const each of switches) {
    const value = each.values.find((candidate) => setting === `${each.name}=${candidate}`);
    if (value !== undefined) return switchText(each, value);
    known.push(`${each.name}=${each.values.join("|")}`);
  }
  const advice = known.length === 0 ? "it has none" : `it has ${known.join(", ")}`;
  throw new UsageError(`the calculus \`${name}\` has no switch \`${setting}\`; ${advice}`);
}

function parseCount(option: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text)) return Number(text);
  throw new UsageError(`${option} takes a whole number, not \`${text}\``);
}
