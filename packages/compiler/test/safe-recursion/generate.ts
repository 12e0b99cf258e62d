/** What every generated group may use. Each function spends fuel, so that every run ends. */
export const prelude = `
type thunk = unit -> int
datatype holder = Now of thunk | Later of int * thunk | Neither
exception Carry of thunk
exception Stop
val fuel = ref 0
fun tick () = if !fuel = 0 then raise Stop else fuel := !fuel - 1
val hook : thunk ref = ref (fn () => 0)
fun keep (f : thunk) = fn () => (tick (); f ())
fun force (f : thunk) = let val n = f () in fn () => n end
fun nth 0 (f, _, _) = f | nth n (f, g, h) = nth (n - 1) (g, h, f)
signature M = sig
  val n : int val f : thunk val g : thunk -> thunk val r : thunk ref val l : thunk list
end
signature F = sig val f : thunk end
functor Over (X : sig val f : thunk val n : int end) = struct
  open X val g = keep val r = ref f val l = [f]
end
functor Lazy (X : F) = Over (struct val f = keep X.f val n = 0 end)
functor Strict (X : F) = Over (struct val f = X.f val n = X.f () end)
fun attempt (run : unit -> unit) =
  ( fuel := 200
  ; hook := (fn () => 0)
  ; (run () handle Stop => () | Carry f => ignore (f ()); ignore (!hook ()))
  ; print "clean\\n"
  ) handle Recursion.Undefined => print "undefined\\n" | _ => print "clean\\n"
`;

type Sort = "n" | "f" | "g" | "r" | "l";

interface Scope {
  /** The members that are defined by the time that this code is reached, and all of them. */
  defined: string[];
  members: string[];
  variables: [Sort, string][];
}

/** Makes recursive groups, each on one line, that pass closures around in many ways. */
export class Generator {
  private count = 0;

  constructor(private readonly choices: Iterator<number>) {}

  private pick<Item>(items: readonly Item[]): Item {
    return items[this.choices.next().value % items.length]!;
  }

  /** A declaration that runs a group, in an expression, a function or a functor, and reports. */
  program(): string {
    const [group, last] = this.group({ defined: [], members: [], variables: [] }, 2);
    const use = `ignore (${last}.f ())`;
    const id = this.count++;
    return this.pick([
      `val () = attempt (fn () => let ${group} in ${use} end)`,
      `fun run${id} () = let ${group} in ${use} end val () = attempt (run${id} o run${id})`,
      `functor Run${id} () = struct ${group} val () = ${use} end ` +
        `val () = attempt (fn () => let structure R = Run${id} () in () end)`,
    ]);
  }

  private group(outer: Scope, depth: number): [text: string, last: string] {
    const names = Array.from({ length: this.pick([1, 2, 2, 3]) }, () => `M${this.count++}`);
    const members = names.map((name, index) => {
      const defined = [...outer.defined, ...names.slice(0, index)];
      const scope = { ...outer, defined, members: [...outer.members, ...names] };
      return `${name} :> M = ${this.body(scope, depth)}`;
    });
    return [`structure rec ${members.join(" and ")}`, names.at(-1)!];
  }

  private body(outer: Scope, depth: number): string {
    const functor = this.pick(["", "", "", "", "", "", "Lazy", "Lazy", "Strict"]);
    if (functor !== "") return `${functor} (${this.pick(outer.members)})`;
    let scope = outer;
    const declarations = (["f", "r", "g", "l", "n"] as const).map((sort) => {
      const declaration = `val ${sort} = ${this.expression(scope, sort, depth)}`;
      scope = bind(scope, sort, sort);
      return declaration;
    });
    return `struct ${declarations.join(" ")} end`;
  }

