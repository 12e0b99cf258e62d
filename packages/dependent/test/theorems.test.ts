import {
  expression as e,
  lf,
  Lf,
  parseExpression,
  printExpression,
  pts,
  Pts,
  type Expression,
} from "@knotml/dependent";
import { rulesUsed, Session, type Derivation } from "@knotml/source";
import { expect, test } from "vitest";
import {
  erase,
  extensions,
  generator,
  longNormalForm,
  mapNames,
  signature,
  simpleType,
  written,
  type Scope,
} from "./generate.js";
import { environmentOf, example, randomSource, valueOf } from "./support.js";

const scope: Scope = [["a", "N"]];
const environment = environmentOf(lf, `${signature} ${extensions} a : N;`);
const options = { environment };
const read = (text: string) => valueOf(parseExpression(text));
const equal = (left: Expression, right: Expression) => valueOf(Lf.equivalent(left, right, options));

function* samples(seed: number, count: number, depth: number, extended = true) {
  const random = randomSource(seed);
  const { types, term, disguise } = generator(random, extended);
  for (let made = 0; made < count; made += 1) {
    const type = random.pick(types);
    const another = () => term(scope, type, depth);
    yield { random, type, term: another(), another, disguise };
  }
}

test("agreement, weakening and substitution (section 2.3)", () => {
  const weaker = environmentOf(lf, `U :: *; ${signature} u : U; ${extensions} a : N; b : V a;`);
  const replace = (node: Expression) =>
    mapNames(node, (name) => (name === "a" ? read("h s") : e.name(name)));
  for (const { term, type } of samples(1, 150, 4)) {
    const dependent = type === "N" ? e.apply(e.name("v"), term) : term;
    const found = valueOf(Lf.synthesize(dependent, options));
    valueOf(Lf.checkWellFormed(found, options));
    expect(valueOf(Lf.synthesize(dependent, { environment: weaker }))).toEqual(found);
    valueOf(Lf.checkAgainst(replace(dependent), replace(found), options));
  }
});

test("normalisation, preservation and confluence: by name and by value, one normal form", () => {
  for (const { term, type } of samples(2, 200, 4)) {
    const normal = valueOf(Lf.normalise(term, options));
    valueOf(Lf.checkAgainst(normal, written(type), options));
    expect(valueOf(Lf.normalise(normal, options))).toEqual(normal);
    expect(longNormalForm(normal, type, scope)).toBe(longNormalForm(term, type, scope));
    for (const spelling of ["unicode", "ascii"] as const) {
      expect(equal(read(printExpression(term, { spelling })), normal)).toBe(true);
    }
  }
});

test("the algorithm is sound, complete, symmetric and transitive, and all its rules are used", () => {
  const derivations: Derivation[] = [];
  const answers = new Set<boolean>();
  for (const { term, type, another, disguise } of samples(3, 300, 2)) {
    const [second, third] = [another(), disguise(term, type)];
    const expected = longNormalForm(term, type, scope) === longNormalForm(second, type, scope);
    answers.add(expected);
    for (const [left, right, answer] of [
      [term, second, expected],
      [second, third, expected],
      [term, third, true],
      [third, term, true],
    ] as const) {
      const verdict = Lf.equivalent(left, right, { environment, derive: true });
      expect(valueOf(verdict)).toBe(answer);
      if (answer) derivations.push(...verdict.derivations);
    }
    derivations.push(
      ...Lf.checkAgainst(term, written(type), { environment, derive: true }).derivations,
    );
  }
  expect(answers.size).toBe(2);
  const more =
    "F = λn : N. V n; check (N → ∗) ≡ Πx : N. ∗; check F ≡ λn : N. V n; f : Prf (all x : N. q x); f : Πx : N. Prf (q x); k = s; check k ≡ s;";
  for (const text of [`${signature} ${extensions} ${more}`, example("constructions.lf")]) {
    for (const report of new Session(lf).run(text, { derive: true }))
      derivations.push(...report.derivations);
  }
  const rules = `WFA-Star WFA-Pi KA-Var KA-Pi KA-App KA-Sigma KA-Prop KA-Prf KA-Def TA-Var TA-Abs TA-App TA-Pair
    TA-Proj1 TA-Proj2 QT-All-E QKA-Star QKA-Pi QTA-Var QTA-Pi QTA-App QTA-Sigma QTA-Abs QTA-Def QKA-Prf QKA-Pi-Prf
    QKA-Prf-Pi QA-WH QA-Var QA-Abs QA-App QA-Nabs1 QA-Nabs2 QA-Pair QA-Pair-NE QA-NE-Pair QA-Proj QA-All-E QA-Def`;
  expect([...rulesUsed(derivations)]).toEqual(expect.arrayContaining(rules.split(/\s+/)));
});

