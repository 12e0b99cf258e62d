import { modules, verifyProgram } from "@knotml/modules";
import { rulesUsed, Session, type Derivation } from "@knotml/source";
import { expect, test } from "vitest";
import { bindingsOf } from "./programs.js";

const abstract = "⟦type t, val x : t⟧";
const concrete = "⟦type t = int, val x : int⟧";
const prelude = `module I = [type t = int, val x = 1];
  module A = I :> ${abstract};
  module Total = λtot (X : ${abstract}). X :> ${abstract};
  module Partial = λpar (X : ${abstract}) : ${abstract}. X;`;

function judge(text: string) {
  const { diagnostic, derivations } = [
    ...new Session(modules).run(prelude + text, { derive: true }),
  ].at(-1)!;
  const failing: Derivation[] = derivations.filter((node) => node.failed);
  for (const node of failing) failing.push(...node.premises.filter((premise) => premise.failed));
  return {
    code: diagnostic?.code,
    used: rulesUsed(derivations),
    path: failing.map((node) => node.rule),
  };
}

const signature = (text: string) => `signature S = ${text}`;
const question = (text: string) => `check signature ${text}`;
const bound = (text: string) => `module M = ${text}`;
const late = (body: string) => bound(`new h ↑ T in ${body} : ⟦⟧ end`);
const setH = "set h := int in [] : ⟦⟧ end";

const accepted = [
  ["8.8", bound("I")],
  ["8.97", "val y : A.t = A.x"],
  ["8.97", `val y : int = module(I :> ⟦type t, val x : int⟧).x`],
  ["8.98", `val p : ∃a:⟦t : T⟧. {x: a.t} = package I as ${abstract}`],
  ["8.102", signature("⟦type t, module B : ⟦type u = t⟧, val x : B.u⟧")],
  ["8.103", signature("Πtot (X : ⟦type t⟧). ⟦val x : X.t⟧")],
  ["8.104", signature("Πpar (X : ⟦type t⟧). ⟦val x : X.t⟧")],
  ["8.105", signature("ρ(X). ⟦val x : X.t, type t⟧")],
  ["8.106", signature("maybe ⟦type t⟧")],
  ["8.111", question(`⟦type t = int, val x : t⟧ ≡ ${concrete}`)],
  [
    "8.112",
    question(
      "Πtot (X : ⟦type t = int⟧). ⟦type u = X.t⟧ ≡ Πtot (Y : ⟦type t = int⟧). ⟦type u = int⟧",
    ),
  ],
  ["8.113", question("Πpar (X : ⟦⟧). ⟦type u⟧ ≡ Πpar (Y : ⟦⟧). ⟦type u⟧")],
  ["8.114", question("ρ(X). ⟦type t, val x : X.t⟧ ≡ ρ(X). ⟦type t, val x : t⟧")],
  ["8.115", question("maybe ⟦⟧ ≡ maybe ⟦⟧")],
  ["8.120", question(`⟦module B : ${concrete}⟧ ≤ ⟦module B : ${abstract}⟧`)],
  ["8.121", question(`Πtot (X : ⟦⟧). ${concrete} ≤ Πtot (X : ⟦⟧). ${abstract}`)],
  ["8.122", question(`Πpar (X : ⟦⟧). ${abstract} ≤ Πpar (X : ⟦⟧). ${abstract}`)],
  ["8.123", question(`ρ(X). ${concrete} ≤ ρ(X). ⟦type t, val x : X.t⟧`)],
  ["8.124", question(`maybe ${concrete} ≤ maybe ${abstract}`)],
  ["8.127", bound("A :> ⟦type t = A.t, val x : A.t⟧")],
  [
    "8.128",
    bound(`[module B = I :>> ${abstract}, val y = B.x] :> ⟦module B : ${abstract}, val y : B.t⟧`),
  ],
  ["8.128", bound("[static val c = Λa. {fold_ = fold[list a]}]")],
  ["8.129", bound(`[module B = A].B :> ⟦type t = A.t, val x : t⟧`)],
  ["8.130", bound(`(λtot (X : ${abstract}). X) tot(I) :> ${concrete}`)],
  ["8.131", bound(`λpar (X : ⟦⟧) : ${abstract}. Partial par(I)`)],
  ["8.132", bound("Total tot(I) :> ⟦type t = (Total [t = int]).t, val x : t⟧")],
  ["8.133", bound("Partial par(A)")],
  ["8.134", bound(`λtot (X : ⟦⟧). I :> ${abstract}`)],
  ["8.135", bound(`I :>> ${abstract}`)],
  ["8.136", bound(`unpack pack [[t = int], {x = 1}] as package ${abstract} as ${abstract}`)],
  ["8.137", bound(`λtot (X : ${abstract}). purify(X :>> ⟦type t = X.t, val x : t⟧)`)],
  ["8.138", bound(`λtot (X : ⟦⟧). let type u = int module B = I in B : ${abstract} end`)],
  ["8.139", bound("roll(A) :> ρ(X). ⟦type t, val x : X.t⟧")],
  ["8.140", bound(`unroll(roll(I)) :> ${concrete}`)],
  ["8.141", bound(`λtot (X : maybe ${abstract}). fetch(X) :> ⟦type t = X.t, val x : t⟧`)],
  ["8.142", bound(`Total tot(rec(X : ${concrete}. I))`)],
  [
    "module letrec",
    `module rec B : ${concrete} = I :>> ${concrete} and C : ${concrete} = fetch(B)`,
  ],
  ["G22", late(setH)],
  [
    "G23",
    late(
      "let module R = Partial par(I) in set h := R.t in let val _ = (R.x : h) in [] : ⟦⟧ end : ⟦⟧ end : ⟦⟧ end",
    ),
  ],
  ["G23", late(`purify(let module rec B : ⟦⟧ = ${setH} in B : ⟦⟧ end)`)],
  ["G23", `val y = let ${late(setH)} in 1 end`],
];

