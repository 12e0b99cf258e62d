/** The rewriting rules of sections 4.1, 4.3 and 4.6. */
import { compareIntegers } from "@knotml/dependent/internal";
import { errorAt, NameMap, unreachable, type Step } from "@knotml/source";
import { erase } from "../checker/operands.js";
import type { Instruction, InstructionOf, Operand } from "../syntax.js";
import { fitsWord } from "../text/words.js";
import { listOf, push, type HeapValue, type State, type Value, type Words } from "./state.js";
import { quoteValue } from "./views.js";

/** MAXSTACK, in words. */
export const stackLimit = 100_000;

/** Ends a step that cannot be taken. A trap has a code; otherwise the machine is stuck. */
class Stop {
  constructor(
    readonly message: string,
    readonly code?: string,
  ) {}
}

function stop(message: string, code?: string): never {
  throw new Stop(message, code);
}

export function step(state: State): Step<State> {
  const instruction = state.code[state.next];
  if (instruction?.tag === "Halt") return { tag: "Done" };
  try {
    const [rule, changes] = execute(
      state,
      instruction ?? stop("the block has no more instructions"),
    );
    return { tag: "Next", rule, state: { ...state, next: state.next + 1, ...changes } };
  } catch (thrown) {
    if (!(thrown instanceof Stop)) throw thrown;
    const { code, message } = thrown;
    const diagnostic = errorAt(
      instruction?.span,
      code ?? "stuck",
      code ? message : `the machine is stuck: ${message}`,
    );
    return { tag: code ? "Error" : "Stuck", diagnostic };
  }
}

type Change = readonly [rule: string, changes: Partial<State>];

const read = (state: State, name: string): Value => state.registers[name] ?? 0n;
const write = (state: State, name: string, value: Value): Partial<State> => ({
  registers: { ...state.registers, [name]: value },
});

/** R̂(v) */
function evaluate(state: State, operand: Operand): Value {
  const plain = erase(operand);
  if (plain.tag === "Integer") return plain.value;
  return plain.tag === "Register"
    ? read(state, plain.name)
    : (state.image.labels.get(plain.name) ?? stop(`there is no label \`${plain.name}\``));
}

const integer = (state: State, value: Value): bigint =>
  typeof value === "bigint" ? value : stop(`${quoteValue(state, value)} is not an integer`);
const copy = (value: Value): Value =>
  typeof value === "object" && value.tag === "Unique"
    ? stop("a unique pointer cannot be copied")
    : value;

function uniqueWords(state: State, name: string): Words {
  const value = read(state, name);
  return typeof value === "object" && value.tag === "Unique"
    ? value.words
    : stop(`\`${name}\` holds no unique pointer`);
}

function shared<Tag extends HeapValue["tag"]>(
  state: State,
  name: string,
  tag: Tag,
): [number, Extract<HeapValue, { tag: Tag }>] {
  const value = read(state, name);
  const location = typeof value === "object" && value.tag === "Shared" ? value.location : -1;
  const cell = state.heap.get(location);
  if (cell?.tag !== tag)
    stop(
      `${quoteValue(state, value)} is not ${tag === "Tuple" ? "a pointer to a tuple" : "an array"}`,
    );
  return [location, cell as Extract<HeapValue, { tag: Tag }>];
}

function jump(state: State, destination: Operand): Partial<State> {
  const value = evaluate(state, destination);
  const label = typeof value === "object" && value.tag === "Code" ? value.label : "";
  return {
    label,
    code:
      state.image.code.get(label) ?? stop(`${quoteValue(state, value)} is not the label of code`),
    next: 0,
  };
}

function allocate(state: State, target: string, cell: HeapValue): Partial<State> {
  return {
    heap: state.heap.allocate(cell),
    ...write(state, target, { tag: "Shared", location: state.heap.nextLocation }),
  };
}

function grow(words: Words, size: number): Value {
  let grown = words;
  for (let added = 0; added < size; added += 1) grown = push(grown, 0n);
  return { tag: "Unique", words: grown };
}

function drop(words: Words, count: number): Words {
  if (count > (words?.length ?? 0)) stop(`there are fewer than ${count} words`);
  let rest = words;
  for (let dropped = 0; dropped < count; dropped += 1) rest = rest?.rest;
  return rest;
}

