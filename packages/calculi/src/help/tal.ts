import type { Help } from "@knotml/source";

const running = (code: string): string =>
  `program { main: code{sp : uptr()} ${code}; halt }; run main;`;
const compiled = (functions: string): string => `compile { ${functions} };`;

export const talHelp: Help = {
  source:
    "Morrisett, Typed Assembly Language, in Advanced Topics in Types and Programming Languages",
  sections: [
    {
      title: "Phrases",
      forms: [
        [
          "program { l: τ I  l: τ = [v, …] }",
          "Checks labelled blocks and tuples",
          "program { get: code{r1 : ptr(int)} r2 := Mem[r1]; halt  cell: ptr(int) = [7] };",
        ],
        [
          "run l with r1 = v, sp = [v, …]",
          "Runs the latest program. The label `exit` halts.",
          "program { f: code{r1 : int, r4 : code{}} r1 := r1 + 1; jump r4 }; run f with r1 = 2, r4 = exit;",
        ],
        [
          "type T[a, s : seq] = τ",
          "Names a type",
          "type Return[a, s : seq] = code{r1 : a, sp : uptr(s)};",
        ],
        [
          "switch checking off",
          "Lets a rejected program run, to show where it sticks",
          "switch checking off; program { f: code{} jump 42 };",
        ],
      ],
    },
    {
      title: "Instructions",
      forms: [
        [
          "r := v   r := r + v",
          "Moves, and computes with `+ - ×`",
          running("r1 := 6; r1 := r1 × 7"),
        ],
        [
          "if r jump v   if r < v jump v",
          "Jumps if a register is zero, or if a test holds",
          running("r1 := 1; if r1 jump exit; if r1 > 0 jump exit"),
        ],
        [
          "r := malloc n   commit r",
          "Makes a unique pointer, and shares it",
          running("r1 := malloc 2; commit r1; r2 := r1"),
        ],
        [
          "r := Mem[r + n]   Mem[r + n] := r",
          "Loads and stores; offsets count from 0",
          running("r1 := malloc 2; r2 := 5; Mem[r1 + 1] := r2; r3 := Mem[r1 + 1]"),
        ],
        ["salloc n   sfree n", "Grows and shrinks the stack", running("salloc 2; sfree 1")],
        [
          "pack v as ∃a. τ   unpack[a] r := v",
          "Hides a type, and opens it as a new variable",
          running("r1 := pack 1 as ∃a. a; unpack[a] r2 := r1"),
        ],
        [
          "roll v as μa. τ   unroll v",
          "Makes and opens a recursive type",
          running("r1 := roll exit as μa. code{r1 : a}; r2 := unroll r1"),
        ],
        [
          "newarray  ldarr  starr  length",
          "Arrays, whose bounds TAL-1 checks as it runs",
          running(
            "r1 := 3; r2 := newarray(r1, r1); r3 := 0; starr(r3, r2, r3); r4 := ldarr(r2, r3); r5 := length(r2)",
          ),
        ],
      ],
    },
    {
      title: "Types",
      forms: [
        [
          "code{r1, r2 : τ, …}",
          "A label; a register that is left out may hold any word",
          "type T = code{r1, r2 : int};",
        ],
        [
          "∀a, s : seq. τ   v[τ, (σ)]",
          "Polymorphism over words and sequences; jumps infer it",
          "program { f: ∀a, s : seq. code{r1 : a, sp : uptr(s)} jump f[a, s] };",
        ],
        [
          "ptr(τ, …)   uptr(τ, …)",
          "Shared and unique pointers",
          "type T = code{r1 : ptr(int, int), sp : uptr(int)};",
        ],
        [
          "int(e)   arr(τ, e)   code{… | P}",
          "DTAL's indices, and a label's predicate",
          "switch system dtal; program { f: ∀n : int. code{r1 : arr(int, n) | 0 < n} " +
            "r2 := 0; r2 := ldarr(r1, r2); halt };",
        ],
      ],
    },
    {
      title: "The compiler",
      forms: [
        [
          "compile { fun f(x : T) : T { … } }",
          "Compiles and checks, and runs `main` if there is one",
          compiled("fun main() : int { return 6 × 7; }"),
        ],
        [
          "var  :=  if  while  return",
          "Statements; a test holds if it is not 0",
          compiled("fun main() : int { var x = 1; while x < 100 { x := 2 × x; } return x; }"),
        ],
        [
          "(e, e)   e.0",
          "Tuples, whose fields can be assigned",
          compiled("fun main() : int { var p = (1, 2); p.0 := 5; return p.0 + p.1; }"),
        ],
        [
          "fun f[a](g : fun(a) → a)",
          "Polymorphism, and pointers to functions",
          compiled(
            "fun id[a](x : a) : a { return x; } fun main() : int { var g = id[int]; return g(3); }",
          ),
        ],
        [
          "λ(x : T). e",
          "A closure, of type `λ(T) → T`",
          compiled("fun main() : int { var n = 2; return (λ(x : int). x + n)(40); }"),
        ],
      ],
    },
  ],
  slips: [
    { words: ["goto", "jmp"], hint: "Write `jump l`.", example: "program { f: code{} goto f };" },
    {
      words: ["mov", "add"],
      hint: "Write `r1 := v`, or `r1 := r2 + v`.",
      example: "program { f: code{} mov r1, 2 };",
    },
    {
      words: ["ret"],
      hint: "A return is a jump through a register: `jump r4`.",
      example: "program { f: code{} ret };",
    },
  ],
};
