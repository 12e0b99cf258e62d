/** Tells what the compiler is doing: in one line on a terminal, and with `--verbose` in full. */
import type { Progress } from "@knotml/compiler";
import { clearStatus, say, showStatus } from "../host/streams.js";

/** In milliseconds. Work that is over sooner shows nothing. */
const firstDelay = 1500;
const refreshInterval = 100;

export class ProgressReporter {
  private start: number | undefined;
  private nextRefresh = 0;

  constructor(private readonly isVerbose: boolean) {}

  readonly report = (progress: Progress): void => {
    if (progress.tag === "Elaborated") {
      if (this.isVerbose) say(`elaborated ${progress.file}`);
      return;
    }
    const now = Date.now();
    const elapsed = now - (this.start ??= now);
    // Verifying says nothing more until it is over, so it must not be missed.
    if (elapsed < firstDelay || (now < this.nextRefresh && progress.tag !== "Verifying")) return;
    this.nextRefresh = now + refreshInterval;
    showStatus(`knot: ${Math.floor(elapsed / 1000)} s, ${describe(progress)}`);
  };

  /** Follows each build. */
  end(): void {
    this.start = undefined;
    clearStatus();
  }
}

function describe(progress: Exclude<Progress, { tag: "Elaborated" }>): string {
  switch (progress.tag) {
    case "Elaborating":
      return `checking ${progress.file}`;
    case "Verifying":
      return "verifying";
    case "Linking":
      return progress.stage === undefined
        ? `linking file ${progress.done + 1} of ${progress.total}`
        : `linking: ${progress.stage}`;
  }
}
