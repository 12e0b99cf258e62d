import { Simple, simple } from "@knotml/equivalence";
import { rulesUsed, type Derivation } from "@knotml/source";
import { expect, test } from "vitest";
import { accept, listed, Random, same, twins, valueOf, type Twins } from "./support.js";

const { type: types, printType } = Simple;
type Scope = readonly (readonly [text: string, type: Simple.Type])[];

function anyType(random: Random, size: number, withUnit: boolean): Simple.Type {
  if (size === 0 || random.below(3) === 0)
    return withUnit && random.below(2) ? types.unit : types.base;
  const part = () => anyType(random, size - 1, withUnit);
  return random.pick([types.arrow, types.product])(part(), part());
}

/** Two terms that the rules of Figures 6-1, 6-3 and 6-5 make equivalent. */
function equalTerms(random: Random, scope: Scope, type: Simple.Type, size: number): Twins {
  const at = (wanted: Simple.Type, inner = scope) => equalTerms(random, inner, wanted, size - 1);
  const name = random.fresh("x");
  const [head, headType] = random.pick(scope);
  const roll = size > 0 ? random.below(8) : -1;
  if (roll === 0) {
    const [left, right] = at(type);
    const expansions = [`(λ${name} : b. ${right}) k`, `⟨${right}, k⟩.1`, `⟨k, ${right}⟩.2`];
    return [left, `(${random.pick(expansions)})`];
  }
  if (roll > 0 && roll < 4 && headType.tag === "Product") {
    return at(type, [...scope, [`${head}.1`, headType.left], [`${head}.2`, headType.right]]);
  }
  if (roll > 0 && roll < 5 && headType.tag === "Arrow") {
    const body = at(type, [[name, headType.right], ...scope]);
    return twins`(λ${name} : ${printType(headType.right)}. ${body}) (${head} ${at(headType.left)})`;
  }
  const fitting = scope.filter((entry) => printType(entry[1]) === printType(type));
  const paths = fitting.map(([text]) => text);
  if (type.tag === "Unit")
    return [random.pick([...paths, "unit"]), random.pick([...paths, "unit"])];
  if (type.tag === "Base") return same(paths[random.below(2) * random.below(paths.length)]!);
  if (paths.length > 0 && random.below(2)) {
    const path = random.pick(paths);
    const applied = `(λ${name} : ${printType(type.left)}. ${path} ${name})`;
    return [path, type.tag === "Arrow" ? applied : `⟨${path}.1, ${path}.2⟩`];
  }
  if (type.tag === "Product") return twins`⟨${at(type.left)}, ${at(type.right)}⟩`;
  return twins`λ${name} : ${printType(type.left)}.
    ${at(type.right, [[name, type.left], ...scope])}`;
}

/** The η-long normal form by evaluation, which shares nothing with the algorithm. */
function longForm(root: Simple.Term, rootType: Simple.Type, scope: Scope): string {
  const reflect = (path: (depth: number) => string, type: Simple.Type): any => {
    if (type.tag === "Arrow") {
      return (value: any) =>
        reflect((d) => `${path(d)}(${reify(value, type.left, d)})`, type.right);
    }
    if (type.tag !== "Product") return path;
    return [reflect((d) => `${path(d)}.1`, type.left), reflect((d) => `${path(d)}.2`, type.right)];
  };
  const reify = (value: any, type: Simple.Type, depth: number): string => {
    if (type.tag === "Unit") return "unit";
    if (type.tag === "Base") return value(depth);
    if (type.tag === "Product") {
      return `<${reify(value[0], type.left, depth)}, ${reify(value[1], type.right, depth)}>`;
    }
    return `λ${reify(value(reflect(() => `#${depth}`, type.left)), type.right, depth + 1)}`;
  };
  const evaluate = (term: Simple.Term, values: Record<string, any>): any => {
    const part = (inner: Simple.Term) => evaluate(inner, values);
    if (term.tag === "Variable") return values[term.name];
    if (term.tag === "Lambda")
      return (v: any) => evaluate(term.body, { ...values, [term.name]: v });
    if (term.tag === "Apply") return part(term.callee)(part(term.argument));
    if (term.tag === "Pair") return [part(term.first), part(term.second)];
    return term.tag === "Project" ? part(term.pair)[term.index - 1] : null;
  };
  const values = Object.fromEntries(scope.map(([name, type]) => [name, reflect(() => name, type)]));
  return reify(evaluate(root, values), rootType, 0);
}

