export enum Status {
  Success = 0,
  /** The program was rejected, or ended with an uncaught exception. */
  Failure = 1,
  /** Bad usage, or a file that cannot be read or written. */
  Usage = 2,
  /** A fault in Knot itself. */
  Fault = 70,
}

/** Ends the command with one line on standard error, and `Status.Usage`. */
export class UsageError extends Error {}
