/** The buffer of standard output. Nearly every program carries `print`, so it is kept small. */
import { onExit } from "../core/program.js";
import { isTerminal, writeStandard } from "../node/streams.js";

export const standardOutput = {
  pending: "",
  /** How much of `pending` has been printed, and so counts as flushed. */
  printed: 0,
  /** How much may be held back; negative before the first write. */
  limit: -1,
  /** The host's descriptor. */
  target: 1,
  redirected: null as ((text: string) => void) | null,
};

export function stdout_flush(): void {
  const text = standardOutput.pending;
  standardOutput.pending = "";
  standardOutput.printed = 0;
  if (text) writeStandard(standardOutput.target, text);
}

export function stdout_write(text: string): void {
  if (standardOutput.limit < 0) {
    standardOutput.limit = isTerminal(1) ? 0 : 8192;
    onExit(stdout_flush);
  }
  if ((standardOutput.pending += text).length > standardOutput.limit) stdout_flush();
}

export function stdout_print(text: string): void {
  if (standardOutput.redirected) return standardOutput.redirected(text);
  stdout_write(text);
  standardOutput.printed = standardOutput.pending.length;
}

export function stdout_redirect(print: (text: string) => void): void {
  standardOutput.redirected = print;
}

/** `print` flushes, by its specification. That is put off until something could tell. */
export function flushPrinted(): void {
  const unprinted = standardOutput.pending.slice(standardOutput.printed);
  stdout_discard();
  stdout_flush();
  standardOutput.pending = unprinted;
}

/** Drops what a program that is terminated never flushed. */
export function stdout_discard(): void {
  standardOutput.pending = standardOutput.pending.slice(0, standardOutput.printed);
}