function* cases(seed: number, withUnit: boolean) {
  const random = new Random(seed);
  for (let count = 0; count < 200; count += 1) {
    const assumed = ["p", "q", "r"].map((name) => [name, anyType(random, 2, withUnit)] as const);
    const declarations = assumed.map(([name, type]) => `assume ${name} : ${printType(type)};`);
    const { environment } = accept(simple, `constant k; ${declarations.join("")}`);
    const scope: Scope = [...assumed, ["k", types.base]];
    const type = anyType(random, 2, withUnit);
    const make = () => equalTerms(random, scope, type, 4).map((t) => valueOf(Simple.parseTerm(t)));
    const [[left, right], [other]] = [make(), make()];
    yield { left: left!, right: right!, other: other!, type, scope, options: { environment } };
  }
}

const withUnit = [...cases(6, true)];

test("the algorithm is complete (Proposition 6.5.1), and the tests reach all its rules", () => {
  const derivations: Derivation[] = [];
  for (const { left, right, options } of withUnit) {
    const verdict = Simple.equivalent(left, right, { ...options, derive: true });
    expect(valueOf(verdict)).toBe(true);
    derivations.push(...verdict.derivations);
  }
  expect(listed(rulesUsed(derivations))).toMatchInlineSnapshot(`
    "QAN-Normal QAN-Reduce QAP-App QAP-Const QAP-Proj1 QAP-Proj2 QAP-Var QAR-Beta
    QAR-Beta-Prod1 QAR-Beta-Prod2 QAT-Arrow QAT-Base QAT-One QAT-Prod T-Abs
    T-App T-Const T-Pair T-Proj1 T-Proj2 T-Unit T-Var"
  `);
});

test("it is sound (Exercise 6.4.3), symmetric and transitive (Lemmas 6.5.3 and 6.5.4)", () => {
  const verdicts = withUnit.map(({ left, right, other, type, scope, options }) => {
    const expected = longForm(left, type, scope) === longForm(other, type, scope);
    expect(valueOf(Simple.equivalent(left, other, options))).toBe(expected);
    expect(valueOf(Simple.equivalent(other, left, options))).toBe(expected);
    expect(valueOf(Simple.equivalent(right, other, options))).toBe(expected);
    return expected;
  });
  expect(verdicts.filter((verdict) => !verdict).length).toBeGreaterThan(30);
});

test("reduction keeps a term's meaning (Lemma 6.5.5), and its result prints and parses", () => {
  for (const { right, type, scope, options } of withUnit) {
    for (const reduce of [Simple.normalise, Simple.headNormalise]) {
      const reduct = valueOf(Simple.parseTerm(Simple.printTerm(valueOf(reduce(right, options)))));
      expect(longForm(reduct, type, scope)).toBe(longForm(right, type, scope));
    }
  }
});

test("normalise-and-compare is right without Unit (Lemma 6.2.1), and incomplete with it", () => {
  for (const { left, right, other, options } of cases(62, false)) {
    expect(valueOf(Simple.sameNormalForm(left, right, options))).toBe(true);
    const expected = valueOf(Simple.equivalent(left, other, options));
    expect(valueOf(Simple.sameNormalForm(left, other, options))).toBe(expected);
  }
  const missed = withUnit.filter(
    (c) => !valueOf(Simple.sameNormalForm(c.left, c.right, c.options)),
  );
  expect(missed.length).toBeGreaterThan(10);
});
