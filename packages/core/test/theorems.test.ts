import { core, stateAsTerm, type Term } from "@knotml/core";
import { rulesUsed, Session } from "@knotml/source";
import fc from "fast-check";
import { expect, test } from "vitest";
import { assumptions, ConWriter, showKind, showType, TermWriter, type Choose } from "./generate.js";

function forAll(numRuns: number, property: (choose: Choose) => void) {
  const check = (next: fc.GeneratorValue) => property((count) => next(fc.nat, count - 1));
  fc.assert(fc.property(fc.noBias(fc.gen()), check), { seed: 2005, numRuns });
}

function parse(text: string) {
  const parsed = core.parse(text);
  if (!parsed.ok) throw new Error(`${parsed.diagnostic.message} in ${text}`);
  return parsed.value[0]!;
}

const numbers = (text: string) =>
  text.split(/\s+/).map((word) => (/^\d/.test(word) ? `8.${word}` : word));
const missing = (wanted: string[], reached: Set<string>) =>
  wanted.filter((rule) => !reached.has(rule));

/** Each question is put to a new session, so that no answer is remembered from another. */
function ask(text: string, reached?: Set<string>) {
  const reports = [...new Session(core).run(assumptions + text, { derive: reached !== undefined })];
  const last = reports.at(-1)!;
  if (last.diagnostic !== undefined && last.diagnostic.code !== "not-derivable") {
    throw new Error(`${last.diagnostic.message} in ${text}`);
  }
  for (const rule of rulesUsed(last.derivations)) reached?.add(rule);
  return last;
}

const holds = (text: string, reached?: Set<string>) => ask(text, reached).diagnostic === undefined;

test("progress and preservation hold at every step, and every rule is reached", () => {
  const reached = new Set<string>();
  const errors = new Set<string>();
  forAll(250, (choose) => {
    const writer = new TermWriter(choose);
    const type = writer.type(2);
    const phrase = parse(`(${writer.program(type, 3)} : ${showType(type)})`);
    const annotated = (phrase as { term: Extract<Term, { tag: "Let" }> }).term;
    const verdict = core.check(phrase, { derive: true });
    if (!verdict.ok) throw new Error(`${verdict.diagnostic.message} in ${core.print(phrase)}`);
    for (const rule of rulesUsed(verdict.derivations)) reached.add(rule);
    const run = core.evaluate(core.start(verdict.value)!, {
      onStep(rule, state) {
        reached.add(`step ${rule}`);
        const term = { ...annotated, body: stateAsTerm(state) };
        expect(core.check({ tag: "Term", term })).toMatchObject({ ok: true });
      },
    });
    expect(["value", "error"]).toContain(run.outcome);
    if (run.outcome === "error") errors.add(run.diagnostic.code);
  });
  const typing =
    numbers(`6 7 69 70 71 72 73 74 75 76 77 81 82 83 84 85 86 87 88 89 90 95 96 primitive
    let letrec destructure if list vector construct P-Wildcard P-Literal P-Bind P-Record P-Inject
    P-Construct P-Tagged P-Ref P-List P-Vector P-Or`);
  const steps = numbers(`146 147 149 150 152 153 154 155 156 157 158 159 160 161 162 164 165 166 167
    primitive let letrec destructure if fix`).map((rule) => `step ${rule}`);
  expect(missing([...typing, ...steps, "step next rule"], reached)).toEqual([]);
  expect([...errors].sort()).toEqual(["uncaught-exception", "undefined"]);
});

test("what is printed parses again, in either spelling", () => {
  forAll(100, (choose) => {
    const writer = new TermWriter(choose);
    const printed = core.print(parse(writer.program(writer.type(2), 3)));
    const ascii = core.print(parse(printed), { spelling: "ascii", width: 30 });
    expect(ascii).toMatch(/^[\n -~]*$/);
    expect(core.print(parse(ascii))).toBe(printed);
  });
});

