import { generativity } from "@knotml/generativity";
import {
  modules,
  printProgram,
  printSplitProgram,
  splitProgram,
  verifyProgram,
} from "@knotml/modules";
import { rulesUsed, Session, transcript } from "@knotml/source";
import fc from "fast-check";
import { expect, test } from "vitest";
import { abstract, ModuleWriter } from "./generate.js";
import { bindingsOf } from "./programs.js";

function withWriters(numRuns: number, property: (writer: ModuleWriter) => void) {
  const run = (next: fc.GeneratorValue) =>
    property(new ModuleWriter((count) => next(fc.nat, count - 1)));
  fc.assert(fc.property(fc.noBias(fc.gen()), run), { seed: 2005, numRuns });
}

/** The report on the last phrase. Adds the rules that were used to `reached`. */
function run(text: string, reached?: Set<string>) {
  const reports = [...new Session(modules).run(text, { derive: reached !== undefined })];
  for (const rule of rulesUsed(reports.flatMap((report) => report.derivations))) reached?.add(rule);
  return reports.at(-1)!;
}

const range = (from: number, to: number) =>
  Array.from({ length: to - from + 1 }, (_, step) => `8.${from + step}`);

test("a split module checks in the core and computes the right value, and every rule is reached", () => {
  const reached = new Set<string>();
  withWriters(150, (writer) => {
    const { text, result } = writer.module("any", 3);
    const program = `module M = ${text}; val answer = M.f M.x`;
    expect(run(program, reached)).toMatchObject({ type: "answer : int", value: `${result}` });
    expect(verifyProgram(bindingsOf(program))).toBeUndefined();
    const split = splitProgram(bindingsOf(program));
    const printed = split.ok ? printSplitProgram(split.bindings) : "";
    // The calculus of the paper knows fewer types to be stable than the internal language does.
    if (!printed.includes("set ")) {
      expect(transcript(generativity, printed)).toMatch(new RegExp(`answer : int = ${result}\n$`));
    }
  });
  const rules = [...range(127, 142), "8.8", "8.97", "8.98", "module letrec", "G1", "G22", "G23"];
  expect([...reached]).toEqual(expect.arrayContaining(rules));
});

test("a module has its principal signature, which is below any other that it has", () => {
  withWriters(80, (writer) => {
    const { text } = writer.module("any", 3);
    const principal = run(`module M = ${text}`).type!.replace(/^(impure )?module M :/, "");
    expect(run(`module M = ${text} :> ${principal}`).diagnostic).toBeUndefined();
    expect(run(`check signature ${principal} ≤ ${abstract}`).diagnostic).toBeUndefined();
  });
});

test("subtyping is a partial order, subtypes share their dynamic parts, and every rule is reached", () => {
  const reached = new Set<string>();
  let strict = 0;
  withWriters(200, (writer) => {
    const [x, y, z] = writer.signatures(3, 2);
    const holds = (question: string) =>
      run(`check signature ${question}`, reached).diagnostic === undefined;
    const [up, down] = [holds(`${x} ≤ ${y}`), holds(`${y} ≤ ${x}`)];
    expect(holds(`${x} ≡ ${y}`)).toBe(up && down);
    if (!up) return;
    if (!down) strict += 1;
    if (holds(`${y} ≤ ${z}`)) expect(holds(`${x} ≤ ${z}`)).toBe(true);
    const repacked = `val f = λp:(package ${x}). let open [a, v] = p in pack [a, v] as package ${y} end`;
    expect(run(repacked).diagnostic).toBeUndefined();
  });
  expect(strict).toBeGreaterThan(10);
  expect([...reached]).toEqual(
    expect.arrayContaining([...range(102, 106), ...range(111, 115), ...range(120, 124)]),
  );
});

test("a variable has its own signature, with itself as its static part, and may be rolled", () => {
  withWriters(80, (writer) => {
    const [signature] = writer.signatures(1, 2);
    const rolled = `ρ(R). ⟦module A : ${signature}⟧`;
    const program = `module F = λtot (X : ${signature}). [module Same = X :> ${signature}, module Rolled = roll([module A = X]) :> ${rolled}]`;
    expect(verifyProgram(bindingsOf(program))).toBeUndefined();
  });
});

test("what is printed parses again, in either spelling", () => {
  withWriters(80, (writer) => {
    const bindings = bindingsOf(`module M = ${writer.module("any", 3).text}`);
    const ascii = printProgram(bindings, { spelling: "ascii", width: 30 });
    expect(printProgram(bindingsOf(ascii))).toBe(printProgram(bindings));
  });
});