test("damaged terms: λLF without η agrees with λP, and what it accepts is simply typed", () => {
  const inLp = environmentOf(pts, `switch system LP; ${signature} a : N;`);
  const counts = { accepted: 0, refused: 0 };
  for (const { term, random } of samples(4, 400, 4, false)) {
    const damaged = mapNames(term, (name, bound) =>
      e.name(
        name !== "N" && random.below(12) === 0 ? random.pick(["z", "s", "a", "v", ...bound]) : name,
      ),
    );
    const verdict = Lf.synthesize(damaged, { environment, derive: true });
    const usedEta = [...rulesUsed(verdict.derivations)].some((rule) => rule.includes("Nabs"));
    if (!usedEta) expect(Pts.synthesize(damaged, { environment: inLp }).ok).toBe(verdict.ok);
    if (verdict.ok) expect(simpleType(damaged, scope)).toEqual(erase(verdict.value));
    counts[verdict.ok ? "accepted" : "refused"] += 1;
  }
  expect(Math.min(counts.accepted, counts.refused)).toBeGreaterThan(50);
});

test("blanks that the context fixes are filled in as they were", () => {
  const blanked = (node: any): any => {
    if (node.tag === "Apply" && node.parts[0].name === "size")
      return e.apply(node.parts[0], e.blank, node.parts[2]);
    if (node.tag === "Apply") return { ...node, parts: node.parts.map(blanked) };
    return node.tag === "Binder" ? { ...node, body: blanked(node.body) } : node;
  };
  for (const { term, type } of samples(5, 200, 4)) {
    expect(equal(valueOf(Lf.checkAgainst(blanked(term), written(type), options)), term)).toBe(true);
  }
});

test("the least corner accepts a term, as do exactly the corners above it; reduction keeps types", () => {
  const { below, pick } = randomSource(6);
  const term = (names: string[], depth: number): Expression => {
    const name = `x${names.length}`;
    if (depth <= 0 || below(4) === 0) return below(3) === 0 ? e.star : e.name(pick(names));
    if (below(5) === 0) return e.apply(term(names, depth - 1), term(names, 0));
    return pick([e.lambda, e.lambda, e.pi])(
      name,
      term(names, depth - 2),
      term([...names, name, name], depth - 1),
    );
  };
  const corners = ["stlc", "F", "weakFomega", "Fomega", "LP", "LP2", "weakLPomega", "CC"];
  const environments = corners.map((name) =>
    environmentOf(pts, `switch system ${name}; A : ∗; a : A;`),
  );
  const inCc = { environment: environments[7] };
  const rare = ["λF : ∗ → ∗. λX : ∗. λx : F X. x", "λX : ∗. λx : X. ΠP : X → ∗. P x"].map(read);
  const [seen, derivations] = [new Set<string>(), [] as Derivation[]];
  for (let count = 0; count < 2000; count += 1) {
    const candidate = rare[count] ?? term(["A", "A", "a"], 4);
    const corner = Pts.leastCorner(candidate, inCc);
    if (!corner.ok) continue;
    seen.add(corner.value);
    const needed = corners.indexOf(corner.value);
    const accepted = environments.map(
      (each) => Pts.synthesize(candidate, { environment: each }).ok,
    );
    expect(accepted).toEqual(corners.map((_, bits) => (bits & needed) === needed));
    const typed = Pts.synthesize(candidate, { ...inCc, derive: true });
    derivations.push(...typed.derivations);
    valueOf(Pts.checkAgainst(valueOf(Pts.normalise(candidate, inCc)), valueOf(typed), inCc));
  }
  derivations.push(
    ...Pts.synthesize(e.star, { system: Pts.systems.TypeInType, derive: true }).derivations,
  );
  expect([...seen].sort()).toEqual(corners.sort());
  expect([...rulesUsed(derivations)].sort()).toEqual([
    "T-Abs",
    "T-App",
    "T-Conv",
    "T-Pi",
    "T-Star",
    "T-TypeType",
    "T-Var",
  ]);
});
