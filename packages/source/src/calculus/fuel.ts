import { reject } from "./result.js";

/**
 * Bounds the work of checking one phrase. A short phrase can have a type of exponential size, so a
 * checker spends one unit at each node of a type that it visits.
 */
export class Fuel {
  constructor(private remaining = 5_000_000) {}

  /** Rejects the phrase (code `too-large`) once the fuel has run out. */
  spend(): void {
    this.remaining -= 1;
    if (this.remaining < 0) reject(undefined, "too-large", "this phrase is too large to check");
  }
}
