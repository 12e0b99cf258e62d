/** The part of Node's API that the library uses. A path is passed as its bytes. */
import type { AsynchronousModules, Emitter } from "./agent/api.js";

export interface NodeBuffer extends Uint8Array {
  toString(encoding?: "latin1", start?: number, stop?: number): string;
}

export interface BufferClass {
  from(text: string, encoding: "latin1"): NodeBuffer;
  allocUnsafe(length: number): NodeBuffer;
}

type StatusField = "dev" | "ino" | "mode" | "nlink" | "uid" | "gid" | "size";
type StatusTime = "atimeNs" | "mtimeNs" | "ctimeNs";
type Path = NodeBuffer | string;
type Exact = { bigint: true };

export interface Status extends Record<StatusField | StatusTime, bigint> {
  isFile(): boolean;
  isDirectory(): boolean;
  isFIFO(): boolean;
  isSocket(): boolean;
  isCharacterDevice(): boolean;
}

export interface FileSystem {
  readonly constants: Readonly<Record<string, number | undefined>>;
  readonly realpathSync: { native(path: Path, encoding: "latin1"): string };
  openSync(path: Path, flags: number | string, mode: number): number;
  existsSync(path: Path): boolean;
  readFileSync(path: Path): NodeBuffer;
  closeSync(file: number): void;
  fsyncSync(file: number): void;
  readSync(file: number, into: NodeBuffer, at: 0, count: number, position: number | null): number;
  writeSync(file: number, text: string, position: number | null, encoding: "latin1"): number;
  fstatSync(file: number, options?: Exact): Status;
  ftruncateSync(file: number, size: number): void;
  fchmodSync(file: number, mode: number): void;
  fchownSync(file: number, owner: number, group: number): void;
  statSync(path: Path, options?: Exact): Status;
  lstatSync(path: Path, options: Exact): Status;
  readdirSync(path: Path, encoding: "latin1"): string[];
  readlinkSync(path: Path, encoding: "latin1"): string;
  mkdirSync(path: Path, mode: number): void;
  mkdtempSync(prefix: string): string;
  rmSync(path: Path, options: { recursive: true }): void;
  rmdirSync(path: Path): void;
  unlinkSync(path: Path): void;
  renameSync(from: Path, to: Path): void;
  linkSync(from: Path, to: Path): void;
  symlinkSync(target: Path, path: Path): void;
  chmodSync(path: Path, mode: number): void;
  chownSync(path: Path, owner: number, group: number): void;
  utimesSync(path: Path, accessed: Date, modified: Date): void;
  accessSync(path: Path, mode: number): void;
}

export interface OperatingSystem {
  readonly constants: Record<"errno" | "signals", Readonly<Record<string, number>>>;
  tmpdir(): string;
  type(): string;
  hostname(): string;
  release(): string;
  version(): string;
  machine(): string;
  arch(): string;
  userInfo(): { username: string };
}

export interface Modules extends AsynchronousModules {
  fs: FileSystem;
  os: OperatingSystem;
  tty: { isatty(file: number): boolean };
  path: { isAbsolute(path: string): boolean };
  util: {
    getSystemErrorMap?: () => Map<number, [name: string, message: string]>;
    getSystemErrorMessage?: (number: number) => string;
  };
  child_process: {
    spawn(file: string, args: string[], options: object): Emitter & { readonly pid: number };
    spawnSync(
      command: string,
      options: object,
    ): { status: number | null; signal: string | null; stdout: string; error?: unknown };
  };
}

export interface NodeProcess {
  readonly argv: readonly string[];
  readonly env: Record<string, string | undefined>;
  readonly pid: number;
  readonly ppid: number;
  getBuiltinModule<Name extends keyof Modules>(name: Name): Modules[Name];
  cwd(): string;
  umask(): number;
  kill(pid: number, signal: number | string): void;
  on(signal: string, listener: () => void): void;
  off(signal: string, listener: () => void): void;
  cpuUsage(): { user: number; system: number };
  memoryUsage(): { heapUsed: number };
  getuid(): number;
  geteuid(): number;
  getgid(): number;
  getegid(): number;
  getgroups(): number[];
}

/** What Node throws when a call of the operating system fails. */
export interface SystemError {
  readonly code?: string;
}
