import type { Result } from "@knotml/source";

export function valueOf<T>(result: Result<T>): T {
  if (!result.ok) throw new Error(`${result.diagnostic.code}: ${result.diagnostic.message}`);
  return result.value;
}
