/** Writes random well-typed modules. `choose(n)` is a number below n. */

/** Every module here has this signature, and its `f x` is an integer that the writer knows. */
export const abstract = "⟦type t, val x : t, val f : t → int⟧";

const revealing = (type: string) => `⟦type t = ${type}, val x : t, val f : t → int⟧`;

export interface Written {
  readonly text: string;
  readonly result: number;
}

/** What a module must be: projectible modules are pure, and pure ones may stand for any. */
type Class = "projectible" | "pure" | "any";

export class ModuleWriter {
  constructor(private readonly choose: (count: number) => number) {}

  private pick<Item>(items: readonly Item[]): Item {
    return items[this.choose(items.length)]!;
  }

  /** `scope` has the result of each module variable. Few names are used, so that they shadow. */
  module(wanted: Class, depth: number, scope: ReadonlyMap<string, number> = new Map()): Written {
    if (depth === 0) return this.leaf(scope);
    const X = this.pick(["X", "Y"]);
    const part = (own: Class): Written => this.module(own, depth - 1, scope);
    const around = (own: Class, wrap: (text: string) => string) => (): Written => {
      const { text, result } = part(own);
      return { text: `(${wrap(text)})`, result };
    };
    /** Binds X to a module of one class, in a body of another. */
    const binding =
      (first: Class, second: Class, wrap: (bound: string, body: string) => string) =>
      (): Written => {
        const bound = part(first);
        const body = this.module(second, depth - 1, new Map([...scope, [X, bound.result]]));
        return { text: `(${wrap(bound.text, body.text)})`, result: body.result };
      };
    const own = revealing(`${X}.t`);
    const letIn = (bound: string, body: string): string =>
      `let module ${X} = ${bound} in ${body} : ${abstract} end`;
    const withX =
      (body: string) =>
      (bound: string): string =>
        `(λtot (${X} : ${abstract}). ${body}) tot(${bound})`;

    const projectible = [
      binding("projectible", "projectible", (bound, body) => withX(body)(bound)),
      binding(
        "projectible",
        "projectible",
        (bound, body) => `[module ${X} = ${bound}, module B = ${body}].B`,
      ),
      around("projectible", (text) => `unroll(roll(${text}))`),
      around(
        "projectible",
        withX(
          `rec(R : ${own}. [type t = ${X}.t, val x = ${X}.x, val f = λ_:t. ${X}.f module(fetch(R)).x])`,
        ),
      ),
      around(
        "projectible",
        withX(`[type t = ${X}.t × int, val x = (${X}.x, 0), val f = λp:t. ${X}.f p.1]`),
      ),
    ];
    const pure = [
      around("pure", (text) => `${text} :> ${abstract}`),
      binding("pure", "pure", letIn),
      binding("projectible", "pure", (bound, body) => withX(body)(bound)),
      around("projectible", withX(`purify((λpar (Z : ⟦⟧) : ${own}. ${X}) par([]))`)),
      around("pure", (text) =>
        letIn(text, `let module rec B : ${own} = ${X} and C : ${own} = fetch(B) in C : ${own} end`),
      ),
      around("pure", (text) =>
        letIn(`roll(${text}) :> ρ(R). ⟦type t, val x : R.t, val f : t → int⟧`, `unroll(${X})`),
      ),
      around("pure", (text) =>
        letIn(
          `[module A = ${text}, val y = A.x]`,
          `[type t = ${X}.A.t, val x = ${X}.y, val f = ${X}.A.f]`,
        ),
      ),
    ];
    const impure = [
      around("any", (text) => `${text} :>> ${abstract}`),
      binding("any", "any", letIn),
      binding(
        "projectible",
        "any",
        (bound, body) => `(λpar (${X} : ${abstract}) : ${abstract}. ${body}) par(${bound})`,
      ),
      around("any", (text) => `unpack package ${text} as ${abstract} as ${abstract}`),
      around("any", (text) => {
        const set = `set h := ${X}.t in ${X} : ${revealing("h")} end`;
        return `new h ↑ T in ${letIn(`${text} :>> ${abstract}`, set)} : ${abstract} end`;
      }),
    ];
    const options = {
      projectible,
      pure: [...projectible, ...pure, ...pure],
      any: [...projectible, ...pure, ...impure, ...impure],
    };
    return this.pick(options[wanted])();
  }

  private leaf(scope: ReadonlyMap<string, number>): Written {
    if (scope.size > 0 && this.choose(4) > 0) {
      const [text, result] = this.pick([...scope]);
      return { text, result };
    }
    const result = this.choose(100);
    const text = this.pick([
      `[type t = int, val x = ${result}, val f = λn:int. n]`,
      `[type t = μd. int, val x = fold[t]⟨⟨${result}⟩⟩, val f = λn:t. unfold[t]⟨⟨n⟩⟩]`,
    ]);
    return { text, result };
  }

  /** Signatures of one shape, which differ in how much they reveal. */
  signatures(count: number, depth: number): string[] {
    const all = (write: (index: number) => string): string[] =>
      Array.from({ length: count }, (_, index) => write(index));
    if (depth === 0)
      return all(() => this.pick([abstract, abstract, revealing("int"), revealing("(λa. a) int")]));
    const [first, second] = [this.signatures(count, depth - 1), this.signatures(count, 0)];
    return all(
      this.pick<(index: number) => string>([
        (index) => `⟦module A : ${first[index]}, module B : ${second[index]}, val y : B.t⟧`,
        (index) => `Πtot (X : ${second[0]}). ${first[index]}`,
        (index) => `Πpar (X : ${second[0]}). ${first[index]}`,
        (index) => `ρ(X). ⟦val y : X.B.t, module A : ${first[index]}, module B : ${second[index]}⟧`,
        (index) => `maybe (${first[index]})`,
      ]),
    );
  }
}
