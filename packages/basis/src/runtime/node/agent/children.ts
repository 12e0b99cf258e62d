/** The agent's child processes, and its alarm clock. */
import type { NodeProcess } from "../api.js";
import { announceEvent, declineWith } from "./serve.js";

declare const process: NodeProcess;
declare const performance: { now(): number };
declare function setTimeout(action: () => void, milliseconds: number): object;
declare function clearTimeout(timer: object | undefined): void;

export class AgentChildren {
  private readonly running = new Set<number>();
  /** For each that has not been waited for, its status, or minus the signal that killed it. */
  private readonly ended = new Map<number, number>();
  private timer: object | undefined;
  private alarmTime = 0;

  async start(file: string, args: string[], options: object): Promise<number> {
    const child = process.getBuiltinModule("child_process").spawn(file, args, options);
    await process.getBuiltinModule("events").once(child, "spawn");
    this.running.add(child.pid);
    child.on("exit", (status: number | null, signal: string) => {
      const { signals } = process.getBuiltinModule("os").constants;
      this.running.delete(child.pid);
      this.ended.set(child.pid, status ?? -(signals[signal] ?? 9));
      announceEvent();
    });
    return child.pid;
  }

  /** Any child, if `wanted` is 0. */
  reap(wanted: number): [pid: number, ending: number] | undefined {
    const pid = wanted || (this.ended.keys().next().value ?? 0);
    const ending = this.ended.get(pid);
    this.ended.delete(pid);
    if (ending !== undefined) return [pid, ending];
    return (wanted ? this.running.has(wanted) : this.running.size)
      ? undefined
      : declineWith("ECHILD");
  }

  /** Node has already released the number of a child that has ended, so that one gets nothing. */
  signal(pid: number, signal: number): void {
    if (this.running.has(pid)) process.kill(pid, signal);
  }

  /** Gives the seconds that were left of the last alarm. */
  setAlarm(seconds: number): number {
    const left = Math.max(0, this.alarmTime - performance.now()) / 1000;
    clearTimeout(this.timer);
    this.alarmTime = seconds > 0 ? performance.now() + seconds * 1000 : 0;
    if (seconds > 0) this.awaitAlarm();
    return left;
  }

  /** One timer lasts for 24 days at most. */
  private awaitAlarm(): void {
    const left = this.alarmTime - performance.now();
    if (left <= 0) process.kill(process.pid, "SIGALRM");
    else this.timer = setTimeout(() => this.awaitAlarm(), Math.min(left, 2 ** 31 - 1));
  }
}
