import { tal, type Block, type Operand, type State } from "@knotml/assembly";
import { expect, test } from "vitest";
import { choices, environmentOf, phraseOf, valueOf } from "./support.js";

const names = ["r1", "r2", "r3", "r4", "r5"];

/** Random blocks that promise to keep r5, of which the checker accepts some. */
function* generate() {
  const { below, pick } = choices(5);
  const environment = environmentOf(`switch system tal0;
    type Callee = ∀a. code{r1, r2 : int, r5 : a, r4 : ∀b. code{r4 : b, r5 : a}};`);
  const instruction = () =>
    pick([
      () => `${pick(names)} := ${pick([...names, "0", "f", "g"])}`,
      () => `r3 := r5; r5 := ${below(3)}; r1 := r1 + r5; ${pick(["r5 := r3", "r2 := r5"])}`,
      () => `${pick(["r1", "r2", "r3"])} := ${pick(["r1", "r2"])} + ${pick(["-1", "r2", "r5"])}`,
      () => `if ${pick(["r1", "r2"])} jump ${pick(["f", "g", "r4"])}`,
    ])();
  const block = (label: string) =>
    `${label}: Callee ${instruction()}; ${instruction()}; jump ${pick(["g", "r4", "r4"])}`;
  for (let count = 0; count < 1500; count += 1) {
    const program = phraseOf(`program { ${block("f")} ${block("g")} }`);
    const checked = tal.check(program, { environment });
    if (!checked.ok) continue;
    const run = phraseOf(`run f with r1 = ${below(3)}, r2 = ${below(3)}, r4 = exit, r5 = 77`);
    yield {
      blocks: (program as any).blocks as Block[],
      first: tal.start(valueOf(tal.check(run, checked.value)))!,
    };
  }
}

const accepted = [...generate()];

test("a callee-saved register survives", () => {
  let returned = 0;
  for (const { first } of accepted) {
    const { outcome, state } = tal.evaluate(first, { stepLimit: 100 });
    expect(outcome).not.toBe("stuck");
    if (outcome !== "value") continue;
    expect(state.registers["r5"]).toBe(77n);
    returned += 1;
  }
  expect(returned).toBeGreaterThan(50);
});

test("a machine that has only integers simulates the abstract one (Exercise 4.1.3)", () => {
  for (const { blocks, first } of accepted) {
    const addresses = new Map<string, number>([["exit", 0]]);
    const memory: any[] = [{ tag: "Halt" }];
    for (const { label, code } of blocks)
      addresses.set(label, memory.push(...code!) - code!.length);
    const lower = ({ label, next, registers }: State) => ({
      counter: addresses.get(label)! + next,
      words: Object.fromEntries(
        names.map((name) => [
          name,
          Number(addresses.get((registers[name] as any)?.label) ?? registers[name] ?? 0),
        ]),
      ),
    });
    const concreteStep = ({ counter, words }: ReturnType<typeof lower>) => {
      const { tag, target, source, operand, destination } = memory[counter];
      const word = (each: Operand & { name: string; value: bigint }) =>
        words[each.name] ?? addresses.get(each.name) ?? Number(each.value);
      if (destination)
        return {
          counter: tag === "Jump" || words[source] === 0 ? word(destination) : counter + 1,
          words,
        };
      return {
        counter: counter + 1,
        words: { ...words, [target]: (tag === "Move" ? 0 : words[source]!) + word(operand) },
      };
    };
    let concrete: ReturnType<typeof lower> | undefined;
    tal.evaluate(first, {
      stepLimit: 30,
      onStep(_, state) {
        if (concrete) expect(concreteStep(concrete)).toEqual(lower(state));
        concrete = lower(state);
      },
    });
  }
});