  private expression(scope: Scope, sort: Sort, depth: number): string {
    const fill = (template: string): string => {
      const x = `x${this.count++}`;
      // In a template, <f> is a hole of sort f, and <f:g> one that sees a variable $ of sort g.
      return template.replaceAll("$", x).replace(/<(\w)(?::(\w))?>/g, (_, hole, bound) => {
        return `(${this.expression(bound ? bind(scope, bound, x) : scope, hole, depth - 1)})`;
      });
    };
    const variables = scope.variables.filter(([own]) => own === sort).map(([, name]) => name);
    const reads = scope.defined.map((member) => `${member}.${sort}`);
    if (this.pick([...Array(60).keys()]) === 0) return `${this.pick(scope.members)}.${sort}`;
    if (depth > 0 && this.pick([...Array(25).keys()]) === 0) {
      const [group, last] = this.group(scope, depth - 1);
      return `let ${group} in ${last}.${sort} end`;
    }
    if (depth > 0) return fill(this.pick(templates[sort]));
    if (sort === "f" && this.pick([true, false, false])) {
      return `fn () => (tick (); ${this.pick(scope.members)}.${this.pick(["n", "f ()"])})`;
    }
    return fill(this.pick([leaves[sort], ...variables, ...reads]));
  }
}

function bind(scope: Scope, sort: Sort, name: string): Scope {
  const visible = scope.variables.filter(([, other]) => other !== name);
  return { ...scope, variables: [...visible, [sort, name]] };
}

const leaves: Record<Sort, string> = {
  n: "1",
  f: "fn () => 2",
  g: "keep",
  r: "ref <f>",
  l: "[<f>]",
};

const templates: Record<Sort, string[]> = {
  n: [
    "<f> ()",
    "<n> + length <l>",
    "(<r> := <f>; <n>)",
    "(hook := <f>; <n>)",
    "foldl (fn ($, sum) => sum + <n:f>) 0 <l>",
    "let val $ = <r> in $ := <f>; <n:r> end",
    "if !fuel mod 7 = 0 then raise Stop else <n>",
    "if !fuel mod 5 = 0 then raise Carry <f> else <n>",
    "case Later (1, <f>) of Now $ => $ () | Later (k, _) => k | Neither => 0",
    "let val $ = <r> fun loop 0 = 0 | loop k = !$ () + ($ := <f>; loop (k - 1)) in loop 2 end",
  ],
  f: [
    "fn () => (tick (); <n>)",
    "fn () => (tick (); <f> ())",
    "<g> <f>",
    "! <r>",
    "#a {a = <f>, b = <f>}",
    "if <n> > 1 then <f> else <f>",
    "(fn n => n + 1) o <f>",
    "case <l> of [] => <f> | $ :: _ => <f:f>",
    "case (if <n> > 1 then Now <f> else Later (0, <f>)) of Now $ => $ | Later (_, $) => $ | _ => <f>",
    "(raise Carry <f>) handle Carry $ => <f:f>",
    "case Carry <f> of Carry $ => $ | _ => <f>",
    "nth 2 (<f>, <f>, <f>)",
    "let val a = Array.array (2, <f>) in Array.update (a, 1, <f>); Array.sub (a, 1) end",
    "Vector.sub (Vector.fromList (<f> :: <l>), 0)",
    "getOpt (Option.map <g> (SOME <f>), <f>)",
    "let val $ = <f> in <f:f> end",
  ],
  g: [
    "force",
    "fn $ => <f:f>",
    "fn $ => <f:f>",
    "<g> o <g>",
    "let val r = <r> in fn $ => (r := $; <f>) end",
  ],
  r: ["ref <f>", "ref <f>", "let val $ = <r> in $ := <f>; $ end", "if <n> > 1 then <r> else <r>"],
  l: [
    "<f> :: <l>",
    "map <g> <l>",
    "rev <l> @ <l>",
    "List.tabulate (2, fn _ => <f>)",
    "List.filter (fn $ => <n:f> > 0) <l>",
    `[${"keep (fn () => 0), ".repeat(20)}<f>]`,
  ],
};
