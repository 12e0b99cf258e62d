/** A stream socket of TCP, or of the Unix domain, over Node's servers and connections. */
import type { NodeBuffer, NodeProcess, SystemError } from "../api.js";
import type { Connection, Server } from "./api.js";
import { placeOf, textOfPlace, type AgentSocket, type Received } from "./network.js";
import { announceEvent, declineWith } from "./serve.js";

declare const process: NodeProcess;

export class StreamSocket implements AgentSocket {
  private server: Server | undefined;
  /** The connections that wait to be accepted, once the socket listens. */
  private backlog: StreamSocket[] | undefined;
  private connection: Connection | undefined;
  /** Whether `connect` has yet to report how its attempt went. */
  private isAttempting = false;
  private own: string | undefined;
  private peer: string | undefined;
  private unread = "";
  private isAtEnd = false;
  private error: string | undefined;
  private options: Record<string, number> = { LINGER: -1, RCVBUF: 65536, SNDBUF: 65536 };

  constructor(private readonly isUnix: boolean) {}

  adopt(connection: Connection): this {
    this.connection = connection;
    this.isAtEnd = false;
    const watch = <Value>(event: string, note: (value: Value) => unknown): unknown =>
      connection.on(event, (value: Value) => {
        if (this.connection === connection) note(value);
        announceEvent();
      });
    watch("connect", () => this.noteAddresses(connection));
    watch("data", (bytes: NodeBuffer) => {
      if (!this.isAtEnd) this.unread += bytes.toString("latin1");
      if (this.unread.length >= 262144) connection.pause();
    });
    watch("error", ({ code }: SystemError) => (this.error = code ?? "EIO"));
    for (const event of ["end", "close"]) watch(event, () => (this.isAtEnd = true));
    if (!connection.connecting) this.noteAddresses(connection);
    this.applyOptions();
    return this;
  }

  private noteAddresses({ localAddress, localPort, remoteAddress, remotePort }: Connection): void {
    if (this.isUnix) return;
    this.own = textOfPlace({ address: localAddress, port: localPort });
    this.peer = textOfPlace({ address: remoteAddress, port: remotePort });
  }

  /** Node cannot bind without listening. So until `listen`, whoever connects is dropped. */
  async bind(address: string): Promise<void> {
    if (this.server || this.connection) declineWith("EINVAL");
    const server = process.getBuiltinModule("net").createServer({ allowHalfOpen: true });
    server.on("connection", (connection: Connection) => this.admit(connection));
    // A connection that fails before it is accepted is no fault of the listener's.
    server.on("error", () => undefined);
    const listen = (options: object): Promise<unknown> => {
      server.listen(options);
      return process.getBuiltinModule("events").once(server, "listening");
    };
    if (!this.isUnix) await listen({ host: placeOf(address).address, port: placeOf(address).port });
    else if (address.startsWith("\0")) await listen({ path: address });
    else await this.bindFile(server, address, listen);
    this.server = server;
    this.own = this.isUnix ? address : textOfPlace(server.address());
  }

  /** Node removes a server's file when it closes, and POSIX does not. So it gets another name. */
  private async bindFile(
    server: Server,
    path: string,
    listen: (options: object) => unknown,
  ): Promise<void> {
    const files = process.getBuiltinModule("fs");
    const folder = path.slice(0, path.lastIndexOf("/") + 1);
    const temporary = `${folder}.${Math.random().toString(36).slice(2, 8)}`;
    files.statSync(folder || ".");
    await listen({ path: temporary });
    try {
      files.linkSync(temporary, path);
      files.unlinkSync(temporary);
    } catch (error) {
      server.close();
      throw (error as SystemError).code === "EEXIST" ? { code: "EADDRINUSE" } : error;
    }
  }

  private admit(connection: Connection): void {
    if (!this.backlog) return connection.destroy();
    const socket = new StreamSocket(this.isUnix);
    socket.options = { ...this.options };
    socket.own = this.own;
    this.backlog.push(socket.adopt(connection));
    announceEvent();
  }

