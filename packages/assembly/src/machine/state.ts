/** Machine states (H, R, I) of Figures 4-2 and 4-5. Types have been erased. */
import { NameMap, reject, Store } from "@knotml/source";
import { registersRead } from "../checker/instructions.js";
import { erase } from "../checker/operands.js";
import { exit } from "../checker/program.js";
import {
  byRegister,
  type Block,
  type Instruction,
  type Operand,
  type Run,
  type Type,
} from "../syntax.js";

/** The words behind a unique pointer, from offset 0. A list, so that a push copies nothing. */
export type Words =
  { readonly first: Value; readonly rest: Words; readonly length: number } | undefined;

export type Value =
  | bigint
  | { readonly tag: "Code"; readonly label: string }
  | { readonly tag: "Shared"; readonly location: number }
  | { readonly tag: "Unique"; readonly words: Words };

export type HeapValue =
  | { readonly tag: "Tuple"; readonly label?: string; readonly words: readonly Value[] }
  | {
      readonly tag: "Array";
      readonly length: bigint;
      readonly initial: Value;
      readonly written: NameMap<Value>;
    };

/** A program that is ready to run. */
export interface Image {
  readonly code: ReadonlyMap<string, readonly Instruction[]>;
  /** The value of each label. */
  readonly labels: ReadonlyMap<string, Value>;
  readonly heap: Store<HeapValue>;
  /** The registers that the program mentions. */
  readonly registers: readonly string[];
}

export interface State {
  readonly image: Image;
  /** Whether an index out of bounds traps, as in TAL-1, or is stuck, as in DTAL. */
  readonly checksBounds: boolean;
  readonly heap: Store<HeapValue>;
  readonly registers: Readonly<Record<string, Value>>;
  /** The block that is running, and the next of its instructions. */
  readonly label: string;
  readonly code: readonly Instruction[];
  readonly next: number;
  /** The register that holds the answer of a compiled program. */
  readonly result?: string | undefined;
}

export const push = (rest: Words, first: Value): Words => ({
  first,
  rest,
  length: (rest?.length ?? 0) + 1,
});

export function listOf(words: Words, limit = Infinity): Value[] {
  const values: Value[] = [];
  for (let cell = words; cell !== undefined && values.length < limit; cell = cell.rest)
    values.push(cell.first);
  return values;
}

function valueOf(labels: Image["labels"], operand: Operand): Value {
  const plain = erase(operand);
  if (plain.tag === "Integer") return plain.value;
  return (
    labels.get(plain.name) ??
    reject(plain.span, "unbound-label", `there is no label \`${plain.name}\``)
  );
}

function registersIn(type: Type): string[] {
  if (type.tag === "Binder") return registersIn(type.body);
  return type.tag === "Code" ? [...type.registers.keys()] : [];
}

export function load(given: readonly Block[]): Image {
  const blocks = [exit, ...given];
  const tuples = blocks.flatMap(({ label, data }) => (data ? [{ label, data }] : []));
  const code = new Map(
    blocks.flatMap((block) => (block.code ? [[block.label, block.code] as const] : [])),
  );
  const labels = new Map<string, Value>(
    [...code.keys()].map((label) => [label, { tag: "Code", label }]),
  );
  tuples.forEach(({ label }, location) => labels.set(label, { tag: "Shared", location }));
  const heap = tuples.reduce(
    (store, { label, data }) =>
      store.allocate({ tag: "Tuple", label, words: data.map((each) => valueOf(labels, each)) }),
    Store.empty<HeapValue>(),
  );
  const mentioned = [...code.values()]
    .flat()
    .flatMap((each) => [...registersRead(each), ...("target" in each ? [each.target] : [])]);
  return {
    code,
    labels,
    heap,
    registers: [
      ...new Set([...mentioned, ...blocks.flatMap(({ type }) => registersIn(type))]),
    ].sort(byRegister),
  };
}

/** (H, R, jump v) */
export function firstState(image: Image, run: Run, checksBounds: boolean): State {
  const registers: Record<string, Value> = Object.fromEntries(
    image.registers.map((name) => [name, 0n]),
  );
  for (const [name, operand] of run.registers) registers[name] = valueOf(image.labels, operand);
  registers["sp"] = {
    tag: "Unique",
    words: run.stack.map((each) => valueOf(image.labels, each)).reduceRight(push, undefined),
  };
  const code: Instruction[] = [{ tag: "Jump", destination: run.entry, span: run.entry.span }];
  return { image, checksBounds, heap: image.heap, registers, label: "", code, next: 0 };
}
