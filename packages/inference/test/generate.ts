/**
 * Terms from a random walk. Each is the last accepted one with one part changed, so they grow
 * large and stay close to the border between the well typed and the ill typed.
 */
import fc from "fast-check";

/** Gives a number below its argument. */
export type Random = (bound: number) => number;

export function seeded(seed: number): Random {
  const [stream] = fc.sample(fc.noBias(fc.infiniteStream(fc.nat())), { seed, numRuns: 1 });
  const numbers = stream![Symbol.iterator]();
  return (bound) => numbers.next().value % bound;
}

/** In a form, `$` is a part, and `$x` a part in the scope of `x`. */
export const pureForms = [
  ...["x", "y", "f"].flatMap((x) => [`λ${x}. $${x}`, `let ${x} = $ in $${x}`]),
  ...[
    "$ $",
    "$ $",
    "$ $ $",
    "let f = λy. $y in $f",
    "letrec f = λx. $fx in $f",
    "if $ then $ else $",
  ],
  ...["$, $", "π1 $", "π2 $", "$ + $", "inj1 $", "inj2 $", "case $ (λx. $x) (λy. $y)"],
];

export const otherForms = [
  ...["ref $", "!$", "$ := $", "let x = ref $ in $x", "$ : X → X", "λx : int. $x", "$ < $"],
  ...["Cons ($, Nil ())", "case $ [Nil : λy. $y | Cons : λx. $x]", "{one = $; two = $}", "$.two"],
  ...["!(ref $)", "ref $ := $", "case (inj2 $) (λx. $x) (λy. $y)", "if false then $ else $"],
  ...["if true then $ else $", "π1 ($, $)", "{one = $; two = $}.one", "letrec f = λx. $fx in f $f"],
  "case (Cons ($, Nil ())) [Nil : λy. $y | Cons : λx. $x]",
  "case (Nil ()) [Nil : λy. $y | Cons : fix (λf. f)]",
];

export const rowForms = [
  ...["a", "b"].flatMap((l) => [
    ...[`{${l} = $; $}`, `{$ with ${l} = $}`, `$.{${l}}`, `⟨${l} = $⟩`, `⟨$ with ${l} = $⟩`],
    ...[`⟨$ with! ${l} = $⟩`, `⟨$ without ${l}⟩`, `⟨$ without! ${l}⟩`, `$.⟨${l}⟩`, `\`${l} $`],
    ...[`[\`${l} : λx. $x | $]`, `[\`${l} : λx. $x | λy. $y] (\`a $)`, `#${l} $`],
    ...[`{{$} with a = $}.{${l}}`, `⟨⟨a = $⟩ with ${l} = $⟩.⟨a⟩`, `⟨⟨a = $⟩ without ${l}⟩`],
  ]),
  ...["{$}", "rapply $ $", "send $ $", "[`a : λx. $x]", "send {a = λx. $x; λy. $y} (#a $)"],
  ...["rapply {a = λx. $x; λy. $y} $", "rapply {a = λx. $x; λy. $y} {b = $; $}"],
];

export const dataTypes = `
  data list X = Σ(Nil : unit; Cons : X × list X);
  data both X Y = Π(one : X; two : Y);`;

interface Tree {
  readonly form: string;
  readonly parts: readonly Tree[];
}

const hole = /\$([a-z]*)/g;
const scopesOf = (form: string) => [...form.matchAll(hole)].map(([, names]) => [...names!]);

function textOf({ form, parts }: Tree): string {
  let index = 0;
  return parts.length === 0 ? form : `(${form.replace(hole, () => textOf(parts[index++]!))})`;
}

/**
 * Gives `count` terms to `accepts`, and starts afresh whenever one has grown long. A test that must
 * reach every rule asks for each form on its own too.
 */
export function walk(
  seed: number,
  forms: readonly string[],
  count: number,
  accepts: (text: string) => boolean,
  { longest = 300, withEachForm = false } = {},
): { accepted: number } {
  const random = seeded(seed);
  const pick = <Item>(items: readonly Item[]) => items[random(items.length)]!;
  const leaf = (scope: readonly string[]): Tree => {
    const isVariable = scope.length > 0 && random(4) > 0;
    return { form: pick(isVariable ? scope : ["1", "true", "(λz. z)"]), parts: [] };
  };
  const change = (tree: Tree, scope: readonly string[]): Tree => {
    if (tree.parts.length > 0 && random(5) > 0) {
      const index = random(tree.parts.length);
      const inner = [...scope, ...scopesOf(tree.form)[index]!];
      return { ...tree, parts: tree.parts.with(index, change(tree.parts[index]!, inner)) };
    }
    if (tree.parts.length === 0 && random(4) === 0) return leaf(scope);
    const form = pick(forms);
    const parts = scopesOf(form).map((bound) => leaf([...scope, ...bound]));
    return { form, parts: tree.parts.length > 0 ? parts.with(random(parts.length), tree) : parts };
  };
  for (const form of withEachForm ? forms : []) accepts(`(${form.replace(hole, "1")})`);
  let [current, accepted] = [leaf([]), 0];
  for (let round = 0; round < count; round += 1) {
    const candidate = change(current, []);
    const text = textOf(candidate);
    if (!accepts(text)) continue;
    accepted += 1;
    current = text.length > longest ? leaf([]) : candidate;
  }
  return { accepted };
}
