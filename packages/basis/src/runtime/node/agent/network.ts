/** The agent's table of sockets, and its resolver. An address is a path, or `HOST:PORT`. */
import type { NodeProcess } from "../api.js";
import type { Place } from "./api.js";
import { DatagramSocket } from "./datagram-socket.js";
import { declineWith } from "./serve.js";
import { StreamSocket } from "./stream-socket.js";

declare const process: NodeProcess;

export type SocketKind = "tcp" | "udp" | "unix";

export interface Received {
  readonly bytes: string;
  readonly sender: string;
}

export interface AgentSocket {
  bind(address: string): Promise<void>;
  listen(): Promise<void>;
  connect(address: string): Promise<true | undefined>;
  /** To the peer, if there is no address. Gives the number of bytes taken. */
  send(bytes: string, address: string): Promise<number | undefined>;
  receive(count: number, peeks: boolean): Received | undefined;
  /** Whether the system has all that was sent. */
  isDrained(): true | undefined;
  isReady(forOutput: boolean): boolean;
  shutDown(receiving: boolean, sending: boolean): void;
  address(ofPeer: boolean): string;
  getOption(name: string): number;
  setOption(name: string, value: number): void;
  close(): void;
}

export function placeOf(text: string): Place {
  const [address = "", port] = text.split(":");
  return { address, port: Number(port) };
}

export function textOfPlace({ address = "0.0.0.0", port = 0 }: Partial<Place>): string {
  return `${address}:${port}`;
}

export class AgentNetwork {
  private readonly sockets = new Map<number, AgentSocket>();
  private readonly closing = new Set<AgentSocket>();
  private count = 0;

  find(number: number): AgentSocket {
    return this.sockets.get(number) ?? declineWith("EBADF");
  }

  private add(socket: AgentSocket): number {
    this.sockets.set(++this.count, socket);
    return this.count;
  }

  open(kind: SocketKind): number {
    return this.add(kind === "udp" ? new DatagramSocket() : new StreamSocket(kind === "unix"));
  }

  /** Node has no `socketpair`, so the two meet in a private folder. */
  async openPair(): Promise<number[]> {
    const files = process.getBuiltinModule("fs");
    const folder = files.mkdtempSync(`${process.getBuiltinModule("os").tmpdir()}/knot-`);
    const [net, events] = [process.getBuiltinModule("net"), process.getBuiltinModule("events")];
    const server = net.createServer({ allowHalfOpen: true });
    try {
      server.listen({ path: `${folder}/pair` });
      await events.once(server, "listening");
      const near = net.connect({ path: `${folder}/pair`, allowHalfOpen: true });
      const met = [events.once(server, "connection"), events.once(near, "connect")] as const;
      const [[far]] = await Promise.all(met);
      return [near, far as typeof near].map((end) => this.add(new StreamSocket(true).adopt(end)));
    } finally {
      server.close();
      files.rmSync(folder, { recursive: true });
    }
  }

  accept(number: number): number | undefined {
    const listener = this.find(number);
    const socket = listener instanceof StreamSocket ? listener.accept() : declineWith("EOPNOTSUPP");
    return socket && this.add(socket);
  }

  close(number: number): void {
    const socket = this.find(number);
    this.sockets.delete(number);
    socket.close();
    for (const other of this.closing) if (!other.getOption("UNSENT")) this.closing.delete(other);
    this.closing.add(socket);
  }

  isAllSent(): true | undefined {
    const sockets = [...this.sockets.values(), ...this.closing];
    return sockets.every((socket) => !socket.getOption("UNSENT")) || undefined;
  }

  async addressesOf(name: string): Promise<string[]> {
    const resolver = process.getBuiltinModule("dns/promises");
    const found = await resolver.lookup(name, { family: 4, all: true }).catch(() => []);
    return [...new Set(found.map(({ address }) => address))];
  }

  async nameOf(address: string): Promise<string> {
    const found = process.getBuiltinModule("dns/promises").lookupService(address, 0);
    return found.then(({ hostname }) => hostname).catch(() => "");
  }
}
