import { cons, kinds } from "@knotml/core";
import { entries, generativity, isStable, printTerm, terms, typeOf } from "@knotml/generativity";
import { transcript } from "@knotml/source";
import { expect, test } from "vitest";

const [a, b] = [cons.variable("a"), cons.variable("b")];

test("a type is stable if all that it depends on is", () => {
  const context = [entries.assumeStable("a", kinds.type), entries.assume("b", kinds.type)];
  expect(isStable(context, cons.arrow(a, cons.int))).toMatchObject({ value: true });
  expect(isStable(context, cons.arrow(a, b))).toMatchObject({ value: false });
  expect(isStable([], a).ok).toBe(false);
});

test("the builders make terms that check, print and run", () => {
  const nothing = terms.record([]);
  const body = terms.set("b", cons.int, nothing, cons.unit);
  const define = terms.destinationLambda("b", kinds.type, terms.lambda("x", cons.unit, body));
  const programs = [
    terms.new("a", kinds.type, terms.destinationApply(define, a, nothing)),
    terms.new("a", kinds.type, terms.setDatatype("a", cons.list(a), nothing, cons.unit)),
    terms.typeApply(terms.stableLambda("a", kinds.type, nothing), cons.int),
  ];
  for (const term of programs) {
    expect(typeOf([], term)).toMatchObject({ value: cons.unit });
    expect(transcript(generativity, printTerm(term))).toBe("- : unit = ()\n");
  }
});

test.each([
  "Λa. (Λb↓T. ref[list a](list[a]())) [int]",
  `val E = newtag[unit] "E"; type m = μa. int; ((Λb↓T. raise[int ⇝ m] tag(E, ())) [int])⟨⟨1⟩⟩`,
])("a stable instantiation runs code, so it is not valuable: %s", (text) => {
  expect(transcript(generativity, text)).toContain("error[not-valuable]");
});