function execute(state: State, instruction: Exclude<Instruction, { tag: "Halt" }>): Change {
  switch (instruction.tag) {
    case "Jump":
      return ["JUMP", jump(state, instruction.destination)];
    case "Move":
    case "Unpack":
      return [
        instruction.tag === "Move" ? "MOV" : "UNPACK",
        write(state, instruction.target, copy(evaluate(state, instruction.operand))),
      ];
    case "Arithmetic":
      return ["ADD", write(state, instruction.target, calculate(state, instruction))];
    case "Branch": {
      const { source, test, destination } = instruction;
      const right = test ? integer(state, evaluate(state, test.operand)) : 0n;
      return compareIntegers(integer(state, read(state, source)), test?.relation ?? "=", right)
        ? ["IF-EQ", jump(state, destination)]
        : ["IF-NEQ", {}];
    }
    case "Malloc":
      return ["MALLOC", write(state, instruction.target, grow(undefined, instruction.size))];
    case "Commit":
      if (instruction.target === "sp") stop("the stack cannot be committed");
      return [
        "COMMIT",
        allocate(state, instruction.target, {
          tag: "Tuple",
          words: listOf(uniqueWords(state, instruction.target)),
        }),
      ];
    case "Load":
    case "Store":
      return access(state, instruction);
    case "Salloc": {
      const words = uniqueWords(state, "sp");
      if ((words?.length ?? 0) + instruction.size > stackLimit)
        stop(`the stack has outgrown its ${stackLimit} words`, "stack-overflow");
      return ["SALLOC", write(state, "sp", grow(words, instruction.size))];
    }
    case "Sfree":
      return [
        "SFREE",
        write(state, "sp", {
          tag: "Unique",
          words: drop(uniqueWords(state, "sp"), instruction.size),
        }),
      ];
    case "NewArray": {
      const length = integer(state, read(state, instruction.size));
      if (length < 0n) outOfBounds(state, `an array cannot have ${length} elements`);
      const initial = copy(read(state, instruction.source));
      return [
        "NEWARRAY",
        allocate(state, instruction.target, {
          tag: "Array",
          length,
          initial,
          written: NameMap.of(),
        }),
      ];
    }
    case "LoadArray":
    case "StoreArray":
      return accessArray(state, instruction);
    case "Length":
      return [
        "LENGTH",
        write(state, instruction.target, shared(state, instruction.array, "Array")[1].length),
      ];
    default:
      return unreachable(instruction);
  }
}

function calculate(
  state: State,
  { source, operator, operand }: InstructionOf<"Arithmetic">,
): bigint {
  const [left, right] = [
    integer(state, read(state, source)),
    integer(state, evaluate(state, operand)),
  ];
  const result = operator === "+" ? left + right : operator === "-" ? left - right : left * right;
  return fitsWord(result) ? result : stop("this result does not fit in 64 bits", "overflow");
}

function access(state: State, instruction: InstructionOf<"Load" | "Store">): Change {
  const { base, offset } = instruction;
  const pointer = read(state, base);
  const beyond = (): never => stop(`there is no word at offset ${offset}`);
  if (typeof pointer === "object" && pointer.tag === "Unique") {
    const cell = drop(pointer.words, offset) ?? beyond();
    if (instruction.tag === "Load") return ["LD-U", write(state, instruction.target, cell.first)];
    const words = listOf(pointer.words, offset).reduceRight(
      push,
      push(cell.rest, copy(read(state, instruction.source))),
    );
    return ["ST-U", write(state, base, { tag: "Unique", words })];
  }
  const [location, tuple] = shared(state, base, "Tuple");
  const word = tuple.words[offset] ?? beyond();
  if (instruction.tag === "Load") return ["LD-S", write(state, instruction.target, word)];
  const words = tuple.words.with(offset, copy(read(state, instruction.source)));
  return ["ST-S", { heap: state.heap.set(location, { ...tuple, words }) }];
}

const outOfBounds = (state: State, message: string): never =>
  stop(message, state.checksBounds ? "out-of-bounds" : undefined);

function accessArray(state: State, instruction: InstructionOf<"LoadArray" | "StoreArray">): Change {
  const [location, array] = shared(state, instruction.array, "Array");
  const index = integer(state, read(state, instruction.index));
  if (index < 0n || index >= array.length)
    outOfBounds(state, `an array of ${array.length} elements has none at ${index}`);
  if (instruction.tag === "LoadArray")
    return [
      "LDARR",
      write(state, instruction.target, array.written.get(String(index)) ?? array.initial),
    ];
  const written = array.written.set(String(index), copy(read(state, instruction.source)));
  return ["STARR", { heap: state.heap.set(location, { ...array, written }) }];
}
