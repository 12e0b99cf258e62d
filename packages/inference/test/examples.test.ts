import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { hmx, parseScheme, printScheme, simplifyScheme, type SolverStep } from "@knotml/inference";
import { Session, transcript } from "@knotml/source";
import { describe, expect, test } from "vitest";
import { solved, unwrap } from "./support.js";

const folder = join(import.meta.dirname, "../examples");

test.each(readdirSync(folder).filter((file) => file.endsWith(".hmx")))("%s", async (file) => {
  const text = readFileSync(join(folder, file), "utf8");
  const output = transcript(hmx, text);
  await expect(output).toMatchFileSnapshot(join(folder, file.replace(".hmx", ".out")));
  expect(transcript(hmx, `switch solver rules; ${text}`)).toBe(`switch solver rules\n${output}`);
});

const list = "data list X = Σ(Nil : unit; Cons : X × list X);";
const recursive = "switch types recursive;";
const reference = "let r = ref λz. z in let _ = (r := λz. (z + 1)) in !r true";
const bareLength = "val rec length = λl. case l (λ_. 0) (λz. 1 + length (π2 z))";
const mistakenMap = `val rec map = λf. λl.
  case l [Nil : λ_. Nil () | Cons : λz. Cons (map f (π1 z), map f (π2 z))]`;
const filter = "[`ℓ : λn. n + 1 | `ℓ′ : λb. if b then 1 else 0]";

describe.each(["ranks", "rules"])("the chapter's examples, by %s", (solver) => {
  test.each([
    ["π1 2", "error[type-clash]"],
    ["!3", "error[type-clash]"],
    ["let z = (+) (+) in z 1", "error[type-clash]"],
    ["unchecked π1 2", "error[stuck]"],
    ["unchecked !3", "error[stuck]"],
    ["unchecked let z = (+) (+) in z 1", "error[stuck]"],
    ["(λz. z) 0 0", "`X → Y` clashes with `int`"],
    ["λz1. let z2 = z1 in z2", "- : ∀X. X → X = fn"],
    ["let f = λz. z in f f 2", "- : int = 2"],
    ["λf. f f", "error[type-cycle]"],
    [`${recursive} λf. f f`, "- : ∀X Y[X = X → Y]. X → Y = fn"],
    ["solve ∀X. X → X ⪯ Y → Z", "\nY = Z\n"],
    ["solve let x : ∀Y. Y → Y in x ⪯ int → int ∧ x ⪯ bool → bool", "\ntrue\n"],
    ["solve ∃Y. let x : Y → Y in x ⪯ int → int ∧ x ⪯ bool → bool", "\nfalse"],
    ["let f = λz. z in f f", "- : ∀X. X → X = fn"],
    [reference, "error[type-clash]"],
    [`switch restriction off; ${reference}`, "the machine is stuck at `true + 1`"],
    [bareLength, "a type would contain itself: `Z = X + Y × Z`"],
    [`${recursive} ${bareLength}`, "length : ∀X Y Z[X = Y + Z × X]. X → int = fn"],
    [
      `${list} val rec length = λl. case l [Nil : λ_. 0 | Cons : λz. 1 + length (π2 z)]`,
      "length : ∀X. list X → int = fn",
    ],
    [`${list} ${mistakenMap}`, "error[type-cycle]"],
    [`${list} ${recursive} ${mistakenMap}`, "map : ∀X Y[Y = list Y]. X → Y → Y = fn"],
    ["kind X → Π(X)", "error[ill-kinded]"],
    ["kind Π(ℓ : X; ℓ : Y; Z)", "error[ill-kinded]"],
    ["kind Π(Π(X))", "error[ill-kinded]"],
    ["kind X → Π(∂X)", "X is a type"],
    ["kind X → Π(ℓ : int; (Y → ∂X))", "X is a type\nY is a row of types that lacks ℓ"],
    ["solve X = (ℓ1 : T; Y) ∧ X = (ℓ2 : T; Y)", "error[ill-kinded]"],
    ["{{0} with ℓ1 = true}.{ℓ2}", "- : int = 0"],
    ["rapply {ℓ = not; succ} {ℓ = true; 0}", "- : Π(ℓ : bool; ∂int) = {ℓ = false; 1}"],
    ["⟨⟩.⟨ℓ⟩", "`abs` clashes with `pre X`"],
    ["⟨⟨⟨⟩ with! ℓ = 1⟩ with! ℓ = 2⟩", "`pre X` clashes with `abs`"],
    [`(${filter} (\`ℓ 1), ${filter} (\`ℓ′ true))`, "- : int × int = (2, 1)"],
    [`${filter} (\`third 1)`, "the label `third` must be both present and absent"],
  ])("%s", (text, verdict) => {
    expect(transcript(hmx, `switch solver ${solver}; ${text}`)).toContain(verdict);
  });
});