test("equivalence is reflexive, symmetric and transitive, and every rule is reached", () => {
  const reached = new Set<string>();
  let chains = 0;
  forAll(250, (choose) => {
    const writer = new ConWriter(choose);
    const kind = writer.kind(1);
    const near = (con: string) =>
      choose(3) > 0 ? writer.disguise(con) : writer.con(kind, choose(3));
    const x = writer.con(kind, 2);
    const y = near(x);
    const z = near(y);
    const equal = (left?: string, right?: string) =>
      holds(`check ${left} ≡ ${right} : ${showKind(kind)}`, reached);
    expect(equal(x, x)).toBe(true);
    const [xy, yz] = [equal(x, y), equal(y, z)];
    expect(equal(y, x)).toBe(xy);
    if (xy || yz) expect(equal(x, z)).toBe(xy && yz);
    if (xy && yz && new Set([x, y, z]).size === 3) chains += 1;
  });
  expect(chains).toBeGreaterThan(40);
  const rules =
    numbers(`26 27 30 31 32 33 34 35 36 37 38 39 40 41 45 48 51 52 53 54 55 56 57 58 59 60
    61 63 65 66 67`);
  expect(missing(rules, reached)).toEqual([]);
});

test("subkinding is a partial order", () => {
  const reached = new Set<string>();
  let chains = 0;
  forAll(250, (choose) => {
    const writer = new ConWriter(choose);
    const shape = writer.kind(2);
    const [x, y, z] = [0, 1, 2].map(() => showKind(writer.variant(shape)));
    const below = (left?: string, right?: string) =>
      holds(`check kind ${left} ≤ ${right}`, reached);
    expect(below(x, x)).toBe(true);
    expect(holds(`check kind ${x} ≡ ${y}`, reached)).toBe(below(x, y) && below(y, x));
    if (!below(x, y) || !below(y, z)) return;
    expect(below(x, z)).toBe(true);
    if (x !== z) chains += 1;
  });
  expect(chains).toBeGreaterThan(10);
  expect(missing(numbers("9 10 11 12 15 16 17 18 21 22 23 24 25"), reached)).toEqual([]);
});

test("a principal kind is below any other, and holds that constructor alone", () => {
  forAll(150, (choose) => {
    const writer = new ConWriter(choose);
    const kind = writer.kind(2);
    const definition = `type t = ${writer.con(kind, 2)};`;
    const principal = ask(definition).type!.replace("type t :", "");
    expect(holds(`${definition} check t : ${principal}`)).toBe(true);
    expect(holds(`${definition} check kind ${principal} ≤ ${showKind(kind)}`)).toBe(true);
    expect(holds(`${definition} assume u : ${principal}; check u ≡ t : ${showKind(kind)}`)).toBe(
      true,
    );
  });
});

test("β and η hold at every kind", () => {
  forAll(150, (choose) => {
    const writer = new ConWriter(choose);
    const [param, result] = [writer.kind(1), writer.kind(1)];
    const [argument, body] = [writer.con("T", 1), writer.con(result, 2, ["z"])];
    const reduct = body.replace(/\bz\b/g, argument);
    expect(holds(`check (λz. ${body}) ${argument} ≡ ${reduct} : ${showKind(result)}`)).toBe(true);
    const [arrow, pair] = [
      showKind({ arrow: [param, result] }),
      showKind({ pair: [param, result] }),
    ];
    expect(holds(`assume g : ${arrow}; check g ≡ λz:${showKind(param)}. g z : ${arrow}`)).toBe(
      true,
    );
    expect(holds(`assume q : ${pair}; check q ≡ (q.1, q.2) : ${pair}`)).toBe(true);
  });
});

test("equal recursive types expand equally", () => {
  let equalPairs = 0;
  forAll(200, (choose) => {
    const writer = new ConWriter(choose);
    const [x, y] = [0, 1].map(() => `(μz. ${writer.con("T", choose(2), ["z"])})`);
    if (x === y || !holds(`check ${x} ≡ ${y}`)) return;
    equalPairs += 1;
    expect(holds(`if true then fold[${x}] else fold[${y}]`)).toBe(true);
  });
  expect(equalPairs).toBeGreaterThan(10);
});
