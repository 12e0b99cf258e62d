/** Programs that never end, each with something large that a careless step would walk. */

/** How a calculus writes the few forms that the programs need. */
interface Dialect {
  /** Runs `body`, which may use the integer `n`, and call `loop` with another. */
  loop(body: string): string;
  let(variable: string, bound: string, body: string): string;
  /** Programs of its own. */
  readonly others: Readonly<Record<string, string>>;
}

const times = (count: number, piece: (index: number) => string, separator: string): string =>
  Array.from({ length: count }, (_, index) => piece(index)).join(separator);

/** A sum of 2^depth variables. */
const bush = (depth: number): string =>
  depth === 0 ? "n" : `(${bush(depth - 1)} + ${bush(depth - 1)})`;

const plainLet: Dialect["let"] = (variable, bound, body) => `let ${variable} = ${bound} in ${body}`;

const kernel: Dialect = {
  loop: (body) => `fun loop (n : int) : int = ${body}; loop 1;`,
  let: (variable, bound, body) => `let val ${variable} = ${bound} in ${body} end`,
  others: {
    "growing closure": "fun m (f : int → int) : int = m (λx:int. f x); m (λx:int. x + 1);",
    "growing store":
      "fun loop (r : ref int) : int = loop (ref[int](get[int](r) + 1)); loop (ref[int](0));",
    "growing data": `type nat = μα. Σ{zero: unit, succ: α}; type step = Σ{zero: unit, succ: nat};
      fun up (n : nat) : int = up (fold[nat]⟨⟨inj[step] succ n⟩⟩); up (fold[nat]⟨⟨inj[step] zero ()⟩⟩);`,
    "wide record": `fun loop (n : int) : int = loop {${times(30, (i) => `l${i} = n`, ", ")}}.l7; loop 1;`,
  },
};

const dialects: Readonly<Record<string, Dialect>> = {
  core: kernel,
  modules: kernel,
  generativity: kernel,
  names: {
    loop: (body) =>
      `saferec(X ▷ f : int → int. λ{X} n : int. ${body.replaceAll("loop", "unbox(f)")}) 1;`,
    let: plainLet,
    others: {
      "growing closure":
        "saferec(X ▷ m : (int → int) → int. λ{X} f : int → int. unbox(m) (λx : int. f x)) (λx : int. x);",
    },
  },
  linear: {
    loop: (body) => `fun loop(n : int) : int = ${body}; loop 1;`,
    let: plainLet,
    others: {
      "growing closure": "fun m(f : int → int) : int = m (λx : int. f x); m (λx : int. x + 1);",
      "growing data": `type nat = rec n. unit + n;
        fun up(n : nat) : int = up (roll[nat] (inr[nat] n)); up (roll[nat] (inl[nat] ()));`,
      "wide array": `fun loop(a : lin array(int)) : int = split swap(a[3], 1) as b, old in loop b;
        loop (lin array[int](${times(30, String, ", ")}));`,
    },
  },
  regions: {
    loop: (body) => `fun loop n = ${body}; loop 1;`,
    let: plainLet,
    others: {
      "growing closure": "fun m f = m (fn x. f x); m (fn x. x + 1);",
      "growing data": "fun up l = up (1 :: l); up nil;",
      "growing store": "fun loop r = loop (ref (!r + 1)); loop (ref 0);",
      "unchecked closure": "system unchecked; (fix m. fn f. m (fn x. f x)) (fn x. x);",
    },
  },
  firstclass: {
    loop: (body) => `loop (n : int) : int = ${body}; loop 1;`,
    let: plainLet,
    others: {
      "growing closure": "m (f : int → int) : int = m (fun x ⇒ f x); m (fun x ⇒ x + 1);",
      "growing data": "up (l : list int) : int = up (cons 1 l); up nil;",
      "wide record": `loop (n : int) : int = loop {${times(30, (i) => `l${i} = n`, "; ")}}.l7; loop 1;`,
    },
  },
  fml: {
    loop: (body) => `(fun loop(n : Int) = ${body} : Int) 1;`,
    let: plainLet,
    others: {
      "growing closure": "(fun m(f : Int → Int) = m (λx : Int. f x) : Int) (λx : Int. x);",
      "wide record": `(fun loop(n : Int) = loop {${times(30, (i) => `l${i} = n`, ", ")}}.l7 : Int) 1;`,
    },
  },
  definitions: {
    // It has no recursion, `=` or `-`, but `d` repeats a function for longer than any run.
    loop: (body) => `val d = λX :: ∗. λf : X → X. λx : X. f (f x);
      ${"val d = λX :: ∗. d [X → X] (d [X]);".repeat(3)}
      d [Nat] (λn : Nat. let loop = λm : Nat. 1 in
        ${body.replace("n = 0", "false").replace(" - ", " + ")}) 1;`,
    let: plainLet,
    others: {},
  },
  hmx: {
    loop: (body) => `val rec loop = λn. ${body}; loop 1;`,
    let: plainLet,
    others: {
      "growing closure": "val rec m = λf. m (λx. f x); m succ;",
      "growing data": "data nat = Σ(Z : unit; S : nat); val rec up = λn. up (S n); up (Z ());",
      "growing store": "val rec loop = λr. loop (ref (!r + 1)); loop (ref 0);",
      "wide record": `val rec loop = λn. loop ⟨${times(30, (i) => `l${i} = n`, "; ")}⟩.⟨l7⟩; loop 1;`,
    },
  },
  fc: {
    loop: (body) => `let rec loop : int → int = λn : int. ${body} in loop 1;`,
    let: plainLet,
    others: {},
  },
};

export const calculi = Object.keys(dialects);

/** The programs of a calculus by name, the plain loop first. None, if it has no dialect here. */
export function loopsOf(calculus: string): [name: string, text: string][] {
  const dialect = dialects[calculus];
  if (dialect === undefined) return [];
  const lets = Array.from({ length: 80 }, (_, index) => `x${index}`);
  const bodies = {
    "plain loop": "loop (n + 0)",
    "growing stack": "1 + loop n",
    "large dead branch": `if n = 0 then ${bush(10)} else loop n`,
    "large live body": `loop (${bush(10)} - 1023)`,
    "many lets": lets.reduce((body, variable) => dialect.let(variable, "n", body), "loop x79"),
  };
  return [
    ...Object.entries(bodies).map(([name, body]): [string, string] => [name, dialect.loop(body)]),
    ...Object.entries(dialect.others),
  ];
}
