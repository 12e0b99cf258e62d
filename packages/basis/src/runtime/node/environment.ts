/**
 * The arguments and the environment, which are bytes. Node reads them as UTF-8, and puts U+FFFD for
 * what is not; Linux still has the originals. Without Node, there are none.
 */
import { Vector } from "../core/values.js";
import { bytesOfText, textOfBytes } from "../sequences/bytes.js";
import type { NodeProcess } from "./api.js";
import { failWith, fileSystem, hasNode, systemAction } from "./errors.js";

declare const process: NodeProcess;

export function wordsAtStart(list: "cmdline" | "environ"): string[] {
  const path = `/proc/self/${list}`;
  if (!fileSystem().existsSync(path)) return [];
  return fileSystem().readFileSync(path).toString("latin1").split("\0").slice(0, -1);
}

/** The bytes of a text of Node's. If it has lost some, `originals` lists what they may have been. */
export function bytesBehind(text: string, originals: () => readonly string[]): string {
  const candidates = text.includes("\ufffd") ? originals() : [];
  return candidates.find((bytes) => textOfBytes(bytes) === text) ?? bytesOfText(text);
}

export function process_name(): string {
  return hasNode() ? bytesOfText(process.argv[1] ?? "") : "";
}

/** The program's arguments end the command line, whatever started it. */
export function process_arguments(): Vector<string> {
  const texts = hasNode() ? process.argv.slice(2) : [];
  let words: string[] | undefined;
  const original = (index: number): string[] => [
    (words ??= wordsAtStart("cmdline")).at(index - texts.length) ?? "",
  ];
  return new Vector(texts.map((text, index) => bytesBehind(text, () => original(index))));
}

/** The values that the program has set. */
export const assignedVariables = new Map<string, string>();

export function variableText(name: string): string | undefined {
  return hasNode() && Object.hasOwn(process.env, name) ? process.env[name] : undefined;
}

export function environment_has(name: string): boolean {
  return variableText(textOfBytes(name)) !== undefined;
}

export function environment_get(name: string): string {
  return bytesBehind(variableText(textOfBytes(name)) ?? "", () => {
    const assigned = assignedVariables.get(name);
    if (assigned !== undefined) return [assigned];
    const entries = wordsAtStart("environ").filter((entry) => entry.startsWith(`${name}=`));
    return entries.map((entry) => entry.slice(name.length + 1));
  });
}

export function environment_set(name: string, value: string): void {
  systemAction(() => {
    if (!hasNode()) failWith("ENOSYS");
    if (!/^[^=\0]+$/.test(name) || value.includes("\0")) failWith("EINVAL");
    process.env[textOfBytes(name)] = textOfBytes(value);
    assignedVariables.set(name, value);
  });
}

export function environment_names(): Vector<string> {
  return new Vector(hasNode() ? Object.keys(process.env).map(bytesOfText) : []);
}
