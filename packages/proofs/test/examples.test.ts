import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { lf } from "@knotml/dependent";
import { admit, goalsOf, launch, pcc, produce } from "@knotml/proofs";
import { Session, transcript } from "@knotml/source";
import { describe, expect, test } from "vitest";
import { example, filesOf, folder, lastOf, valueOf } from "./support.js";

const files = readdirSync(folder).filter((file) => file.endsWith(".pcc"));
const withoutPlaces = (output: string) => output.replace(/^line \d+/gm, "");
const sum = filesOf("sum");

describe.each(files)("%s", (file) => {
  const output = transcript(pcc, example(file));

  test("gives its recorded output", () =>
    expect(output).toMatchFileSnapshot(join(folder, file.replace(".pcc", ".out"))));

  test.each(["unicode", "ascii"] as const)("prints in %s, and means the same", (spelling) => {
    const printed = valueOf(pcc.parse(example(file)))
      .map((phrase) => `${pcc.print(phrase, { spelling })};`)
      .join("\n");
    if (spelling === "ascii") expect(printed).toMatch(/^[ -~\n]*$/);
    expect(withoutPlaces(transcript(pcc, printed))).toBe(withoutPlaces(output));
  });
});

test("`sum` has the goals of Figure 5-7", () => {
  expect(lastOf(`${sum.policy}; ${sum.agent};`, { views: ["goals"] }).views[0]?.text)
    .toMatchInlineSnapshot(`
    "Action                   Assumption                                                Goal
    1: Fresh values          rM = m0, rx = x0, rR = r0, racc = acc0, rt = t0, rs = s0
    1: Assume invariant      u1: x0 : mp_list
    1: Assume invariant      u2: listinv m0
    2: Invariant                                                                       1. x0 : mp_list
    2: Invariant                                                                       2. listinv m0
    2: Fresh values          rM = m1, rx = x1, rR = r1, racc = acc1, rt = t1, rs = s1
    2: Assume invariant      u1: x1 : mp_list
    2: Assume invariant      u2: listinv m1
      3: Branch taken        u3: x1 ≠ 0
      6: Check load                                                                    3. addr x1
        7: Branch taken      u4: even (sel m1 x1)
        11: Check load                                                                 4. addr (sel m1 x1)
        13: Check load                                                                 5. addr (sel m1 x1 + 4)
        15: Check load                                                                 6. addr (x1 + 4)
        16: Goto Loop
        2: Invariant                                                                   7. sel m1 (x1 + 4) : mp_list
        2: Invariant                                                                   8. listinv m1
        7: Branch not taken  u4: ¬even (sel m1 x1)
        10: Goto LTail
        15: Check load                                                                 9. addr (x1 + 4)
        16: Goto Loop
        2: Invariant                                                                   10. sel m1 (x1 + 4) : mp_list
        2: Invariant                                                                   11. listinv m1
      3: Branch not taken    u3: x1 = 0
      5: Return                                                                        12. listinv m1"
  `);
  expect(valueOf(goalsOf(sum)).filter(({ formula }) => formula.startsWith("addr"))).toHaveLength(5);
});

test("producer and host share only files", () => {
  const admission = valueOf(admit({ ...sum, proof: valueOf(produce(sum, { spelling: "ascii" })) }));
  expect(admission.implicit * 2).toBeLessThan(admission.explicit);
  const first = launch(admission, { registers: new Map([["rx", 8n]]), memory: [[8n, [7n, 0n]]] });
  expect(pcc.evaluate(valueOf(first)).state.registers["rR"]).toBe(3n);
  const printed = transcript(pcc, `${sum.policy}; ${sum.agent}; prove;`);
  expect(admit({ ...sum, proof: printed }).ok).toBe(true);
});