test("the book's scheme for the mistaken `map` is ours, since its Y and Z are one tree", () => {
  const scheme = unwrap(parseScheme("∀X Y Z[Y = list Y ∧ Z = list Z]. X → Y → Z"));
  const session = new Session(hmx);
  Array.from(session.run(list + recursive));
  const simple = simplifyScheme(scheme, { environment: session.environment as never });
  expect(printScheme(unwrap(simple))).toBe("∀X Y[Y = list Y]. X → Y → Y");
});

test("S-LetAll takes a determined variable out of its scheme, and leaves the other", () => {
  const steps: SolverStep[] = [];
  const onStep = (step: SolverStep) => void steps.push(step);
  solved("let x : ∀X Y[Y = int]. Y → X in true", { solver: "rules", onStep });
  const youngAfter = (rule: string) => {
    const { state } = steps.find((step) => step.rule === rule)!;
    const frame = state && state.stack.at(-1);
    return frame && frame.tag === "Let" && frame.variables;
  };
  expect(youngAfter("S-Name-2")).toEqual(["X", "Y", "Y1"]);
  expect(youngAfter("S-LetAll")).toEqual(["X", "Y1"]);
});

test("a weak variable is one type in all phrases, and a refused phrase does not settle it", () => {
  const program = `
    val a = ref (λz. z); val b = ref (λz. z); val both = λu. (a, b);
    (a := succ, 1 2); a := !b; both; b := λp. (π2 p, π1 p); both; !a (1, 2); a := not;`;
  expect(transcript(hmx, program)).toMatchInlineSnapshot(`
    "a : ref (_X1 → _X1) = @0
    b : ref (_X2 → _X2) = @1
    both : ∀X. X → ref (_X1 → _X1) × ref (_X2 → _X2) = fn
    line 3: error[type-clash]: \`X → Y\` clashes with \`int\`
    - : _X1 → _X1 = fn
    - : ∀X. X → ref (_X1 → _X1) × ref (_X1 → _X1) = fn
    - : _X3 × _X3 → _X3 × _X3 = fn
    - : ∀X. X → ref (_X3 × _X3 → _X3 × _X3) × ref (_X3 × _X3 → _X3 × _X3) = fn
    - : int × int = (1, 2)
    line 3: error[type-clash]: \`bool\` clashes with \`int × int\`
    "
  `);
});

test("views", () => {
  const shown = (text: string, view: string) => transcript(hmx, text, { views: [view] });
  expect(shown("let f = λz. z in f 2", "constraint")).toMatchInlineSnapshot(`
    "- : int = 2
    let f : ∀X1[∃X2 X3. X1 = X2 → X3 ∧ let z : X2 in z ⪯ X3]. X1 in
    ∃X4 X5. X4 = X5 → X ∧ f ⪯ X4 ∧ X5 = int
    "
  `);
  expect(shown("λy. let f = λz. (z, y) in f (inj1 2)", "typed")).toMatchInlineSnapshot(`
    "- : ∀X Y. X → (int + Y) × X = fn
    ΛX Y. λy : X. let f : ∀Z. Z → Z × X = ΛZ. λz : Z. (z, y) in f [int + Y] (inj1 [int, Y] 2)
    "
  `);
  expect(shown(`${recursive} λf. f f`, "graph")).toMatchInlineSnapshot(`
    "switch types recursive
    - : ∀X Y[X = X → Y]. X → Y = fn
    #1 = #1 → #2
    #2 = Y
    "
  `);
  expect(shown("solve X = X → Y", "solver")).toMatchInlineSnapshot(`
    "false, since a type would contain itself: \`X = X → Y\`
      X = X → Y
    0. start
      S  •
      U  true
      C  X = X → Y
    1. S-Solve-Eq
      U  X = X → Y   (rank 0)
      C  true
    2. S-Cycle
      false
    "
  `);
  expect(transcript(hmx, "let f = λz. z in f 1 2", { derive: true })).toMatchInlineSnapshot(`
    "✗ ⊢ let f = λz. z in f 1 2 : ?   [hmd-LetGen]
    ├─ ⊢ λz. z : Y → Y   [hmd-Abs]
    │  └─ z : Y ⊢ z : Y   [hmd-VarInst]
    └─ ✗ f : ∀Y. Y → Y ⊢ f 1 2 : ?   [hmd-App]
       └─ ✗ f : ∀Y. Y → Y ⊢ f 1 : ?   [hmd-App]
          ├─ f : ∀Y. Y → Y ⊢ f : (Z → X) → Z → X   [hmd-VarInst]
          └─ ✗ f : ∀Y. Y → Y ⊢ 1 : ?   [Integer]
             └─ ✗ X → Y clashes with int
    line 1: error[type-clash]: \`X → Y\` clashes with \`int\`
    "
  `);
  expect(transcript(hmx, "!(ref 1)", { trace: true, views: ["store"] })).toMatchInlineSnapshot(`
    "   0  start    !(ref 1)
                     store {}
       1  R-Ref    !@0
                     store {@0 ↦ 1}
       2  R-Deref  1
                     store {@0 ↦ 1}
    - : int = 1
      store {@0 ↦ 1}
    "
  `);
});

