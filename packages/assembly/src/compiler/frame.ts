/** Writes the blocks of one function, and keeps track of the types in its stack frame. */
import type { Span } from "@knotml/source";
import { int } from "../checker/types.js";
import { isRegister, type Block, type Instruction, type Operand, type Type } from "../syntax.js";
import { codeType, overStack, rest, typeVariable, variable } from "./conventions.js";

/** The blocks of a program, and the names that they have taken. */
export class Output {
  readonly blocks: Block[] = [];
  private readonly taken = new Set(["exit"]);
  private readonly counts = new Map<string, number>();

  label(hint: string): string {
    let label = hint;
    while (this.taken.has(label) || isRegister(label)) {
      const count = (this.counts.get(hint) ?? 0) + 1;
      this.counts.set(hint, count);
      label = `${hint}_${count}`;
    }
    this.taken.add(label);
    return label;
  }
}

/** A slot is a position in the frame, counted from its bottom, so that it does not move. */
export type Slot = number;

export class Frame {
  /** From the bottom. */
  private readonly types: Type[];
  private code: Instruction[] = [];
  /** The place of the source that is being compiled, which its instructions get. */
  span: Span | undefined;

  constructor(
    private readonly output: Output,
    private readonly name: string,
    readonly typeParameters: readonly string[],
    topFirst: readonly Type[],
  ) {
    this.types = topFirst.toReversed();
  }

  get size(): number {
    return this.types.length;
  }

  /** Whether the last instruction has ended its block. */
  get isClosed(): boolean {
    return this.code.at(-1)?.tag === "Jump";
  }

  emit(instruction: Instruction): void {
    this.code.push({ ...instruction, span: this.span });
  }

  move(target: string, operand: Operand): void {
    this.emit({ tag: "Move", target, operand });
  }

  newLabel(): string {
    return this.output.label(this.name);
  }

  /** Starts a block. Its type is that of the frame as it is now, unless it has one of its own. */
  begin(
    label: string,
    registers?: Readonly<Record<string, Type>>,
    code = codeType(this.types.toReversed(), registers),
  ): void {
    this.code = [];
    this.output.blocks.push({
      label,
      type: overStack(this.typeParameters, code),
      code: this.code,
      span: this.span,
    });
  }

  /** A block of this function, at the types of this call. */
  address(label: string): Operand {
    return instantiated(label, [...this.typeParameters.map(typeVariable), rest].map(variable));
  }

  jump(label: string): void {
    this.emit({ tag: "Jump", destination: this.address(label) });
  }

  /** Makes room for some words, and gives the slot of the top one. */
  allocate(size: number): Slot {
    if (size > 0) this.emit({ tag: "Salloc", size });
    for (let added = 0; added < size; added += 1) this.types.push(int);
    return this.size - 1;
  }

  /** Pops words until so many are left. With `isImplicit`, other code does the popping. */
  shrinkTo(size: number, isImplicit = false): void {
    if (size < this.size && !isImplicit) this.emit({ tag: "Sfree", size: this.size - size });
    this.types.length = size;
  }

  store(slot: Slot, source: string, type: Type): void {
    this.emit({ tag: "Store", base: "sp", offset: this.size - 1 - slot, source });
    this.types[slot] = type;
  }

  push(source: string, type: Type): Slot {
    const slot = this.allocate(1);
    this.store(slot, source, type);
    return slot;
  }

  load(target: string, slot: Slot): void {
    this.emit({ tag: "Load", target, base: "sp", offset: this.size - 1 - slot });
  }
}

export function instantiated(name: string, args: readonly Type[]): Operand {
  const operand: Operand = { tag: "Label", name };
  return args.length === 0 ? operand : { tag: "Instantiate", operand, arguments: args };
}
