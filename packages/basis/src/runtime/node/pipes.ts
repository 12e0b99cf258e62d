/** Node can make neither a pipe nor a FIFO, but the utility `mkfifo` of POSIX can. */
import { Vector } from "../core/values.js";
import { bytesOfText } from "../sequences/bytes.js";
import { failWith, fileSystem, systemAction, systemCall } from "./errors.js";
import { addDescriptor } from "./files.js";
import { hostPath, masked } from "./paths.js";
import { nodeProcess } from "./process.js";
import { shellWord } from "./shell.js";

/** `command -p` finds the utility whatever the program has made of `PATH`. */
export function makeFifo(path: string, permissions: number): void {
  const script = `command -p mkfifo -m ${(permissions & 0o777).toString(8)} -- ${shellWord(path)}`;
  const { spawnSync } = nodeProcess().getBuiltinModule("child_process");
  const { status, error } = spawnSync(script, { shell: "/bin/sh", stdio: "ignore" });
  if (error || status === 127) failWith("ENOSYS");
  if (status !== 0) failWith("EIO");
}

export function path_makeFifo(path: string, permissions: number): void {
  systemAction(() => {
    // The utility does not say why it fails, so an ordinary file is tried first.
    fileSystem().closeSync(fileSystem().openSync(hostPath(path), "wx", 0));
    fileSystem().unlinkSync(hostPath(path));
    makeFifo(hostPath(path).toString("latin1"), masked(permissions));
  });
}

/** A FIFO that has lost its name is a pipe. Opening one end waits unless the other is open. */
export function file_pipe(): Vector<number> {
  const openEnds = (): number[] => {
    const files = fileSystem();
    const folder = files.mkdtempSync(`${nodeProcess().getBuiltinModule("os").tmpdir()}/knot-`);
    const path = `${folder}/pipe`;
    try {
      makeFifo(bytesOfText(path), 0o600);
      const prop = files.openSync(path, files.constants["O_NONBLOCK"] ?? 0, 0);
      const writer = files.openSync(path, "w", 0);
      const reader = files.openSync(path, "r", 0);
      files.closeSync(prop);
      return [reader, writer].map((host, flags) =>
        addDescriptor({ host, flags, position: null }, 0),
      );
    } finally {
      files.rmSync(folder, { recursive: true });
    }
  };
  return new Vector(systemCall([], openEnds));
}
