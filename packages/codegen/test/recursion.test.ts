/** Recursive modules: what is proved, what keeps its checks, and linking in chunks. */
import { checkLinking, linkSeparately, type LinkStore } from "@knotml/codegen";
import { eraseMember } from "@knotml/codegen/internal";
import { expect, test } from "vitest";
import { linked, run, stored } from "./support/index.js";
import { readProgram } from "./support/notation.js";
import { runtime } from "./support/runtime.js";

const safe = [stored("(rec A (struct (fun (f _) B.n)) B (struct (val n 5))) (show (A.f []))")];
const early = [stored("(rec A (struct (val m B.n)) B (struct (val n 5))) (show A.m)")];

test("a group that is proved safe keeps no check, unless it is verified", () => {
  expect(linked(safe).diagnostics).toEqual([]);
  expect(linked(safe).javascript).not.toContain("Cell");
  expect(linked(safe, { verify: true }).javascript).toContain("fetchProvedCell");
  expect(run(safe)).toEqual([5]);
});

test("an early read is warned of, and raises Undefined", () => {
  const { diagnostics } = linked(early);
  expect(diagnostics).toMatchObject([{ code: "unsafe-recursion", severity: "warning" }]);
  expect(checkLinking(early)).toEqual(diagnostics);
  expect(run(early)).toEqual(["uncaught Undefined"]);
  expect(run(early, { optimise: false })).toEqual(["uncaught Undefined"]);
});

/** A ring of members that tail-call one another. The first adds `step` at each turn. */
function ring(size: number, step: number) {
  const member = (at: number) => `M${at} (struct (fun (go [n sum])
    (if (< n 1) (raise (exn Done sum)) (M${(at + 1) % size}.go [(- n 1) (+ sum ${at ? 0 : step})]))))`;
  const group = readProgram(
    `(rec ${Array.from({ length: size }, (_, at) => member(at)).join(" ")})`,
  );
  const members = new Map<string, any>(
    (group[0] as any).members.map((each: any) => [each.variable, eraseMember(each)]),
  );
  const main = `(show (handle (M0.go [${1000 * size} 0]) (exn Done sum) sum))`;
  return [stored(""), stored("(exception Done)"), stored(group, { members }), stored(main)];
}

function inChunks(units: ReturnType<typeof ring>, kept = new Map<string, any>()) {
  const compiled: string[] = [];
  const store: LinkStore = {
    digest: (text) => text,
    slot(name, inputs) {
      const key = JSON.stringify([name, inputs]);
      const keep = (result: any) => (compiled.push(name), kept.set(key, result), result);
      return { found: kept.get(key), keep };
    },
  };
  const names = ["library", "before", "group", "main"];
  const options = { runtime, start: "caller", checkPasses: true, store, names } as const;
  return { shown: new Function(linkSeparately(units, options).javascript)(), compiled };
}

test("tail calls and exceptions cross between chunks, and an edit compiles one again", () => {
  const kept = new Map();
  expect(run(ring(30, 1))).toEqual([1000]);
  const first = inChunks(ring(30, 1), kept);
  expect(first.shown).toEqual([1000]);
  // The members, three files, and the chunk that runs those.
  expect(first.compiled).toHaveLength(34);
  expect(inChunks(ring(30, 2), kept)).toEqual({ compiled: ["member group 0"], shown: [2000] });
});
