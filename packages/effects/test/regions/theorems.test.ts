import { checkRegions, eraseRegions, inferRegions, regions, type Regions } from "@knotml/effects";
import { plug, rulesUsed, transcript } from "@knotml/source";
import { expect, test } from "vitest";
import { forAll, succeed, withoutSpans, words } from "../choices.js";
import { Generator } from "./generate.js";

function parse(text: string): Regions.Term {
  const [phrase] = succeed(regions.parse(text), text);
  if (phrase?.tag !== "Value") throw new Error("expected a term");
  return phrase.term;
}

function check(system: Regions.System, term: Regions.Term, derive = false) {
  return regions.check(
    { tag: "Value", term },
    { environment: { system, definitions: [] }, derive },
  );
}

function run(system: Regions.System, term: Regions.Term) {
  const evaluation = regions.evaluate(regions.start(succeed(check(system, term)))!);
  return { ...evaluation, value: regions.printValue(evaluation.state) };
}

test("inferred programs check in RTL, erase to their source, and give its result", () => {
  forAll(80, (pick) => {
    const text = new Generator(pick).program(4);
    const source = parse(text);
    const program = succeed(inferRegions(source, { boxIntegers: pick([true, false]) }), text);
    succeed(checkRegions(program), text);
    expect(withoutSpans(eraseRegions(program)), text).toEqual(withoutSpans(source));
    const { outcome, value } = run("unchecked", program);
    expect([outcome, value], text).toEqual(["value", run("unchecked", source).value]);
  });
});

function expectReferencesToKeepTheirTypes({ memory }: Regions.State, known: Map<number, unknown>) {
  for (const [address, contents] of memory.references.entries()) {
    const type = withoutSpans(succeed(checkRegions(contents)).type);
    expect(type).toEqual(known.get(address) ?? type);
    known.set(address, type);
  }
}

test("progress and preservation hold at every step, by every rule (section 3.5)", () => {
  const reached = new Set<string>();
  forAll(40, (pick) => {
    const text = new Generator(pick).program(3);
    const checked = succeed(check(pick(["regions", "unboxed"] as const), parse(text)), text);
    let state = regions.start(checked)!;
    const { type } = succeed(checkRegions(plug(state.frames, state.term)));
    const references = new Map<number, unknown>();
    for (let count = 0; count < 60; count += 1) {
      const term = plug(state.frames, state.term);
      // The `new` keeps a term that has no annotation left from being taken for a BL program.
      const scoped = { tag: "New", variable: "unused", body: term } as const;
      const verdict = check("regions", scoped, count % 10 === 0);
      const { typing } = succeed(verdict, text);
      expect(withoutSpans(typing?.type), text).toEqual(withoutSpans(type));
      expectReferencesToKeepTheirTypes(state, references);
      const live = [...state.memory.regions.entries()].map(([, region]) => region.place);
      expect(live, text).toEqual(expect.arrayContaining([...typing!.effect]));
      for (const rule of rulesUsed(verdict.derivations)) reached.add(rule);
      const step = regions.step(state);
      if (step.tag !== "Next") return expect(step.tag, text).toBe("Done");
      reached.add(step.rule);
      state = step.state;
    }
  });
  const typing = `Var Bool If Abs Clos App Fix RAbs RClos RApp New TGen TInst EGen EInst Nil Cons
    ConsCell Case Let Int IntAt IntCell Arithmetic Unit Pair PairCell Proj Inl Inr SumCell CaseSum Ref
    RefCell Deref Assign`;
  const machine = `RE-IfTrue RE-IfFalse RE-Clos RE-Beta RE-FixBeta RE-RClos RE-RBeta RE-New RE-Dealloc
    E-ConsAlloc E-CaseNil E-CaseCons E-TagBeta RE-Let RE-TInst RE-EInst RE-Arithmetic E-PairAlloc
    E-Proj E-SumAlloc E-CaseInl E-CaseInr RE-Ref E-RefAlloc RE-Deref RE-Assign`;
  expect(reached).toEqual(
    new Set([...words(typing).map((rule) => `RT-${rule}`), ...words(machine)]),
  );
}, 400_000);

test("a principal completion is typable, and gives the result of its source (Corollary 3.2.17)", () => {
  const reached = new Set<string>();
  forAll(150, (pick) => {
    const source = parse(new Generator(pick, false).program(3));
    const verdict = check("labels", source, true);
    const program = succeed(verdict).program!;
    expect(withoutSpans(eraseRegions(program))).toEqual(withoutSpans(source));
    expect(run("tl", program).value).toBe(run("unchecked", source).value);
    for (const rule of rulesUsed(verdict.derivations)) reached.add(rule);
  });
  const rules = `Var Bool If Abs App Fix Tag Untag Let Int Arithmetic Nil Cons Case Pair Proj Inl Inr
    Unit CaseSum Ref Deref Assign`;
  expect(reached).toEqual(new Set(words(rules).map((rule) => `T-${rule}`)));
});

/** Puts `new label.` around some of the subterms of a completion. */
function scatterScopes(term: any, label: string, shouldWrap: () => boolean): any {
  if (Array.isArray(term)) return term.map((part) => scatterScopes(part, label, shouldWrap));
  if (typeof term !== "object" || term?.tag === undefined) return term;
  const entries = Object.entries(term).map(([key, part]) => [
    key,
    scatterScopes(part, label, shouldWrap),
  ]);
  const copy = Object.fromEntries(entries);
  const isComputation = ["Let", "Apply", "If", "Case"].includes(term.tag);
  return isComputation && shouldWrap() ? { tag: "New", variable: label, body: copy } : copy;
}

