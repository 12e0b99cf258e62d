/**
 * On a large program, V8 spends more time optimising the compiler than that saves. So it is told to
 * wait longer and not to inline, but only while compiling. The flags are those of Node 20.
 */

const largeProgram = 100_000;
const flags = {
  usual: "--interrupt-budget=67584 --turbo-inlining",
  patient: "--interrupt-budget=1000000 --no-turbo-inlining",
};

let bytesRead = 0;
let current = flags.usual;

function setFlags(wanted: string): void {
  if (wanted === current || !process.versions.node.startsWith("20.")) return;
  process.getBuiltinModule("node:v8").setFlagsFromString(wanted);
  current = wanted;
}

export function noteSourceRead(length: number): void {
  bytesRead += length;
  if (bytesRead > largeProgram) setFlags(flags.patient);
}

/** The user's program is optimised as eagerly as it would be under `node`. */
export function restoreTiering(): void {
  setFlags(flags.usual);
}
