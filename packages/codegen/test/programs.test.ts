/** Each file of `programs` shows the same values whichever passes run. */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { passNames } from "@knotml/codegen";
import { describe, expect, test } from "vitest";
import { readCase, run } from "./support/index.js";

describe.each(readdirSync(join(import.meta.dirname, "programs")))("%s", (name) => {
  const { units, expected } = readCase(`programs/${name}`);

  test("with every pass, and with none", () => {
    expect(expected).not.toEqual([]);
    expect(run(units)).toEqual(expected);
    expect(run(units, { verify: true })).toEqual(expected);
    expect(run(units, { optimise: false })).toEqual(expected);
  });

  test("without each pass, and with each alone", () => {
    for (const pass of passNames) {
      const others = passNames.filter((other) => other !== pass);
      expect(run(units, { skipPasses: [pass] }), `without ${pass}`).toEqual(expected);
      expect(run(units, { skipPasses: others }), `${pass} alone`).toEqual(expected);
    }
  });
});
