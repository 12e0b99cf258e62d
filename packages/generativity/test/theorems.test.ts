import { baseCon } from "@knotml/core";
import { generativity, stateAsTerm, type Phrase, type State } from "@knotml/generativity";
import { rulesUsed } from "@knotml/source";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ProgramWriter } from "./generate.js";

function forAllPrograms(numRuns: number, property: (phrase: Phrase, text: string) => void) {
  const programs = fc.noBias(fc.gen());
  const run = (next: fc.GeneratorValue) => {
    const text = new ProgramWriter((count) => next(fc.nat, count - 1)).program(3);
    property(read(text), text);
  };
  fc.assert(fc.property(programs, run), { seed: 2007, numRuns });
}

function read(text: string): Phrase {
  const parsed = generativity.parse(text);
  return parsed.ok ? parsed.value[0]! : expect.fail(`${parsed.diagnostic.message} in ${text}`);
}

function accept(phrase: Phrase) {
  const verdict = generativity.check(phrase, { derive: true });
  if (!verdict.ok)
    return expect.fail(`${verdict.diagnostic.message} in ${generativity.print(phrase)}`);
  return { first: generativity.start(verdict.value)!, rules: rulesUsed(verdict.derivations) };
}

test("progress and preservation hold at every step, and every rule is reached", () => {
  const reached = new Set<string>();
  forAllPrograms(120, (phrase) => {
    const { first, rules } = accept(phrase);
    const onStep = (rule: string, state: State) => {
      reached.add(rule);
      // This also checks that the type store stays acyclic, and that stable types stay stable.
      const term = stateAsTerm(state, baseCon("int"));
      expect(generativity.check({ tag: "Term", term })).toMatchObject({ ok: true });
    };
    const evaluation = generativity.evaluate(first, { onStep });
    const ending = evaluation.outcome === "value" ? "value" : evaluation.diagnostic.code;
    expect(["value", "undefined"]).toContain(ending);
    for (const rule of [...rules, ending]) reached.add(rule);
  });
  const own = [1, 2, 3, 12, 13, 14, 15, 22, 23, 24, 29, 30, 40, 41, 42].map((rule) => `G${rule}`);
  const shared = [81, 82, 84, 85, 95, 96, 155, 156, 165, 166].map((rule) => `8.${rule}`);
  expect([...reached]).toEqual(expect.arrayContaining([...own, ...shared, "value", "undefined"]));
});

test("types never affect execution", () => {
  const stepsOf = (first: State) => {
    const rules: string[] = [];
    generativity.evaluate(first, { onStep: (rule) => rules.push(rule) });
    return rules;
  };
  forAllPrograms(60, (phrase, text) => {
    // The same program with wrong types throughout. It is not checked, only run.
    const { term } = read(text.replaceAll("int", "exn")) as Extract<Phrase, { tag: "Term" }>;
    const { first } = accept(phrase);
    const unchecked = {
      ...first,
      continuation: undefined,
      term: { tag: "Let", bindings: [], body: term },
    } as const;
    expect(stepsOf(unchecked).slice(1)).toEqual(stepsOf(first));
  });
});

test("a name that is still writable does not disturb a term that leaves it alone", () => {
  forAllPrograms(60, (_phrase, text) => {
    const around = `new unused ↑ T in let val result = ${text} in set unused := int in result : int end end end`;
    expect(generativity.check(read(around)).ok).toBe(true);
  });
});

test("a stable variable may be replaced by any stable type", () => {
  forAllPrograms(60, (_phrase, text) => {
    const open = text.replaceAll("bool", "δ").replaceAll("true", "d");
    expect(generativity.check(read(`Λδ↓T. λd:δ. ${open}`)).ok).toBe(true);
    const instance = open.replaceAll("δ", "(list unit)");
    expect(generativity.check(read(`λd:list unit. ${instance}`)).ok).toBe(true);
  });
});

test("what is printed parses again, in either spelling", () => {
  forAllPrograms(60, (phrase) => {
    const narrow = generativity.print(phrase, { spelling: "ascii", width: 30 });
    expect(generativity.print(read(narrow))).toBe(generativity.print(phrase));
  });
});
