/** The process, its environment and its clocks. Without Node, the environment is empty. */
import { Vector } from "../core/values.js";
import { stdout_flush } from "../host/standard-output.js";
import { chosenZone } from "../host/zone.js";
import type { NodeProcess } from "./api.js";
import { decodeUtf8, encodeUtf8 } from "./bytes.js";
import { failWith, hasNode, systemAction, systemCall } from "./errors.js";
import { openFiles } from "./files.js";
import { surroundings } from "./paths.js";
import { pauseFor } from "./streams.js";

declare const process: NodeProcess;
declare const performance: { readonly timeOrigin: number; now(): number };

export function nodeProcess(): NodeProcess {
  return hasNode() ? process : failWith("ENOSYS");
}

export function process_name(): string {
  return hasNode() ? encodeUtf8(process.argv[1] ?? "") : "";
}

export function process_arguments(): Vector<string> {
  return new Vector(hasNode() ? process.argv.slice(2).map(encodeUtf8) : []);
}

export function process_system(command: string): number {
  stdout_flush();
  return systemCall(0, () => {
    const { spawnSync } = nodeProcess().getBuiltinModule("child_process");
    const { status, signal, error } = spawnSync(decodeUtf8(command), {
      shell: true,
      stdio: [0, 1, 2].map((descriptor) => openFiles[descriptor]?.host ?? "ignore"),
      cwd: surroundings.folder && decodeUtf8(surroundings.folder),
      env: process.env,
    });
    if (error) throw error;
    return status ?? -process_signal(signal ?? "SIGKILL");
  });
}

export function process_sleep(seconds: number): void {
  stdout_flush();
  const until = performance.now() + seconds * 1000;
  // A web page can only wait busily.
  while (performance.now() < until) if (hasNode()) pauseFor(until - performance.now());
}

export function process_signal(name: string): number {
  return hasNode() ? (process.getBuiltinModule("os").constants.signals[name] ?? 0) : 0;
}

export function process_kill(pid: number, signal: number): void {
  stdout_flush();
  systemAction(() => nodeProcess().kill(pid, signal));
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
    if (which === "login") return encodeUtf8(os.userInfo().username);
    return encodeUtf8(
      os[which === "sysname" ? "type" : which === "nodename" ? "hostname" : which](),
    );
  });
}

export function environment_has(name: string): boolean {
  return hasNode() && Object.hasOwn(process.env, decodeUtf8(name));
}

export function environment_get(name: string): string {
  return encodeUtf8(process.env[decodeUtf8(name)] ?? "");
}

export function environment_set(name: string, value: string): void {
  systemAction(() => {
    if (name === "" || name.includes("=")) failWith("EINVAL");
    nodeProcess().env[decodeUtf8(name)] = decodeUtf8(value);
    if (name === "TZ") chosenZone.name = value;
  });
}

export function environment_names(): Vector<string> {
  return new Vector(hasNode() ? Object.keys(process.env).map(encodeUtf8) : []);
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
