/** Sockets, as descriptors of the program's that lead to the agent. */
import { program } from "../core/program.js";
import { Vector } from "../core/values.js";
import { bytesOfText, textOfBytes } from "../sequences/bytes.js";
import { remote, type Remote } from "./agent/client.js";
import type { AgentSocket, Received, SocketKind } from "./agent/network.js";
import { error_take, failWith, systemAction, systemCall } from "./errors.js";
import { addDescriptor, openFileAt, openFlags, type Device, type OpenFile } from "./files.js";
import { hostPath } from "./paths.js";
import { isUtf8 } from "./shell.js";
import { retry } from "./waiting.js";

export class SocketDevice implements Device {
  readonly socket: Remote<AgentSocket>;
  readonly file: OpenFile;

  constructor(
    readonly number: number,
    readonly kind: SocketKind,
  ) {
    this.socket = remote(number);
    this.file = { host: -number, flags: openFlags.O_RDWR, position: null, device: this };
  }

  mayBlock(blocks: boolean): boolean {
    return blocks && !(this.file.flags & openFlags.O_NONBLOCK);
  }

  persist<Result>(blocks: boolean, attempt: () => Result | undefined): Result {
    return retry(attempt, { seconds: this.mayBlock(blocks) ? Infinity : 0 });
  }

  /** As the agent needs it. Node would cut a long path short, and so reach another socket. */
  resolve(address: string): string {
    if (this.kind !== "unix") return address;
    const path = address.startsWith("\0") ? address : hostPath(address).toString("latin1");
    if (path.length > 103) failWith("ENAMETOOLONG");
    return path && isUtf8(path) ? textOfBytes(path) : failWith("EINVAL");
  }

  receive(count: number, peeks: boolean, blocks: boolean): Received {
    return this.persist(blocks, () => this.socket.receive(count, peeks));
  }

  send(bytes: string, address: string, blocks: boolean): number {
    const waits = this.mayBlock(blocks);
    const part = waits || this.kind === "udp" ? bytes : bytes.slice(0, 65536);
    const count = this.persist(blocks, () => this.socket.send(part, address));
    if (waits) retry(() => this.socket.isDrained(), { ignoresSignals: true });
    else if (!program.flushers.includes(finishSending)) program.flushers.unshift(finishSending);
    return count;
  }

  read(count: number): string {
    return this.receive(count, false, true).bytes;
  }

  write(text: string): number {
    return this.send(text, "", true);
  }

  isReady(forOutput: boolean): boolean {
    return this.socket.isReady(forOutput);
  }

  close(): void {
    remote("network").close(this.number);
  }
}

/** What a send took without blocking may still be with the agent, which ends with the program. */
export function finishSending(): void {
  const patience = { seconds: 10, ignoresSignals: true };
  systemAction(() => retry(() => remote("network").isAllSent(), patience));
  error_take();
}

export function addSocket(number: number, kind: SocketKind): number {
  return addDescriptor(new SocketDevice(number, kind).file, 0);
}

export function withSocket<Result>(
  descriptor: number,
  dummy: Result,
  call: (device: SocketDevice) => Result,
): Result {
  return systemCall(dummy, () => {
    const { device } = openFileAt(descriptor);
    return call(device instanceof SocketDevice ? device : failWith("ENOTSOCK"));
  });
}

export function socket_open(kind: SocketKind): number {
  return systemCall(0, () => addSocket(remote("network").open(kind), kind));
}

export function socket_openPair(): Vector<number> {
  const numbers = systemCall([], () => remote("network").openPair());
  return new Vector(numbers.map((number) => addSocket(number, "unix")));
}

export function socket_bind(descriptor: number, address: string): void {
  withSocket(descriptor, undefined, (device) => device.socket.bind(device.resolve(address)));
}

export function socket_listen(descriptor: number): void {
  withSocket(descriptor, undefined, ({ socket }) => socket.listen());
}

export function socket_accept(descriptor: number, blocks: boolean): number {
  return withSocket(descriptor, 0, (device) => {
    const number = device.persist(blocks, () => remote("network").accept(device.number));
    return addSocket(number, device.kind);
  });
}

export function socket_connect(descriptor: number, address: string, blocks: boolean): void {
  withSocket(descriptor, true, (device) =>
    device.persist(blocks, () => device.socket.connect(device.resolve(address))),
  );
}

export function socket_send(
  descriptor: number,
  bytes: string,
  to: string,
  blocks: boolean,
): number {
  return withSocket(descriptor, 0, (device) => device.send(bytes, to, blocks));
}

export function socket_receive(
  descriptor: number,
  count: number,
  peeks: boolean,
  blocks: boolean,
): Vector<string> {
  const { bytes, sender } = withSocket(descriptor, { bytes: "", sender: "" }, (device) =>
    device.receive(count, peeks, blocks),
  );
  return new Vector([bytes, bytesOfText(sender)]);
}

export function socket_shutDown(descriptor: number, receiving: boolean, sending: boolean): void {
  withSocket(descriptor, undefined, ({ socket }) => socket.shutDown(receiving, sending));
}

export function socket_address(descriptor: number, ofPeer: boolean): string {
  return withSocket(descriptor, "", ({ socket }) => bytesOfText(socket.address(ofPeer)));
}

export function socket_getOption(descriptor: number, name: string): number {
  return withSocket(descriptor, 0, ({ socket }) => socket.getOption(name));
}

export function socket_setOption(descriptor: number, name: string, value: number): void {
  withSocket(descriptor, undefined, ({ socket }) => socket.setOption(name, value));
}

export function resolver_addresses(name: string): Vector<string> {
  return new Vector(systemCall([], () => remote("network").addressesOf(textOfBytes(name))));
}

export function resolver_name(address: string): string {
  return systemCall("", () => bytesOfText(remote("network").nameOf(address)));
}
