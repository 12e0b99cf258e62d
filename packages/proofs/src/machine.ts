/** The machine of Figure 5-9. It checks no annotation: an admitted agent needs no checks. */
import { type Term } from "@knotml/dependent/internal";
import { errorAt, NameMap, reject, type Step } from "@knotml/source";
import { addressOf, type Agent, type Loaded } from "./host/agent.js";
import { evaluate } from "./host/executable.js";
import { memory as memoryRegister, type Service } from "./host/policy.js";
import { numeralOf, substituteRegisters } from "./host/terms.js";
import type { Run } from "./syntax.js";

type Calls = { readonly position: number; readonly rest: Calls } | undefined;

export interface State {
  readonly agent: Agent;
  readonly run: Run;
  /** The position of the next instruction, or how the run has ended. */
  readonly position: number | "returned" | "exited";
  readonly registers: Readonly<Record<string, bigint>>;
  /** The word at each valid address, which is its key in decimal. No address is ever added. */
  readonly memory: NameMap<bigint>;
  /** The registers that only specifications can see. */
  readonly ghosts: Readonly<Record<string, Term>>;
  readonly calls: Calls;
  /** How much of the input has been given. */
  readonly given: number;
}

/** Words are unbounded in the model. A run stops, rather than wraps, at this size. */
const largest = 1n << 1024n;

export const wordsOf = ({ memory }: Run): [string, bigint][] =>
  memory.flatMap(([address, words]) =>
    words.map((word, offset): [string, bigint] => [String(address + 4n * BigInt(offset)), word]),
  );

export function firstState(agent: Agent, run: Run): State {
  const { ghosts } = agent.policy;
  const names = [...agent.registers.keys()].filter(
    (name) => name !== memoryRegister && !ghosts.has(name),
  );
  const stray = [...run.registers.keys()].find((name) => !names.includes(name));
  if (stray !== undefined)
    reject(run.span, "not-a-register", `the agent has no register \`${stray}\``);
  const registers = Object.fromEntries(names.map((name) => [name, run.registers.get(name) ?? 0n]));
  return {
    agent,
    run,
    position: 0,
    registers,
    memory: NameMap.of(wordsOf(run)),
    ghosts: Object.fromEntries(ghosts),
    calls: undefined,
    given: 0,
  };
}

export function step(state: State): Step<State> {
  const { agent, position, registers, memory } = state;
  if (typeof position !== "number") return { tag: "Done" };
  const { operation, line } = agent.code[position] as Loaded;
  const value = (term: Term): bigint => evaluate(term, registers);
  const next = (rule: string, changes: Partial<State> = {}): Step<State> => ({
    tag: "Next",
    rule,
    state: { ...state, position: position + 1, ...changes },
  });
  const stuck = (problem: string): Step<State> => {
    const note = "An admitted agent never sticks, provided that the host meets the precondition.";
    return {
      tag: "Stuck",
      diagnostic: errorAt(line.instruction.span, "stuck", `the machine is stuck: ${problem}`, {
        note,
      }),
    };
  };
  switch (operation.tag) {
    case "Invariant":
      return next("inv");
    case "Assign":
    case "Store": {
      const word = value(operation.value);
      if (word >= largest || word <= -largest) {
        return {
          tag: "Error",
          diagnostic: errorAt(
            line.instruction.span,
            "overflow",
            "this word has more than 1024 bits",
          ),
        };
      }
      if (operation.tag === "Assign")
        return next("set", { registers: { ...registers, [operation.register]: word } });
      const address = String(value(operation.address));
      return memory.has(address)
        ? next("write", { memory: memory.set(address, word) })
        : stuck(`${address} is not a valid address`);
    }
    case "Load": {
      const address = String(value(operation.address));
      const word = memory.get(address);
      return word === undefined
        ? stuck(`${address} is not a valid address`)
        : next("load", { registers: { ...registers, [operation.register]: word } });
    }
    case "Jump":
      return next("jump", { position: agent.labels.get(operation.label) });
    case "Branch":
      return value(operation.test) === 0n
        ? next("if-false")
        : next("if-true", { position: agent.labels.get(operation.label) });
    case "JumpAt": {
      const address = value(operation.address);
      const target = operation.labels
        .map((label) => agent.labels.get(label) ?? -1)
        .find((each) => addressOf(each) === address);
      return target === undefined
        ? stuck(`${address} is none of the destinations`)
        : next("jump-at", { position: target });
    }
    case "Call": {
      const service = agent.policy.services.get(operation.name);
      if (service !== undefined) return next("service", serve(state, service));
      return next("call", {
        position: agent.procedures.get(operation.name)?.start,
        calls: { position: position + 1, rest: state.calls },
      });
    }
    case "Return":
      return next("return", {
        position: state.calls?.position ?? "returned",
        calls: state.calls?.rest,
      });
    case "Unreachable":
      return stuck("it has reached `UNREACHABLE`");
  }
}

function serve(state: State, { does, gives, exits }: Service): Partial<State> {
  const [registers, ghosts] = [{ ...state.registers }, { ...state.ghosts }];
  const asTerm = (name: string): Term | undefined => {
    const word = state.registers[name];
    return word === undefined ? state.ghosts[name] : numeralOf(word);
  };
  for (const [name, term] of does) {
    if (state.agent.policy.ghosts.has(name)) ghosts[name] = substituteRegisters(term, asTerm);
    else registers[name] = evaluate(term, state.registers);
  }
  gives.forEach((name, offset) => (registers[name] = state.run.input[state.given + offset] ?? 0n));
  return {
    registers,
    ghosts,
    given: state.given + gives.length,
    ...(exits && { position: "exited" }),
  };
}
