import { calculi, type Listed } from "@knotml/calculi";
import { defaultStepLimit, type Calculus, type Form, type View } from "@knotml/source";

export function viewsOf({ definition }: Calculus): View<unknown>[] {
  return [...(definition.phraseViews ?? []), ...(definition.stateViews ?? [])];
}

function describe(calculus: Calculus): string {
  const { description, switches = [] } = calculus.definition;
  const options = [
    ...viewsOf(calculus).map((view) => `--print ${view.name.padEnd(10)} ${view.description}`),
    ...switches.map((each) => `--set ${each.name}=${each.values.join("|")}: ${each.description}`),
  ];
  const lines = options.map((option) => `      ${option}\n`);
  return `  ${calculus.name.padEnd(13)} ${description}\n${lines.join("")}`;
}

export const help = `Usage: knot calc NAME [FILE...] [OPTION...]

Checks and runs each phrase of FILE in a calculus, and prints its type and value.
Each FILE sees what those before it defined. Without one it reads phrases at a prompt.
A phrase ends with a semicolon.

Options:
  --derive           Print the derivation, or the path to the premise that failed
  --latex            Print the derivations as a LaTeX document
  --fold             Leave well-formedness premises out of a derivation
  --depth N          Show N levels of premises
  --trace            Print each step of the machine
  --print VIEW       Print one of the views below; a view of memory at each step of a trace
  --split            Short for --print split
  --set NAME=VALUE   Set one of the switches below
  --ascii            Print in ASCII
  --steps N          Give up on a phrase after N steps (default ${defaultStepLimit})
  -h, --help         Print this text; after NAME, the syntax of that calculus

Calculi:
${calculi.map(describe).join("")}
Exit status: 0 success; 1 a phrase was rejected or did not finish;
2 bad usage or unreadable file; 70 fault in Knot.
`;

function describeForm([syntax, meaning, example]: Form): string {
  return `  ${syntax}\n      ${meaning}\n      Try: ${example}\n`;
}

/** Every form of a calculus, with a phrase to try. */
export function helpOn(calculus: Listed): string {
  const { source, sections } = calculus.help;
  const symbols = Object.entries(calculus.definition.notation.definition.symbols);
  return [
    `${describe(calculus).trimStart()}From ${source}.\n`,
    ...sections.map(({ title, forms }) => `${title}:\n${forms.map(describeForm).join("")}`),
    `In ASCII:\n${symbols.map(([symbol, [ascii]]) => `  ${symbol} ${ascii}`).join(" ")}\n`,
  ].join("\n");
}
