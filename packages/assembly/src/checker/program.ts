/** ⊢ H : Ψ and ⊢ M: blocks, programs and first states (Figure 4-4). */
import { formula } from "@knotml/dependent";
import { attempt, NameMap, reject, type Diagnostic, type Recorder } from "@knotml/source";
import type { Block, Instruction, Operand, Run, Type } from "../syntax.js";
import { printType, quoteType } from "../text/print.js";
import {
  addVariable,
  assume,
  contextOf,
  setRegister,
  type Context,
  type Declarations,
} from "./context.js";
import { checkInstruction, checkJump } from "./instructions.js";
import { resolveCopyable } from "./kinding.js";
import { requireFit, typeOfCopy } from "./operands.js";
import { expose, instantiate, int, pointer } from "./types.js";

/** A block with what is known after each of its instructions, as far as they were accepted. */
export interface ListedBlock {
  readonly block: Block;
  readonly contexts: readonly Context[];
  readonly diagnostic?: Diagnostic | undefined;
}

/** The label that every program has, unless it defines its own. */
export const exit: Block = {
  label: "exit",
  type: { tag: "Code", registers: new Map(), condition: formula.true },
  code: [{ tag: "Halt" }],
};

/** Ψ, from the types that the labels are given. */
export function labelsOf(declarations: Declarations, blocks: readonly Block[]): NameMap<Type> {
  let labels = NameMap.of<Type>();
  for (const { label, type, span } of blocks) {
    if (labels.has(label))
      reject(span, "duplicate-label", `the label \`${label}\` is defined twice`);
    labels = labels.set(label, resolveCopyable(contextOf(declarations), type));
  }
  return labels.has(exit.label) ? labels : labels.set(exit.label, exit.type);
}

/** S-HEAP. With `goesOn`, a block that is rejected is listed with its error. */
export function checkBlocks(
  declarations: Declarations,
  blocks: readonly Block[],
  recorder?: Recorder,
  goesOn = false,
): ListedBlock[] {
  return blocks.map((block) => {
    const contexts: Context[] = [];
    const check = (): void => checkBlock(contextOf(declarations, recorder), block, contexts);
    if (!goesOn) {
      check();
      return { block, contexts };
    }
    const mark = recorder?.mark();
    const result = attempt(check, block.span);
    if (!result.ok && mark) recorder?.rewind(mark);
    return { block, contexts, diagnostic: result.ok ? undefined : result.diagnostic };
  });
}

function checkBlock(outer: Context, block: Block, contexts: Context[]): void {
  const { recorder } = outer;
  const type = outer.labels.get(block.label) ?? block.type;
  recorder?.open(["⊢ ", block.label, " : ", printType(type)], block.code ? "S-GEN" : "S-TUPLE");
  if (block.code) checkSequence(enterCode(outer, type, block), block.code, contexts);
  else checkTuple(outer, type, block.data, block);
  recorder?.close();
}

/** S-GEN: the variables of a label's type are abstract in its code, which may name them. */
function enterCode(outer: Context, declared: Type, block: Block): Context {
  let [context, type] = [outer, expose(declared, outer.fuel)];
  while (type.tag === "Binder" && type.form === "∀") {
    const added = addVariable(context, type.variable, type.variable.name);
    [context, type] = [
      added.context,
      expose(instantiate(type, added.argument, outer.fuel).body, outer.fuel),
    ];
  }
  if (type.tag !== "Code")
    reject(
      block.type.span,
      "not-code",
      `a block of code cannot have the type ${quoteType(declared)}`,
    );
  return assume({ ...context, registers: type.registers }, type.condition);
}

/** S-SEQ, for all the instructions at once. */
export function checkSequence(
  start: Context,
  code: readonly Instruction[],
  contexts: Context[] = [],
): void {
  const end = code.findIndex(({ tag }) => tag === "Jump" || tag === "Halt");
  if (end < 0 || end !== code.length - 1)
    reject(code[end]?.span, "bad-block", "a block must end at its one `jump` or `halt`");
  start.recorder?.open("⊢ I : code(Γ)", "S-SEQ");
  let context = start;
  for (const instruction of code) contexts.push((context = checkInstruction(context, instruction)));
  start.recorder?.close();
}

function checkTuple(
  context: Context,
  declared: Type,
  data: readonly Operand[],
  { type: { span } }: Block,
): void {
  const type = expose(declared, context.fuel);
  if (type.tag !== "Pointer" || type.items.length !== data.length) {
    reject(
      span,
      "type-mismatch",
      `a tuple of ${data.length} words cannot have the type ${quoteType(declared)}`,
    );
  }
  data.forEach((operand, position) =>
    requireFit(context, operand, typeOfCopy(context, operand), type.items[position] ?? int),
  );
}

/** S-MACH, for a first state: its registers get the types of their values, and it jumps. */
export function checkRun(
  declarations: Declarations,
  run: Run,
  names: readonly string[],
  recorder?: Recorder,
): void {
  const empty = contextOf(declarations, recorder);
  recorder?.open("⊢ (H, R, jump v)", "S-MACH");
  recorder?.open("⊢ R : Γ", "S-REGFILE");
  let context = empty;
  for (const name of new Set([...names, ...run.registers.keys()])) {
    if (name !== "sp")
      context = setRegister(
        context,
        name,
        typeOfCopy(empty, run.registers.get(name) ?? { tag: "Integer", value: 0n }),
      );
  }
  recorder?.open("⊢ R(sp) : uptr(σ)", "S-UPTR");
  context = setRegister(
    context,
    "sp",
    pointer(
      true,
      run.stack.map((operand) => typeOfCopy(empty, operand)),
    ),
  );
  recorder?.close();
  recorder?.close();
  checkJump(context, run.entry);
  recorder?.close();
}
