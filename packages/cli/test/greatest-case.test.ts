/** V8 aborts on a table of cases that ends at 2^31 - 1, so this needs a process of its own. */
import { expect, test } from "vitest";
import { Folder } from "./support.js";

test.each([
  ["an int", "", []],
  ["a word", "0w", []],
  ["an int, without the optimiser", "", ["--no-optimise"]],
])(
  "a match on %s may have a run of constants that ends at 2147483647",
  async (_, prefix, flags) => {
    const keys = Array.from({ length: 8 }, (_, index) => `${prefix}${2 ** 31 - 1 - index}`);
    const rules = keys.map((key, index) => `${key} => "${index}"`).join(" | ");
    const program = `val () = app (print o (fn ${rules} | _ => "-")) [${keys}, ${prefix}0]`;
    const ended = await new Folder({ "a.sml": program }).knot("run", ...flags, "a.sml");
    expect(ended).toEqual({ status: 0, stdout: "01234567-", stderr: "" });
  },
);
