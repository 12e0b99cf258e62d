import { readdirSync } from "node:fs";
import { join } from "node:path";
import { dml, lf, pts } from "@knotml/dependent";
import { Session, transcript, type Calculus } from "@knotml/source";
import { describe, expect, test } from "vitest";
import { example, valueOf } from "./support.js";

const folder = join(import.meta.dirname, "../examples");
const calculi: Record<string, Calculus> = { lf, pts, dml };
const files = readdirSync(folder).filter((file) => !file.endsWith(".out"));
const withoutPlaces = (output: string) => output.replace(/^line \d+/gm, "");

describe.each(files)("%s", (file) => {
  const calculus = calculi[file.split(".")[1]!]!;
  const text = example(file);

  test("gives its recorded output", async () => {
    await expect(transcript(calculus, text)).toMatchFileSnapshot(
      join(folder, file.replace(/\w+$/, "out")),
    );
  });

  test.each(["unicode", "ascii"] as const)("prints in %s, and means the same", (spelling) => {
    const phrases = valueOf(calculus.parse(text)).slice(0, file === "paradox.pts" ? -1 : undefined);
    const printed = phrases.map((phrase) => `${calculus.print(phrase, { spelling })};`).join("\n");
    if (spelling === "ascii") expect(printed).toMatch(/^[ -~\n]*$/);
    const output = withoutPlaces(transcript(calculus, printed));
    if (file === "twelf.lf") expect(output).not.toContain("error[");
    else expect(withoutPlaces(transcript(calculus, text))).toContain(output);
  });
});

const nat = "N :: *; z : N; s : N -> N; p : N -> N -> N; V :: N -> *;";
const doubling = `${nat} d0 = λx : N. x; ${Array.from({ length: 40 }, (_, i) => `d${i + 1} = λx : N. d${i} (d${i} x);`).join("")}`;
const list = "datatype L[n : int] = nil : L[0] | cons : Πn : int. Int → L[n] → L[n + 1];";

