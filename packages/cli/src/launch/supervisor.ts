/**
 * Under `--watch`, the program gets a process of its own, so that it can be stopped wherever it is.
 * The main thread looks after that process, since only it hears signals.
 */
import type { ChildProcess } from "node:child_process";
import { say } from "../host/streams.js";

/** From the worker: the program that should be running, if any, as arguments of the command. */
export interface Order {
  readonly run: readonly string[] | undefined;
}

/** Comes first among the arguments of the supervised process. */
export const supervisedFlag = "--supervised";

const endingSignals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export class Supervisor {
  private program: ChildProcess | undefined;
  /** Each step waits for the one before, so two runs never overlap. */
  private steps = Promise.resolve();

  constructor(private readonly launcher: string) {
    for (const signal of endingSignals) {
      // With its one listener gone, the signal has its usual effect.
      process.once(signal, () => this.afterStopping(() => process.kill(process.pid, signal)));
    }
  }

  obey({ run }: Order): void {
    this.afterStopping(() => run && this.start(run));
  }

  private afterStopping(action: () => unknown): void {
    this.steps = this.steps.then(() => this.stop()).then(() => void action());
  }

  private start(args: readonly string[]): void {
    const ended = (how: string): void => {
      this.program = undefined;
      say(`${how}; waiting for a change`);
    };
    this.program = process
      .getBuiltinModule("node:child_process")
      .fork(this.launcher, [supervisedFlag, ...args])
      .on("error", ({ message }) => ended(`cannot start the program: ${message}`))
      .on("exit", (status, signal) => ended(`ended with ${status ?? signal}`));
  }

  private async stop(): Promise<void> {
    const { program } = this;
    this.program = undefined;
    if (program?.pid === undefined) return;
    await new Promise((resolve) => {
      program.removeAllListeners("exit").once("exit", resolve).kill("SIGKILL");
    });
  }
}

/** In the supervised process: it ends with its supervisor, even if that was killed outright. */
export function followSupervisor(): void {
  const end = (): void => void process.kill(process.pid, "SIGKILL");
  if (process.connected === false) end();
  process.on("disconnect", end);
  process.channel?.unref();
}
