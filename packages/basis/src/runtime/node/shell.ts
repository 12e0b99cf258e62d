/** Commands. Node passes only UTF-8 to a child, so the shell spells out other bytes. */
import type { Vector } from "../core/values.js";
import { flushEarly } from "../host/standard-output.js";
import { bytesOfText, textOfBytes } from "../sequences/bytes.js";
import { environment_get, environment_names } from "./environment.js";
import { failWith, systemCall } from "./errors.js";
import { openFiles } from "./files.js";
import { surroundings } from "./paths.js";
import { nodeProcess, process_signal } from "./process.js";

export function isUtf8(bytes: string): boolean {
  return bytesOfText(textOfBytes(bytes)) === bytes;
}

/** A word of the shell, in ASCII, that stands for exactly these bytes. */
export function shellWord(bytes: string): string {
  const octal = (byte: string): string => `\\${byte.charCodeAt(0).toString(8)}`;
  const spell = (run: string): string => `'"$(printf '${[...run].map(octal).join("")}')"'`;
  return `'${bytes.replaceAll("'", "'\\''").replace(/[\x80-\xff]+/g, spell)}'`;
}

/** The script that runs `command`, and the folder for Node to start it in. */
export function planCommand(command: string): { script: string; cwd?: string } {
  const { folder = "", mask } = surroundings;
  const steps = environment_names()
    .items.filter((name) => /^[A-Za-z_]\w*$/.test(name) && !isUtf8(environment_get(name)))
    .map((name) => `export ${name}=${shellWord(environment_get(name))}; `);
  if (mask !== undefined) steps.push(`umask 0${(mask & 0o777).toString(8)}; `);
  if (!isUtf8(folder)) steps.push(`cd ${shellWord(folder)} || exit 127; `);
  // The space keeps a command from being empty, which Node refuses, or from looking like an option.
  steps.push(isUtf8(command) ? ` ${textOfBytes(command)}` : `eval ${shellWord(` ${command}`)}`);
  const cwd = folder && isUtf8(folder) ? textOfBytes(folder) : undefined;
  return { script: steps.join(""), cwd };
}

/** An entry of the option `stdio`. Node gives no descriptor for a socket. */
export function passedToChild(descriptor: number): number | "ignore" {
  const host = openFiles[descriptor]?.host ?? "ignore";
  return host !== "ignore" && host < 0 ? failWith("ENOTSUP") : host;
}

export function process_system(command: string): number {
  flushEarly();
  return systemCall(0, () => {
    const { spawnSync } = nodeProcess().getBuiltinModule("child_process");
    const { script, cwd } = planCommand(command);
    const { status, signal, error } = spawnSync(script, {
      shell: true,
      stdio: [0, 1, 2].map(passedToChild),
      cwd,
      env: nodeProcess().env,
    });
    if (error) throw error;
    return status ?? -process_signal(signal ?? "SIGKILL");
  });
}

/** `command -p` finds the system's own utility, whatever the program has made of `PATH`. */
export function process_ask(words: Vector<string>, input: number): string {
  flushEarly();
  return systemCall("", () => {
    const { spawnSync } = nodeProcess().getBuiltinModule("child_process");
    const { script, cwd } = planCommand(`command -p ${words.items.map(shellWord).join(" ")}`);
    const { status, stdout, error } = spawnSync(script, {
      shell: true,
      stdio: [passedToChild(input), "pipe", "ignore"],
      encoding: "latin1",
      cwd,
      env: { LC_ALL: "C" },
    });
    if (error) throw error;
    return status === 0 ? stdout : failWith(status === 127 ? "ENOSYS" : "EINVAL");
  });
}
