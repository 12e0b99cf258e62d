/**
 * On a large program, V8 spends more time optimising the compiler than that saves. So it is told to
 * wait longer, but only while compiling. Later versions of Node have no such flag.
 */

const largeProgram = 100_000;
const budgets = { usual: 67_584, patient: 1_000_000 };

let bytesRead = 0;
let current = budgets.usual;

function setBudget(budget: number): void {
  if (budget === current || !process.versions.node.startsWith("20.")) return;
  process.getBuiltinModule("node:v8").setFlagsFromString(`--interrupt-budget=${budget}`);
  current = budget;
}

export function noteSourceRead(length: number): void {
  bytesRead += length;
  if (bytesRead > largeProgram) setBudget(budgets.patient);
}

/** The user's program is optimised as eagerly as it would be under `node`. */
export function restoreTiering(): void {
  setBudget(budgets.usual);
}
