/** Ψ ⊢ ι : Γ₁ → Γ₂ (Figures 4-4 and 4-8, and section 4.6). */
import { formula, linear, type Linear } from "@knotml/dependent";
import { doc, reject, unreachable, type Span } from "@knotml/source";
import type { Instruction, InstructionOf, Operand, Type, TypeOf } from "../syntax.js";
import { printInstruction, printRegisters, printType, quoteType } from "../text/print.js";
import {
  addVariable,
  assume,
  demand,
  detailsOf,
  mention,
  requireSystem,
  setRegister,
  type Context,
} from "./context.js";
import { resolveCopyable } from "./kinding.js";
import type { Instance } from "./matching.js";
import {
  erase,
  exposeBinder,
  quoteOperand,
  requireFit,
  typeOfCopy,
  typeOfOperand,
} from "./operands.js";
import { matchJump } from "./subsumption.js";
import { expose, instantiate, int, pointer, widen } from "./types.js";

const inTal0: readonly Instruction["tag"][] = ["Move", "Arithmetic", "Branch", "Jump", "Halt"];
const zero = linear.constant(0);

/** The registers that an instruction reads. */
export function registersRead(instruction: Instruction): string[] {
  const operands = [
    "operand" in instruction && instruction.operand,
    "destination" in instruction && instruction.destination,
    instruction.tag === "Branch" && instruction.test?.operand,
  ].flatMap((operand) => (operand ? [erase(operand)] : []));
  return [
    "source" in instruction && instruction.source,
    "base" in instruction && instruction.base,
    ...("array" in instruction
      ? [instruction.array, "index" in instruction && instruction.index]
      : []),
    instruction.tag === "NewArray" && instruction.size,
    instruction.tag === "Commit" && instruction.target,
    ...operands.map((operand) => operand.tag === "Register" && operand.name),
  ].filter((name) => name !== false);
}

/** What is known after an instruction. */
export function checkInstruction(before: Context, instruction: Instruction): Context {
  const { recorder } = before;
  recorder?.open(printInstruction(instruction), "", detailsOf(before));
  if (!inTal0.includes(instruction.tag)) requireSystem(before, "tal1", instruction.span);
  const [rule, after] = applyRule(mention(before, registersRead(instruction)), instruction);
  recorder?.rule(rule);
  const changed =
    recorder &&
    new Map([...after.registers].filter(([name, type]) => before.registers.get(name) !== type));
  recorder?.close([
    printInstruction(instruction),
    changed?.size ? [" ⇒ ", doc.join(", ", printRegisters(changed))] : "",
  ]);
  return after;
}

type Outcome = readonly [rule: string, after: Context];

function applyRule(context: Context, instruction: Instruction): Outcome {
  const { span } = instruction;
  switch (instruction.tag) {
    case "Move":
      return [
        context.system === "tal0" ? "S-MOV" : "S-MOV-1",
        setRegister(context, instruction.target, typeOfCopy(context, instruction.operand)),
      ];
    case "Arithmetic":
      return ["S-ADD", checkArithmetic(context, instruction)];
    case "Branch":
      return ["S-IF", checkBranch(context, instruction)];
    case "Jump":
      checkJump(context, instruction.destination);
      return ["S-JUMP", context];
    case "Halt":
      return ["S-HALT", context];
    case "Malloc":
      return [
        "S-MALLOC",
        setRegister(context, instruction.target, pointer(true, integers(instruction.size))),
      ];
    case "Commit":
      return ["S-COMMIT", checkCommit(context, instruction)];
    case "Load": {
      const { unique, item } = wordAt(context, instruction);
      return [unique ? "S-LDU" : "S-LDS", setRegister(context, instruction.target, item)];
    }
    case "Store":
      return checkStore(context, instruction);
    case "Salloc":
      return [
        "S-SALLOC",
        setRegister(
          context,
          "sp",
          pointer(true, [...integers(instruction.size), ...uniqueItems(context, "sp", span)]),
        ),
      ];
    case "Sfree": {
      const items = uniqueItems(context, "sp", span);
      requireWords("sp", pointer(true, items), items, instruction.size, span);
      return ["S-SFREE", setRegister(context, "sp", pointer(true, items.slice(instruction.size)))];
    }
    case "Unpack":
      return ["S-UNPACK", checkUnpack(context, instruction)];
    case "NewArray":
      return ["S-NEWARRAY", checkNewArray(context, instruction)];
    case "LoadArray":
      return ["S-LDARR", setRegister(context, instruction.target, elementAt(context, instruction))];
    case "StoreArray": {
      const source = register(instruction.source, span);
      requireFit(context, source, typeOfCopy(context, source), elementAt(context, instruction));
      return ["S-STARR", context];
    }
    case "Length": {
      const { length } = exposeAs(context, "Array", register(instruction.array, span));
      return [
        "S-LENGTH",
        setRegister(context, instruction.target, length ? { tag: "Int", index: length } : int),
      ];
    }
    default:
      return unreachable(instruction);
  }
}

