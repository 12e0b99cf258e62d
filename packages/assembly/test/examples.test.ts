import { readdirSync } from "node:fs";
import { join } from "node:path";
import { equivalent, parseType, printType, subsumes, tal, typeOfOperand } from "@knotml/assembly";
import { rulesUsed, Session, transcript } from "@knotml/source";
import { describe, expect, test } from "vitest";
import { example, folder, valueOf } from "./support.js";

const files = readdirSync(folder).filter((file) => file.endsWith(".tal"));
const withoutPlaces = (output: string) => output.replace(/^line \d+/gm, "");
const reports = (text: string, options = {}) => [...new Session(tal).run(text, options)];
const type = (text: string) => valueOf(parseType(text));

describe.each(files)("%s", (file) => {
  const output = transcript(tal, example(file));

  test("gives its recorded output", () =>
    expect(output).toMatchFileSnapshot(join(folder, file.replace(".tal", ".out"))));

  test.each(["unicode", "ascii"] as const)("prints in %s, and means the same", (spelling) => {
    const printed = valueOf(tal.parse(example(file)))
      .map((phrase) => `${tal.print(phrase, { spelling })};`)
      .join("\n");
    if (spelling === "ascii") expect(printed).toMatch(/^[ -~\n]*$/);
    expect(withoutPlaces(transcript(tal, printed))).toBe(withoutPlaces(output));
  });
});

test("the examples use every rule of the checker and of the machine", () => {
  const checked =
    "program { f: code{} r1 := 2; r2 := newarray(r1, r1); r1 := 1; r1 := ldarr(r2, r1); halt }; run f;";
  const all = [...files.map(example), checked].flatMap((text) =>
    reports(text, { derive: true, trace: true }),
  );
  const typing = `INT REG LAB INST PACK ROLL UNROLL MOV MOV-1 ADD IF JUMP HALT SEQ GEN MALLOC COMMIT LDS LDU STS STU SALLOC
    SFREE UNPACK NEWARRAY LDARR STARR LENGTH TUPLE UPTR REGFILE MACH`;
  const steps =
    "start JUMP MOV ADD IF-EQ IF-NEQ MALLOC COMMIT LD-S LD-U ST-S ST-U SALLOC SFREE UNPACK NEWARRAY LDARR STARR LENGTH";
  expect(rulesUsed(all.flatMap(({ derivations }) => derivations))).toEqual(
    new Set(typing.split(/\s+/).map((rule) => `S-${rule}`)),
  );
  expect(new Set(all.flatMap(({ trace }) => trace.map(({ rule }) => rule)))).toEqual(
    new Set(steps.split(" ")),
  );
});

test("`prod` reaches `jump r4` in 12 steps (Exercise 4.1.1)", () => {
  const run = reports(example("product.tal"), { trace: true }).find(({ value }) => value);
  expect(run?.trace[12]?.state).toBe("done+0: jump r4   {r1 = 0, r2 = 2, r3 = 4, r4 = exit}");
});

test("the listing has the types after each instruction, up to one that is rejected", () => {
  const text =
    "switch checking off; program { foo: code{sp : uptr(int), r1 : code{}} salloc 2; Mem[sp] := r1; sfree 1; sfree 3; halt };";
  expect(reports(text, { views: ["listing"] })[1]?.views[0]?.text).toMatchInlineSnapshot(`
    "Instruction      Types after it
    foo:             code{r1 : code{}, sp : uptr(int)}
      salloc 2       {r1 : code{}, sp : uptr(int, int, int)}
      Mem[sp] := r1  {r1 : code{}, sp : uptr(code{}, int, int)}
      sfree 1        {r1 : code{}, sp : uptr(int, int)}
      sfree 3        sp has type uptr(int, int), which is not known to have 3 words (fails)
      halt"
  `);
});

test("the machine is drawn with its registers, stack and heap", () => {
  const text =
    "program { f: code{sp : uptr()} salloc 1; r1 := malloc 2; commit r1; Mem[sp] := r1; halt }; run f;";
  expect(reports(text, { views: ["machine"] })[1]?.views[0]?.text).toMatchInlineSnapshot(`
    "code of f:
      commit r1
      Mem[sp] := r1
      halt <--
    registers:
      r1  @0
    stack:
      sp + 0  @0
    heap:
      @0  [0, 0]"
  `);
});

test("types are equal up to associativity, bound names and the order of registers", () => {
  const variables = [{ name: "s", kind: "seq" } as const];
  const equal = (left: string, right: string) =>
    valueOf(equivalent(type(left), type(right), { variables }));
  expect(equal("ptr(int, (s, (int, ε)))", "ptr((int, s), int)")).toBe(true);
  expect(equal("∀a. code{r1 : a, r2 : int}", "∀b. code{r2 : int, r1 : b}")).toBe(true);
  expect(equal("∀t : seq. code{sp : uptr(s)}", "∀s : seq. code{sp : uptr(s)}")).toBe(false);
  expect(valueOf(subsumes(type("∀a. code{r1 : a}"), type("code{r1 : int}")))).toBe(true);
  expect(valueOf(subsumes(type("ptr(∀a. code{r1 : a})"), type("ptr(code{r1 : int})")))).toBe(false);
});

