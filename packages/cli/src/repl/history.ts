/** The lines typed at earlier prompts: a text file, oldest first. Losing it is no error. */
import { appendFileSync, mkdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";

export const HISTORY_SIZE = 1000;

function historyPath(): string {
  return join(process.env["XDG_STATE_HOME"] || join(homedir(), ".local/state"), "knot/history");
}

/** The newest first, as `readline` wants them. */
export function readHistory(): string[] {
  try {
    return readFileSync(historyPath(), "utf8")
      .split("\n")
      .filter(Boolean)
      .slice(-HISTORY_SIZE)
      .reverse();
  } catch {
    return [];
  }
}

export function addToHistory(line: string): void {
  if (line.trim() === "") return;
  try {
    mkdirSync(dirname(historyPath()), { recursive: true });
    appendFileSync(historyPath(), `${line}\n`, { mode: 0o600 });
  } catch {
    // The home folder may be read-only.
  }
}
