import { cpSync, existsSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { root } from "../../build/places.js";
import { run } from "../workspace.js";

/** A folder that lasts until the file's tests have run. */
export function scratchFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "knot-packaging-")));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export async function commitAll(repository: string): Promise<void> {
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.com"];
  await run(repository, "git", "add", "--all");
  await run(repository, "git", ...author, "commit", "--no-gpg-sign", "--message=Test");
}

/** Makes what a fresh clone would be if the working tree were committed, or the wanted part of it. */
export async function cloneInto(folder: string, wanted = /./): Promise<void> {
  const listed = await run(root, "git", "ls-files", "-z", "-co", "--exclude-standard");
  for (const path of listed.split("\0")) {
    if (wanted.test(path) && existsSync(join(root, path))) {
      cpSync(join(root, path), join(folder, path));
    }
  }
  await run(folder, "git", "init", "--initial-branch=main");
  await commitAll(folder);
}
