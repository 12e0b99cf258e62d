/**
 * The agent's loop. No request waits for the outside world: one that cannot be met yet gives
 * `undefined`, and the program asks again after the next announcement.
 */
import type { NodeProcess, SystemError } from "../api.js";
import { AgentChildren } from "./children.js";
import { AgentNetwork, type AgentSocket } from "./network.js";

declare const process: NodeProcess;

export interface Services {
  children: AgentChildren;
  network: AgentNetwork;
  [socket: number]: AgentSocket;
}

export interface Reply {
  readonly result?: unknown;
  readonly code?: string;
}

interface Request {
  readonly target: keyof Services;
  readonly method: string;
  readonly args: unknown[];
}

/** Wakes the program, since something has happened. */
export function announceEvent(): void {
  const { cells } = process.getBuiltinModule("worker_threads").workerData;
  Atomics.add(cells, 0, 1);
  Atomics.notify(cells, 0);
}

export function declineWith(code: string): never {
  throw { code } satisfies SystemError;
}

export function serveRequests(): void {
  const { port, cells } = process.getBuiltinModule("worker_threads").workerData;
  const network = new AgentNetwork();
  const services = { children: new AgentChildren(), network };
  port.on("message", async ({ target, method, args }: Request) => {
    try {
      const service = typeof target === "number" ? network.find(target) : services[target];
      const result: unknown = await Reflect.apply(Reflect.get(service, method), service, args);
      port.postMessage({ result } satisfies Reply);
    } catch (error) {
      port.postMessage({ code: (error as SystemError).code ?? "EINVAL" } satisfies Reply);
    }
    Atomics.store(cells, cells.length - 1, 1);
    Atomics.notify(cells, cells.length - 1);
  });
}
