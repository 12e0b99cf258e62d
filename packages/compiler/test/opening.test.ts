/** Large structures share their tables with those that open them. None of that may show. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { basis, compilerFor, outputOf, problems, run, storeIn, type Files } from "./support.js";

const times = (count: number, text: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => text(index)).join("\n");

/** A structure's declarations: some names from `from` on, or the opening of an earlier one. */
const declarations = fc.array(
  fc.oneof(
    fc.record({ from: fc.nat(150), count: fc.constantFrom(1, 5, 70, 140) }),
    fc.record({ opened: fc.nat() }),
  ),
  { minLength: 1, maxLength: 4 },
);

test("a name means its last binding, through any opens, and from the cache too", async () => {
  const programs = fc.array(declarations, { minLength: 6, maxLength: 6 });
  const property = fc.asyncProperty(programs, async (structures) => {
    const meanings: Map<string, number>[] = [];
    let count = 0;
    const texts = structures.map((parts, index) => {
      const own = new Map<string, number>();
      const body = parts.map((part) => {
        if ("from" in part) {
          return times(part.count, (at) => {
            own.set(`x${part.from + at}`, ++count);
            return `val x${part.from + at} = ${count}`;
          });
        }
        meanings[part.opened % index]?.forEach((value, name) => own.set(name, value));
        return index > 0 ? `open S${part.opened % index}` : "";
      });
      meanings.push(own);
      return [`s${index}.sml`, `structure S${index} = struct ${body.join("\n")} end`];
    });
    const uses = meanings.flatMap((own, index) => [...own.keys()].map((x) => `S${index}.${x}`));
    const files: Files = {
      "main.mlb": `${basis} ${texts.map(([name]) => name).join(" ")} main.sml`,
      ...Object.fromEntries(texts),
      "main.sml": `val () = print (String.concatWith "," (map Int.toString [${uses.join()}]))`,
    };
    const expected = meanings.flatMap((own) => [...own.values()]).join();
    expect(await run(files)).toBe(expected);
    const cached = compilerFor(files, storeIn(new Map()));
    expect(await outputOf(cached, "main.mlb", { verify: false })).toBe(expected);
  });
  await fc.assert(property, { seed: 1990, numRuns: 5 });
});

test("what a structure declares after an open stays out of the opened one", () => {
  const text = `structure A = struct ${times(100, (i) => `val x${i} = 0`)} end
    structure B = struct open A val added = 1 end
    structure C : sig val added : int val x7 : int end = B
    val _ = A.added`;
  expect(problems({ "a.sml": text })).toEqual(["a.sml:103 unbound-value"]);
});

test("a later addition to the library hides nothing, even through a large structure", async () => {
  const text = `structure A = struct open List ${times(100, (i) => `val x${i} = 0`)} end
    structure B = struct open A end
    val revMap = "outer "
    structure C = struct val foldli = "own" open B val both = revMap ^ foldli end
    val () = print C.both`;
  expect(await run({ "a.sml": text })).toBe("outer own");
});

test("the cache of a chain of opens does not grow with the square of its length", () => {
  const cacheSize = (length: number) => {
    const link = (i: number) => `structure S${i + 1} = struct open S${i} val x${i} = ${i} end`;
    const entries = new Map<string, string>();
    const files = { "a.sml": `structure S0 = struct end ${times(length, link)}` };
    expect(compilerFor(files, storeIn(entries)).check(["a.sml"]).accepted).toBe(true);
    return [...entries.values()].join("").length;
  };
  expect(cacheSize(2000) / cacheSize(500)).toBeLessThan(6);
});
