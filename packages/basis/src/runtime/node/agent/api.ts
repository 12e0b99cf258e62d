/** The part of Node's asynchronous API that the agent uses. */
import type { NodeBuffer, SystemError } from "../api.js";

export type Done = (error?: SystemError | null) => void;

export interface Emitter {
  on<Values extends unknown[]>(event: string, listener: (...values: Values) => void): this;
}

export interface Port extends Emitter {
  postMessage(message: unknown): void;
  unref(): void;
}

export interface Place {
  readonly address: string;
  readonly port: number;
}

export interface Connection extends Emitter {
  readonly connecting: boolean;
  readonly destroyed: boolean;
  readonly writable: boolean;
  readonly writableLength: number;
  readonly localAddress?: string;
  readonly localPort?: number;
  readonly remoteAddress?: string;
  readonly remotePort?: number;
  write(text: string, encoding: "latin1", done: Done): void;
  end(): void;
  pause(): void;
  resume(): void;
  destroy(): void;
  destroySoon(): void;
  resetAndDestroy(): void;
  setNoDelay(on: boolean): void;
  setKeepAlive(on: boolean): void;
}

export interface Server extends Emitter {
  listen(options: object): void;
  address(): Place;
  close(): void;
}

export interface Datagrams extends Emitter {
  bind(port: number, host: string): void;
  connect(port: number, host: string, done: Done): void;
  disconnect(): void;
  send(bytes: NodeBuffer, ...rest: [Done] | [port: number, host: string, done: Done]): void;
  address(): Place;
  close(): void;
  setBroadcast(on: boolean): void;
  setRecvBufferSize(size: number): void;
  setSendBufferSize(size: number): void;
}

export interface AsynchronousModules {
  net: { createServer(options: object): Server; connect(options: object): Connection };
  dgram: { createSocket(options: object): Datagrams };
  events: { once(emitter: Emitter, event: string): Promise<unknown[]> };
  "dns/promises": {
    lookup(name: string, options: { family: 4; all: true }): Promise<{ address: string }[]>;
    lookupService(address: string, port: number): Promise<{ hostname: string }>;
  };
  worker_threads: {
    readonly workerData: { readonly port: Port; readonly cells: Int32Array };
    readonly Worker: new (source: string, options: object) => { unref(): void };
    readonly MessageChannel: new () => { port1: Port; port2: Port };
    readonly BroadcastChannel: new (name: string) => Omit<Port, "on"> & {
      onmessage: (event: { data: never }) => void;
      close(): void;
    };
    receiveMessageOnPort(port: Port): { message: unknown } | undefined;
    getEnvironmentData(key: string): unknown;
    setEnvironmentData(key: string, value: unknown): void;
  };
}
