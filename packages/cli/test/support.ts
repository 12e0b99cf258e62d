import { spawn, type ChildProcess } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished } from "vitest";

/** The real command. `npm run build` makes it work. */
export const knot = join(import.meta.dirname, "../bin/knot.cjs");

export const basis = "$(SML_LIB)/basis/basis.mlb";

export interface Ended {
  status: number | null;
  stdout: string;
  stderr: string;
}

/** A process, with what it has printed so far. */
export class Running {
  stdout = "";
  stderr = "";
  readonly ended: Promise<Ended>;

  constructor(readonly child: ChildProcess) {
    child.stdout!.setEncoding("utf8").on("data", (text) => (this.stdout += text));
    child.stderr!.setEncoding("utf8").on("data", (text) => (this.stderr += text));
    this.ended = new Promise((resolve, reject) => {
      child.on("error", reject);
      child.on("close", (status) => resolve({ status, stdout: this.stdout, stderr: this.stderr }));
    });
    onTestFinished(() => void child.kill());
  }
}

/** A folder that lasts as long as the test. */
export class Folder {
  readonly path = mkdtempSync(join(tmpdir(), "knot-test-"));
  environment: Record<string, string> = {};

  constructor(files: Record<string, string | Uint8Array> = {}) {
    onTestFinished(() => rmSync(this.path, { recursive: true, force: true }));
    for (const [name, content] of Object.entries(files)) this.write(name, content);
  }

  at(name: string) {
    return join(this.path, name);
  }

  read(name: string) {
    return readFileSync(this.at(name), "utf8");
  }

  write(name: string, content: string | Uint8Array) {
    mkdirSync(dirname(this.at(name)), { recursive: true });
    writeFileSync(this.at(name), content);
  }

  start(...args: string[]) {
    const env = { PATH: process.env.PATH, ...this.environment };
    return new Running(spawn(process.execPath, args, { cwd: this.path, env }));
  }

  /** Runs a script of `sh`, in which `knot` and `node` are commands. */
  shell(script: string) {
    const env = { PATH: process.env.PATH, ...this.environment, NODE: process.execPath, KNOT: knot };
    const commands = 'node() { "$NODE" "$@"; }; knot() { "$NODE" "$KNOT" "$@"; }';
    return new Running(spawn("sh", ["-c", `${commands}; ${script}`], { cwd: this.path, env }))
      .ended;
  }

  node(args: string[], input = "") {
    const running = this.start(...args);
    running.child.stdin!.end(input);
    return running.ended;
  }

  knot(...args: string[]) {
    return this.node([knot, ...args]);
  }
}

export const shows = (running: Running, text: string) =>
  expect.poll(() => running.stdout + running.stderr, { timeout: 60_000 }).toContain(text);
