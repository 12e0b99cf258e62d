import { defaultStepLimit, type Calculus } from "@knotml/source";
import { calculi, viewsOf } from "./calculi.js";

function describe(calculus: Calculus): string {
  const views = viewsOf(calculus).map(
    ({ name, description }) => `      --print ${name.padEnd(10)} ${description}\n`,
  );
  return `  ${calculus.name.padEnd(13)} ${calculus.definition.description}\n${views.join("")}`;
}

export const help = `Usage: knot calc NAME [FILE] [OPTION...]

Checks and runs each phrase of FILE in a calculus, and prints its type and value.
Without a FILE it reads phrases at a prompt. A phrase ends with a semicolon.

Options:
  --derive        Print the derivation, or the path to the premise that failed
  --latex         Print the derivation as LaTeX, for mathpartir
  --trace         Print each step of the machine
  --print VIEW    Print one of the views below; a view of memory at each step of a trace
  --split         Short for --print split
  --ascii         Print in ASCII
  --steps N       Give up on a phrase after N steps (default ${defaultStepLimit})
  -h, --help      Print this text

Calculi:
${calculi.map(describe).join("")}
Exit status: 0 success; 1 a phrase was rejected or did not finish;
2 bad usage or unreadable file; 70 fault in Knot.
`;
