/** For each pass, `passes` has a program that needs it, and the listings from before and after. */
import { passNames, type Stage } from "@knotml/codegen";
import { describe, expect, test } from "vitest";
import { linked, readCase, run, type Options } from "./support/index.js";

const allStages: Stage[] = ["linked", ...passNames, "final"];

describe.each(passNames)("%s", (pass) => {
  const { units, expected } = readCase(`passes/${pass}.sexp`);

  function listings(stages: Stage[], options: Options = {}) {
    const shown: { stage: Stage; text: string }[] = [];
    linked(units, {
      ...options,
      print: { stages, show: (stage, text) => shown.push({ stage, text }) },
    });
    return shown;
  }

  const final = (options?: Options) => listings(["final"], options)[0]!.text;

  /** `inline` and `dead-code` work inside other passes, so they are shown by leaving them out. */
  function beforeAndAfter(): [string, string] {
    if (pass === "inline" || pass === "dead-code") return [final({ skipPasses: [pass] }), final()];
    const all = listings(allStages);
    const at = all.findIndex(
      ({ stage, text }, index) => stage === pass && text !== all[index - 1]!.text,
    );
    expect(at, "the first listing that the pass changes").toBeGreaterThan(0);
    return [all[at - 1]!.text, all[at]!.text];
  }

  test("changes the code, and not what it does", () => {
    expect(final({ skipPasses: [pass] })).not.toBe(final());
    expect(run(units)).toEqual(expected);
    expect(run(units, { skipPasses: [pass] })).toEqual(expected);
  });

  test("makes the change that is on file", async () => {
    const [before, after] = beforeAndAfter();
    await expect(`-- before\n${before}\n-- after\n${after}`).toMatchFileSnapshot(
      `passes/${pass}.txt`,
    );
  });

  test("is printed alone as it is among the others", () => {
    const amongOthers = listings(allStages).filter(({ stage }) => stage === pass);
    expect(amongOthers).not.toEqual([]);
    expect(listings([pass])).toEqual(amongOthers);
  });
});
