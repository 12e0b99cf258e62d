/**
 * Node's sockets and children need an event loop, and a program that blocks has none. So a second
 * thread, the agent, holds them, and the program asks it and waits. It starts at the first request.
 */
import type { NodeProcess } from "../api.js";
import { failWith, hasNode } from "../errors.js";
import { sendAndWait, sharedCells } from "../waiting.js";
import type { Port } from "./api.js";
import { AgentChildren } from "./children.js";
import { DatagramSocket } from "./datagram-socket.js";
import { AgentNetwork, placeOf, textOfPlace } from "./network.js";
import { announceEvent, declineWith, serveRequests, type Reply, type Services } from "./serve.js";
import { StreamSocket } from "./stream-socket.js";

declare const process: NodeProcess;

export const agent: { port?: Port } = {};

/** The agent's program is the text of these declarations, which may mention only one another. */
export function agentSource(): string {
  const functions = [announceEvent, declineWith, placeOf, textOfPlace];
  const classes = [AgentChildren, AgentNetwork, StreamSocket, DatagramSocket];
  return `${[...functions, ...classes].join("\n")}\n(${serveRequests})();`;
}

export function startAgent(): Port {
  if (!hasNode()) failWith("ENOSYS");
  const { Worker, MessageChannel } = process.getBuiltinModule("worker_threads");
  const { port1, port2 } = new MessageChannel();
  new Worker(agentSource(), {
    eval: true,
    execArgv: [],
    workerData: { port: port2, cells: sharedCells() },
    transferList: [port2],
    // Otherwise Node opens the standard streams, and makes them non-blocking.
    stdout: true,
    stderr: true,
  }).unref();
  return port1;
}

/** The methods of one of the agent's objects, as calls that wait for their results. */
export type Remote<Service> = {
  [Name in keyof Service]: Service[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Awaited<Result>
    : never;
};

export function askAgent(target: string | number, method: string, args: unknown[]): unknown {
  const port = (agent.port ??= startAgent());
  sendAndWait(port, { target, method, args });
  const received = process.getBuiltinModule("worker_threads").receiveMessageOnPort(port);
  const { code, result } = received?.message as Reply;
  return code === undefined ? result : failWith(code);
}

/** A service by its name, or a socket by its number. */
export function remote<Target extends keyof Services>(target: Target): Remote<Services[Target]> {
  const get =
    (_: object, method: string) =>
    (...args: unknown[]): unknown =>
      askAgent(target, method, args);
  return new Proxy({}, { get }) as Remote<Services[Target]>;
}