test.each<[string, string, string]>([
  ["lf", "syntax-unexpected-token", "A : ;"],
  ["lf", "syntax-too-deep", "(".repeat(5000)],
  ["lf", "too-deep", `${nat} s${" z".repeat(50_000)};`],
  ["lf", "too-large", `${doubling} check d40 z ≡ z;`],
  ["lf", "unbound-variable", "x : A;"],
  ["lf", "not-a-type", `${nat} v : V;`],
  ["lf", "not-a-type", `${nat} λX : *. z;`],
  ["lf", "not-a-type", `${nat} λX : *. s _;`],
  ["lf", "not-a-type", `${nat} v : (λx : N. V x) z;`],
  ["lf", "not-a-term", `${nat} s N;`],
  ["lf", "not-a-term", `${nat} p _ N;`],
  ["lf", "not-a-kind", "K : □;"],
  ["lf", "not-a-pair", `${nat} z.1;`],
  ["lf", "switched-off", `${nat} S = Σx : N. V x;`],
  ["lf", "switched-off", "P : Prop;"],
  ["lf", "cannot-infer", `${nat} s _;`],
  ["lf", "cannot-infer", `${nat} λx. x;`],
  ["lf", "cannot-infer", `${nat} f : Πg : N → N. V (g z) → N; v : V z; f _ v;`],
  ["lf", "type-mismatch", `${nat} λx. x x;`],
  ["lf", "type-mismatch", `${nat} f : Πn : N. (Πm : N. V n) → N; g : Πm : N. V m; f _ g;`],
  ["lf", "ambiguous-operators", `${nat} infix none 1 p; z p z p z;`],
  ["lf", "missing-operand", `${nat} infix left 1 p; z p;`],
  ["lf", "bad-family", "switch cc on; inductive t : Prop → Prop → *;"],
  ["lf", "bad-constructor", "switch cc on; P : Prop; inductive t : Prop = c : Prf P;"],
  ["lf", "syntax-unexpected-end", "%{ never closed"],
  ["lf", "syntax-unexpected-end", "a : type. b : a"],
  ["lf", "syntax-too-deep", `a : type. b : ${"(".repeat(5000)}`],
  ["lf", "ambiguous-operators", "a : type. b : a -> a <- a."],
  ["lf", "unbound-variable", "a : type. f : a -> type. b : f x."],
  ["lf", "cannot-infer", "a : type. f : a -> type. b : f (F X)."],
  ["lf", "type-mismatch", "a : type. f : a -> type. b : f (F F)."],
  ["pts", "syntax-too-deep", "λx : ".repeat(5000)],
  ["pts", "no-axiom", "□;"],
  ["pts", "no-axiom", "λX : ∗. ∗;"],
  ["pts", "not-pure", "λx. x;"],
  ["pts", "not-a-type", "A : ∗; a : A; b : a;"],
  ["pts", "not-a-function", "A : ∗; λx : A. x x;"],
  ["pts", "not-equivalent", "A : ∗; f : A → A; check (λx : A. f x) ≡ f;"],
  ["pts", "missing-rule", "switch system stlc; A : ∗; F : A → ∗;"],
  ["pts", "not-functional", "sorts a, b axioms a : b, a : a;"],
  ["pts", "not-functional", "sorts a, b rules [a, a, a], [a, a, b];"],
  ["pts", "unknown-sort", "sorts a axioms a : b;"],
  ["pts", "not-in-cube", "switch system U; corner ∗;"],
  ["pts", "unbound-variable", "A : ∗; switch system F; A;"],
  ["dml", "syntax-too-deep", "(".repeat(5000)],
  ["dml", "too-deep", `1${" + 1".repeat(50_000)}`],
  ["dml", "syntax-not-linear", "assume f : Πx : int. Int[x * x];"],
  ["dml", "unbound-index", "λx : Int. (x : Int[x]);"],
  ["dml", "unbound-index", "((let ([n], x) = (1 : Int) in x) : Int[n]);"],
  ["dml", "unbound-variable", "λn : int. λx : Int. n;"],
  ["dml", "unbound-type", "assume x : int;"],
  ["dml", "wrong-arity", "assume x : Int[1, 2];"],
  ["dml", "type-mismatch", "if 1 then 2 else 3;"],
  ["dml", "constraint-fails", "λx : Int. 1 div x;"],
  ["dml", "constraint-fails", "type F[n : int | 0 ≤ n]; assume x : F[-1];"],
  ["dml", "constraint-fails", `${list} λl : L. match l with cons x _ ⇒ x;`],
  ["dml", "constraint-fails", `${list} (λl. match l with cons x _ ⇒ 1 | nil ⇒ 0 : L[0] → Int[0]);`],
  ["dml", "not-a-value", "λn : {n | false}. 1 div 0;"],
  ["dml", "not-a-function", "fun x : Int = x + 1;"],
  ["dml", "cannot-infer", "assume f : Πn : int. Int[2 * n] → Int; λx : Int. f x;"],
  ["dml", "bad-pattern", `${list} match nil with nil ⇒ 0 | cons x ⇒ 1;`],
  ["dml", "bad-constructor", "datatype T = c : Int;"],
  ["dml", "declared-twice", "type T; datatype T = c : T;"],
  ["dml", "step-limit", "fun f : Int → Int = λx. 1 + f x; f 0;"],
  ["dml", "overflow", "fun f : Int → Int = λx. f (x * x); f 2;"],
])("bad input %# to %s ends in the error %s", (name, code, text) => {
  expect(transcript(calculi[name]!, text, { stepLimit: 20_000 })).toContain(`error[${code}]`);
});

const lastOf = (calculus: Calculus, text: string, options = {}) =>
  [...new Session(calculus).run(text, options)].at(-1)!;

test("a mismatch shows both types, and where they first differ", () => {
  expect(lastOf(lf, `${nat} v : V (p z (s z)); v : V (p z z);`).diagnostic).toMatchObject({
    message: "this has type `V (p z (s z))`, but `V (p z z)` is expected",
    note: "They first differ at `s z` and `z`.",
  });
});

