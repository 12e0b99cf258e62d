/** Programs that Standard ML and `hmx` both have, written in each. */

/** `0`, `1` and `2` after `$` are parts. Each part is listed with the variables that it may use. */
type Form = readonly [sml: string, hmx: string, ...scopes: string[]];

/** What SML's Basis has, as functions, so that applying one is expansive in both languages. */
export const hmxPrelude = `
  data list X = Σ(Nil : unit; Cons : X × list X);
  data option X = Σ(None : unit; Some : X);
  assume plus : int → int → int;
  assume assign : ref X → X → unit;
  assume fail : unit → X;
  assume map : (X → Y) → list X → list Y;
  assume compose : (Y → Z) × (X → Y) → X → Z;`;

const bindings = ["x", "y", "f"].flatMap((v): Form[] => [
  [`fn ${v} => $0`, `λ${v}. $0`, v],
  [`let val ${v} = $0 in $1 end`, `let ${v} = $0 in $1`, "", v],
  [`let val ${v} = $0 in ($1, $2) end`, `let ${v} = $0 in ($1, $2)`, "", v, v],
]);

const split = "let x = π1 p in let y = π2 p in";
const both = "let f = λx. π1 (fg ()) x in let g = λy. π2 (fg ()) y in";

const forms: readonly Form[] = [
  ...bindings,
  ["$0 $1", "$0 $1", "", ""],
  ["$0 $1 $2", "$0 $1 $2", "", "", ""],
  ["$0, $1", "$0, $1", "", ""],
  ["if $0 then $1 else $2", "if $0 then $1 else $2", "", "", ""],
  ["$0 handle _ => $1", "if true then $0 else $1", "", ""],
  ["$0; $1", "let _ = $0 in $1", "", ""],
  ["Int.+ ($0, $1)", "plus $0 $1", "", ""],
  ["$0 : int list", "$0 : list int", ""],
  ["fn x : bool => $0", "λx : bool. $0", "x"],
  ["$0 o $1", "compose ($0, $1)", "", ""],
  // Recursion
  ["let fun f x = $0 in $1 end", "letrec f = λx. $0 in $1", "fx", "f"],
  ["let fun f x y = $0 in $1 end", "letrec f = λx. λy. $0 in $1", "fxy", "f"],
  ["let val rec f = fn x => $0 in ($1, $2) end", "letrec f = λx. $0 in ($1, $2)", "fx", "f", "f"],
  [
    "let fun f x = $0 and g y = $1 in $2 end",
    `letrec fg = λu. (λf. λg. (if true then f else λx. $0, if true then g else λy. $1))
       (π1 (fg ())) (π2 (fg ())) in ${both} $2`,
    ...["fgx", "fgy", "fg"],
  ],
  // Patterns, and declarations that bind several variables
  ["fn (x, y) => $0", `λp. ${split} $0`, "xy"],
  ["let val (x, y) = $0 in $1 end", `let p = $0 in ${split} $1`, "", "xy"],
  ["let val f as (x, y) = $0 in $1 end", `let p = $0 in let f = p in ${split} $1`, "", "fxy"],
  [
    "let val x = $0 and y = $1 in $2 end",
    "let p = $0 in let y = $1 in let x = p in $2",
    "",
    "",
    "xy",
  ],
  [
    "let local val g = $0 in val g = $1 end in $2 end",
    "let g = $0 in let g = $1 in $2",
    ...["", "g", "g"],
  ],
  ["fn (ref x) => $0", "λp. let x = !p in $0", "x"],
  // Data types
  ["SOME $0", "Some $0", ""],
  ["$0 :: $1", "Cons ($0, $1)", "", ""],
  ["[$0, $1]", "Cons ($0, Cons ($1, Nil ()))", "", ""],
  ["case $0 of NONE => $1 | SOME x => $2", "case $0 [None : λ_. $1 | Some : λx. $2]", "", "", "x"],
  [
    "case $0 of [] => $1 | x :: y => $2",
    `case $0 [Nil : λ_. $1 | Cons : λp. ${split} $2]`,
    ...["", "", "xy"],
  ],
  // References, and so the value restriction
  ["ref $0", "ref $0", ""],
  ["!$0", "!$0", ""],
  ["$0 := $1", "assign $0 $1", "", ""],
  ["let val x = ref $0 in ($1, $2) end", "let x = ref $0 in ($1, $2)", "", "x", "x"],
];

const constants: readonly Form[] = [
  ["1", "1"],
  ["true", "true"],
  ["[]", "(Nil ())"],
  ["NONE", "(None ())"],
  ["SOME", "Some"],
  ["map", "map"],
  ["(fn z => z)", "(λz. z)"],
  ["(raise Match)", "(fail ())"],
];

/** Three declarations, and a function whose type shows what became of theirs. */
const program: Form = [
  "val a = $0 val b = $1 val c = $2 val all = fn () => (a, (b, c))",
  "val a = $0; val b = $1; val c = $2; λu : unit. (a, (b, c))",
  ...["", "a", "ab"],
];

export interface Tree {
  readonly form: Form;
  readonly parts: readonly Tree[];
}

export function textOf({ form, parts }: Tree, language: "sml" | "hmx"): string {
  const text = form[language === "sml" ? 0 : 1].replace(/\$(\d)/g, (_, index) =>
    textOf(parts[index]!, language),
  );
  return parts.length === 0 || form === program ? text : `(${text})`;
}

export class Programs {
  constructor(private readonly numbers: Iterator<number>) {}

  smallest(): Tree {
    return this.around(program, "");
  }

  /** The same program, with one part replaced by a leaf or put inside a new form. */
  change(tree: Tree, scope = ""): Tree {
    const { form, parts } = tree;
    if (form === program || (parts.length > 0 && this.below(5) > 0)) {
      const index = this.below(parts.length);
      return {
        form,
        parts: parts.with(index, this.change(parts[index]!, scope + form[2 + index])),
      };
    }
    if (parts.length === 0 && this.below(3) === 0) return this.leaf(scope);
    const outer = this.around(this.pick(forms), scope);
    return { ...outer, parts: outer.parts.with(this.below(outer.parts.length), tree) };
  }

  private around(form: Form, scope: string): Tree {
    return { form, parts: form.slice(2).map((bound) => this.leaf(scope + bound)) };
  }

  /** The nearest variables are the likeliest. */
  private leaf(scope: string): Tree {
    if (scope === "" || this.below(4) === 0) return { form: this.pick(constants), parts: [] };
    const name = this.pick([...scope, ...scope.slice(-2), ...scope.slice(-1)]);
    return { form: [name, name], parts: [] };
  }

  private pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)]!;
  }

  private below(bound: number): number {
    return this.numbers.next().value % bound;
  }
}
