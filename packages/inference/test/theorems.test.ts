import {
  constraints,
  generateConstraint,
  hmx,
  inferScheme,
  parseTerm,
  printConstraint,
  printScheme,
  printTerm,
  types,
  type Constraint,
  type Environment,
  type Place,
  type SolverState,
  type State,
} from "@knotml/inference";
import { rulesUsed, Session } from "@knotml/source";
import { expect, test } from "vitest";
import { algorithmW } from "./algorithm-w.js";
import { dataTypes, otherForms, pureForms, rowForms, seeded, walk } from "./generate.js";
import { oneLine, schemeOf, solved, unwrap } from "./support.js";

const session = new Session(hmx);
Array.from(session.run(dataTypes));
const environment = session.environment as Environment;

const allForms = [...pureForms, ...otherForms, ...rowForms];
const isScheme = (answer: string) => !answer.startsWith("type-");
const X = types.variable("X");

test("HM(=) agrees with Algorithm W (Theorems 10.3.6 and 10.3.7)", () => {
  const { accepted } = walk(10, pureForms, 1000, (text) => {
    const expected = algorithmW(unwrap(parseTerm(text)));
    const answer = schemeOf(text, { restriction: "off" });
    if (expected === undefined) expect(answer, text).toMatch(/^type-(clash|cycle)$/);
    else if (!answer.includes("[")) expect(answer, text).toBe(printScheme(expected, oneLine));
    return expected !== undefined;
  });
  expect(accepted).toBeGreaterThan(200);
  expect(accepted).toBeLessThan(800);
});

test("every order of the rules gives the answer of the solver by ranks", () => {
  const reached = new Set<string>();
  const choose = seeded(11);
  const onStep = ({ rule }: { rule: string }) => void reached.add(rule);
  for (const types of ["finite", "recursive"] as const) {
    const agree = (text: string) => {
      const answer = schemeOf(text, { environment, types });
      const byRules = { environment, types, solver: "rules", onStep } as const;
      expect(schemeOf(text, byRules), text).toBe(answer);
      expect(schemeOf(text, { ...byRules, choose }), text).toBe(answer);
      return isScheme(answer);
    };
    expect(
      walk(types.length, allForms, 100, agree, { longest: 100, withEachForm: true }).accepted,
    ).toBeGreaterThan(20);
  }
  const rules = `Fuse Stutter Decompose Name-1 Clash Single Cycle Solve-Eq Solve-Id
    Solve-And Solve-Ex Solve-Let Pop-And Compress UnName LetAll Pop-Let Pop-Env
    Mutate-LL Mutate-DL Mutate-GD Mutate-GL`;
  expect(reached).toEqual(new Set(["start", ...rules.split(/\s+/).map((rule) => `S-${rule}`)]));
});

/** S[U ∧ C] */
function meaningOf({ stack, equations, goal }: SolverState): Constraint {
  const inner = constraints.and([...equations.map((each) => constraints.equal(...each)), goal]);
  return stack.reduceRight((hole, frame) => {
    if (frame.tag === "And") return constraints.and([hole, frame.next]);
    if (frame.tag === "Environment") return constraints.let(frame.name, frame.scheme, hole);
    return constraints.let(
      frame.name,
      constraints.scheme(frame.variables, frame.type, hole),
      frame.next,
    );
  }, inner);
}

/** The solved form for X alone. */
function solvedForX(constraint: Constraint): string {
  const names = new Set(printConstraint(constraint).match(/\b[XYZR]\d*\b/g));
  names.delete("X");
  return solved(
    constraints.exists([...names], constraints.and([constraints.equal(X, X), constraint])),
  );
}

test("each step keeps the meaning and the kinds (10.6.9, 10.8.19 and 10.8.21)", () => {
  const choose = seeded(12);
  const keepsMeaning = (text: string) => {
    const meanings = new Set<string>();
    const onStep = ({ state }: { state: SolverState | false }) =>
      void meanings.add(state ? solvedForX(meaningOf(state)) : "false");
    const answer = schemeOf(text, { solver: "rules", choose, onStep });
    expect([...meanings], text).toHaveLength(1);
    expect(meanings.has("false"), text).toBe(!isScheme(answer));
    return isScheme(answer);
  };
  walk(13, [...pureForms, ...rowForms], 24, keepsMeaning, { longest: 30 });
});

/** A configuration as a term: each location is a variable, to which its contents are assigned. */
function asTerm(state: State): string {
  const cells = [...state.store.entries()];
  const text = (printed: string) => printed.replaceAll("@", "m");
  const binders = cells.map(([address]) => `(λm${address}. `);
  const stores = cells.map(
    ([address, cell]) => `let _ = m${address} := ${text(printTerm(cell))} in `,
  );
  const term = text(hmx.printState(state));
  return [...binders, ...stores, term, ...cells.map(() => ") any")].join("");
}

