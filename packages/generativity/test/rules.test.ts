import { generativity } from "@knotml/generativity";
import { rulesUsed, Session, transcript, type Derivation } from "@knotml/source";
import { expect, test } from "vitest";

const prelude = `assume plain;
  val make = Λα↑T. λ_:unit. set α := int in 1 : α end;
  val stable = Λα↓T. ();`;

const judge = (text: string) =>
  [...new Session(generativity).run(prelude + text, { derive: true })].at(-1)!;
const pathOf = (node: Derivation): string[] =>
  node.failed ? [node.rule, ...node.premises.flatMap(pathOf)] : [];
const setInt = (name: string) => `set ${name} := int in () : unit end`;
/** `body` is run, and then α is set. */
const before = (body: string) => `new α ↑ T in let val _ = ${body} in ${setInt("α")} end end`;

test.each([
  ["G1", `new α ↑ T in ${setInt("α")} end`],
  ["G2", "new α ↑ T in set α :≈ α → α in () : unit end end"],
  ["G3", "new α ↑ T in let val _ = make [↑α] () in stable [α] end end"],
  ["G12", "Λα↓T. stable [α × α]"],
  ["G13", "new α ↑ T in set α := int in stable [α] : unit end end"],
  ["G13", before("stable [(λβ. int) α]")],
  ["G13", before("stable [μβ. α]")],
  ["G14", "(Λα↑T. λu:unit. make [↑α] u : ∀β↑T. unit → β)"],
  ["G15", "Λβ↑T. λu:unit. make [↑β] u"],
  [
    "8.81",
    "new α ↑ T → T in set α :≈ λβ. β × α β in let val _ = fold[α int] in () end : unit end end",
  ],
  ["8.95", `new α ↑ T in rec(x:unit. ${setInt("α")}) end`],
  ["G22", `new α ↑ T, β ↑ T in (${setInt("β")}, ${setInt("α")}) end`],
  ["G22", `if true then new α ↑ T in ${setInt("α")} end else ()`],
  ["G23", "new α ↑ T in set α := int in (1 : α) + 1 : int end end"],
  ["G24", "new α ↑ T in set α :≈ plain in stable [α] : unit end end"],
])("rule %s accepts %s", (rule, text) => {
  const { diagnostic, derivations } = judge(text);
  expect(diagnostic).toBeUndefined();
  expect(rulesUsed(derivations)).toContain(rule);
});

test.each([
  ["G1", "type-cycle", "new α ↑ T in set α := list α in () : unit end end"],
  ["G1", "unstable", "new α ↑ T in set α := plain in () : unit end end"],
  ["G1", "kind-mismatch", `new α ↑ T → T in ${setInt("α")} end`],
  ["G1", "not-writable", setInt("plain")],
  ["G1", "not-writable", `new α ↑ T in let type β = α in ${setInt("β")} end end`],
  ["G1", "not-writable", `new α ↑ T in if true then ${setInt("α")} else () end`],
  ["G1", "not-writable", `new α ↑ T in case 1 of _ ⇒ ${setInt("α")} end end`],
  ["G1", "not-writable", `new α ↑ T in try ${setInt("α")} handle e ⇒ () end`],
  ["G1", "not-writable", `new α ↑ T in try () handle e ⇒ ${setInt("α")} end`],
  ["G1", "not-writable", `new α ↑ T in Λβ. ${setInt("α")} end`],
  ["G2", "not-writable", "new α ↑ T in set α := int, α :≈ int in () : unit end end"],
  ["G12", "not-writable", `new α ↑ T in Λβ↓T. ${setInt("α")} end`],
  ["G13", "unstable", "stable [plain]"],
  ["G13", "unstable", before("stable [α]")],
  ["G14", "never-set", "Λα↑T. λ_:unit. ()"],
  ["G14", "not-writable", `new β ↑ T in Λα↑T. λ_:unit. (${setInt("α")}, ${setInt("β")}) end`],
  ["G15", "not-writable", "make [↑int] ()"],
  ["G15", "not-writable", "new α ↑ T in let val _ = (make [↑α] (), make [↑α] ()) in () end end"],
  ["G15", "type-mismatch", "new α ↑ T in make [↑α] 1 end"],
  ["G15", "type-mismatch", "new α ↑ T in stable [↑α] () end"],
  ["8.85", "type-mismatch", "make [int]"],
  [
    "8.81",
    "type-mismatch",
    "new α ↑ T in let val _ = set α :≈ int in () : unit end in fold[α] end end",
  ],
  ["G22", "never-set", "new α ↑ T in () end"],
  ["G22", "type-escapes", "new α ↑ T in make [↑α] () end"],
  ["G22", "kind-mismatch", "new α ↑ S(int) in () end"],
  ["G23", "unstable", before("new β ↑ T in set β := α in () : unit end end")],
  ["G23", "type-mismatch", "new α ↑ T in set α := int in true : α end end"],
  ["G24", "type-mismatch", "new α ↑ T in set α :≈ int in 1 : α end end"],
])("rule %s refuses with %s: %s", (rule, code, text) => {
  const { diagnostic, derivations } = judge(text);
  expect(diagnostic?.code).toBe(code);
  expect(derivations.flatMap(pathOf)).toContain(rule);
});

test("an equation that rests on a definition is forgotten with it", () => {
  const text = `new α ↑ T in let
      type A = α × α  type B = int × int
      val _ = set α := int in let val _ = λx:A. (x : B) in () end : unit end
      val _ = λx:A. (x : B)
    in () end end`;
  expect(judge(text).diagnostic?.code).toBe("type-mismatch");
});

test("a definition that leads back to a μ is compared in finite time", () => {
  const text = `new α ↑ T, β ↑ T in set α := μγ. list α, β := μγ. list β in
    let val _ = λx:α. (x : β) in () end : unit end end`;
  expect(judge(text).diagnostic).toBeUndefined();
});

test("the store view shows the types that have been declared and defined", () => {
  const text = "new α ↑ T, β ↑ T in set α := β, β :≈ α in 1 : int end end";
  expect(transcript(generativity, text, { trace: true, views: ["store"] })).toMatchInlineSnapshot(`
    "   0  start  new α ↑ T, β ↑ T in set α := β, β :≈ α in 1 : int end end
                   store {}
       1  G40    set α := β, β :≈ α in 1 : int end
                   store {}
                   types {α ↦ ?, β ↦ ?}
       2  G41    1
                   store {}
                   types {α ↦ β, β ↦ ≈ α}
    - : int = 1
      store {}
      types {α ↦ β, β ↦ ≈ α}
    "
  `);
});
