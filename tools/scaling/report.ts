/** The rows that the scaling benchmark prints. */
import { Failure, type Measurement } from "../benchmark/measure.js";

export function line(label: string, figures: string): string {
  return `  ${label.padEnd(36)} ${figures}`;
}

export function ratio(label: string, top: Measurement, bottom: Measurement): string {
  const time = `${(top.seconds / bottom.seconds).toFixed(2)} (${top.seconds.toFixed(2)} s)`;
  const growth = (top.megabytes / bottom.megabytes).toFixed(2);
  return line(label, `time ${time.padEnd(18)} memory ${growth} (${top.megabytes.toFixed(0)} MB)`);
}

export type Row = (name: string, measureLines: () => readonly string[]) => void;

/** Measures and prints the rows whose names hold `only`. */
export function rowsHolding(only: string): Row {
  return (name, measureLines) => {
    if (!name.includes(only)) return;
    console.log(name);
    try {
      for (const each of measureLines()) console.log(each);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      console.log(`  failed: ${error.message}`);
      process.exitCode = 1;
    }
  };
}
