import type { Exn } from "../core/exceptions.js";
import { describeException } from "../foreign/errors.js";

export function exn_message(exception: Exn): string {
  return describeException(exception);
}