test("code packed with its environment has an existential type", () => {
  const registers = new Map([["r1", type("ptr(code{r1 : int, r2 : int, ...}, int)")]]);
  const closure = type("∃a. ptr(code{r1 : a, r2 : int}, a)");
  const packed = typeOfOperand(
    { tag: "Pack", operand: { tag: "Register", name: "r1" }, witnesses: [], type: closure },
    { registers },
  );
  expect(printType(valueOf(packed))).toBe(printType(closure));
});

test("two sequence variables in a row need their instantiation", () => {
  const program = (jump: string) =>
    `program { f: code{sp : uptr(int, int)} jump ${jump}  g: ∀s : seq, t : seq. code{sp : uptr(s, t)} halt };`;
  expect(transcript(tal, program("g"))).toContain("error[cannot-infer]");
  expect(transcript(tal, program("g[(int)]"))).not.toContain("error");
});

const block = (heading: string, code: string) => `program { f: ${heading} ${code} }; run f;`;
const main = (body: string) => `compile { fun main() : int { ${body} } };`;
const doubling = (name: string) =>
  `type ${name}0 = int; ${Array.from({ length: 60 }, (_, i) => `type ${name}${i + 1} = ptr(${name}${i}, ${name}${i});`).join("")}`;

test.each([
  ["syntax-unexpected-token", block("code{}", "r1 := 1")],
  ["syntax-too-deep", `type T = ${"ptr(".repeat(5000)}`],
  ["syntax-integer", block("code{}", "r1 := malloc 99999999; halt")],
  ["syntax-integer", block("code{}", "r1 := 9223372036854775808; halt")],
  [
    "too-large",
    `${doubling("A")} ${doubling("B")} program { f: code{r1 : A60} jump g  g: code{r1 : B60} halt };`,
  ],
  ["duplicate-label", "program { f: code{} halt  f: code{} halt };"],
  ["unbound-label", block("code{}", "jump g")],
  ["unbound-type", block("code{r1 : a}", "halt")],
  ["unbound-register", block("code{}", "r1 := sp; halt")],
  ["wrong-kind", block("∀s : seq. code{r1 : s}", "halt")],
  ["not-code", block("int", "halt")],
  ["type-mismatch", "program { t: ptr(int) = [1, 2] };"],
  ["unique-pointer", "program { f: ∀a. code{r1 : a} jump f[uptr(int)] };"],
  ["unique-pointer", "type T = ∃a. uptr(a);"],
  ["unique-pointer", "type U = uptr(int); type T = ptr(U);"],
  ["unique-pointer", block("code{}", "r1 := malloc 1; Mem[r1] := r1; halt")],
  ["out-of-range", block("∀s : seq. code{sp : uptr(s, int)}", "sfree 1; halt")],
  ["out-of-range", block("code{r1 : ptr(int)}", "r1 := Mem[r1 + 1]; halt")],
  ["switched-off", `switch system tal0; ${block("code{}", "salloc 1; halt")}`],
  ["switched-off", "type T = int(3);"],
  [
    "constraint-fails",
    "switch system dtal; program { f: code{r1 : int} r2 := pack r1 as ∃i : int | 0 < i. int(i); halt };",
  ],
  [
    "type-mismatch",
    "switch system dtal; program { f: code{r1 : ptr(int(1))} r2 := 2; Mem[r1] := r2; halt };",
  ],
  ["no-program", "run f;"],
  ["no-program", "switch checking off; program { f: code{} jump 1 }; switch checking on; run f;"],
  ["bad-jump", "program { f: code{r1 : code{}} halt }; run f with r1 = 3;"],
  ["step-limit", block("code{}", "jump f")],
  ["stack-overflow", block("∀s : seq. code{sp : uptr(s)}", "salloc 100; jump f")],
  ["overflow", block("code{r1 : int}", "r1 := r1 + 3; r1 := r1 * r1; jump f")],
  ["out-of-bounds", block("code{}", "r1 := 2; r2 := newarray(r1, r1); r1 := ldarr(r2, r1); halt")],
  ["too-deep", main(`return 1${" + 1".repeat(50_000)};`)],
  ["too-large", main(`var a = 1; ${"var a = (a, a); ".repeat(60)} return 1;`)],
  ["missing-return", main("while 1 { return 1; }")],
  ["type-mismatch", main("return (1, 2);")],
  ["not-assignable", main("main := main; return 1;")],
  ["not-a-function", main("return 1(2);")],
  ["wrong-arity", main("return main(1);")],
  ["cannot-infer", "compile { fun f[a]() : int { return f(); } };"],
])("bad input %# ends in the error %s", (code, text) => {
  expect(transcript(tal, text, { stepLimit: 20_000 })).toContain(`error[${code}]`);
});