test("well-typed terms keep their types and never stick (Theorems 10.5.8 to 10.5.11)", () => {
  const reached = new Set<string>();
  const assumptions = { any: constraints.scheme([], X) };
  const isSound = (text: string) => {
    const verdict = hmx.check({ tag: "Value", term: unwrap(parseTerm(text)) }, { environment });
    if (!verdict.ok) return false;
    const scheme = printScheme(verdict.value.scheme!, oneLine);
    const onStep = (rule: string) => void reached.add(rule);
    const first = hmx.start(verdict.value, environment)!;
    expect(hmx.evaluate(first, { stepLimit: 200, onStep }).outcome, text).toMatch(/value|limit/);
    // A reduct may have a more general type: the first one is then still an instance of it.
    const { state } = hmx.evaluate(first, { stepLimit: 1 + (text.length % 6) });
    const both = `if true then ${text} else ${asTerm(state)}`;
    expect(schemeOf(both, { environment, assumptions }), both).toBe(scheme);
    return true;
  };
  walk(14, allForms, 700, isSound, { withEachForm: true });
  const rules = `Beta Let Add Arithmetic Proj True False Case Ref Deref Assign Fix Alg-Case Alg-Proj
    Update Access-1 Access-2 Apply-1 Apply-2 Apply-3 Extend Remove Access Filter-1 Filter-2 Send`;
  expect(reached).toEqual(new Set(rules.split(/\s+/).map((rule) => `R-${rule}`)));
});

/** A constraint without the demands of the places that are not `kept`. */
function only(constraint: Constraint, kept: (place: Place) => boolean): Constraint {
  switch (constraint.tag) {
    case "At":
      return kept(constraint.place) ? constraint.body : constraints.true;
    case "And":
      return constraints.and(constraint.parts.map((part) => only(part, kept)));
    case "Exists":
      return { ...constraint, body: only(constraint.body, kept) };
    case "Let": {
      const scheme = { ...constraint.scheme, constraint: only(constraint.scheme.constraint, kept) };
      return { ...constraint, scheme, body: only(constraint.body, kept) };
    }
    default:
      return constraint;
  }
}

test("the places of an error are false together, and true without any one of them", () => {
  let conflicts = 0;
  const isMinimal = (text: string) => {
    const term = unwrap(parseTerm(text));
    const verdict = inferScheme(term, { environment });
    if (verdict.ok) return true;
    const constraint = unwrap(generateConstraint(term, X, { environment }));
    const spans = verdict.diagnostic.labels!.map(({ span }) => span);
    const heeding = (some: typeof spans) =>
      solved(
        only(constraint, ({ span }) => some.includes(span!)),
        { environment, solver: "rules" },
      );
    expect(heeding(spans), text).toBe("false");
    spans.forEach((_, index) => expect(heeding(spans.toSpliced(index, 1)), text).not.toBe("false"));
    conflicts += 1;
    return false;
  };
  walk(15, allForms, 120, isMinimal, { longest: 100 });
  expect(conflicts).toBeGreaterThan(30);
});

test("terms and constraints print so that they parse again, and generation is linear", () => {
  walk(16, allForms, 100, (text) => {
    const term = unwrap(parseTerm(text));
    const withoutSpans = (tree: object) =>
      JSON.stringify(tree, (key, value) => (key === "span" ? undefined : value));
    for (const spelling of ["unicode", "ascii"] as const) {
      const printed = printTerm(term, { spelling, width: 40 });
      expect(withoutSpans(unwrap(parseTerm(printed))), printed).toBe(withoutSpans(term));
    }
    const constraint = unwrap(generateConstraint(term, X, { environment }));
    const printed = printConstraint(constraint, { spelling: "ascii", ...oneLine });
    expect(printed.length).toBeLessThan(40 * text.length);
    const answer = solved(constraint, { environment });
    expect(solved(printed, { environment }), printed).toBe(answer);
    return answer !== "false";
  });
});

test("a derivation fails just if its term does, and every rule is used", () => {
  const reached = new Set<string>();
  const isDerived = (text: string) => {
    const { ok, derivations } = inferScheme(unwrap(parseTerm(text)), { environment, derive: true });
    expect(derivations.map(({ failed }) => failed)).toEqual([!ok]);
    for (const rule of rulesUsed(derivations)) reached.add(rule);
    return ok;
  };
  walk(17, allForms, 100, isDerived, { withEachForm: true });
  const rules = "hmd-VarInst hmd-Abs hmd-App hmd-LetGen Let LetRec If Annotate Integer Constant";
  expect(reached).toEqual(new Set(rules.split(" ")));
});

