/** The model of section 5.4, over a finite stock of values: the meaning of each constant. */
import type { Term } from "@knotml/dependent/internal";

export interface WordType {
  /** Two types are the same if their keys are. */
  readonly key: string;
  holds(word: number): boolean;
}

export type Memory = ReadonlyMap<number, number>;

/** M, the type of each valid address. */
const typing = new Map<number, WordType>();
export const words = [-1, 0, 1, 2, 3, 4, 8, 100, 104, 108, 200, 300, 304];

const fits = (address: number, structure: WordType[]) =>
  structure.every(({ key }, i) => typing.get(address + 4 * i)?.key === key);
const int: WordType = { key: "int", holds: () => true };
const ptr = (structure: WordType[]): WordType => ({
  key: `ptr(${structure.map(({ key }) => key)})`,
  holds: (word) => fits(word, structure),
});
const settype = (holds: (word: number) => boolean): WordType => ({
  key: `set(${words.map(holds)})`,
  holds,
});
const list = (element: WordType): WordType => ({
  key: `list(${element.key})`,
  holds: (word) => word === 0 || fits(word, [element, list(element)]),
});
const length = (count: number): WordType => ({
  key: `length ${count}`,
  holds: (word) => word === count,
});
const array = (structure: WordType[]): WordType => ({
  key: `array(${structure.map(({ key }) => key)})`,
  holds: (word) =>
    typing.get(word)?.key === "length 2" && fits(word + 4, [...structure, ...structure]),
});

for (const address of [200, 204, 304, 308, 312, 316]) typing.set(address, int);
const isMaybePair = (word: number) => word % 2 !== 0 || fits(word, [int, int]);
const maybepair = settype(isMaybePair);
for (const address of [100, 108]) typing.set(address, maybepair).set(address + 4, list(maybepair));
typing.set(300, length(2));

/** The list [Int 2; Pair (3, 4)] at 100, and an array of two pairs at 300. */
export const heap: Memory = new Map([
  [100, 5],
  [104, 108],
  [108, 200],
  [112, 0],
  [200, 3],
  [204, 4],
  [300, 2],
  [304, 1],
  [308, 2],
  [312, 3],
  [316, 4],
]);
const upd = (memory: Memory, address: number, word: number) => new Map(memory).set(address, word);
export const listinv = (memory: Memory) =>
  [...typing].every(([address, type]) => memory.has(address) && type.holds(memory.get(address)!));

const isPublic = (history: string[]): boolean =>
  history[0] === "init" || (history[0] === "send" && isPublic(history.slice(1)));

const constants: Record<string, any> = {
  none: 0,
  true: true,
  false: false,
  int,
  init: "init",
  read: "read",
  send: "send",
  start: [],
  bit0: (n: number) => 2 * n,
  bit1: (n: number) => 2 * n + 1,
  lit: (n: number) => n,
  plus: (a: number, b: number) => a + b,
  minus: (a: number, b: number) => a - b,
  times: (a: number, b: number) => a * b,
  quotient: (a: number, b: number) => (b === 0 ? 0 : Math.floor(a / b)),
  sel: (memory: Memory, address: number) => memory.get(address) ?? 0,
  upd,
  pf: (holds: boolean) => holds,
  not: (holds: boolean) => !holds,
  and: (p: boolean, q: boolean) => p && q,
  or: (p: boolean, q: boolean) => p || q,
  impl: (p: boolean, q: boolean) => !p || q,
  all: (holds: (word: number) => boolean) => words.every((word) => holds(word)),
  some: (holds: (word: number) => boolean) => words.some((word) => holds(word)),
  eq: (a: number, b: number) => a === b,
  neq: (a: number, b: number) => a !== b,
  le: (a: number, b: number) => a <= b,
  lt: (a: number, b: number) => a < b,
  even: (word: number) => word % 2 === 0,
  addr: (word: number) => typing.has(word),
  inc: (a: number, b: number) => a + 1 === b,
  add: (a: number, b: number, c: number) => a + b === c,
  ptr,
  list,
  settype,
  array,
  listinv,
  seq1: (type: WordType) => [type],
  seq2: (type: WordType, rest: WordType[]) => [type, ...rest],
  hastype: (word: number, type: WordType) => type.holds(word),
  sizeof: (structure: WordType[], size: number) => 4 * structure.length === size,
  event: (action: string, history: string[]) => [action, ...history],
  publicState: isPublic,
  privateState: (history: string[]) => history.includes("read"),
};

const curry = (meaning: any, args: unknown[] = []): any =>
  typeof meaning !== "function"
    ? meaning
    : args.length === meaning.length
      ? meaning(...args)
      : (next: unknown) => curry(meaning, [...args, next]);

/** The meaning of a term. `named` gives that of the constants which are variables of a condition. */
export function meaningOf(
  term: Term,
  bound: unknown[] = [],
  named: Record<string, unknown> = {},
): any {
  if (term.tag === "Bound") return bound.at(-1 - term.index);
  if (term.tag === "Apply")
    return meaningOf(term.callee, bound, named)(meaningOf(term.argument, bound, named));
  if (term.tag === "Binder" && term.form === "λ")
    return (value: unknown) => meaningOf(term.body, [...bound, value], named);
  if (term.tag === "Binder") return holdsAlways(term, bound);
  const { name, definition } = (term as Term & { tag: "Constant" }).declaration;
  if (!definition && !(name in named) && !(name in constants))
    throw new Error(`${name} has no meaning`);
  return definition ? meaningOf(definition) : (named[name] ?? curry(constants[name]));
}

const stock: Record<string, unknown[]> = {
  word: words,
  num: [0, 1, 2, 3, 4, 8],
  o: [true, false],
  mem: [heap, upd(heap, 204, 9), upd(heap, 104, 3), upd(heap, 300, 9)],
  w: [int, maybepair, list(maybepair), ptr([int])],
  s: [[int], [int, int], [list(maybepair)], [maybepair, list(maybepair)]],
  history: [[], ["init"], ["read", "init"], ["send", "init"]],
  predicate: [() => true, () => false, (word: number) => word > 2, isMaybePair],
};

/** Whether a rule holds for all values in stock. `onInstance` hears of each whose premises hold. */
export function holdsAlways(type: Term, bound: unknown[] = [], onInstance = () => {}): boolean {
  if (type.tag !== "Binder") return (onInstance(), meaningOf(type, bound));
  if (type.name === "")
    return (
      !meaningOf(type.domain, bound) || holdsAlways(type.body, [...bound, undefined], onInstance)
    );
  const sort = type.domain.tag === "Constant" ? type.domain.declaration.name : "predicate";
  return stock[sort]!.every((value) => holdsAlways(type.body, [...bound, value], onInstance));
}
