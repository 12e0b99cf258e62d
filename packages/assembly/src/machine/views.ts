/** Machine states as text and as pictures. */
import { doc, inline, type Doc, type Drawing, type Redex, type TableRow } from "@knotml/source";
import { byRegister } from "../syntax.js";
import { printInstruction } from "../text/print.js";
import { listOf, type HeapValue, type State, type Value } from "./state.js";

/** How many words of a stack or an array, and how many cells of the heap, are shown. */
const shown = 16;

/** `depth` says how many shared pointers to follow. */
function showValue(state: State, value: Value, depth = 0): string {
  if (typeof value === "bigint") return String(value);
  if (value.tag === "Code") return value.label;
  if (value.tag === "Unique")
    return `uptr${showWords(state, listOf(value.words, shown + 1), depth)}`;
  const cell = state.heap.get(value.location);
  const label = (cell?.tag === "Tuple" && cell.label) || `@${value.location}`;
  return cell && depth > 0 ? `${label} ${showCell(state, cell, depth - 1)}` : label;
}

function showWords(state: State, words: readonly Value[], depth: number): string {
  return `[${words
    .slice(0, shown + 1)
    .map((word, position) => (position < shown ? showValue(state, word, depth) : "…"))
    .join(", ")}]`;
}

function showCell(state: State, cell: HeapValue, depth: number): string {
  if (cell.tag === "Tuple") return showWords(state, cell.words, depth);
  const words = Array.from(
    { length: Math.min(Number(cell.length), shown + 1) },
    (_, index) => cell.written.get(String(index)) ?? cell.initial,
  );
  return `array${showWords(state, words, depth)}`;
}

export const quoteValue = (state: State, value: Value): string => `\`${showValue(state, value)}\``;

function registersOf(state: State): [string, Value][] {
  const isUsed = ([name, value]: [string, Value]): boolean =>
    name !== "sp" ||
    state.image.registers.includes(name) ||
    typeof value !== "object" ||
    value.tag !== "Unique" ||
    value.words !== undefined;
  return Object.entries(state.registers)
    .filter(isUsed)
    .sort(([left], [right]) => byRegister(left, right));
}

const printRegisters = (state: State, depth: number): Doc =>
  doc.list(
    "{",
    "}",
    registersOf(state).map(([name, value]) => `${name} = ${showValue(state, value, depth)}`),
  );

function printNext({ label, code, next }: State): Doc {
  const instruction = code[next];
  return [
    label === "" ? "" : `${label}+${next}: `,
    instruction ? inline(printInstruction(instruction), 80) : "",
  ];
}

export const printState = (state: State): Doc => [
  printNext(state),
  "   ",
  inline(printRegisters(state, 0)),
];

export const redex = (state: State): Redex => ({ term: printNext(state), outerFrames: 0 });

export function printResult(state: State): Doc {
  const result = state.result === undefined ? undefined : state.registers[state.result];
  return result === undefined ? printRegisters(state, 1) : showValue(state, result, 3);
}

const table = (caption: string, rows: readonly TableRow[]): Drawing => ({
  tag: "Table",
  caption,
  rows: rows.length > 0 ? rows : [{ cells: ["empty"], tone: "faint" }],
});

const more = (count: number, what: string): TableRow[] =>
  count > 0 ? [{ cells: ["…", `${count} ${what}`], tone: "faint" }] : [];

export function drawMachine(state: State): Drawing {
  const { heap, code, next, label } = state;
  const previous = code[next - 1];
  const written = previous && "target" in previous ? previous.target : undefined;
  const registers = registersOf(state)
    .filter(([name]) => name !== "sp")
    .map(([name, value]): TableRow => ({
      cells: [name, showValue(state, value)],
      ...(name === written && { tone: "active" }),
    }));
  const pointer = state.registers["sp"];
  const words = typeof pointer === "object" && pointer.tag === "Unique" ? pointer.words : undefined;
  const stack = listOf(words, shown).map((word, offset) => ({
    cells: [`sp + ${offset}`, showValue(state, word)],
  }));
  const oldest = Math.max(0, heap.nextLocation - shown);
  const cells = Array.from(
    { length: heap.nextLocation - oldest },
    (_, offset) => oldest + offset,
  ).flatMap((location) => {
    const cell = heap.get(location);
    return cell
      ? [{ cells: [showValue(state, { tag: "Shared", location }), showCell(state, cell, 0)] }]
      : [];
  });
  const first = Math.max(0, next - 2);
  const nearby = code.slice(first, first + 6).map((each, offset): TableRow => ({
    cells: [inline(printInstruction(each), 48)],
    ...(first + offset <= next && { tone: first + offset === next ? "active" : "faint" }),
  }));
  const running = table(label === "" ? "code" : `code of ${label}`, nearby);
  const parts: Drawing[] = [
    { tag: "Column", parts: [running, table("registers", registers)] },
    table("stack", [...stack, ...more((words?.length ?? 0) - shown, "deeper")]),
    table("heap", [...more(oldest, "older"), ...cells]),
  ];
  return { tag: "Row", parts };
}