test("a hole shows its context and its goal", () => {
  expect(lastOf(lf, example("vectors.lf")).diagnostic?.note).toBe(
    "n : Nat\nv : Vector n\n⊢ ?rest : Vector (succ n)",
  );
});

test("the inferred arguments can be shown, and read back", () => {
  const text = `${nat} e : V z; c : Πn | N. V n → V (s n);`;
  const [view] = lastOf(lf, `${text} c (c e);`, { views: ["explicit"] }).views;
  expect(view?.text).toBe("- : V (s (s z)) = @c (s z) (@c z e)");
  expect(lastOf(lf, `${text} @c (s z) (@c z e);`).type).toBe("- : V (s (s z))");
});

test("`mkthree a b` has the type that the chapter prints", () => {
  const text = `${example("vectors.lf")} mkthree a b : A → Vector (succ (succ (succ zero)));`;
  expect(lastOf(lf, text).diagnostic).toBeUndefined();
});

test("a bound variable does not hide a constant when it is printed", () => {
  expect(lastOf(lf, `${nat} k = λx : N. λz : N. x; normal k z;`).type).toBe(
    "- : N → N = λz' : N. z",
  );
});

test("Twelf's comments, directives and operators", () => {
  const text = `%{ a %{ nested }% comment }% n : type. % a line\r\n z : n. ~ : n -> n. %prefix 9 ~.
    ! : n -> n. %postfix 10 !. + : n -> n -> n. %infix left 5 +. is : n -> type.
    %block b : some {x:n} block {y:n}. %abbrev big = [x] is (x + x). _ = (z : n).
    c : big (~ z ! + z + X). %. ignored (`;
  expect(lastOf(lf, text, { views: [] }).type).toBe("c : {X:n} big (((~ (z !)) + z) + X).");
});

test.each(["\r\n", "\r"])("a comment of Twelf's ends at %j", (lineEnd) => {
  const text = example("twelf.lf");
  expect(transcript(lf, text.replaceAll("\n", lineEnd))).toBe(transcript(lf, text));
});

test("a prompt waits for the end of a text in Twelf's syntax", () => {
  expect(new Session(lf).isComplete("% a comment;\nn : type.\n")).toBe(false);
});

test("a long chain of definitions is unfolded without recursion", () => {
  const chain = Array.from({ length: 5000 }, (_, i) => `n${i + 1} = n${i};`).join("");
  expect(lastOf(lf, `${nat} n0 = z; ${chain} check n5000 ≡ z;`).diagnostic).toBeUndefined();
});

test("the cube marks the corners that accept a term", () => {
  const [view] = lastOf(pts, "λX : ∗. λx : X. x;", { views: ["cube"] }).views;
  const nodes = view?.drawing?.tag === "Graph" ? view.drawing.nodes : [];
  expect(nodes.filter(({ tone }) => tone !== "bad").map(({ id }) => id)).toEqual([
    "F",
    "Fω",
    "λP2",
    "CC",
  ]);
});

test("`append` needs the chapter's two constraints, and runs with no indices", () => {
  const text = example("append-and-split.dml").split("type T")[0]!;
  const [constraints, erased] = lastOf(dml, text, { views: ["constraints", "erased"] }).views;
  expect(constraints?.text).toContain("m = 0 ⊨ n = m + n");
  expect(constraints?.text).toContain("m = r + 1 ⊨ r + n + 1 = m + n");
  expect(erased?.text).toBe("λl. λt. match l with | nil ⇒ t | cons x y ⇒ cons x (append y t)");
});

test("a trace shows each redex in its frames", () => {
  expect(transcript(dml, "1 + plus 2 3;", { trace: true })).toMatchInlineSnapshot(`
    "   0  start   plus 2 3   within 1 + •
       1  E-Beta  fn 3   within 1 + •
       2  E-Beta  2 + 3   within 1 + •
       3  E-Op    1 + 5
       4  E-Op    6
    - : Int[6] = 6
    "
  `);
});
