import { Definitions, definitions } from "@knotml/equivalence";
import { rulesUsed, transcript, type Derivation } from "@knotml/source";
import { expect, test } from "vitest";
import {
  anyProgram,
  anyShape,
  equalTypes,
  kindText,
  modulePrelude,
} from "./definitions-generators.js";
import { accept, listed, Random, valueOf } from "./support.js";

const slow = { timeout: 120_000 };
const typeOf = (text: string) => valueOf(Definitions.parseType(text));
const kindOf = (text: string) => valueOf(Definitions.parseKind(text));

/** An abstract `P`, a `D` that is defined in terms of it, and types over both. */
function* cases(seed: number, withPairs: boolean) {
  const random = new Random(seed);
  for (let count = 0; count < 80; count += 1) {
    const [abstract, defined, shape] = [2, 2, 2].map((size) => anyShape(random, size, withPairs));
    const [definition] = equalTypes(random, [["P", abstract!]], defined!, 3);
    const scope = [
      ["D", defined!],
      ["P", abstract!],
    ] as const;
    const [[left, right], [other]] = [0, 1].map(() => equalTypes(random, scope, shape!, 3)) as any;
    const prelude = `assume P :: ${kindText(abstract!)};`;
    yield { prelude, definition, of: kindText(defined!), left, right, other, at: kindText(shape!) };
  }
}

const derivations: Derivation[] = [];
let questions = 0;
/** Derivations are slow to print, and a sample of them reaches every rule. */
const mayDerive = () => questions++ % 7 === 0;

function areEquivalent(prelude: string, left: string, right: string, at: string) {
  const { environment } = accept(definitions, prelude);
  const options = { environment, kind: kindOf(at), derive: mayDerive() };
  const verdict = Definitions.equivalent(typeOf(left), typeOf(right), options);
  derivations.push(...verdict.derivations);
  return valueOf(verdict);
}

test("the three kinds of definition agree with substitution (Proposition 9.1.3)", slow, () => {
  const verdicts = [...cases(91, false)].map(
    ({ prelude, definition, of, left, right, other, at }) => {
      const using = (meaning: string) => (text: string) => text.replaceAll("D", meaning);
      const ask = (setting: string, meaning: string) =>
        [right, other].map((each) =>
          areEquivalent(prelude + setting, using(meaning)(left), using(meaning)(each), at),
        );
      const expected = ask("", `(${definition})`);
      expect(expected[0]).toBe(true);
      expect(ask(`type D = ${definition};`, "D")).toEqual(expected);
      const module = `switch sums on; assume module d : ⦇∗⦈ × ⦇${of} = ${definition}⦈;`;
      expect(ask(module, "(!⦇d, d⦈.1.2)")).toEqual(expected);
      const singleton = `switch singletons on; assume D :: S(${definition} :: ${of});`;
      expect(ask(singleton, "D")).toEqual(expected);
      return expected[1];
    },
  );
  expect(verdicts.filter((verdict) => verdict).length).toBeGreaterThan(10);
  expect(verdicts.filter((verdict) => !verdict).length).toBeGreaterThan(10);
});

const singletonCases = [...cases(93, true)].map((each) => ({
  ...each,
  prelude: `switch singletons on; ${each.prelude} assume D :: S(${each.definition} :: ${each.of});`,
}));

test("equivalence is an equivalence, which normal forms decide (Fact 9.3.10)", slow, () => {
  for (const { prelude, left, right, other, at } of singletonCases) {
    const { environment } = accept(definitions, prelude);
    const normal = (text: string) =>
      valueOf(Definitions.normalise(typeOf(text), { environment, kind: kindOf(at) }));
    const expected = withoutNames(normal(left)) === withoutNames(normal(other));
    expect(areEquivalent(prelude, left, right, at)).toBe(true);
    expect(areEquivalent(prelude, left, Definitions.print(normal(left)), at)).toBe(true);
    for (const [first, second] of [
      [left, other],
      [other, left],
      [right, other],
    ]) {
      expect(areEquivalent(prelude, first, second, at)).toBe(expected);
    }
  }
});

/** A tree with numbers for its bound variables. */
function withoutNames(node: any, bound: string[] = []): string {
  if (node.tag === "Variable")
    return bound.includes(node.name) ? `#${bound.indexOf(node.name)}` : node.name;
  const parts = (node.operands ?? [node.domain ?? []].flat()).map((p: any) =>
    withoutNames(p, bound),
  );
  return `${node.tag}(${parts}${node.body ? withoutNames(node.body, [node.name, ...bound]) : ""})`;
}

