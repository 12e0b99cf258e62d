import { headOf, type Term } from "@knotml/dependent/internal";
import {
  admit,
  launch,
  parseFormula,
  pcc,
  printFormula,
  produce,
  type Admission,
  type Checked,
} from "@knotml/proofs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { heap, holdsAlways, listinv, meaningOf } from "./model.js";
import { filesOf, lastOf, valueOf } from "./support.js";

function checkAll(text: string): Checked {
  let checked: Checked | undefined;
  for (const phrase of valueOf(pcc.parse(text))) checked = valueOf(pcc.check(phrase, checked));
  return checked!;
}

const conclusionOf = (type: Term): Term => (type.tag === "Binder" ? conclusionOf(type.body) : type);
const nameOf = (term: Term) => (headOf(term) as any).declaration?.name;

function rulesOf(policy: string) {
  const { signature } = checkAll(`policy ${policy}`).environment.policy!;
  return [...signature].filter(({ type }) =>
    ["pf", "add", "inc"].includes(nameOf(conclusionOf(type))),
  );
}

test("every rule of every policy holds in the model, and not for lack of instances", () => {
  const contradictory = ["falsee", "note", "neqe", "evene", "lte"];
  const rules = new Map(
    [...rulesOf("arrays"), ...rulesOf("privacy")].map(({ name, type }) => [name, type]),
  );
  for (const [name, type] of rules) {
    let instances = 0;
    expect(
      holdsAlways(type, [], () => void (instances += 1)),
      name,
    ).toBe(true);
    expect(instances === 0, name).toBe(contradictory.includes(name));
  }
  expect(rules.size).toBeGreaterThan(70);
  const wrong = rulesOf("lists { wrong : ΠE : word. ΠW : w. pf (E : list W) → pf (addr E) }").at(
    -1,
  )!;
  expect(holdsAlways(wrong.type)).toBe(false);
});

function expectSafe(admission: Admission, register: string, words: readonly bigint[]) {
  const memory = [...heap].map(([address, word]) => [BigInt(address), [BigInt(word)]] as const);
  for (const word of words) {
    const first = valueOf(launch(admission, { registers: new Map([[register, word]]), memory }));
    const { outcome, state } = pcc.evaluate(first, { stepLimit: 300 });
    expect(outcome).not.toBe("stuck");
    const after = new Map(
      [...heap.keys()].map((address) => [address, Number(state.memory.get(String(address)))]),
    );
    if (outcome === "value") expect(listinv(after)).toBe(true);
  }
}

test.each([
  ["sum", "rx", [0n, 100n, 108n]],
  ["arrays", "ra", [300n]],
])(
  "%s, damaged: with its old proof or a new one, it is refused or runs safely",
  (name, register, words) => {
    const { policy, agent } = filesOf(name);
    const proof = valueOf(produce({ policy, agent }));
    const classes = [
      [...new Set(agent.match(/\br(?!eturn|M)\w+/g))],
      ["0", "1", "4", "8"],
      ["≠", "=", "<", "≥"],
      ["+", "-"],
      [...new Set(agent.match(/\w+(?=:\s)/g))],
    ];
    const places = [...agent.matchAll(/\w+|\S/g)].filter(([token]) =>
      classes.some((each) => each.includes(token)),
    );
    const counts = { admitted: 0, refused: 0, provedAgain: 0 };
    const isSafe = fc.property(
      fc.constantFrom(...places),
      fc.nat(),
      fc.nat(),
      ({ 0: token, index }, choice, chance) => {
        const others = classes
          .find((each) => each.includes(token))!
          .filter((each) => each !== token);
        const changed =
          agent.slice(0, index) +
          others[choice % others.length] +
          agent.slice(index + token.length);
        const damaged = {
          policy,
          agent: chance % 5 ? changed : changed.replace(/(r\w+) := (Mem\[[^\]]*\])/, "$2 := $1"),
        };
        let verdict = admit({ ...damaged, proof });
        counts[verdict.ok ? "admitted" : "refused"] += 1;
        const again = verdict.ok ? undefined : produce(damaged);
        if (again?.ok)
          [verdict, counts.provedAgain] = [
            admit({ ...damaged, proof: again.value }),
            counts.provedAgain + 1,
          ];
        if (verdict.ok) expectSafe(verdict.value, register, words);
      },
    );
    fc.assert(isSafe, { seed: 5, numRuns: 100 });
    expect(Math.min(...Object.values(counts))).toBeGreaterThan(0);
  },
);

const register = fc.constantFrom("ra", "rb", "rc");
const { word } = fc.letrec<{ word: string }>((tie) => ({
  word: fc.oneof(
    { maxDepth: 2 },
    register,
    fc.nat(5).map(String),
    fc
      .tuple(tie("word"), fc.constantFrom("+", "-", "div"), tie("word"))
      .map((parts) => `(${parts.join(" ")})`),
  ),
}));