const squarings = (count: number) =>
  `let f = λx. (x, x) in ${"let f = λx. f (f x) in ".repeat(count)}`;

test("a type of 2^32 leaves is compared, kept and printed by its nodes", () => {
  const program = `val big = ${squarings(5)} λx. if true then f x else f x; big 1; big`;
  const output = transcript(hmx, program, { views: ["typed", "graph"] });
  expect(output).not.toContain("error[");
  expect(output.length).toBeLessThan(50_000);
});

test.each([
  ["syntax-unexpected-token", "λX. X"],
  ["syntax-unexpected-token", "letrec x = 1 in x"],
  ["syntax-unexpected-token", "kind Π(a : int)"],
  ["syntax-unexpected-end", "solve (X = "],
  ["syntax-type-variable", "solve ∀XY. X → Y ⪯ Z"],
  ["syntax-repeated", "data t X X = Σ(A : X)"],
  ["syntax-constructor", "data t = Σ(a : int)"],
  ["syntax-too-deep", "(".repeat(5000)],
  ["syntax-too-deep", `kind ${"∂".repeat(5000)}int`],
  ["syntax-too-deep", `solve ${"∃X. ".repeat(5000)}true`],
  ["too-deep", `1${" + 1".repeat(50_000)}`],
  ["too-(deep|large)", `${squarings(40)} f`],
  ["too-large", `switch solver rules; ${squarings(40)} f`],
  ["unbound-variable", "λx. y"],
  ["unbound-variable", "solve x ⪯ int"],
  ["unbound-type", "(1 : natural)"],
  ["unbound-type-variable", "data t = Σ(A : X)"],
  ["unbound-label", "Nil ()"],
  ["unbound-label", `${list} data t = Σ(A : int); case (A 1) [A : succ | Nil : succ]`],
  ["missing-label", `${list} λl. case l [Nil : λ_. 0]`],
  ["repeated-label", "⟨a = 1; a = 2⟩"],
  ["declared-twice", `${list} ${list}`],
  ["declared-twice", "type int"],
  ["type-arity", "(1 : ref)"],
  ["ill-kinded", "data t X = Σ(A : Π X)"],
  ["ill-kinded", "λr : Π(a : pre int; R). r"],
  ["ill-kinded", "solve X = (a : int; X)"],
  ["type-clash", "assume x : ∀X[X = int ∧ X = bool]. X"],
  ["type-clash", "⟨a = 1⟩.{a}"],
  ["type-cycle", "let unused = λx. x x in 1"],
  ["type-cycle", "(λy. 1) (λx. x x)"],
  ["type-cycle", `${recursive} val w = λx. x x; switch types finite; w`],
  ["no-value", "assume x : int; unchecked x"],
  ["overflow", "9007199254740991 + 1"],
  ["step-limit", "letrec f = λn. 1 + f n in f 0"],
  ["step-limit", `${recursive} (λx. x x) (λx. x x)`],
])("bad input %# ends in the error %s", (code, text) => {
  expect(transcript(hmx, text, { stepLimit: 2000 })).toMatch(new RegExp(`error\\[${code}\\]`));
});
