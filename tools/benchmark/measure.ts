/** Runs a command under GNU time. */
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";

export interface Setting {
  /** Where commands run. */
  readonly folder: string;
  /** Where they may leave files. */
  readonly scratch: string;
  readonly timeoutSeconds: number;
}

export interface Measurement {
  /** User and system time, of all threads. */
  readonly seconds: number;
  readonly megabytes: number;
  readonly output: string;
}

/** A command that did not end with status 0. */
export class Failure extends Error {}

export function measure(command: readonly string[], setting: Setting): Measurement {
  const report = join(setting.scratch, "time.txt");
  const timed = [
    "-o",
    report,
    "-f",
    "%U %S %M",
    "timeout",
    `${setting.timeoutSeconds}`,
    ...command,
  ];
  const { error, status, stdout, stderr } = spawnSync("time", timed, {
    cwd: setting.folder,
    encoding: "latin1",
    input: "",
    maxBuffer: 2 ** 30,
  });
  if (error) throw new Error(`cannot run GNU time (Debian's \`time\`): ${error.message}`);
  if (status === 124) throw new Failure("timed out");
  if (status !== 0) {
    const lines = `${stderr}\n${stdout}`.split("\n");
    throw new Failure(lines.find((line) => /error|exception/i.test(line)) ?? `status ${status}`);
  }
  const [user = 0, system = 0, kilobytes = 0] = readFileSync(report, "utf8").split(" ").map(Number);
  return { seconds: user + system, megabytes: kilobytes / 1024, output: stdout };
}

/** The quickest of several runs, which is the least disturbed. */
export function bestOf(runs: number, command: readonly string[], setting: Setting): Measurement {
  return inTurns(runs, { only: () => measure(command, setting) }).only;
}

/** The same for several trials. They take turns, so that a slow spell of the machine hits all. */
export function inTurns<Name extends string>(
  runs: number,
  trials: Readonly<Record<Name, (round: number) => Measurement>>,
): Record<Name, Measurement> {
  const best: Partial<Record<Name, Measurement>> = {};
  for (let round = 0; round < runs; round++) {
    for (const name in trials) {
      const next = trials[name](round);
      if (next.seconds < (best[name]?.seconds ?? Infinity)) best[name] = next;
    }
  }
  return best as Record<Name, Measurement>;
}
