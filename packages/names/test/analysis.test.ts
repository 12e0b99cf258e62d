import { proveSafe, type Analysis } from "@knotml/names";
import { expect, test } from "vitest";

type Code = Analysis.Code;

let count = 0;
const inert: Code = { tag: "Inert" };
const unknown: Code = { tag: "Unknown" };
const read = (member: string): Code => ({ tag: "Read", member });
const call = (callee: Code, argument: Code = inert): Code => ({ tag: "Call", callee, argument });
const all = (...branches: Code[]): Code => ({ tag: "Choice", branches });
const load = (cell: Code): Code => ({ tag: "Load", cell });
const store = (cell: Code, value: Code): Code => ({ tag: "Store", cell, value });
const newCell = (contents: Code): Code => ({ tag: "NewCell", contents });
const select = (data: Code, label: string): Code => ({ tag: "Select", data, label });

function data(fields: Record<string, Code>): Code {
  return {
    tag: "Data",
    fields: Object.entries(fields).map(([label, value]) => ({ label, value })),
  };
}

function fn(body: (argument: Code) => Code): Analysis.Lambda {
  const parameter = `x${count++}`;
  return { tag: "Lambda", parameter, body: body({ tag: "Variable", variable: parameter }) };
}

function bind(value: Code, body: (variable: Code) => Code): Code {
  const variable = `x${count++}`;
  const bindings = [{ tag: "Value", variable, value } as const];
  return { tag: "Let", bindings, body: body({ tag: "Variable", variable }) };
}

function fix(body: (self: Code, argument: Code) => Code): Code {
  const self = { tag: "Variable", variable: `x${count++}` } as const;
  const functions = [{ variable: self.variable, lambda: fn((argument) => body(self, argument)) }];
  return { tag: "Let", bindings: [{ tag: "Functions", functions }], body: self };
}

function group(bodies: Record<string, Code>): Code {
  const members = Object.entries(bodies).map(([name, body]) => ({ variable: name, name, body }));
  return { tag: "Let", bindings: [{ tag: "Group", members }], body: inert };
}

const readsB = () => fn(() => read("B"));
const harmless = () => fn(() => inert);
const before = (body: Code) => group({ A: body, B: inert });
const proved = (code: Code) => proveSafe(code).map(({ earlyReads }) => earlyReads.length === 0);

test.each<[string, boolean, Code]>([
  ["a direct read", false, before(read("B"))],
  ["a function that is not called", true, before(readsB())],
  ["the other field", true, before(call(select(data({ a: harmless(), b: readsB() }), "a")))],
  ["a function given to unknown code", false, before(call(unknown, data({ f: readsB() })))],
  ["a function that is raised", false, before({ tag: "Escape", value: readsB() })],
  [
    "a store after the call",
    true,
    before(bind(newCell(harmless()), (c) => all(call(load(c)), store(c, readsB())))),
  ],
  [
    "a store before the call",
    false,
    before(bind(newCell(harmless()), (c) => all(store(c, readsB()), call(load(c))))),
  ],
  [
    "a store into a released cell",
    false,
    before(bind(newCell(inert), (c) => all(call(unknown, c), store(c, readsB())))),
  ],
  ["a store into an older cell", false, bind(newCell(inert), (c) => before(store(c, readsB())))],
  [
    "an older function that keeps its argument",
    true,
    bind(
      fn((f) => fn(() => call(f))),
      (keep) => before(call(keep, readsB())),
    ),
  ],
  [
    "an older function that calls it",
    false,
    bind(
      fn((f) => call(f)),
      (apply) => before(call(apply, readsB())),
    ),
  ],
  [
    "a loop that only passes a function on",
    true,
    before(
      call(
        fix((self, f) => all(f, call(self, f))),
        readsB(),
      ),
    ),
  ],
  [
    "a loop that reaches it on its third turn",
    false,
    before(
      call(
        fix((self, x) => all(call(select(x, "head")), call(self, select(x, "tail")))),
        data({ tail: data({ tail: data({ head: readsB() }) }) }),
      ),
    ),
  ],
  [
    "a loop whose next turn calls what this one stored",
    false,
    before(
      bind(newCell(harmless()), (c) =>
        call(fix((self) => all(call(load(c)), store(c, readsB()), call(self)))),
      ),
    ),
  ],
  [
    "an escaping function that uses only a safe field",
    true,
    group({
      A: data({ safe: harmless(), unsafe: readsB() }),
      M: call(
        unknown,
        fn(() => select(read("A"), "safe")),
      ),
      B: inert,
    }),
  ],
])("%s: proved is %s", (_, expected, code) => {
  expect(proved(code)).toEqual([expected]);
});

test("an inner group does not excuse a read of the outer one", () => {
  expect(proved(before(group({ I: readsB(), J: call(read("I")) })))).toEqual([false, true]);
});

test("another order is offered only if it is proved", () => {
  const [curable] = proveSafe(group({ A: call(read("B")), B: fn(() => read("C")), C: inert }));
  expect(curable?.saferOrder?.map(({ name }) => name)).toEqual(["B", "C", "A"]);
  const [cyclic] = proveSafe(group({ A: call(read("B")), B: fn(() => read("A")) }));
  expect(cyclic?.saferOrder).toBeUndefined();
});

test("the work is linear in the size of a group whose members each call all before them", () => {
  const steps = (size: number) => {
    const bodies: Record<string, Code> = { M0: data({ f: harmless() }) };
    for (let index = 1; index < size; index += 1) {
      const previous = () => call(select(read(`M${index - 1}`), "f"));
      bodies[`M${index}`] = data({ f: fn(() => all(previous(), previous())), value: previous() });
    }
    const [verdict] = proveSafe(group(bodies));
    expect(verdict?.earlyReads).toEqual([]);
    return verdict!.steps;
  };
  expect(steps(2000) / steps(200)).toBeLessThan(11);
});