test("the host's side does not import the prover", () => {
  const host = join(import.meta.dirname, "../src/host");
  for (const file of readdirSync(host))
    expect(readFileSync(join(host, file), "utf8")).not.toMatch(/from ".*(producer|views|calculus)/);
});

test("an agent cannot bring its own policy, or its own precondition", () => {
  const proof = "proof { 1 := falsee _ u1 }";
  expect(
    admit({ ...sum, agent: `policy lists { entry sum requires false }; ${sum.agent}`, proof }).ok,
  ).toBe(false);
  expect(
    admit({ ...sum, agent: "agent sum { function sum requires false; return }", proof }).ok,
  ).toBe(false);
  expect(admit({ ...sum, agent: "agent sum { INV false; return }", proof }).ok).toBe(false);
});

test("in one session, a later file cannot replace the policy of an earlier one", () => {
  const session = new Session(pcc);
  Array.from(session.run({ name: "policy.pcc", text: sum.policy }));
  const text =
    "agent sum { return }; policy { entry sum requires false }; agent sum { UNREACHABLE }; prove";
  const codes = [...session.run({ name: "agent.pcc", text })].map(
    ({ diagnostic }) => diagnostic?.code,
  );
  expect(codes).toEqual([undefined, "policy-fixed", undefined, "unproved"]);
});

test("as printed, `sum` is refused at its line 12, with the path and the assumptions", () => {
  const printed = produce({
    ...sum,
    agent: sum.agent.replace("racc := racc + rs", "racc := Mem[racc + rs]"),
  });
  expect(!printed.ok && [printed.diagnostic.message, printed.diagnostic.note])
    .toMatchInlineSnapshot(`
    [
      "goal 5, \`addr (acc1 + sel m1 (sel m1 x1))\` at instruction 12, could not be proved",
      "The path is: from 2, 3 taken, 7 taken.
    It assumes:
      u1: x1 : mp_list
      u2: listinv m1
      u3: x1 ≠ 0
      u4: even (sel m1 x1)",
    ]
  `);
});

test("the invariant of Solution 5.3.4 holds only when repaired", () => {
  const withInvariant = (type: string) => ({
    ...sum,
    agent: sum.agent.replace(
      "rt := Mem[rx];",
      `$& INV rt : ${type} ∧ rx : ptr {maybepair; mp_list} ∧ listinv rM;`,
    ),
  });
  expect(produce(withInvariant("ptr {int}"))).toMatchObject({ diagnostic: { code: "unproved" } });
  expect(produce(withInvariant("maybepair")).ok).toBe(true);
});

test("a goal that the prover cannot prove may be proved by hand", () => {
  const sides = {
    policy: "policy { entry f requires ra = rb ensures ra + 1 = rb + 1 }",
    agent: "agent f { return }",
  };
  expect(produce(sides).ok).toBe(false);
  const proof = valueOf(
    produce({ ...sides, byHand: "proof { 1 := subst (λx. a0 + 1 = x + 1) _ _ u1 (refl _) }" }),
  );
  expect(admit({ ...sides, proof }).ok).toBe(true);
});

test.each([
  [
    "a quantified assumption",
    "requires listinv rM ∧ ∀i. 0 ≤ i ∧ i < r2 ⇒ r1 + 4 × i : ptr {list int}",
    "if r2 ≤ 0 jump L; r3 := 0; r3 := Mem[r1 + 4 × r3]; L: return",
  ],
  ["cases", "requires rx : ptr {int} ∨ rx : ptr {int; int}", "rt := Mem[rx]; return"],
  [
    "a word that was just stored",
    "requires addr rx ensures rt = 5",
    "Mem[rx] := 5; rt := Mem[rx]; return",
  ],
  ["a witness", "requires ∃y. rx < y ensures ∃z. rx < z", "return"],
  [
    "a call that never returns",
    "",
    "call loop; UNREACHABLE; function loop ensures false; L: INV true; jump L",
  ],
  ["a branch that is always taken", "requires 0 < rx", "if rx ≠ 0 jump L; UNREACHABLE; L: return"],
])("the prover can use %s", (_, contract, code) => {
  valueOf(
    produce({ policy: `policy lists { entry f ${contract} }`, agent: `agent f { ${code} }` }),
  );
});

test.each(["sum", "arrays", "calls", "privacy"])(
  "one click tampers with %s, and its old proof is refused",
  (name) => {
    const damaged = pcc.definition.actions![0]!.apply(example(`${name}.pcc`))!;
    expect(damaged).toContain("(* was: ");
    expect(transcript(pcc, damaged)).toContain("error[proof-refused]");
    expect(transcript(pcc, damaged.replaceAll("unchecked ", ""))).toContain("error[not-admitted]");
  },
);

test("the picture of the paths marks the stretch that cannot be proved", () => {
  const [view] = lastOf(`${sum.policy}; ${sum.agent.replace("rt + 4", "rt + 8")};`, {
    views: ["paths"],
  }).views;
  const nodes = view?.drawing?.tag === "Graph" ? view.drawing.nodes : [];
  expect(
    nodes.filter(({ tone }) => tone === "bad").map(({ label }) => label.match(/✗.*/g)),
  ).toEqual([["✗ 5. addr (sel m1 x1 + 8)"]]);
});

test.each(["sum", "arrays", "calls"])(
  "the explicit proofs of %s check alone, and in Twelf's syntax",
  (name) => {
    const { policy, agent } = filesOf(name);
    const [explicit, twelf] = lastOf(`${policy}; ${agent}; prove;`, {
      views: ["explicit", "twelf"],
    }).views;
    expect(explicit!.text).not.toMatch(/ _/);
    expect(admit({ policy, agent, proof: explicit!.text }).ok).toBe(true);
    expect(transcript(lf, twelf!.text)).not.toContain("error[");
  },
);

const agent = (code: string, after = "") =>
  `policy lists { entry f }; agent f { ${code} }; ${after}`;
const diamonds = Array.from({ length: 40 }, (_, i) => `if r${i} = 0 jump L${i}; L${i}:`).join(" ");

test.each([
  ["syntax-unexpected-token", agent("rx := ; return")],
  ["syntax-too-deep", `theorem ${"(".repeat(5000)}`],
  ["too-deep", agent(`rx := rx${" + rx".repeat(50_000)}; return`)],
  ["too-large", agent(`${diamonds} return`)],
  ["too-large", agent(`${"rx := rx + rx; ".repeat(60)} rx := Mem[rx]; return`)],
  ["unknown-policy", "policy constructor;"],
  ["unknown-entry", "agent f { return };"],
  ["declared-twice", "policy { addr : o };"],
  ["missing-invariant", `${sum.policy}; ${sum.agent.replace(/INV.*/, "")};`],
  ["unbound-label", agent("jump L")],
  ["unbound-label", agent("call g; return")],
  ["duplicate-label", agent("L: L: return")],
  ["bad-control", agent("rx := 1")],
  ["bad-control", agent("jump L; function g; L: return")],
  ["not-kept", agent("return; function g keeps rx; call f; return")],
  ["not-a-register", agent("rM := 1; return")],
  ["not-a-register", agent("return", "unchecked run with ry = 1;")],
  ["not-executable", agent("rx := sel rM 0; return")],
  ["type-mismatch", agent("INV rx; return")],
  ["not-explicit", agent("INV _; return")],
  ["unproved", agent("UNREACHABLE", "prove;")],
  ["unproved", "policy { P : word → o; up : Πx : word. pf (P (x + 1)) → pf (P x) }; theorem P 0;"],
  ["proof-refused", agent("UNREACHABLE", "proof {};")],
  ["proof-refused", agent("UNREACHABLE", "proof { 1 := falsee _ _ };")],
  ["proof-refused", agent("UNREACHABLE", "proof { 1 := (λx. x x) (λx. x x) };")],
  ["proof-refused", agent("return", "proof { 1 := truei };")],
  ["no-agent", "prove;"],
  ["not-admitted", agent("return", "prove; agent f { UNREACHABLE }; run;")],
  ["stuck", agent("rx := Mem[4]; return", "unchecked run;")],
  ["step-limit", agent("L: INV true; jump L", "prove; run;")],
  ["overflow", agent("L: INV true; rx := rx * rx + 2; jump L", "prove; run;")],
])("bad input %# ends in the error %s", (code, text) => {
  expect(transcript(pcc, text, { stepLimit: 20_000 })).toContain(`error[${code}]`);
});
