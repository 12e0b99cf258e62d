/** Theorems 8.1, 8.2 and 8.5. Set KNOT_PROPERTY_SCALE to run more cases. */
import { checkFc, firstclass, type Phrase } from "@knotml/firstclass";
import { rulesUsed, Session } from "@knotml/source";
import fc from "fast-check";
import { expect, test } from "vitest";
import { wellTyped } from "./generate.js";
import { mutant, tangle } from "./hostile.js";
import { examples } from "./support.js";

const scale = Number(process.env.KNOT_PROPERTY_SCALE ?? 1);
const runs = (count: number) => ({ seed: 2020, numRuns: count * scale });
const words = (text: string) => text.trim().split(/\s+/);

const elaborationRules = words(`
  LWhite LWhite' LWhiteDecl LWhiteDecl' LGrey LGreyDecl LBlack LBlackDecl LField
  TType THole TBase TPath TSing TExtends TWhere TFunctor TPFunctor TImplicit RAxiom
  Var Literal Type Abs ImplicitAbs App Let PLet Seal Extends PExtends Select IfSynth Operation
  IfCheck Coerce AbsCheck ImplicitCheck Val ValAnn FForall FImplicit AArrow AType ARecord
  SRefl SUnify SExists SForall SImplicitL SImplicitR SArrow SRecord SType SSolve SForget SDelay
  URefl UBase URigid UApp URecord UType UArrow UImplicit UForall UExists ULambda
  UInstantiate UDelay`);
const fcRules = words(`
  Var Literal Proxy Abs App AbsT AppT Pack Unpack Let LetRec Type Axiom Cast Record Select If
  Operation Refl Sym Trans CoVar Comp ArrowCo RecordCo ProxyCo BinderCo
    TBase TVar TApp TArrow TRecord TProxy TForall TExists TLambda`);
const machineRules = words(`
  Push Next Allocate Backpatch Variable Literal Proxy Lambda Apply TypeLambda TypeApply Pack Unpack
  Let LetRec NewType Axiom Cast Record Select If Operation`);

function parse(text: string): Phrase[] {
  const parsed = firstclass.parse(text);
  if (!parsed.ok) throw new Error(parsed.diagnostic.message);
  return parsed.value;
}

function accepted<Value>(
  result: { ok: true; value: Value } | { ok: false; diagnostic: { message: string } },
) {
  if (!result.ok) throw new Error(result.diagnostic.message);
  return result.value;
}

/** Checks a program of type `int`, checks its Fc, and runs that to an integer. */
function verify(text: string, derive: boolean) {
  const verdict = firstclass.check(parse(text)[0]!, { derive });
  const checked = accepted(verdict);
  const again = checkFc(checked.program, { derive });
  expect(accepted(again)).toEqual({ tag: "Base", name: "int" });
  const steps = new Set<string>();
  const run = firstclass.evaluate(firstclass.start(checked)!, {
    onStep: (rule) => steps.add(rule),
  });
  expect([run.outcome, firstclass.printValue(run.state)]).toEqual([
    "value",
    expect.stringMatching(/^\d+$/),
  ]);
  return [rulesUsed(verdict.derivations), rulesUsed(again.derivations), steps];
}

test("well-typed programs are accepted, elaborate to consistent Fc, and run to a value", () => {
  fc.assert(
    fc.property(wellTyped(4), (text) => void verify(text, false)),
    runs(150),
  );
});

test("the generator reaches every rule of R1ML, of Fc and of the machine", () => {
  const lists = [elaborationRules, fcRules, machineRules];
  const reached = lists.map(() => new Set<string>());
  for (const text of fc.sample(wellTyped(2), { seed: 2020, numRuns: 110 })) {
    verify(text, true).forEach((rules, index) =>
      rules.forEach((rule) => reached[index]!.add(rule)),
    );
  }
  expect(reached).toEqual(lists.map((rules) => new Set(rules)));
});

test.each([
  ["mutants of generated programs", mutant(wellTyped(2)), 800],
  ["tangles of recursion", tangle, 1500],
  ["mutants of the examples", mutant(fc.constantFrom(...examples.map(({ text }) => text))), 100],
])("checking ends on %s, and no accepted one gets stuck", (_, texts, count) => {
  const codes = new Set<string>();
  fc.assert(
    // A session throws if the elaborator's output fails the checker of Fc.
    fc.property(texts, (text) => {
      for (const report of new Session(firstclass).run(text, { stepLimit: 5000 })) {
        const code = report.diagnostic?.code ?? "accepted";
        expect(["stuck", "too-deep", "too-large"]).not.toContain(code);
        codes.add(code);
      }
    }),
    runs(count),
  );
  expect([...codes]).toEqual(
    expect.arrayContaining(["accepted", "type-mismatch", "missing-field", "impure"]),
  );
});

const withoutSpans = (tree: unknown) =>
  JSON.stringify(tree, (key, value) => (key === "span" ? undefined : value));

test.each(["unicode", "ascii"] as const)("what is printed in %s parses again", (spelling) => {
  const texts = [...examples.map(({ text }) => text), ...fc.sample(wellTyped(3), runs(30))];
  for (const phrase of texts.flatMap(parse)) {
    expect(withoutSpans(parse(firstclass.print(phrase, { spelling })))).toBe(
      withoutSpans([phrase]),
    );
  }
});
