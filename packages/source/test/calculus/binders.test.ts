import { Binders, Suspensions, type Suspended } from "@knotml/source";
import fc from "fast-check";
import { expect, test } from "vitest";

type Term =
  | { tag: "Variable"; name: string }
  | { tag: "Apply"; operands: readonly Term[] }
  | { tag: "Lambda"; name: string; body: Term }
  | Suspended<Term>;

function mapParts(term: Term, change: (part: Term, bound: readonly string[]) => Term): Term {
  if (term.tag === "Lambda") return { ...term, body: change(term.body, [term.name]) };
  return term.tag === "Apply"
    ? { ...term, operands: term.operands.map((part) => change(part, [])) }
    : term;
}

const variable = (name: string): Term => ({ tag: "Variable", name });
const binders = Binders.simple<Term>({
  nameOf: (term) => (term.tag === "Variable" ? term.name : undefined),
  variable,
  renameBound: (term, rename) =>
    term.tag === "Lambda" ? { ...term, name: rename(term.name) } : term,
  mapParts,
});
const suspensions = new Suspensions<Term>({
  mapParts,
  replaceUses: (term, pending) => (term.tag === "Variable" && pending.get(term.name)) || term,
  mayBeValue: (term) => term.tag !== "Apply",
});

/** The oracle: de Bruijn indices, in which nothing can be captured. */
function nameless(node: Term, replaced = new Map<string, Term>(), bound: string[] = []): string {
  const term = suspensions.force(node);
  if (term.tag === "Lambda") return `λ${nameless(term.body, replaced, [term.name, ...bound])}`;
  if (term.tag === "Apply")
    return `(${term.operands.map((part) => nameless(part, replaced, bound)).join(" ")})`;
  const { name } = term as Term & { tag: "Variable" };
  if (bound.includes(name)) return `${bound.indexOf(name)}`;
  return replaced.has(name) ? nameless(replaced.get(name)!) : name;
}

const name = fc.constantFrom("x", "y", "x'");
const { term } = fc.letrec<{ term: Term }>((tie) => ({
  term: fc.oneof(
    { maxDepth: 5 },
    name.map(variable),
    fc.tuple(tie("term"), tie("term")).map((operands): Term => ({ tag: "Apply", operands })),
    fc.tuple(name, tie("term")).map(([name, body]): Term => ({ tag: "Lambda", name, body })),
  ),
}));
const closed = term.map((open) =>
  [...binders.free(open)].reduce<Term>((body, name) => ({ tag: "Lambda", name, body }), open),
);
const holds = <Input extends unknown[]>(property: fc.IProperty<Input>) =>
  fc.assert(property, { seed: 2005, numRuns: 300 });

test("substitution is simultaneous, and captures nothing", () => {
  holds(
    fc.property(term, fc.array(fc.tuple(name, term), { maxLength: 3 }), (body, entries) => {
      const replaced = new Map(entries);
      expect(nameless(binders.substitute(body, replaced))).toBe(nameless(body, replaced));
    }),
  );
});

test("terms are α-equal just if they are the same without names", () => {
  holds(
    fc.property(term, term, (left, right) => {
      const agree = (first: Term, second: Term) =>
        first.tag === second.tag &&
        (first.tag !== "Variable" || first.name === (second as typeof first).name);
      expect(binders.alphaEqual(left, right, agree)).toBe(nameless(left) === nameless(right));
    }),
  );
});

test("suspended substitutions, one after another, give what eager ones do", () => {
  holds(
    fc.property(term, fc.array(fc.tuple(name, closed), { maxLength: 3 }), (body, entries) => {
      const lazy = entries.reduce((before, entry) => suspensions.substitute(before, [entry]), body);
      const eager = entries.reduce(
        (before, entry) => binders.substitute(before, new Map([entry])),
        body,
      );
      expect(nameless(lazy)).toBe(nameless(eager));
    }),
  );
});
