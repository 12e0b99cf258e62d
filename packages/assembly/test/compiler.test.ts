import {
  checkInstruction,
  compile,
  instantiationAt,
  subsumes,
  tal,
  typeOfOperand,
} from "@knotml/assembly";
import type { Block, Convention, Phrase, Type, Value } from "@knotml/assembly";
import { Session } from "@knotml/source";
import { expect, test } from "vitest";
import { interpret, randomProgram } from "./source.js";
import { choices, environmentOf, example, phraseOf, valueOf } from "./support.js";

const runs = {
  register: phraseOf("run main with r4 = exit"),
  stack: phraseOf("run main with sp = [exit]"),
};

function* compiled(seed: number, count: number) {
  const random = choices(seed);
  for (let made = 0; made < count; made += 1) {
    const { functions } = phraseOf(randomProgram(random)) as Phrase & { tag: "Compile" };
    const convention: Convention = made % 2 ? "stack" : "register";
    yield {
      functions,
      blocks: valueOf(compile(functions, convention)),
      run: runs[convention],
      random,
    };
  }
}

/** The first state, if the program and the run are both accepted. */
function admit(program: Phrase, run: Phrase, environment = tal.definition.initialEnvironment) {
  const checked = tal.check(program, { environment });
  const started = checked.ok ? tal.check(run, { environment: checked.value.environment }) : checked;
  return started.ok
    ? {
        ...started,
        value: { first: tal.start(started.value)!, environment: started.value.environment },
      }
    : started;
}

test("1,000 programs compile to text that checks, and returns what the source does", () => {
  const answers = new Set<bigint>();
  for (const { functions, blocks, run } of compiled(1, 1000)) {
    const text = tal.print({ tag: "Program", blocks }, { width: Infinity });
    const { outcome, state } = tal.evaluate(valueOf(admit(phraseOf(text), run)).first);
    expect([outcome, state.registers["r1"]]).toEqual(["value", interpret(functions)]);
    answers.add(interpret(functions));
  }
  expect(answers.size).toBeGreaterThan(15);
}, 600_000);

test.each(["switch convention stack;", "switch system dtal;"])(
  "the example also compiles after %s",
  (setting) => {
    const text = setting + example("compiler.tal").replace(/^switch.*/, "");
    const report = [...new Session(tal).run(text, { views: ["assembly"], spelling: "ascii" })].at(
      -1,
    );
    expect(report?.value).toContain("[6, 120]");
    expect(
      tal.check(phraseOf(report!.views[0]!.text), { environment: environmentOf(setting) }).ok,
    ).toBe(true);
  },
);

test("names of the source never collide with those of the assembly", () => {
  const text =
    "compile { fun r1[s, e](exit : s, f : λ(s) → e) : e { return f(exit); } fun exit() : int { return 2; } fun main_1() : int { return 1; } fun main() : int { return r1(exit(), λ(x : int). x + main_1()); } }";
  expect([...new Session(tal).run(text)][0]?.value).toBe("3");
});

test("a damaged program is rejected, or does not stick", () => {
  const random = choices(2);
  const damage = (node: any): any => {
    if (typeof node === "number") return random.below(4);
    if (typeof node === "bigint") return BigInt(random.below(5) - 2);
    if (typeof node === "string")
      return /^(r\d|sp)$/.test(node) ? random.pick(["r1", "r2", "r3", "r4", "sp"]) : node;
    if (Array.isArray(node) && node.length > 1 && random.below(4) === 0) {
      const [from, to] = [random.below(node.length), random.below(node.length)];
      return random.below(2) ? node.toSpliced(to, 1) : node.with(to, node[from]);
    }
    if (node instanceof Map)
      return new Map(
        damage([...node]).filter((entry: any[]) => typeof entry[0] === "string" && entry[1]?.tag),
      );
    const keys = Object.keys(node ?? {}).filter(
      (key) =>
        !["span", "tag", "condition", "test", "index", "length"].includes(key) &&
        (key !== "type" || random.below(3) === 0),
    );
    if (typeof node !== "object" || keys.length === 0) return node;
    const key = random.pick(keys);
    return Object.assign(Array.isArray(node) ? [...node] : { ...node }, {
      [key]: damage(node[key]),
    });
  };
  const handWritten = ["factorial", "memory", "objects", "arrays"].map((name) => {
    const phrases = valueOf(tal.parse(example(`${name}.tal`)));
    const position = phrases.findIndex(({ tag }) => tag === "Run");
    return {
      blocks: (phrases[position - 1] as any).blocks as Block[],
      run: phrases[position]!,
      environment: environmentOf(example(`${name}.tal`)),
    };
  });
  const counts = { rejected: 0, ran: 0, wouldStick: 0 };
  for (const { blocks, run, environment = tal.definition.initialEnvironment } of [
    ...compiled(3, 40),
    ...Array(8).fill(handWritten).flat(),
  ]) {
    for (let count = 0; count < 8; count += 1) {
      const position = random.below(blocks.length);
      const program: Phrase = {
        tag: "Program",
        blocks: blocks.with(position, damage(blocks[position])),
      };
      const admitted = admit(program, run, environment);
      const started = admitted.ok
        ? admitted
        : admit(program, run, { ...environment, checking: false });
      const sticks =
        started.ok && tal.evaluate(started.value.first, { stepLimit: 2000 }).outcome === "stuck";
      if (admitted.ok && sticks) expect.fail(tal.print(program));
      counts[admitted.ok ? "ran" : sticks ? "wouldStick" : "rejected"] += 1;
    }
  }
  expect(Math.min(...Object.values(counts))).toBeGreaterThan(25);
});