test.each(accepted)("rule %s accepts %s", (rule, text) => {
  const { code, used } = judge(text);
  expect(code).toBeUndefined();
  expect(used).toContain(rule);
  expect(verifyProgram(bindingsOf(prelude + text))).toBeUndefined();
});

test.each([
  ["8.8", "unbound-variable", bound("M")],
  ["8.97", "signature-mismatch", "val y = A.t"],
  ["8.97", "type-escapes", `val y = module(I :> ${abstract}).x`],
  ["8.98", "signature-mismatch", `val p = package A as ${concrete}`],
  ["let", "type-escapes", "val y = let module B = Partial par(I) in B.x end"],
  ["8.102", "unbound-variable", signature("⟦val x : t, type t⟧")],
  ["8.102", "duplicate-label", signature("⟦type t, val t : t⟧")],
  ["8.103", "kind-mismatch", signature("Πtot (X : ⟦⟧). ⟦val x : X.t⟧")],
  ["8.104", "kind-mismatch", signature("Πpar (X : ⟦val t : int⟧). ⟦val x : X.t⟧")],
  ["8.105", "static-recursion", signature("ρ(I). ⟦type t = I.t⟧")],
  ["8.106", "unbound-variable", signature("maybe ⟦val x : t⟧")],
  ["8.111", "signature-mismatch", question(`${concrete} ≡ ${abstract}`)],
  [
    "8.112",
    "signature-mismatch",
    question(`Πtot (X : ⟦⟧). ${concrete} ≡ Πtot (X : ⟦⟧). ${abstract}`),
  ],
  [
    "8.113",
    "signature-mismatch",
    question(`Πpar (X : ${concrete}). ⟦⟧ ≡ Πpar (X : ${abstract}). ⟦⟧`),
  ],
  ["8.114", "signature-mismatch", question(`ρ(X). ${concrete} ≡ ρ(X). ${abstract}`)],
  ["8.115", "signature-mismatch", question(`maybe ${concrete} ≡ maybe ${abstract}`)],
  ["8.120", "signature-mismatch", question(`${abstract} ≤ ⟦type t⟧`)],
  ["8.120", "signature-mismatch", question("⟦type t, type u⟧ ≤ ⟦type u, type t⟧")],
  ["8.120", "signature-mismatch", question("⟦val t : int⟧ ≤ ⟦type t⟧")],
  ["8.120", "signature-mismatch", question("⟦val x : int⟧ ≤ ⟦val x : bool⟧")],
  [
    "8.121",
    "signature-mismatch",
    question(`Πtot (X : ${abstract}). ⟦⟧ ≤ Πtot (X : ${concrete}). ⟦⟧`),
  ],
  [
    "8.122",
    "signature-mismatch",
    question(`Πpar (X : ⟦⟧). ${concrete} ≤ Πpar (X : ⟦⟧). ${abstract}`),
  ],
  ["8.123", "signature-mismatch", question(`ρ(X). ${abstract} ≤ ρ(X). ${concrete}`)],
  ["8.124", "signature-mismatch", question(`maybe ${abstract} ≤ maybe ${concrete}`)],
  ["8.127", "unbound-variable", "type B = I; module M = B"],
  ["8.128", "duplicate-label", bound("[val x = 1, val x = 2]")],
  ["8.128", "not-static", bound("[static val x = 1]")],
  ["8.128", "not-static", bound("[static val c = (λ_:unit. fold[bool]) ()]")],
  ["8.129", "not-projectible", bound("([module B = I] :> ⟦module B : ⟦type t, val x : t⟧⟧).B")],
  ["8.129", "signature-mismatch", bound("I.x")],
  ["8.130", "impure", bound(`λtot (X : ⟦⟧). I :>> ${abstract}`)],
  ["8.130", "impure", bound("λtot (X : ⟦⟧). [module B = Partial par(I)]")],
  ["8.130", "impure", bound("λtot (X : ⟦⟧). let module B = Partial par(I) in [] : ⟦⟧ end")],
  [
    "8.130",
    "impure",
    bound("λtot (X : ⟦⟧). let open [a, y] = pack [int, 1] as ∃a. a in [type t = a] : ⟦type t⟧ end"),
  ],
  ["8.130", "impure", bound(`λtot (X : ⟦⟧). new h ↑ T in ${setH} : ⟦⟧ end`)],
  ["8.131", "signature-mismatch", bound(`λpar (X : ${abstract}) : ${concrete}. X`)],
  ["8.132", "signature-mismatch", bound("Partial tot(I)")],
  ["8.132", "signature-mismatch", bound("Total tot([])")],
  ["8.132", "not-projectible", bound(`Total tot(I :> ${abstract})`)],
  ["8.132", "not-valuable", "val y = Λa. let module B = Total tot(I) in 1 end"],
  ["8.133", "signature-mismatch", bound("Total par(I)")],
  ["8.134", "signature-mismatch", bound(`A :> ${concrete}`)],
  ["8.135", "signature-mismatch", bound(`A :>> ${concrete}`)],
  ["8.136", "type-mismatch", bound(`unpack package I as ${concrete} as ${abstract}`)],
  ["8.137", "not-transparent", bound("purify(Partial par(I))")],
  ["8.138", "unbound-variable", bound("let type u = int in [type t = u] : ⟦type t = u⟧ end")],
  ["8.140", "signature-mismatch", bound("unroll(I)")],
  ["8.140", "not-projectible", bound(`unroll(roll(I :> ${abstract}))`)],
  ["8.141", "signature-mismatch", bound("fetch(I)")],
  ["8.142", "not-transparent", bound(`rec(X : ${abstract}. I)`)],
  ["8.142", "impure", bound(`rec(X : ${concrete}. I :>> ${concrete})`)],
  ["8.142", "signature-mismatch", bound(`rec(X : ${concrete}. X)`)],
  ["module letrec", "not-transparent", `module rec B : ${abstract} = I`],
  [
    "module letrec",
    "unbound-variable",
    `module rec B : ${concrete} = I and C : ⟦type t = B.t⟧ = [type t = int]`,
  ],
  ["module letrec", "signature-mismatch", `module rec B : ${concrete} = I and C : ${concrete} = B`],
  ["G22", "never-set", late("[]")],
  ["G23", "type-cycle", late("set h := list h in [] : ⟦⟧ end")],
  ["G23", "not-writable", late(`let module F = λpar (X : ⟦⟧) : ⟦⟧. ${setH} in [] : ⟦⟧ end`)],
  ["G22", "type-mismatch", late(`let module B = ${setH} val y : h = 1 in [] : ⟦⟧ end`)],
])("rule %s refuses with %s: %s", (rule, expected, text) => {
  const { code, path } = judge(text);
  expect(code).toBe(expected);
  expect(path).toContain(rule);
});
