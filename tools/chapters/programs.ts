/** Texts whose size is `count` declarations, blocks or goals. */

const repeat = (count: number, line: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => line(index)).join("\n");

/** `count` copies of a term, as a balanced tree of sums. */
const sumOf = (count: number, term: string): string =>
  count === 1 ? term : `(${sumOf(count >> 1, term)} + ${sumOf(count - (count >> 1), term)})`;

export interface Series {
  readonly calculus: string;
  readonly unit: string;
  /** The smaller of the two sizes. */
  readonly count: number;
  text(count: number): string;
}

export const series: readonly Series[] = [
  {
    calculus: "lf",
    unit: "definitions with blanks",
    count: 2000,
    text: (
      count,
    ) => `N :: *; n0 : N; s : N → N; V :: N → *; v0 : V n0; grow : Πn | N. V n → V (s n);
      ${repeat(count / 2, (i) => `n${i + 1} = s n${i}; v${i + 1} : V n${i + 1} = grow v${i};`)}`,
  },
  {
    calculus: "lf",
    unit: "clauses in Twelf's syntax",
    count: 1000,
    text: (count) => `e : type. app : e -> e -> e. lam : (e -> e) -> e. ev : e -> e -> type.
      ${repeat(count, (i) => `c${i} : ev (app E1 E2) V <- ev E1 (lam E) <- ev (E E2) V.`)}`,
  },
  {
    calculus: "pts",
    unit: "definitions",
    count: 2000,
    text: (count) => `f0 = λX : ∗. λx : X. x;
      ${repeat(count, (i) => `f${i + 1} = λX : ∗. λx : X. f${i} X x;`)}`,
  },
  {
    calculus: "dml",
    unit: "functions",
    count: 500,
    text: (count) => `datatype V[n : int] = nil : V[0] | cons : Πn : int. Int → V[n] → V[n + 1];
      ${repeat(count, (i) => `fun f${i} : Πm, n : int. V[m] → V[n] → V[m + n] = λl. λt. match l with nil ⇒ t | cons x y ⇒ cons x (f${i} y t);`)}`,
  },
  {
    calculus: "tal",
    unit: "blocks",
    count: 1000,
    text: (count) => `type T = ∀s : seq. code{r1 : int, sp : uptr(int, s)};
      program { ${repeat(count, (i) => `b${i}: T r2 := Mem[sp]; Mem[sp] := r1; r1 := r1 + 1; jump b${i + 1}`)} b${count}: T halt };
      run b0 with sp = [0];`,
  },
  {
    calculus: "tal",
    unit: "compiled functions",
    count: 100,
    text: (count) => `compile { fun f0(x : int) : int { return x; }
      ${repeat(count, (i) => `fun f${i + 1}(x : int) : int { if x < 0 { return 0; } return (λ(y : int). y + x)(f${i}(x)); }`)} };`,
  },
  {
    calculus: "pcc",
    unit: "goals, proved and checked",
    count: 400,
    text: (count) => `policy lists { entry f requires rx : mp_list ∧ listinv rM };
      agent f { ${repeat(count / 4, () => "INV rx : mp_list ∧ listinv rM; if rx = 0 jump End; rt := Mem[rx]; rx := Mem[rx + 4];")} End: return };
      prove;`,
  },
  {
    calculus: "pcc",
    unit: "goals on one path",
    count: 400,
    text: (count) => `policy lists { entry f requires rx : ptr {int; int} };
      agent f { ${repeat(count, () => "rt := Mem[rx + 4]; if even rt jump End;")} End: return };
      prove;`,
  },
  {
    calculus: "hmx",
    unit: "definitions",
    count: 1000,
    text: (count) => `data list X = Σ(Nil : unit; Cons : X × list X); val f0 = λg. λl. l;
      ${repeat(count, (i) => `val f${i + 1} = λg. λl. let h = λx. ⟨x with a = f${i} g l⟩ in (h ⟨b = Cons (g, Nil ())⟩).⟨a⟩;`)}`,
  },
  {
    calculus: "hmx",
    unit: "lets in one phrase",
    count: 1000,
    text: (count) => `λy. ${sumOf(count, "(let f = λx. (x, y) in π1 (f 1) + π2 (f true))")};`,
  },
  {
    calculus: "hmx",
    unit: "fields in one record",
    count: 200,
    text: (count) => `λy. ⟨${repeat(count, (i) => `l${i} = y;`)} last = 0⟩.⟨last⟩;`,
  },
  {
    calculus: "hmx",
    unit: "types of 2^32 leaves",
    count: 50,
    text: (count) =>
      repeat(count, () => `let f = λx. (x, x) in ${"let f = λx. f (f x) in ".repeat(5)} f;`),
  },
];
