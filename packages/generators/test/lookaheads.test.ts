/** LALR(1) by its definition: the canonical LR(1) states, merged by their cores. */
import { generateParser } from "@knotml/generators";
import fc from "fast-check";
import { expect, test } from "vitest";
import { grammar } from "./support.js";

type Rule = [left: string, right: string];
type Item = { rule: number; dot: number; next: string };

const isTerminal = (symbol: string) => symbol < "a";

function firstOf(rules: Rule[], symbols: string, open = ""): string[] {
  const [symbol = "", rest] = [symbols[0], symbols.slice(1)];
  if (isTerminal(symbol)) return [symbol];
  const own = open.includes(symbol) ? [] : rules.filter(([left]) => left === symbol);
  const inside = own.flatMap(([, right]) => firstOf(rules, right, open + symbol)).filter(Boolean);
  return isNullable(rules, symbol) ? [...inside, ...firstOf(rules, rest, open)] : inside;
}

function isNullable(rules: Rule[], symbol: string): boolean {
  const others = rules.filter(([left]) => left !== symbol);
  return rules.some(
    ([left, right]) => left === symbol && [...right].every((each) => isNullable(others, each)),
  );
}

function close(rules: Rule[], kernel: Item[]): Item[] {
  const items = new Map(kernel.map((item) => [JSON.stringify(item), item]));
  for (const { rule, dot, next } of items.values()) {
    const right = rules[rule]![1];
    for (const follower of firstOf(rules, right.slice(dot + 1) + next)) {
      rules.forEach(([left], index) => {
        const item = { rule: index, dot: 0, next: follower };
        if (left === right[dot]) items.set(JSON.stringify(item), item);
      });
    }
  }
  return [...items.keys()].sort().map((key) => items.get(key)!);
}

function countConflicts(rules: Rule[]): [shift: number, reduce: number] {
  const states = new Map([["", close(rules, [{ rule: 0, dot: 0, next: "E" }])]]);
  const merged = new Map<string, Item[]>();
  const ahead = ({ rule, dot }: Item) => rules[rule]![1][dot];
  for (const items of states.values()) {
    const core = [...new Set(items.map(({ rule, dot }) => `${rule}.${dot}`))].join();
    merged.set(core, [...(merged.get(core) ?? []), ...items]);
    for (const symbol of new Set(items.flatMap((item) => ahead(item) ?? []))) {
      const moved = items.filter((item) => ahead(item) === symbol);
      const next = close(
        rules,
        moved.map((item) => ({ ...item, dot: item.dot + 1 })),
      );
      states.set(JSON.stringify(next), next);
    }
  }
  const counts: [number, number] = [0, 0];
  for (const items of merged.values()) {
    for (const terminal of "ABCE") {
      const complete = items.filter((item) => !ahead(item) && item.next === terminal);
      const { size } = new Set(complete.map(({ rule }) => rule));
      if (size > 0 && items.some((item) => ahead(item) === terminal)) counts[0] += 1;
      counts[1] += Math.max(0, size - 1);
    }
  }
  return counts;
}

test("a grammar has the conflicts that the definition of LALR(1) gives it, each with an example", () => {
  const right = fc.string({ unit: fc.constantFrom(..."ABCxyz"), maxLength: 3 });
  const extra = fc.array(fc.tuple(fc.constantFrom(..."xyz"), right), {
    minLength: 2,
    maxLength: 5,
  });
  let withConflicts = 0;
  fc.assert(
    fc.property(extra, (more) => {
      const rules: Rule[] = [["s", "xy"], ["x", "Az"], ["y", "B"], ["z", "C"], ...more];
      const text = rules.map(([left, right]) => `${left} : ${[...right].join(" ")} ()`).join("\n");
      const file = grammar("%term A | B | C | EOF %nonterm s | x | y | z", text);
      const { describe, diagnostics } = generateParser(file);
      const found = ["shift", "reduce"].map((kind) => {
        return Number(new RegExp(`^(\\d+) ${kind}/reduce`, "m").exec(describe())?.[1] ?? 0);
      });
      expect(found).toEqual(countConflicts(rules));
      const conflicts = diagnostics.filter(({ code }) => code === "grammar-conflict");
      for (const { note } of conflicts) expect(note).toContain("•");
      if (conflicts.length > 0) withConflicts += 1;
    }),
    { seed: 1982, numRuns: 150 },
  );
  expect(withConflicts).toBeGreaterThan(40);
  expect(withConflicts).toBeLessThan(140);
});
