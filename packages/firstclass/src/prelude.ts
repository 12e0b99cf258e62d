/** Lists, which the thesis's examples use and its calculus lacks. */
import { Fuel } from "@knotml/source";
import { describeInterface, type Interface } from "./elaborate/unit.js";
import type { Primitive, Value } from "./fc/state.js";
import { Output } from "./semantic/output.js";
import { outermost } from "./semantic/scope.js";
import { implicitly, newRigid, pathOf, quantify, type Type } from "./semantic/types.js";

const list = newRigid("list", [[]], outermost);
const variable = newRigid("a", [], outermost);
const item = pathOf(variable);
const items = pathOf(list, item);

const arrow = (domain: Type, codomain: Type): Type => ({
  tag: "Arrow",
  domain,
  effect: "pure",
  codomain,
});
const proxy = (carried: Type): Type => ({ tag: "Proxy", carried });

const types = new Map<Primitive, Type>([
  ["list", quantify("∀", [variable], arrow(proxy(item), proxy(items)))],
  ["nil", implicitly([variable], items)],
  ["cons", implicitly([variable], arrow(item, arrow(items, items)))],
  ["null", implicitly([variable], arrow(items, { tag: "Base", name: "bool" }))],
  ["head", implicitly([variable], arrow(items, item))],
  ["tail", implicitly([variable], arrow(items, items))],
]);

export const preludeInterface: Interface = describeInterface(
  new Output(new Fuel(), new Map()),
  [list],
  types,
);

export const preludeValues: ReadonlyMap<string, Value> = new Map(
  [...types.keys()].map((name) => [name, { tag: "Primitive", name, operands: [] }]),
);
