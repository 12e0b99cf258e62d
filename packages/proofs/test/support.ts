import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pcc } from "@knotml/proofs";
import { Session, type Result } from "@knotml/source";

export function valueOf<T>(result: Result<T>): T {
  if (!result.ok) throw new Error(`${result.diagnostic.code}: ${result.diagnostic.message}`);
  return result.value;
}

export const folder = join(import.meta.dirname, "../examples");
export const example = (name: string) => readFileSync(join(folder, name), "utf8");

export const lastOf = (text: string, options = {}) =>
  [...new Session(pcc).run(text, options)].at(-1)!;

/** The first policy and the first agent of an example, as two files. */
export function filesOf(name: string) {
  const text = example(`${name}.pcc`);
  const [policy = "", agent = ""] = valueOf(pcc.parse(text)).map(({ span }) =>
    text.slice(span!.start, span!.end),
  );
  return { policy, agent };
}
