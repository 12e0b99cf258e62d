import { dml, Dml, entails, formula, linear } from "@knotml/dependent";
import { rulesUsed, Session, type Derivation } from "@knotml/source";
import { expect, test } from "vitest";
import { environmentOf, example, randomSource, valueOf } from "./support.js";

const library = `${example("bounds.dml").split("fun search")[0]}
  fun append : Πm, n : nat. List[m] → List[n] → List[m + n] =
    λl. λt. match l with nil ⇒ t | cons x y ⇒ cons x (append y t);
  val hide : Int → Int = λx. x;
  val apply : Πx, y : int. (Int[x] → Int[y]) → Int[x] → Int[y] = λf. λx. f x;`;
const environment = environmentOf(dml, library);

test("types are compared by the solver", () => {
  const type = (text: string) => valueOf(Dml.parseType(text));
  const indices = [{ variable: "n", sort: { tag: "Named", name: "nat" } as const }];
  const compare = (relation: typeof Dml.subsumes, left: string, right: string) =>
    valueOf(relation(type(left), type(right), { environment, indices }));
  expect(compare(Dml.equivalent, "List[3 + 4]", "List[7]")).toBe(true);
  expect(compare(Dml.equivalent, "List[n + 1]", "List[n]")).toBe(false);
  expect(compare(Dml.subsumes, "Int[n]", "Σk : nat. Int[k]")).toBe(true);
  expect(compare(Dml.subsumes, "Int[n - 1]", "Σk : nat. Int[k]")).toBe(false);
  expect(compare(Dml.subsumes, "Πk : int. Int[k] → Int[k]", "Int → Int")).toBe(true);
});

test("an accepted program never sticks, and its value is in its type; all rules are used", () => {
  const { below, pick } = randomSource(7);
  const int = (names: string[], depth: number): string => {
    const [a, b, l] = [
      () => int(names, depth - 1),
      () => int(names, depth - 2),
      () => list(names, depth - 1),
    ];
    const [name, inner] = [
      `x${names.length}`,
      () => int([...names, `x${names.length}`], depth - 1),
    ];
    if (depth <= 0) return pick([...names, ...names, "0", "1", "2", "(-1)"]);
    return `(${pick([
      () => `${a()} ${pick(["+", "-", "*", "div", "mod"])} ${b()}`,
      () => `let ${name} = ${a()} in ${inner()}`,
      () => `let (${name}, _) = ((${a()}, ()) : Int * unit) in ${inner()}`,
      () => `let ([i], ${name}) = (([${below(2)}], ${b()}) : Σk : nat. Int[k]) in ${inner()}`,
      () => `if ${b()} ${pick(["<", "<=", "=", "<>", ">", ">="])} ${b()} then ${a()} else ${b()}`,
      () =>
        `match ${l()} with cons ${name} _ => ${inner()}${pick(["", " | nil => 0", " | _ => 1"])}`,
      () => `(λ${name} : Int. ${inner()}) ${b()}`,
      () => `apply ${pick(["(λy : Int. 1)", "(minus[0] 0)"])} ${b()}`,
      () => `nth ${l()} ${b()}`,
      () => `length ${l()}`,
      () => `hide ${a()}`,
    ])()})`;
  };
  const list = (names: string[], depth: number): string =>
    depth <= 0
      ? "nil"
      : below(4)
        ? `(cons ${int(names, depth - 2)} ${list(names, depth - 1)})`
        : `(append ${list(names, depth - 1)} ${list(names, depth - 1)})`;

  const counts = { ran: 0, refuted: 0 };
  const derivations: Derivation[] = [
    ...new Session(dml).run(
      `${library} (λn : int. () : Πn : nat. unit); (plus : Πx : int. Int[x] → Int → Int);`,
      { derive: true },
    ),
  ].flatMap((report) => report.derivations);
  for (let count = 0; count < 300; count += 1) {
    const [written] = valueOf(dml.parse(int([], 3)));
    const [phrase] = valueOf(
      dml.parse(dml.print({ ...written!, trial: true }, { spelling: "ascii" })),
    );
    const trial = dml.check(phrase!, { environment });
    for (const { hypotheses, goal, counterexample } of trial.ok ? trial.value.constraints : []) {
      if (counterexample === undefined) continue;
      counts.refuted += 1;
      expect(
        formula.evaluate(formula.implies(formula.and(...hypotheses), goal), counterexample),
      ).toBe(false);
    }
    const verdict = dml.check({ ...phrase!, trial: false }, { environment, derive: count < 80 });
    if (!verdict.ok) continue;
    derivations.push(...verdict.derivations);
    const { outcome, state } = dml.evaluate(dml.start(verdict.value, environment)!);
    expect(outcome).toBe("value");
    counts.ran += 1;
    let [type, known] = [verdict.value.bindings[0]!.type, formula.true];
    for (; type.tag === "Sigma"; type = type.body)
      if (type.sort.tag === "Subset") known = formula.and(known, type.sort.condition);
    if (type.tag !== "Family") throw new Error("not an integer");
    const differs = formula.compare(type.indices[0]!, "≠", linear.constant(state.result as bigint));
    expect(valueOf(entails([known], differs)).valid).toBe(false);
  }
  expect(Math.min(counts.ran, counts.refuted)).toBeGreaterThan(60);
  const rules =
    `K-App K-Arrow K-Product K-Pi K-Sigma T-Var T-Int T-Unit T-Abs T-App T-Op T-Pair T-Let T-If T-Ascribe T-Sub
    I-Abs I-Pair I-Proj S-Gen S-Inst S-Pack S-Arrow QIA-App`
      .split(/\s+/)
      .map((rule) => `DML-${rule}`);
  const pairs = [
    ...new Session(dml).run("val p = (1, 2); (p : Int × Int);", { derive: true }),
  ].flatMap((report) => report.derivations);
  expect([...rulesUsed([...derivations, ...pairs])].sort()).toEqual(
    [...rules, "DML-S-Product", "Match"].sort(),
  );
});
