/** A socket of UDP. Node's is made when this one is bound, since it takes options only then. */
import type { BufferClass, NodeBuffer, NodeProcess, SystemError } from "../api.js";
import type { Datagrams, Done, Place } from "./api.js";
import { placeOf, textOfPlace, type AgentSocket, type Received } from "./network.js";
import { announceEvent, declineWith } from "./serve.js";

declare const process: NodeProcess;
declare const Buffer: BufferClass;

export class DatagramSocket implements AgentSocket {
  private socket: Datagrams | undefined;
  private peer: string | undefined;
  private readonly unread: Received[] = [];
  private error: string | undefined;
  private readonly options: Record<string, number> = { LINGER: -1, RCVBUF: 212992, SNDBUF: 212992 };

  async bind(text: string): Promise<void> {
    if (this.socket) declineWith("EINVAL");
    const reuseAddr = this.getOption("REUSEADDR") !== 0;
    const socket = process.getBuiltinModule("dgram").createSocket({ type: "udp4", reuseAddr });
    const bound = process.getBuiltinModule("events").once(socket, "listening");
    socket.bind(placeOf(text).port, placeOf(text).address);
    await bound.catch((error: unknown) => {
      socket.close();
      throw error;
    });
    socket.on("message", (bytes: NodeBuffer, sender: Place) => {
      // As the system does, drop what a slow reader has no room for.
      if (this.unread.length >= 1024) return;
      this.unread.push({ bytes: bytes.toString("latin1"), sender: textOfPlace(sender) });
      announceEvent();
    });
    socket.on("error", ({ code }: SystemError) => {
      this.error = code;
      announceEvent();
    });
    this.socket = socket;
    this.applyOptions();
  }

  /** Binds the socket if need be, and waits for a call of Node's on it. */
  private async perform(call: (socket: Datagrams, done: Done) => void): Promise<void> {
    if (!this.socket) await this.bind("0.0.0.0:0");
    await new Promise<void>((resolve, reject) =>
      call(this.socket ?? declineWith("EBADF"), (error) => (error ? reject(error) : resolve())),
    );
  }

  async listen(): Promise<void> {
    declineWith("EOPNOTSUPP");
  }

  async connect(text: string): Promise<true> {
    const { address, port } = placeOf(text);
    if (this.peer) this.socket?.disconnect();
    this.peer = undefined;
    await this.perform((socket, done) => socket.connect(port, address, done));
    this.peer = text;
    return true;
  }

  async send(text: string, target: string): Promise<number> {
    if (!target && !this.peer) declineWith("EDESTADDRREQ");
    if (target && this.peer && target !== this.peer) declineWith("EISCONN");
    const bytes = Buffer.from(text, "latin1");
    const { address, port } = placeOf(target);
    await this.perform((socket, done) =>
      this.peer ? socket.send(bytes, done) : socket.send(bytes, port, address, done),
    );
    return text.length;
  }

  receive(count: number, peeks: boolean): Received | undefined {
    const { error } = this;
    this.error = undefined;
    if (error) declineWith(error);
    const next = peeks ? this.unread[0] : this.unread.shift();
    return next && { bytes: next.bytes.slice(0, count), sender: next.sender };
  }

  isDrained(): true {
    return true;
  }

  isReady(forOutput: boolean): boolean {
    return forOutput || this.unread.length > 0 || this.error !== undefined;
  }

  shutDown(): void {
    declineWith("EOPNOTSUPP");
  }

  address(ofPeer: boolean): string {
    return ofPeer
      ? (this.peer ?? declineWith("ENOTCONN"))
      : textOfPlace(this.socket?.address() ?? {});
  }

  getOption(name: string): number {
    if (name === "NREAD") return this.unread[0]?.bytes.length ?? 0;
    if (name !== "ERROR") return this.options[name] ?? 0;
    const { error } = this;
    this.error = undefined;
    return error ? 1 : 0;
  }

  setOption(name: string, value: number): void {
    this.options[name] = value;
    this.applyOptions();
  }

  private applyOptions(): void {
    this.socket?.setBroadcast(this.getOption("BROADCAST") !== 0);
    this.socket?.setRecvBufferSize(this.getOption("RCVBUF"));
    this.socket?.setSendBufferSize(this.getOption("SNDBUF"));
  }

  close(): void {
    this.socket?.close();
  }
}