const register = (name: string, span: Span | undefined): Operand => ({
  tag: "Register",
  name,
  span,
});
const integers = (count: number): Type[] => Array.from({ length: count }, () => int);

function exposeAs<Tag extends "Int" | "Pointer" | "Array">(
  context: Context,
  tag: Tag,
  operand: Operand,
): TypeOf<Tag> {
  const type = typeOfOperand(context, operand);
  const exposed = expose(type, context.fuel);
  if (exposed.tag === tag) return exposed as TypeOf<Tag>;
  const wanted = { Int: "an integer", Pointer: "a pointer", Array: "an array" }[tag];
  return reject(
    operand.span,
    "type-mismatch",
    `${quoteOperand(operand)} has type ${quoteType(type)}, but ${wanted} is wanted`,
  );
}

/** Checks for an integer. In DTAL, one that has no index gets a new one, so that tests can refine it. */
function indexOf(outer: Context, operand: Operand): { context: Context; index: Linear } {
  const { index } = exposeAs(outer, "Int", operand);
  if (index !== undefined || outer.system !== "dtal")
    return { context: outer, index: index ?? zero };
  const { context, variable } = addVariable(outer, { name: "k", kind: "int" });
  const named = linear.variable(variable.name);
  return {
    context:
      operand.tag === "Register"
        ? setRegister(context, operand.name, { tag: "Int", index: named })
        : context,
    index: named,
  };
}

function checkArithmetic(
  outer: Context,
  { target, source, operator, operand, span }: InstructionOf<"Arithmetic">,
): Context {
  const left = indexOf(outer, register(source, span));
  const { context, index: right } = indexOf(left.context, operand);
  const index = { "+": linear.add, "-": linear.subtract, "×": linear.multiply }[operator](
    left.index,
    right,
  );
  return setRegister(
    context,
    target,
    index && context.system === "dtal" ? { tag: "Int", index } : int,
  );
}

/** In DTAL each way out of a branch knows how the test went. */
function checkBranch(
  outer: Context,
  { source, test, destination, span }: InstructionOf<"Branch">,
): Context {
  const left = indexOf(outer, register(source, span));
  const { context, index } = test
    ? indexOf(left.context, test.operand)
    : { context: left.context, index: zero };
  const taken = formula.compare(left.index, test?.relation ?? "=", index);
  const isIndexed = context.system === "dtal";
  checkJump(isIndexed ? assume(context, taken) : context, destination);
  return isIndexed ? assume(context, formula.not(taken)) : context;
}

export function checkJump(context: Context, destination: Operand): Instance {
  const { recorder } = context;
  const type = typeOfOperand(context, destination);
  recorder?.open([printType(type), " ≤ code(Γ)"], "S-INST", detailsOf(context));
  const outcome = matchJump(context, type);
  if ("problem" in outcome) {
    reject(
      destination.span,
      outcome.code,
      `cannot jump to ${quoteOperand(destination)}: ${outcome.problem}`,
      outcome.note ? { note: outcome.note } : {},
    );
  }
  const inferred = outcome.arguments.map(([name, argument]) => [
    ", ",
    name,
    " ↦ ",
    printType(argument),
  ]);
  recorder?.close([printType(type), " ≤ code(Γ)", inferred]);
  return outcome;
}

