/**
 * The buffer of standard output. Like any call of the operating system, a write that fails leaves
 * a number for `error_take`.
 */
import { failure, program } from "../core/program.js";
import { error_message, error_take, failWith, systemAction } from "../node/errors.js";
import { isTerminal, writeStandard } from "../node/streams.js";

export const standardOutput = {
  pending: "",
  /** How much may be held back; negative before the first write. */
  limit: -1,
  /** The host's descriptor, unless the program has closed its own. */
  target: 1 as number | undefined,
  /** Why a write failed that the program did not ask for. Its next flush reports that. */
  unreported: undefined as unknown,
  isFlushedAtExit: false,
  redirected: null as ((text: string) => void) | null,
};

export function writePending(): void {
  const { pending, target, unreported } = standardOutput;
  standardOutput.pending = "";
  standardOutput.unreported = undefined;
  if (unreported) {
    program.lostOutput = true;
    throw unreported;
  }
  if (pending) writeStandard(target ?? failWith("EBADF"), pending);
}

export function stdout_flush(): void {
  systemAction(writePending);
}

/** It goes under the other flushers, since a stream of the program's may end in this one. */
export function flushStandardOutputAtExit(): void {
  if (standardOutput.isFlushedAtExit) return;
  standardOutput.isFlushedAtExit = true;
  program.flushers.unshift(() => {
    stdout_flush();
    const error = error_take();
    if (error) throw failure(`at exit: cannot write standard output: ${error_message(error)}`);
  });
}

export function reportLater(error: unknown): void {
  standardOutput.unreported = error;
  flushStandardOutputAtExit();
}

/** Flushes because someone else may write, or may be waiting for the text. */
export function flushEarly(): void {
  if (!standardOutput.pending) return;
  try {
    writePending();
  } catch (error) {
    reportLater(error);
  }
}

export function stdout_write(text: string): void {
  if (standardOutput.limit < 0) {
    standardOutput.limit = isTerminal(1) ? 0 : 8192;
    flushStandardOutputAtExit();
  }
  standardOutput.pending += text;
  const { pending, limit, unreported } = standardOutput;
  if (pending.length > limit || unreported) stdout_flush();
}

export function stdout_print(text: string): number {
  if (standardOutput.redirected) {
    standardOutput.redirected(text);
    return 0;
  }
  standardOutput.pending += text;
  stdout_flush();
  return error_take();
}

/** Ends as an uncaught `Io` would. Node's message reads `ENOSPC: no space left on device, write`. */
export function stdout_printOrEnd(text: string): void {
  try {
    writeStandard(1, text);
  } catch (error) {
    const [, first, rest] = /^E\w+: (.)(.*),/.exec((error as Error).message) ?? [];
    if (!first) throw error;
    const cause = `SysErr: ${first.toUpperCase()}${rest}`;
    throw failure(`uncaught exception Io: print "<stdOut>" failed with ${cause}`);
  }
}

export function stdout_redirect(print: (text: string) => void): void {
  standardOutput.redirected = print;
}
