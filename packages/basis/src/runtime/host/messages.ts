import type { Exn } from "../core/exceptions.js";
import { program } from "../core/program.js";

export function exn_message(exception: Exn): string {
  return program.describe(exception);
}
