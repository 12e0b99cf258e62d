/** Fc as text: what `firstclass` prints, `fc` reads. */
import { join } from "node:path";
import { checkFc, fc, firstclass, parseFc, printFc, printFcType } from "@knotml/firstclass";
import { inline, Session, transcript } from "@knotml/source";
import { expect, test } from "vitest";
import { examples, examplesOf, folder, succeed } from "./support.js";

test.each(examplesOf("fc"))("$file", async ({ file, text }) => {
  await expect(transcript(fc, text)).toMatchFileSnapshot(join(folder, file.replace(".fc", ".out")));
});

const awkward = {
  file: "names that are words of Fc",
  text: `pack 'a (x : a) = x; rec = pack 1; axiom = {sym = 2; as = "a\\"b"}; unpack = axiom.sym;
    A : {type sym; x : sym} = {type sym = int; x = rec}; A.x`,
};

test.each([...examples, awkward])("the Fc of $file parses in both spellings", ({ text }) => {
  let environment = firstclass.definition.initialEnvironment;
  for (const phrase of succeed(firstclass.parse(text))) {
    const verdict = firstclass.check(phrase, { environment });
    if (!verdict.ok) continue;
    const { program } = verdict.value;
    for (const spelling of ["unicode", "ascii"] as const) {
      const parsed = succeed(parseFc(printFc(program, { spelling }), program.assumptions));
      expect(printFc(parsed)).toBe(printFc(program));
      expect(printFcType(succeed(checkFc(parsed)))).toBe(printFcType(succeed(checkFc(program))));
    }
    environment = firstclass.definition.extend(environment, verdict.value, undefined);
  }
});

test.each([
  ["syntax-dotted-name", "λx : list.x", "."],
  ["syntax-coercion", "λx : sym int. x", "sym int"],
  ["duplicate-name", "{a = 1; a = 2}", "a"],
  ["duplicate-name", "assume type list", "assume type list"],
  ["type-mismatch", "(λn : int. n) true", "true"],
  ["unbound-variable", "1 + (2 × y)", "y"],
  ["kind-mismatch", "check list : type", "check list : type"],
  ["type-mismatch", "check int ≡ bool", "check int ≡ bool"],
  ["early-read", "let rec x : int = x in 1", "x"],
])("%s: %s", (code, text, culprit) => {
  const { diagnostic } = [...new Session(fc).run(text)].at(-1)!;
  expect(diagnostic?.code).toBe(code);
  expect(text.slice(diagnostic?.span?.start, diagnostic?.span?.end)).toBe(culprit);
});

test("a derivation shows the types, axioms and variables in scope", () => {
  const text = "type a in axiom c : a ~ int in λx : a. x ▸ c";
  const { derivations } = checkFc(succeed(parseFc(text)), { derive: true });
  expect(JSON.stringify(derivations)).toContain("Γ, a, c : a ~ int, x : a ⊢ c : a ~ int");
});

test("the redex is the term in control, or the one that a value returns to", () => {
  const seen: string[] = [];
  const checked = succeed(fc.check(succeed(fc.parse("1 + 2 × 3"))[0]!));
  fc.evaluate(fc.start(checked)!, {
    onStep(_, state) {
      const { term, context = "" } = fc.definition.redex!(state);
      seen.push(`${inline(term)} in ${inline(context)}`);
    },
  });
  expect(seen).toEqual(expect.arrayContaining(["3 in 2 × •", "2 × 3 in 1 + •", "1 + 6 in "]));
});
