import { createInterface } from "node:readline";
import { standardOutput, write } from "../host/streams.js";
import { Status } from "../status.js";
import type { Runner } from "./runner.js";

/**
 * Reads phrases from standard input until it ends. A terminal gets prompts, editing and history,
 * and its mistakes do not count towards the exit status; piped input gets the answers alone.
 */
export async function prompt(runner: Runner): Promise<Status> {
  const { name, definition } = runner.session.calculus;
  const terminal = process.stdin.isTTY === true;
  const output = terminal ? process.stdout : undefined;
  const lines = createInterface({ input: process.stdin, output, crlfDelay: Infinity });
  let pending = "";
  let count = 0;

  const submit = (): void => {
    if (pending.trim() !== "") runner.run({ name: `<input ${++count}>`, text: pending });
    pending = "";
  };
  const ask = (): void => {
    lines.setPrompt(pending === "" ? `${name}> ` : `${"|".padStart(name.length + 1)} `);
    if (terminal) lines.prompt();
  };
  lines.on("SIGINT", () => {
    pending = "";
    lines.write(null, { ctrl: true, name: "e" });
    lines.write(null, { ctrl: true, name: "u" });
    write(standardOutput, "\n");
    ask();
  });

  if (terminal)
    write(
      standardOutput,
      `${definition.description}\nEnd a phrase with ; and leave with Ctrl-D.\n`,
    );
  ask();
  for await (const line of lines) {
    pending += `${line}\n`;
    // Only a semicolon can end a phrase, so other piped lines need not be parsed one by one.
    if ((terminal || line.includes(";")) && runner.session.isComplete(pending)) submit();
    ask();
  }
  if (terminal) write(standardOutput, "\n");
  submit();
  return terminal ? Status.Success : runner.status;
}