test("symbolic and concrete states agree", () => {
  const address = fc.constantFrom(200, 204);
  const instruction = fc.oneof(
    fc.tuple(register, word).map((parts) => parts.join(" := ")),
    fc.tuple(register, address).map(([target, at]) => `${target} := Mem[${at}]`),
    fc.tuple(address, word).map(([at, value]) => `Mem[${at}] := ${value}`),
    fc
      .tuple(word, fc.constantFrom("<", "≤", "=", "≠"), word)
      .map((test) => `if ${test.join(" ")} jump End`),
  );
  const agree = fc.property(fc.array(instruction, { maxLength: 6 }), (code) => {
    const text = `policy { entry f }; agent f { ra := ra + rb - rc; ${code.map((each) => `${each};`).join(" ")} End: return };`;
    const { actions } = checkAll(text).condition!;
    const first = pcc.start(
      checkAll(`${text} unchecked run with ra = 7, rb = -3, rc = 2, Mem[200] = [3, 4]`),
    )!;
    const { registers, memory } = pcc.evaluate(first).state;
    const meaning = (term: Term) => meaningOf(term, [], { a0: 7, b0: -3, c0: 2, m0: heap });
    const holds = (premise: any): boolean =>
      !premise || ((!premise.formula || meaning(premise.formula)) && holds(premise.previous));
    const [end, ...others] = actions.filter(
      ({ title, point }) => title === "Return" && holds(point.premises),
    );
    expect(others).toEqual([]);
    for (const name of ["ra", "rb", "rc"])
      expect(BigInt(meaning(end!.point.registers.get(name)!))).toBe(registers[name]);
    for (const at of [200, 204])
      expect(BigInt(meaning(end!.point.registers.get("rM")!).get(at))).toBe(memory.get(String(at)));
  });
  fc.assert(agree, { seed: 6, numRuns: 150 });
});

test("an encoded formula has type o and decodes, and one that is proved is true", () => {
  const { formula } = fc.letrec<{ formula: string }>((tie) => ({
    formula: fc.oneof(
      { maxDepth: 2 },
      fc
        .tuple(word, fc.constantFrom("=", "≠", "≤", "<", ">"), word)
        .map((parts) => parts.join(" ")),
      word.map((each) => `${each} : ptr {{y | even y}; int}`),
      fc
        .tuple(fc.constantFrom("¬", "∀ra.", "∃rb."), tie("formula"))
        .map(([prefix, body]) => `(${prefix} (${body}))`),
      fc
        .tuple(tie("formula"), fc.constantFrom("∧", "∨", "⇒"), tie("formula"))
        .map((parts) => `(${parts.join(" ")})`),
    ),
  }));
  const { environment } = checkAll("policy lists { ra, rb, rc : word }");
  let proved = 0;
  const decodes = fc.property(formula, (text) => {
    const encode = (written: string) =>
      checkAll(
        `policy lists { ra, rb, rc : word; F : o := ${written} }`,
      ).environment.policy!.signature.find("F")!.definition!;
    const printed = printFormula(valueOf(parseFormula(text)), { spelling: "ascii" });
    const shape = (term: Term) =>
      JSON.stringify(term, (key, part) =>
        key === "span" ? undefined : key === "declaration" ? part.name : part,
      );
    expect(shape(encode(printed))).toBe(shape(encode(text)));
    const verdict = pcc.check(valueOf(pcc.parse(`theorem ${text}`))[0]!, { environment });
    if (!verdict.ok) return void expect(verdict.diagnostic.code).toBe("unproved");
    proved += 1;
    for (const ra of [-1, 0, 3])
      if (!text.includes("∃")) expect(meaningOf(encode(text), [], { ra, rb: 1, rc: 0 })).toBe(true);
  });
  fc.assert(decodes, { seed: 7, numRuns: 80 });
  expect(proved).toBeGreaterThan(3);
});

test("the explicit proof of a long conjunction grows quadratically, and the implicit one does not", () => {
  const sizes = (count: number) =>
    checkAll(`policy { F : o }; theorem F ⇒ F${" ∧ F".repeat(count)}`).theorem!;
  const [small, large] = [sizes(20), sizes(200)];
  expect(large.implicit / small.implicit).toBeLessThan(10.5);
  expect(large.explicit / small.explicit).toBeGreaterThan(50);
});

test("the blanks of Figure 5-12 are filled in as section 5.5 says", () => {
  const [view] = lastOf("policy { F : o }; theorem F ⇒ F ∧ F := impi _ _ (λu. andi _ _ u u)", {
    views: ["explicit"],
  }).views;
  expect(view?.text).toBe("impi F (F ∧ F) (λu : pf F. andi F F u u)");
});

test("`pf false` has no accepted proof", () => {
  const { environment } = checkAll("policy arrays");
  const arity = (type: Term): string[] =>
    type.tag === "Binder" ? [type.name, ...arity(type.body)] : [];
  const { proof } = fc.letrec<{ proof: string }>((tie) => ({
    proof: fc.oneof({ maxDepth: 2 }, fc.constantFrom("_", "truei", "(λu. u)", "(refl 0)"), {
      weight: 9,
      arbitrary: fc
        .constantFrom(
          ...rulesOf("arrays").filter(
            ({ type }) =>
              ["false", undefined].includes(nameOf((conclusionOf(type) as any).argument)) ||
              arity(type).length < 4,
          ),
        )
        .chain(({ name, type }) =>
          fc
            .tuple(...arity(type).map((parameter) => (parameter ? fc.constant("_") : tie("proof"))))
            .map((args) => `(${name} ${args.join(" ")})`),
        ),
    }),
  }));
  const isRefused = fc.property(
    proof,
    (text) => !pcc.check(valueOf(pcc.parse(`theorem false := ${text}`))[0]!, { environment }).ok,
  );
  fc.assert(isRefused, { seed: 8, numRuns: 500 });
  expect(lastOf("policy arrays; theorem false").diagnostic?.code).toBe("unproved");
});