test("labelled singletons classify just the equivalent types (Proposition 9.3.6)", slow, () => {
  for (const { prelude, left, right, other, at } of singletonCases) {
    const { environment } = accept(definitions, prelude);
    const isBelow = (lower: Definitions.Kind, upper: string) => {
      const verdict = Definitions.subkind(lower, kindOf(upper), {
        environment,
        derive: mayDerive(),
      });
      derivations.push(...verdict.derivations);
      return valueOf(verdict);
    };
    const principal = valueOf(Definitions.principalKind(typeOf(left), { environment }));
    expect(isBelow(principal, at)).toBe(true);
    expect(isBelow(principal, `S(${right} :: ${at})`)).toBe(true);
    expect(isBelow(principal, `S(${other} :: ${at})`)).toBe(
      areEquivalent(prelude, left, other, at),
    );
    expect(areEquivalent(prelude, left, right, `S(${left} :: ${at})`)).toBe(true);
    const [first, second] = [left, right].map((each) => `(∀Z :: S(${each} :: ${at}). Nat)`);
    expect(areEquivalent(prelude, first!, second!, "∗")).toBe(true);
  }
});

const random = new Random(92);
const programs = Array.from({ length: 40 }, () => anyProgram(random));

test("a split program is well typed, and gives the same number (Theorem 9.3.13)", slow, () => {
  for (const program of programs) {
    const source = accept(definitions, modulePrelude + program.join("\n"), {
      views: ["split"],
      derive: mayDerive(),
    });
    derivations.push(...source.reports.flatMap((report) => report.derivations));
    const split = source.reports.flatMap(({ views }) => views.map(({ text }) => text)).join("\n");
    const target = accept(definitions, `switch singletons on; switch definitions off; ${split}`);
    expect(source.reports.at(-1)?.value).toMatch(/^\d+$/);
    expect(target.reports.at(-1)?.value).toBe(source.reports.at(-1)?.value);
  }
});

test("splitting keeps apart names that look like its own", () => {
  const program = `switch sums on; type X_m = Bool; val x_m : X_m = true; module m = ⦇Nat :: ∗⦈;
    module f = λm : ⦇!m⦈. ⦇if x_m then !m else 0⦈; !(f ⦇7⦈);`;
  const { reports } = accept(definitions, program, { views: ["split"] });
  const split = reports.flatMap(({ views }) => views.map(({ text }) => text)).join("\n");
  expect(accept(definitions, `switch singletons on; ${split}`).reports.at(-1)?.value).toBe("7");
});

test("each step keeps a term's type and its value", slow, () => {
  const rules = new Set<string>();
  let checked = 0;
  for (const program of programs.slice(0, 15)) {
    const [first, second, last] = program.map((line) => line.replace(/^module . = |;$/g, ""));
    const term = `!(let m = ${first} in let n = ${second} in ⦇${last}⦈)`;
    const { reports, environment } = accept(definitions, modulePrelude + term);
    const [phrase] = valueOf(definitions.parse(term));
    const state = definitions.start(
      valueOf(definitions.check(phrase!, { environment })),
      environment,
    );
    let steps = 0;
    definitions.evaluate(state!, {
      onStep(rule, reached) {
        rules.add(rule);
        const text = steps++ % 5 === 0 ? definitions.printState(reached, { maxLength: 1200 }) : "…";
        if (text.endsWith("…")) return;
        checked += 1;
        const output = transcript(definitions, `switch sums on; ${text}`);
        const rest = /- :\s+(.*?)\s*=\s*(\d+)\n$/s.exec(output);
        expect(rest?.[2], output).toBe(reports.at(-1)?.value);
      },
    });
  }
  expect(checked).toBeGreaterThan(50);
  expect(listed(rules)).toMatchInlineSnapshot(`
    "E-AppAbs E-IfFalse E-IfTrue E-Let E-MProjV E-PairBeta1 E-PairBeta2 E-Plus
    E-TAppTAbs E-TLet EM-AppAbs EM-PairBeta1 EM-PairBeta2 EM-Seal"
  `);
});

test("those tests reach every rule", () => {
  expect(listed(rulesUsed(derivations))).toMatchInlineSnapshot(`
    "I-Opaque I-Pi I-Sigma I-Term I-Transp K-Abs K-All K-App K-Arrow K-Base
    K-Def K-Fst K-MProj K-Pair K-Snd K-Times K-Var M-Abs M-Apply M-ApplyW M-Fst
    M-Let M-Pair M-Seal M-Self M-Snd M-Term M-Type M-Var Q-Refl QA-Pi QA-Sigma
    QA-Sing QA-Star QI-Eqv QK-Pi QK-Sigma QK-Sing QK-Star QS-All QS-App QS-Arrow
    QS-Base QS-Fst QS-MProj QS-Snd QS-Times QS-Var Reduce SI-Forget SI-Opaque
    SI-Pi SI-Sigma SI-Term SI-Transp SK-* SK-Forget SK-Pi SK-Sigma SK-Sing
    T-Abs T-App T-Const T-Eq T-If T-Let T-Mod-Proj T-Pair T-Plus T-Proj1 T-Proj2
    T-TAbs T-TApp T-TLet T-Var WK-* WK-Pi WK-Sigma WK-Sing β β-Module β-Pair
    δ-Definition δ-Interface δ-Singleton"
  `);
});