/** In a law, `C` and `D` stand for equations on X, Y and Z, and `E` for one on X and Z alone. */
test.each([
  ["C-And", "C ∧ D", "D ∧ C"],
  ["C-Dup", "C ∧ C", "C"],
  ["C-ExEx", "∃X. ∃Y. C", "∃X Y. C"],
  ["C-Ex*", "∃Y. E", "E"],
  ["C-ExAnd", "(∃Y. C) ∧ E", "∃Y. C ∧ E"],
  ["C-ExTrans", "∃R. ∀Y[C]. Y ⪯ R ∧ R = X", "∀Y[C]. Y ⪯ X"],
  ["C-InId", "let x : ∀Y[C]. Y in x ⪯ X", "let x : ∀Y[C]. Y in ∀Y[C]. Y ⪯ X"],
  ["C-In*", "let x : ∀Y[C]. Y in D", "(∃Y. C) ∧ D"],
  [
    "C-InAnd",
    "let x : ∀Y[C]. Y in x ⪯ X ∧ x ⪯ Y",
    "(let x : ∀Y[C]. Y in x ⪯ X) ∧ let x : ∀Y[C]. Y in x ⪯ Y",
  ],
  ["C-InEx", "let x : ∀Y[C]. Y in ∃Y. x ⪯ Y ∧ D", "∃Y. let x : ∀Y[C]. Y in x ⪯ Y ∧ D"],
  [
    "C-LetLet",
    "let x : ∀Y[C]. Y in let y : ∀Y[D]. Y in x ⪯ X ∧ y ⪯ Y",
    "let y : ∀Y[D]. Y in let x : ∀Y[C]. Y in x ⪯ X ∧ y ⪯ Y",
  ],
  ["C-LetAnd", "let x : ∀Y[E ∧ C]. Y in x ⪯ Y", "E ∧ let x : ∀Y[C]. Y in x ⪯ Y"],
  ["C-LetEx", "let x : ∀X[∃Y. C]. X in x ⪯ X ∧ x ⪯ Y", "let x : ∀X Y[C]. X in x ⪯ X ∧ x ⪯ Y"],
  [
    "C-LetAll",
    "let x : ∀X Y[Z = ref Y ∧ C]. X → Y in x ⪯ X",
    "∃Y. let x : ∀X[Z = ref Y ∧ C]. X → Y in x ⪯ X",
  ],
  ["C-LetSub", "∃R. X → Z = R ∧ let x : R in x ⪯ Y ∧ C", "let x : X → Z in x ⪯ Y ∧ C"],
])("the law %s holds (Figure 10-6)", (name, left, right) => {
  const random = seeded(name.length);
  const type = (variables: string, depth: number): string => {
    if (depth === 0 || random(3) > 0) return [...variables, "int"][random(variables.length + 1)]!;
    return `(${type(variables, depth - 1)} ${"→×"[random(2)]} ${type(variables, depth - 1)})`;
  };
  const equation = (variables: string) => `${type(variables, 1)} = ${type(variables, 2)}`;
  const answers = new Set<string>();
  for (let round = 0; round < 30; round += 1) {
    const parts: Record<string, string> = {
      C: equation("XYZ"),
      D: equation("XYZ"),
      E: equation("XZ"),
    };
    const fill = (law: string) =>
      `X = X ∧ Y = Y ∧ Z = Z ∧ ${law.replace(/[CDE]/g, (x) => parts[x]!)}`;
    const types = round % 2 === 0 ? "finite" : "recursive";
    const answer = solved(fill(left), { types });
    expect(solved(fill(right), { types, solver: "rules", choose: random }), fill(left)).toBe(
      answer,
    );
    answers.add(answer);
  }
  expect(answers.size).toBeGreaterThan(2);
  expect(answers).not.toContain("ill-kinded");
});

test.each([
  ["C-Row-LL", "(a : X; b : Y; R) = (b : Y; a : X; R)"],
  ["C-Row-DL", "∂X = (a : X; ∂X)"],
  ["C-Row-GD", "∂X → ∂Y = ∂(X → Y)"],
  ["C-Row-GL", "(a : X; R) → (a : Y; S) = (a : X → Y; R → S)"],
])("the equation %s solves to true (Figure 10-12)", (_, equation) => {
  expect([solved(equation), solved(equation, { solver: "rules" })]).toEqual(["true", "true"]);
});
