/** The command line of `calc`. */
import { parseArgs } from "node:util";
import type { Calculus, FormatOptions, RunOptions } from "@knotml/source";
import { UsageError } from "../status.js";
import { calculi, viewsOf } from "./calculi.js";

export interface CalcRequest {
  readonly calculus: Calculus;
  /** Absent for the prompt. */
  readonly path: string | undefined;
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
} as const;

export function parseCalcRequest(args: string[]): CalcRequest {
  checkOptions(args);
  const { values, positionals } = parseArgs({ args, options: optionTable, allowPositionals: true });
  const [name, path, extra] = positionals;
  const calculus = findCalculus(name);
  if (extra !== undefined) throw new UsageError("`knot calc` takes one file");
  if (values.latex && values.ascii) throw new UsageError("choose one of --latex and --ascii");
  const views = (values.print ?? []).flatMap((list) => list.split(","));
  if (values.split) views.push("split");
  for (const view of views) checkView(calculus, view);
  const options = {
    derive: values.derive || values.latex,
    derivations: values.latex ? "latex" : "text",
    trace: values.trace,
    spelling: values.ascii ? "ascii" : "unicode",
    stepLimit: values.steps === undefined ? undefined : parseSteps(values.steps),
    views,
  } as const;
  return { calculus, path, options };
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

function findCalculus(name: string | undefined): Calculus {
  const calculus = calculi.find((candidate) => candidate.name === name);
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

function parseSteps(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new UsageError(`--steps takes a whole number, not \`${text}\``);
}
