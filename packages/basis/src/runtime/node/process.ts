/** The process, and its clocks. */
import { Vector } from "../core/values.js";
import { flushEarly } from "../host/standard-output.js";
import { bytesOfText } from "../sequences/bytes.js";
import type { NodeProcess } from "./api.js";
import { failWith, fileSystem, hasNode, systemAction, systemCall } from "./errors.js";
import { pendingSignal, sharedCells, waiting } from "./waiting.js";

declare const process: NodeProcess;
declare const performance: { readonly timeOrigin: number; now(): number };

export function nodeProcess(): NodeProcess {
  return hasNode() ? process : failWith("ENOSYS");
}

export function process_sleep(seconds: number): void {
  flushEarly();
  const until = performance.now() + seconds * 1000;
  while (performance.now() < until) {
    // A web page can only wait busily.
    if (!hasNode()) continue;
    const seen = Atomics.load(sharedCells(), 0);
    if (pendingSignal()) return;
    Atomics.wait(sharedCells(), 0, seen, until - performance.now());
  }
}

export function process_lacks(name: string): string {
  return name;
}

export function process_heapSize(): bigint {
  return hasNode() ? BigInt(process.memoryUsage().heapUsed) : 0n;
}

export function process_signal(name: string): number {
  return hasNode() ? (process.getBuiltinModule("os").constants.signals[name] ?? 0) : 0;
}

export function process_kill(pid: number, signal: number): void {
  flushEarly();
  systemAction(() => {
    // A signal to oneself arrives before `kill` returns.
    const isCaught = pid === nodeProcess().pid && waiting.caught.has(signal);
    if (isCaught) Atomics.store(sharedCells(), signal, 1);
    else process.kill(pid, signal);
  });
}

/** Windows has no user or group numbers. */
export function unixProcess(): NodeProcess {
  return "getuid" in nodeProcess() ? process : failWith("ENOSYS");
}

export function process_identity(which: "pid" | "ppid" | "uid" | "euid" | "gid" | "egid"): bigint {
  return systemCall(0n, () =>
    BigInt(
      which === "pid" || which === "ppid" ? nodeProcess()[which] : unixProcess()[`get${which}`](),
    ),
  );
}

export function process_groups(): Vector<bigint> {
  return new Vector(systemCall([], () => unixProcess().getgroups().map(BigInt)));
}

export function process_describe(
  which: "sysname" | "nodename" | "release" | "version" | "machine" | "arch" | "login",
): string {
  return systemCall("", () => {
    const os = nodeProcess().getBuiltinModule("os");
    if (which === "login") return bytesOfText(os.userInfo().username);
    return bytesOfText(
      os[which === "sysname" ? "type" : which === "nodename" ? "hostname" : which](),
    );
  });
}

export function toNanoseconds(milliseconds: number): bigint {
  return BigInt(Math.round(milliseconds * 1000)) * 1000n;
}

export function clock_elapsed(): bigint {
  return toNanoseconds(performance.now());
}

/** The fine clock stands still while the machine sleeps, so the coarse one overrules it. */
export function clock_now(): bigint {
  const fine = performance.timeOrigin + performance.now();
  return toNanoseconds(Math.abs(fine - Date.now()) < 1000 ? fine : Date.now());
}

export function clock_user(): bigint {
  return hasNode() ? BigInt(process.cpuUsage().user) * 1000n : clock_elapsed();
}

export function clock_system(): bigint {
  return hasNode() ? BigInt(process.cpuUsage().system) * 1000n : 0n;
}

/** Node does not tell the time of children. Linux does, in hundredths of a second: see proc(5). */
export function clock_children(inSystem: boolean): bigint {
  const path = "/proc/self/stat";
  if (!hasNode() || !fileSystem().existsSync(path)) return 0n;
  const text = fileSystem().readFileSync(path).toString("latin1");
  const fields = text.slice(text.lastIndexOf(")") + 2).split(" ");
  return BigInt(fields[inSystem ? 14 : 13] ?? 0) * 10_000_000n;
}
