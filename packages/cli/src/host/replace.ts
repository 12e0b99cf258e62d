import { chmodSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";

/** A text that is ready to take a file's place. A reader finds the old or the new, never a part. */
export interface Replacement {
  commit(): void;
  /** Does nothing after `commit`. */
  abandon(): void;
}

function draftBeside(path: string, text: string | Uint8Array, mode?: number): Replacement {
  const draft = `${path}.${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
  const abandon = (): void => rmSync(draft, { force: true });
  try {
    writeFileSync(draft, text, { flag: "wx", mode });
    // The umask may have taken some permissions away.
    if (mode !== undefined) chmodSync(draft, mode);
  } catch (error) {
    abandon();
    throw error;
  }
  return { commit: () => renameSync(draft, path), abandon };
}

export function writeThenRename(path: string, text: string | Uint8Array): void {
  const replacement = draftBeside(path, text);
  try {
    replacement.commit();
  } catch (error) {
    replacement.abandon();
    throw error;
  }
}

/** For a file of the user's, which keeps its permissions and any symbolic link to it. */
export function prepareReplacement(path: string, text: string | Uint8Array): Replacement {
  const existing = statSync(path, { throwIfNoEntry: false });
  if (!existing) return draftBeside(path, text);
  if (existing.isFile()) return draftBeside(realpathSync(path), text, existing.mode);
  // A pipe or a device is written to, not replaced. That may fail, so it is not put off.
  writeFileSync(path, text);
  return { commit: () => undefined, abandon: () => undefined };
}