test("effects make `new` sound, where scopes alone do not (Theorem 3.3.3)", () => {
  const reached = new Set<string>();
  let unsound = 0;
  forAll(150, (pick) => {
    const text = `(let b = tt in fn y. if b then y else ${new Generator(pick, false).program(2)})`;
    const typed = check("labels", parse(`${text} ${pick(["0", "tt", "nil"])}`));
    if (!typed.ok) return;
    const { program } = typed.value;
    for (const label of ["l1", "l2", "l3"]) {
      const scoped = scatterScopes(withoutSpans(program), label, () => pick([true, false]));
      if (!check("stl", scoped).ok) continue;
      const isStuck = run("stl", scoped).outcome === "stuck";
      const verdict = check("etl", scoped, true);
      unsound += Number(isStuck);
      expect(verdict.ok && isStuck).toBe(false);
      if (verdict.ok) for (const rule of rulesUsed(verdict.derivations)) reached.add(rule);
    }
  });
  expect(unsound).toBeGreaterThan(0);
  const rules = words("Var Bool If Abs App At From New Fix").map((rule) => `TE-${rule}`);
  expect([...reached]).toEqual(expect.arrayContaining(rules));
});

test("Fibonacci's peak memory grows with the depth of the recursion, not the number of calls", () => {
  const fib = "letrec fib n = if n < 2 then 1 else fib (n - 2) + fib (n - 1) in fib";
  const [small, medium, large] = [4, 8, 12].map(
    (n) => run("regions", parse(`${fib} ${n}`)).state.memory,
  );
  expect(large!.peakCells - medium!.peakCells).toBe(medium!.peakCells - small!.peakCells);
  expect(large!.allocatedCells).toBeGreaterThan(5 * medium!.allocatedCells);
  expect(large!.liveCells).toBe(1);
});

test.each([
  "letrec f n = if n < 1 then (fn x. x) else let k = n in let g = f (n - 1) in fn x. g (x + k) in f 3 0",
  "(fn h. letrec f n = if n < 1 then 0 else let k = n + 1 in h (fn x. x + k) + f (n - 1) in f 3) (fn g. g 1)",
  "letrec f g n = if n < 1 then g else f (fn x. g (x + n)) (n - 1) in f (fn x. x) 3 0",
])("iteration ends where schemes could grow without bound: %s", (text) => {
  expect(run("regions", parse(text)).value).toBe(run("unchecked", parse(text)).value);
});

test.each(["unicode", "ascii"] as const)("what is printed in %s parses again", (spelling) => {
  forAll(60, (pick) => {
    const source = parse(new Generator(pick, false).program(3));
    for (const term of [
      source,
      succeed(inferRegions(source)),
      succeed(check("labels", source)).program!,
    ]) {
      const text = regions.print({ tag: "Value", term }, { spelling });
      expect(withoutSpans(parse(text))).toEqual(withoutSpans(term));
    }
  });
});

test.each([
  ["syntax-system", "system fast"],
  ["syntax-too-deep", "fn x. ".repeat(5000)],
  ["too-deep", `1${" + 1".repeat(50_000)}`],
  ["too-large", `let f = fn x. fn k. k x x in ${"let f = fn x. f (f x) in ".repeat(12)} 1`],
  ["step-limit", "letrec f n = 1 + f n in f 0"],
  ["type-mismatch", "fn x. x x"],
  ["ill-formed", "fix x. x"],
  ["ill-formed", "fix x. 1"],
  ["unbound-variable", "y"],
  ["missing-annotation", "Fn X. (fn x. x) at r"],
  ["missing-annotation", "fn x : X. x"],
  ["region-mismatch", "(fn x. if tt then x at r else x at q) 1"],
  ["region-mismatch", "if tt then (1, 2) at r else (fn x. x) ((1, 2) at q)"],
  ["region-escape", "new r. (fn x. x) ((1, 2) at r)"],
  ["region-escape", "let c = ref nil in new r. c := ((1 at r) :: nil)"],
  ["effect-mismatch", "(fn{r} x. x + (1 at r)) 2"],
  ["ill-formed", "(fn x. x) (tt at r)"],
  ["ill-formed", "Fn X. ref nil[(X list, r)] at r"],
  ["type-mismatch", "let c = ref nil in let u = c := 1 :: nil in tt :: !c"],
  ["dangling", "system unchecked; !(new r. ref 1 at r)"],
  ["effect-mismatch", "(fn{} x : bool. 1 at r) at r"],
  ["dead-region", "1 at dead"],
  ["wrong-sort", "let r = tt in 1 at r"],
  ["wrong-system", "(tt at r) ! r"],
  ["wrong-system", "system tl; new r. tt"],
  ["region-escape", "let x = 1 at r in new r. (fn y : bool. 2 at r) at q"],
  ["stuck", "system unchecked; tt tt"],
])("bad input %# ends in the error %s", (code, text) => {
  expect(transcript(regions, text, { stepLimit: 20_000 })).toContain(`error[${code}]`);
});

test("the view of the regions shows one being filled and freed", () => {
  expect(transcript(regions, "new r. (1 at r) < 2", { trace: true, views: ["regions"] }))
    .toMatchInlineSnapshot(`
    "   0  start          new r. (1 at r) < 2
       1  RE-New         new r@0. (1 at r@0) < 2
                           r@0 {}
       2  E-TagBeta      new r@0. ⟨1⟩r@0 < 2
                           r@0 {1 ↦ 1}
       3  RE-Arithmetic  new r@0. tt
                           r@0 {1 ↦ 1}
       4  RE-Dealloc     tt
                           r@0 (freed) {1 ↦ 1}
    - : bool = tt
      (* peak memory: 1 cell of 1 allocated, 1 region *)
      r@0 (freed) {1 ↦ 1}
    "
  `);
});
