/** Processes, sockets and signals. The programs use only loopback, and children of their own. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Folder } from "./support.js";

const read = (name: string) => readFileSync(join(import.meta.dirname, "system", name), "utf8");
const patience = 300_000;

test.each(["processes", "sockets", "socket-calls", "signals"])(
  "%s, run and built",
  async (name) => {
    const folder = new Folder({ "main.sml": read("prelude.sml") + read(`${name}.sml`) });
    const expected = { status: 0, stdout: read(`${name}.out`), stderr: "" };
    expect(await folder.knot("run", "--verify", "main.sml")).toEqual(expected);
    await folder.knot("build", "main.sml", "-o", "main.mjs");
    expect(await folder.node(["main.mjs"])).toEqual(expected);
  },
  patience,
);

// The options of `script`, which makes the terminal, are those of util-linux.
test.runIf(process.platform === "linux")(
  "a terminal's settings",
  async () => {
    const folder = new Folder({ "main.sml": read("prelude.sml") + read("terminal.sml") });
    const command = `'"$NODE" "$KNOT" run --verify main.sml > output 2>&1'`;
    await folder.shell(`script --quiet --command ${command} /dev/null`);
    expect(folder.read("output")).toBe(read("terminal.out"));
  },
  patience,
);

test(
  "linking warns of what Node cannot do, only if the program can reach it",
  async () => {
    const definition = "fun split () = Posix.Process.fork ()\n";
    const use = "val _ = split () handle OS.SysErr (message, _) => (print message; NONE)";
    const folder = new Folder({ "unused.sml": definition, "used.sml": definition + use });
    expect(await folder.knot("run", "unused.sml")).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(await folder.knot("run", "used.sml")).toEqual({
      status: 0,
      stdout: "Posix.Process.fork is not supported",
      stderr: expect.stringMatching(/^warning\[unsupported-call\].*fork[^]*used\.sml:1:16/),
    });
  },
  patience,
);
