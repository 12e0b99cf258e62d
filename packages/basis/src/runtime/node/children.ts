/** Child processes, which the agent starts and watches. */
import { Vector } from "../core/values.js";
import { flushEarly } from "../host/standard-output.js";
import { textOfBytes } from "../sequences/bytes.js";
import { remote } from "./agent/client.js";
import { failWith, fileSystem, systemAction, systemCall } from "./errors.js";
import { closedOnExec, openFiles } from "./files.js";
import { hostPath, surroundings } from "./paths.js";
import { isUtf8, passedToChild, planCommand, shellWord } from "./shell.js";
import { retry } from "./waiting.js";

/** After the three standard descriptors, a child inherits the others under their own numbers. */
export function childDescriptors(standard: readonly number[]): (number | "ignore")[] {
  const others = Array.from(openFiles, (file, descriptor) =>
    file && file.host >= 0 && !closedOnExec.has(descriptor) ? file.host : "ignore",
  );
  return [...standard.map(passedToChild), ...others.slice(3)];
}

/** Node passes only UTF-8 and sets no umask, so anything else takes the shell's help. */
export function startThroughShell(words: string[], entries: string[], stdio: unknown): number {
  const [file = ""] = words;
  if (file.includes("/")) fileSystem().accessSync(hostPath(file), 1);
  // `env` would take such a file for a variable.
  if (file.includes("=")) failWith("EINVAL");
  const command = ["/usr/bin/env", "-i", "--", ...entries, ...words].map(shellWord).join(" ");
  const { script, cwd } = planCommand(`exec ${command}`);
  return remote("children").start("/bin/sh", ["-c", script], { cwd, stdio });
}

export function child_start(
  file: string,
  { items: [name = file, ...args] }: Vector<string>,
  environment: Vector<string>,
  standard: Vector<number>,
): number {
  flushEarly();
  return systemCall(0, () => {
    const { folder = "", mask } = surroundings;
    const stdio = childDescriptors(standard.items);
    const entries = environment.items.filter((entry) => entry.includes("="));
    if (mask !== undefined || ![file, name, folder, ...args, ...entries].every(isUtf8)) {
      return startThroughShell([file, ...args], entries, stdio);
    }
    const pairs = entries.map((entry) => textOfBytes(entry).split(/=(.*)/s, 2));
    return remote("children").start(textOfBytes(file), args.map(textOfBytes), {
      argv0: textOfBytes(name),
      env: Object.fromEntries(pairs),
      cwd: textOfBytes(folder) || undefined,
      stdio,
    });
  });
}

export function child_wait(pid: number, blocks: boolean): Vector<number> {
  const reap = (): number[] | undefined => remote("children").reap(pid);
  return new Vector(systemCall([], () => retry(reap, { seconds: blocks ? Infinity : 0 })));
}

export function child_signal(pid: number, signal: number): void {
  systemAction(() => remote("children").signal(pid, signal));
}

export function signal_alarm(seconds: number): number {
  return systemCall(0, () => remote("children").setAlarm(seconds));
}