/** Replaces the free variables of anything that holds types, by closed types. */
function close(node: any, types: ReadonlyMap<string, Type>): any {
  if (typeof node !== "object") return node;
  if (Array.isArray(node)) return node.map((each) => close(each, types));
  if (node instanceof Map) return new Map(close([...node], types));
  if (node.tag === "Name") return types.get(node.name) ?? node;
  const inner =
    node.tag === "Binder"
      ? new Map([...types].filter(([name]) => name !== node.variable.name))
      : types;
  return Object.fromEntries(Object.entries(node).map(([key, part]) => [key, close(part, inner)]));
}

test("a typed state steps to a typed state, in which shared labels keep their types", () => {
  let steps = 0;
  for (const { blocks, run } of compiled(4, 30)) {
    const { first, environment } = valueOf(admit({ tag: "Program", blocks }, run));
    const committed: Type[] = [];
    const r1 = { tag: "Register", name: "r1" } as const;
    const wordsOf = (cell: any): Value[] => (cell ? [cell.first, ...wordsOf(cell.rest)] : []);
    const hasTypes = (words: readonly Value[], type: any) =>
      words.length === type.items.length && words.every((word, i) => hasType(word, type.items[i]));
    const principal = (value: any): Type =>
      typeof value === "bigint"
        ? { tag: "Int" }
        : value.tag === "Code"
          ? environment.labels.get(value.label)!
          : committed[value.location]!;
    const hasType = (value: Value, type: Type): boolean => {
      if (typeof value === "object" && value.tag === "Unique")
        return type.tag === "Pointer" && type.unique && hasTypes(wordsOf(value.words), type);
      if (type.tag !== "Binder" || type.form !== "∃")
        return valueOf(subsumes(principal(value), type));
      return typeOfOperand(
        { tag: "Pack", operand: r1, witnesses: [], type },
        { registers: new Map([["r1", principal(value)]]) },
      ).ok;
    };
    const stack: Type = {
      tag: "Pointer",
      unique: true,
      items: wordsOf((first.registers["sp"] as any).words).map(principal),
    };
    let registers: ReadonlyMap<string, Type> = new Map([
      ["r4", principal(first.registers["r4"])],
      ["sp", stack],
    ]);
    let [state, types] = [first, new Map<string, Type>()];
    for (
      let next = tal.step(state);
      next.tag === "Next";
      state = next.state, next = tal.step(state), steps += 1
    ) {
      const instruction = close(state.code[state.next], types);
      const after = valueOf(checkInstruction(instruction, { environment, registers }));
      if (next.state.next === 0) {
        const label = { tag: "Label", name: next.state.label } as const;
        types = valueOf(instantiationAt(label, { environment, registers }));
        registers = (
          valueOf(
            typeOfOperand(
              { tag: "Instantiate", operand: label, arguments: [...types.values()] },
              { environment },
            ),
          ) as any
        ).registers;
      } else if (instruction.tag === "Unpack") {
        registers = new Map(registers).set("r1", principal(state.registers["r1"]));
      } else {
        registers = after;
      }
      if (instruction.tag === "Commit") committed.push(registers.get("r1")!);
      for (const [name, type] of registers)
        expect(hasType(next.state.registers[name]!, type)).toBe(true);
      if (!["COMMIT", "ST-S"].includes(next.rule)) continue;
      for (const [location, cell] of next.state.heap.entries())
        expect(hasTypes((cell as any).words, committed[location])).toBe(true);
    }
    expect(state.label).toBe("exit");
  }
  expect(steps).toBeGreaterThan(1000);
});
