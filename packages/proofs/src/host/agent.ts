/** Loads an agent: reads its expressions, and checks the shape of its control flow. */
import type { Local, Term } from "@knotml/dependent/internal";
import { reject, type Span } from "@knotml/source";
import type { Instruction, Line, Operation } from "../syntax.js";
import { Reader, type Policy, type Specification } from "./policy.js";
import { numeralOf } from "./terms.js";

export interface Procedure extends Specification {
  readonly name: string;
  /** The position of its precondition, which is an invariant. */
  readonly start: number;
  readonly keeps: readonly string[];
}

export interface Loaded {
  readonly operation: Operation<Term>;
  readonly line: Line;
  readonly owner: Procedure;
}

export interface Agent {
  readonly policy: Policy;
  /** The first is the policy's precondition. The chapter counts them from 1. */
  readonly code: readonly Loaded[];
  readonly labels: ReadonlyMap<string, number>;
  readonly procedures: ReadonlyMap<string, Procedure>;
  readonly registers: ReadonlyMap<string, Local>;
}

/** The value of a label is the number of its instruction. */
export const addressOf = (position: number): bigint => BigInt(position + 1);

export function loadAgent(
  policy: Policy,
  name: string,
  specification: Specification,
  body: readonly Line[],
  span?: Span,
): Agent {
  const lines: Line[] = [
    { labels: [], instruction: { tag: "Function", name, keeps: [], span } },
    ...body,
  ];
  const labels = labelsOf(lines);
  const reader = new Reader(policy, (label) => {
    const position = labels.get(label);
    return position === undefined ? undefined : numeralOf(addressOf(position));
  });
  let owner: Procedure = { name, start: 0, keeps: [], ...specification };
  const procedures = new Map([[name, owner]]);
  const code = lines.map((line, start): Loaded => {
    const { instruction } = line;
    if (instruction.tag !== "Function")
      return { line, owner, operation: readOperation(reader, instruction) };
    if (start > 0) {
      if (procedures.has(instruction.name) || policy.services.has(instruction.name)) {
        reject(
          instruction.span,
          "declared-twice",
          `there is a function \`${instruction.name}\` already`,
        );
      }
      const keeps = instruction.keeps.map((register) => reader.target(register, instruction.span));
      owner = { name: instruction.name, start, keeps, ...reader.specification(instruction) };
      procedures.set(owner.name, owner);
    }
    return { line, owner, operation: { tag: "Invariant", formula: owner.requires } };
  });
  const agent = { policy, code, labels, procedures, registers: reader.registers };
  for (const loaded of code) checkKeeps(agent, loaded);
  checkLoops(
    code,
    code.map((_, position) => successorsOf(agent, position)),
  );
  return agent;
}

function labelsOf(lines: readonly Line[]): Map<string, number> {
  const labels = new Map<string, number>();
  lines.forEach((line, position) => {
    for (const { name, span } of line.labels) {
      if (labels.has(name))
        reject(span, "duplicate-label", `the label \`${name}\` is defined twice`);
      labels.set(name, position);
    }
  });
  return labels;
}

function readOperation(
  reader: Reader,
  instruction: Exclude<Instruction, { tag: "Function" }>,
): Operation<Term> {
  const { span } = instruction;
  switch (instruction.tag) {
    case "Assign":
      return {
        tag: "Assign",
        register: reader.target(instruction.register, span),
        value: reader.executable(instruction.value, "word"),
      };
    case "Load":
      return {
        tag: "Load",
        register: reader.target(instruction.register, span),
        address: reader.executable(instruction.address, "word"),
      };
    case "Store":
      return {
        tag: "Store",
        address: reader.executable(instruction.address, "word"),
        value: reader.executable(instruction.value, "word"),
      };
    case "Branch":
      return { ...instruction, test: reader.executable(instruction.test, "o") };
    case "JumpAt":
      return { ...instruction, address: reader.executable(instruction.address, "word") };
    case "Invariant":
      return { tag: "Invariant", formula: reader.formula(instruction.formula) };
    default:
      return instruction;
  }
}

/** A function keeps a register by never assigning it, and by calling only functions that keep it. */
function checkKeeps({ policy, procedures }: Agent, { operation, owner, line }: Loaded): void {
  const { span } = line.instruction;
  let changes = (register: string): boolean =>
    "register" in operation && operation.register === register;
  if (operation.tag === "Call") {
    const [service, callee] = [policy.services.get(operation.name), procedures.get(operation.name)];
    if (!service && !callee)
      reject(span, "unbound-label", `there is no function or service \`${operation.name}\``);
    changes = (register) =>
      service
        ? service.does.has(register) || service.gives.includes(register)
        : !callee?.keeps.includes(register);
  }
  const broken = owner.keeps.find(changes);
  if (broken !== undefined)
    reject(span, "not-kept", `this may change \`${broken}\`, which \`${owner.name}\` keeps`);
}

/** Where control may go next. It stays within its function, and never runs off the end. */
function successorsOf({ code, labels, policy }: Agent, position: number): number[] {
  const { operation, owner, line } = code[position] as Loaded;
  const { span } = line.instruction;
  const named =
    operation.tag === "JumpAt" ? operation.labels : "label" in operation ? [operation.label] : [];
  const targets = named.map((label) => {
    const target =
      labels.get(label) ?? reject(span, "unbound-label", `there is no label \`${label}\``);
    return code[target]?.owner === owner
      ? target
      : reject(span, "bad-control", `the label \`${label}\` is in another function`);
  });
  const exits = operation.tag === "Call" && policy.services.get(operation.name)?.exits;
  if (["Jump", "JumpAt", "Return", "Unreachable"].includes(operation.tag)) return targets;
  if (code[position + 1]?.owner === owner) return [...targets, position + 1];
  const help = exits ? { help: "Put `UNREACHABLE` after a call that never returns." } : {};
  return reject(span, "bad-control", `control runs off the end of \`${owner.name}\``, help);
}

/** Every cycle must pass an invariant, or symbolic evaluation would not end. */
function checkLoops(code: readonly Loaded[], successors: readonly (readonly number[])[]): void {
  const marks = new Map<number, "open" | "done">();
  const pending = [...code.keys()].reverse().map((position) => ({ position, isLeaving: false }));
  for (let next; (next = pending.pop());) {
    const { position, isLeaving } = next;
    const { operation, line } = code[position] as Loaded;
    if (isLeaving) marks.set(position, "done");
    if (marks.get(position) === "done" || operation.tag === "Invariant") continue;
    if (marks.has(position)) {
      reject(
        line.instruction.span,
        "missing-invariant",
        "a loop passes this instruction, and has no invariant",
        {
          help: "Put `INV` and a formula somewhere in the loop.",
        },
      );
    }
    marks.set(position, "open");
    pending.push(
      { position, isLeaving: true },
      ...(successors[position] ?? []).map((target) => ({ position: target, isLeaving: false })),
    );
  }
}
