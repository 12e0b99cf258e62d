/** The checker refuses each kind of malformed code. No pass makes any, so it is built by hand. */
import { expect, test } from "vitest";
import { PassChecker } from "../src/link/pass-checker.js";
import { block, call, conditional, constant, jump, lambda } from "../src/untyped/build.js";
import { listLayout, primitive, unit } from "../src/untyped/build.js";
import { checkCode } from "../src/untyped/check.js";
import type { Atom, Binding, Block, Expression } from "../src/untyped/tree.js";
import { Variable } from "../src/untyped/variable.js";

const [x, y, f, k] = [..."xyfk"].map((name) => new Variable(name)) as [any, any, any, any];
const one = constant(1);
const cons = { layout: listLayout, index: 0 };

const val = (variable: Variable, value: Expression): Binding => ({ tag: "Let", variable, value });
const fun = (params: Variable[], body: Expression): Binding => ({
  tag: "Functions",
  functions: [lambda(f, params, block(body))],
});
const join = (body: Block, target = block(unit), params: Variable[] = []): Block =>
  block({ tag: "Join", label: k, params, body, target });
const loop = (args: Atom[]) => block({ tag: "Loop", label: k, params: [x], args, body: block(x) });
const group = (result: Expression): Binding => ({
  tag: "Recursive",
  members: [{ cell: k, variable: y, body: block(result) }],
});
const choice = (...keys: number[]) => {
  const arms = keys.map((key) => ({ key, body: block(unit) }));
  return block({ tag: "Switch", subject: one, layout: listLayout, arms, fallback: undefined });
};

const sum = primitive("int_add", [one, one]);
const empty = block(unit);

const malformed: [problem: string, code: Block][] = [
  ["`x` is not in scope", block(x)],
  ["`x` is not in scope", block(unit, [val(x, x)])],
  ["`x` is not in scope", block(x, [val(y, conditional(one, block(x, [val(x, one)]), empty))])],
  ["`x` is not in scope", block(x, [fun([x], x)])],
  ["`x` is not in scope", join(block(x), empty, [x])],
  ["`x` is not in scope", block({ tag: "Handle", body: block(x), variable: x, handler: empty })],
  ["`k` is not in scope", join(empty, block(jump(k, [])))],
  ["in `f`: a jump to `k` leaves its function", join(block(unit, [fun([x], jump(k, []))]))],
  ["`x` is bound twice", block(unit, [val(x, one), val(x, one)])],
  ["`x` is bound twice", block(unit, [fun([x], x), val(x, one)])],
  ["a node is shared", block(sum, [val(x, sum)])],
  ["a block is shared", block(conditional(one, empty, empty))],
  ["a list of operands is shared", block({ ...sum }, [val(x, sum)])],
  ["`f` takes 2, but has 1", block(call(f, [one]), [fun([x, y], x)])],
  ["`f` is a function of 2 parameters, but is used as a value", block(f, [fun([x, y], x)])],
  ["an unknown function takes 1, but has 2", block(call(x, [one, one]), [val(x, one)])],
  ["a jump to `k` takes 1, but has 0", join(block(jump(k, [])), empty, [x])],
  ["a loop takes 1, but has 0", loop([])],
  ["a record takes 1, but has 0", block({ tag: "Record", labels: ["a"], args: [] })],
  ["a constructor takes 2, but has 1", block({ tag: "Construct", ...cons, args: [one] })],
  ["a constructor takes 2, but has 0", block({ tag: "Nullary", ...cons })],
  ["there is no field 2", block({ tag: "Field", ...cons, subject: one, position: 2 })],
  ["the layout has no constructor 2", choice(2)],
  ["a key has two arms", choice(1, 1)],
  ["a switch has no branch", choice()],
  ["`int_plus` is no primitive", block(primitive("int_plus", [one, one]))],
  ["`int_less` takes 2, but has 3", block(primitive("int_less", [one, one, one]))],
  ["`exn_is` takes 2, but has 1", block(primitive("exn_is", [one]))],
  ["`int_add` is no primitive constant", block({ tag: "Builtin", name: "int_add" })],
  ["`k` is a label, but is used as a value", join(block(k))],
  ["`x` is no label", block(jump(x, []), [val(x, one)])],
  ["a recursive module has not been lowered", block(unit, [group(unit)])],
];

test.each(malformed)("%s", (problem, code) => {
  expect(() => checkCode(code, { after: "a test", form: "lowered" })).toThrow(problem);
});

test.each<[string, Block]>([
  ["erased code has a loop", loop([one])],
  ["an erased function takes 1, but has 2", block(unit, [fun([x, y], x)])],
  ["a jump to `k` is not in tail position", join(block(unit, [val(x, jump(k, []))]))],
])("%s, which only the optimiser may make", (problem, code) => {
  checkCode(code, { after: "a test", form: "lowered" });
  expect(() => checkCode(code, { after: "a test", form: "erased" })).toThrow(problem);
});

test("a cell is only fetched, and only inside its group", () => {
  const check = (code: Block) => () => checkCode(code, { after: "a test", form: "erased" });
  const fetch = (cell: Variable): Expression => ({ tag: "Fetch", cell });
  expect(check(block(y, [group(fetch(k))]))).not.toThrow();
  expect(check(block(y, [group(k)]))).toThrow("`k` is a cell, but is used as a value");
  expect(check(block(fetch(k), [group(unit)]))).toThrow("`k` is not in scope");
  expect(check(block(fetch(y), [group(unit)]))).toThrow("`y` is no cell");
});

test("in a sweep, a part sees the earlier parts alone, and a fault names its pass", () => {
  const checker = new PassChecker();
  checker.part("simplify", 0, block(unit, [val(x, one)]), true);
  checker.part("simplify", 0, block(unit, [val(y, x)]), true);
  expect(() => checker.part("loops", 1, block(unit, [val(f, y)]), true)).toThrow(
    "after `loops`: `y` is not in scope",
  );
  expect(() => checker.part("arity", 2, block(unit, [val(x, one)]), true)).toThrow(
    "after `arity`: `x` is bound twice",
  );
});