  async listen(): Promise<void> {
    if (this.connection || (this.isUnix && !this.server)) declineWith("EINVAL");
    if (!this.server) await this.bind("0.0.0.0:0");
    this.backlog ??= [];
  }

  accept(): StreamSocket | undefined {
    return (this.backlog ?? declineWith("EINVAL")).shift();
  }

  async connect(address: string): Promise<true | undefined> {
    if (this.backlog || (this.connection && !this.isAttempting)) declineWith("EISCONN");
    if (!this.connection) this.attempt(address);
    if (this.connection?.connecting) return undefined;
    this.isAttempting = false;
    if (this.error) this.connection = undefined;
    this.reportError();
    return true;
  }

  private attempt(address: string): void {
    const { address: host, port } = placeOf(address);
    const from = this.server && !this.isUnix ? this.server.address() : undefined;
    this.server?.close();
    this.server = undefined;
    const target = this.isUnix
      ? { path: address }
      : { host, port, localAddress: from?.address, localPort: from?.port };
    this.adopt(process.getBuiltinModule("net").connect({ ...target, allowHalfOpen: true }));
    this.peer = address;
    this.isAttempting = true;
  }

  private reportError(): void {
    const { error } = this;
    this.error = undefined;
    if (error) declineWith(error);
  }

  async send(bytes: string): Promise<number | undefined> {
    const connection = this.connection ?? declineWith("ENOTCONN");
    if (connection.connecting || !this.isDrained()) return undefined;
    if (!connection.writable) declineWith("EPIPE");
    connection.write(bytes, "latin1", announceEvent);
    return bytes.length;
  }

  isDrained(): true | undefined {
    this.reportError();
    return this.getOption("UNSENT") === 0 || undefined;
  }

  receive(count: number, peeks: boolean): Received | undefined {
    const connection = this.connection ?? declineWith("ENOTCONN");
    if (!this.unread) this.reportError();
    if (!this.unread && !this.isAtEnd && count > 0) return undefined;
    const bytes = this.unread.slice(0, count);
    if (!peeks) this.unread = this.unread.slice(count);
    if (this.unread.length < 65536) connection.resume();
    return { bytes, sender: this.peer ?? "" };
  }

  isReady(forOutput: boolean): boolean {
    if (this.backlog) return !forOutput && this.backlog.length > 0;
    if (!this.connection || this.error) return true;
    if (forOutput) return !this.connection.connecting && this.getOption("UNSENT") === 0;
    return this.unread !== "" || this.isAtEnd;
  }

  shutDown(receiving: boolean, sending: boolean): void {
    const connection = this.connection ?? declineWith("ENOTCONN");
    this.isAtEnd ||= receiving;
    if (sending) connection.end();
  }

  address(ofPeer: boolean): string {
    if (ofPeer && (!this.connection || this.connection.connecting)) declineWith("ENOTCONN");
    return (ofPeer ? this.peer : this.own) ?? (this.isUnix ? "" : textOfPlace({}));
  }

  getOption(name: string): number {
    if (name === "NREAD") return this.unread.length;
    if (name === "UNSENT")
      return this.connection?.destroyed === false ? this.connection.writableLength : 0;
    if (name !== "ERROR") return this.options[name] ?? 0;
    const { error } = this;
    this.error = undefined;
    if (error && this.isAttempting) this.connection = undefined;
    return error ? 1 : 0;
  }

  setOption(name: string, value: number): void {
    this.options[name] = value;
    this.applyOptions();
  }

  private applyOptions(): void {
    this.connection?.setNoDelay(this.getOption("NODELAY") !== 0);
    this.connection?.setKeepAlive(this.getOption("KEEPALIVE") !== 0);
  }

  close(): void {
    this.server?.close();
    for (const socket of this.backlog ?? []) socket.close();
    if (this.getOption("LINGER") === 0 && !this.isUnix) this.connection?.resetAndDestroy();
    else if (this.getOption("UNSENT") > 0) this.connection?.destroySoon();
    else this.connection?.destroy();
  }
}
