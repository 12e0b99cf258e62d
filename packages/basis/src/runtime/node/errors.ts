/** Errors of the operating system, which SML reads as numbers. */
import type { FileSystem, NodeProcess, SystemError } from "./api.js";

declare const process: NodeProcess;

export const lastError = { number: 0 };

/** The number of every error where there is no operating system. It is Linux's `ENOSYS`. */
export const noSystem = 38;

export function hasNode(): boolean {
  return typeof process !== "undefined" && "getBuiltinModule" in process;
}

export function failWith(code: string): never {
  throw { code } satisfies SystemError;
}

export function fileSystem(): FileSystem {
  return hasNode() ? process.getBuiltinModule("fs") : failWith("ENOSYS");
}

export function errorNumbers(): Readonly<Record<string, number>> {
  return hasNode() ? process.getBuiltinModule("os").constants.errno : { ENOSYS: noSystem };
}

/** Gives `dummy` if the call fails. Node's own complaints about an argument count as `EINVAL`. */
export function systemCall<Result>(dummy: Result, call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    const { code } = error as SystemError;
    if (typeof code !== "string") throw error;
    const numbers = errorNumbers();
    lastError.number = numbers[code] ?? numbers["EINVAL"] ?? noSystem;
    return dummy;
  }
}

export function systemAction(call: () => void): void {
  systemCall(undefined, call);
}

export function error_take(): number {
  const { number } = lastError;
  lastError.number = 0;
  return number;
}

export function errorCode(number: number): string | undefined {
  return Object.entries(errorNumbers()).find(([, other]) => other === number)?.[0];
}

/** The Basis calls `ENOENT` "noent". */
export function error_name(number: number): string {
  const code = errorCode(number);
  return code === "E2BIG" ? "toobig" : (code?.slice(1).toLowerCase() ?? `error${number}`);
}

export function error_named(name: string): number {
  const numbered = /^error([1-9]\d{0,8})$/.exec(name);
  if (numbered) return Number(numbered[1]) | 0;
  if (name !== name.toLowerCase()) return 0;
  return errorNumbers()[name === "toobig" ? "E2BIG" : `E${name.toUpperCase()}`] ?? 0;
}

export function error_message(number: number): string {
  if (!hasNode()) return "There is no operating system here";
  const code = errorCode(number);
  // Deno has only the second of these, and Bun neither, so there the message is the code.
  const { getSystemErrorMap, getSystemErrorMessage } = process.getBuiltinModule("util");
  const known = [...(getSystemErrorMap?.().values() ?? [])].find(([name]) => name === code)?.[1];
  const message = code
    ? (known ?? getSystemErrorMessage?.(-number) ?? code)
    : `unknown error ${number}`;
  return message.charAt(0).toUpperCase() + message.slice(1);
}
