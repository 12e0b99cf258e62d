import { realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";

/** Whoever reads `path` finds the old text or the new, never a part. */
export function writeThenRename(path: string, text: string, mode?: number): void {
  const draft = `${path}.${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
  try {
    writeFileSync(draft, text, { flag: "wx", mode });
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}

/** Replaces a file of the user's in one step, keeping its permissions and any link to it. */
export function replaceFile(path: string, text: string): void {
  const existing = statSync(path, { throwIfNoEntry: false });
  if (!existing) writeThenRename(path, text);
  else if (existing.isFile()) writeThenRename(realpathSync(path), text, existing.mode);
  else writeFileSync(path, text); // A pipe or a device is written to, not replaced.
}