function uniqueItems(context: Context, name: string, span: Span | undefined): readonly Type[] {
  const type = exposeAs(context, "Pointer", register(name, span));
  return type.unique
    ? type.items
    : reject(
        span,
        "type-mismatch",
        `\`${name}\` has type ${quoteType(type)}, but a unique pointer is wanted`,
      );
}

/** A shared tuple keeps its type for ever, so it forgets which integers it holds, unless told. */
function checkCommit(context: Context, { target, type, span }: InstructionOf<"Commit">): Context {
  if (target === "sp") reject(span, "unique-pointer", "the stack cannot be committed");
  const items = uniqueItems(context, target, span);
  const shared = type ? resolveCopyable(context, type) : pointer(false, items.map(widen));
  const exposed = expose(shared, context.fuel);
  if (exposed.tag !== "Pointer")
    reject(span, "type-mismatch", `\`commit\` gives a pointer, not ${quoteType(shared)}`);
  requireFit(context, register(target, span), pointer(true, items), pointer(true, exposed.items));
  return setRegister(context, target, shared);
}

/** Nobody knows how long a ρ is, so no instruction may reach into one or past it. */
function requireWords(
  name: string,
  type: Type,
  items: readonly Type[],
  count: number,
  span: Span | undefined,
): void {
  if (count <= items.length && items.slice(0, count).every(({ tag }) => tag !== "Rest")) return;
  reject(
    span,
    "out-of-range",
    `\`${name}\` has type ${quoteType(type)}, which is not known to have ${count === 1 ? "a word" : `${count} words`}`,
  );
}

function wordAt(
  context: Context,
  { base, offset, span }: InstructionOf<"Load" | "Store">,
): TypeOf<"Pointer"> & { item: Type } {
  const type = exposeAs(context, "Pointer", register(base, span));
  requireWords(base, type, type.items, offset + 1, span);
  return { ...type, item: type.items[offset] ?? int };
}

function checkStore(context: Context, instruction: InstructionOf<"Store">): Outcome {
  const source = register(instruction.source, instruction.span);
  const stored = typeOfCopy(context, source);
  const { unique, items, item } = wordAt(context, instruction);
  if (unique)
    return [
      "S-STU",
      setRegister(context, instruction.base, pointer(true, items.with(instruction.offset, stored))),
    ];
  requireFit(context, source, stored, item);
  return ["S-STS", context];
}

/** The printed rule opens an operand, so two could be opened at one α. Here each α is new. */
function checkUnpack(
  outer: Context,
  { variables, target, operand }: InstructionOf<"Unpack">,
): Context {
  let [context, type] = [outer, typeOfCopy(outer, operand)];
  for (const written of variables) {
    const binder = exposeBinder(context, "∃", type, operand);
    const added = addVariable(context, binder.variable, written);
    const { body, condition } = instantiate(binder, added.argument, context.fuel);
    [context, type] = [assume(added.context, condition), body];
  }
  return setRegister(context, target, type);
}

function checkNewArray(
  outer: Context,
  { target, size, source, element: written, span }: InstructionOf<"NewArray">,
): Context {
  const { context, index } = indexOf(outer, register(size, span));
  const initial = typeOfCopy(context, register(source, span));
  const element = written ? resolveCopyable(context, written) : widen(initial);
  requireFit(context, register(source, span), initial, element);
  if (context.system !== "dtal") return setRegister(context, target, { tag: "Array", element });
  demand(context, formula.compare(zero, "≤", index), span, "this size may be negative");
  return setRegister(context, target, { tag: "Array", element, length: index });
}

/** TAL-1's machine checks the bounds. DTAL's does not, so they are proved here. */
function elementAt(outer: Context, instruction: InstructionOf<"LoadArray" | "StoreArray">): Type {
  const { span } = instruction;
  const { element, length } = exposeAs(outer, "Array", register(instruction.array, span));
  const { context, index } = indexOf(outer, register(instruction.index, span));
  if (length !== undefined) {
    demand(context, formula.compare(zero, "≤", index), span, "this index may be out of bounds");
    demand(context, formula.compare(index, "<", length), span, "this index may be out of bounds");
  }
  return element;
}
