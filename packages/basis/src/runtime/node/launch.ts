/** How a built program starts under Node. */
import { runProgram } from "../core/program.js";
import { complain } from "./streams.js";

/** The part of Node's API that starting needs. */
interface Host {
  exitCode: number;
  readonly argv: readonly string[];
  readonly versions: { readonly deno?: string; readonly bun?: string };
  getBuiltinModule(name: "fs"): {
    existsSync(path: string): boolean;
    readFileSync(path: string, encoding: "latin1"): string;
  };
  getBuiltinModule(name: "url"): { URL: new (url: string) => object };
  getBuiltinModule(name: "worker_threads"): {
    readonly workerData: unknown;
    readonly Worker: new (url: object, options: object) => HostWorker;
  };
}

interface HostWorker {
  on(event: "exit", listener: (status: number) => void): void;
  on(event: "error", listener: (error: { code?: string }) => void): void;
}

declare const process: Host;

export function endProcess(status: number, message?: string): void {
  process.exitCode = status;
  if (message) complain(message);
}

/** Runs a program on the stack of the thread that loaded it. */
export function launch(main: () => void): void {
  const { status, message } = runProgram(main);
  endProcess(status, message);
}

/** The young generation grows while objects survive: far, as collecting it scans the stack. */
export const ampleLimits = {
  stackSizeMb: 1024,
  maxYoungGenerationSizeMb: 384,
  maxOldGenerationSizeMb: 8192,
};

/** What a worker with a large stack reserves, with Node's own threads, and with room to work in. */
export const ampleAddressSpace = 4 * 2 ** 30;

/** Only Linux enforces `ulimit -v`. A worker that does not fit would abort the whole process. */
export function hasAmpleAddressSpace(): boolean {
  const { existsSync, readFileSync } = process.getBuiltinModule("fs");
  const path = "/proc/self/limits";
  const limit = existsSync(path) && /^Max address space +(\d+)/m.exec(readFileSync(path, "latin1"));
  return !limit || Number(limit[1]) >= ampleAddressSpace;
}

/** The workers of Deno and Bun have no larger stack than their main threads. */
export function hasBigStack(): boolean {
  return !process.versions.deno && !process.versions.bun && hasAmpleAddressSpace();
}

/** Loads the module at `url` again in a worker, whose stack holds millions of calls. */
export function launchOnBigStack(main: () => void, url: string, start = launch): void {
  const { Worker, workerData } = process.getBuiltinModule("worker_threads");
  if (workerData === url) return start(main);
  const worker = new Worker(new (process.getBuiltinModule("url").URL)(url), {
    workerData: url,
    argv: process.argv.slice(2),
    resourceLimits: ampleLimits,
    stdout: true,
    stderr: true,
  });
  worker.on("error", (error) => {
    if (error.code === "ERR_WORKER_OUT_OF_MEMORY") endProcess(1, "out of memory");
    else endProcess(70, `internal error: ${String(error)}`);
  });
  worker.on("exit", (status) => (process.exitCode ||= status));
}
