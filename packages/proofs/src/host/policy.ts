/** A safety policy: an LF signature, with the contracts of the functions between host and agent. */
import type { Expression } from "@knotml/dependent";
import {
  accept,
  checkType,
  constant,
  contextOf,
  declarationOf,
  local,
  resolve,
  Signature,
} from "@knotml/dependent/internal";
import type { Declaration, LfContext, Local, Term } from "@knotml/dependent/internal";
import { parseWith, reject, type Located, type Recorder, type Span } from "@knotml/source";
import { standardPolicies } from "../policies/index.js";
import type { Contract, Phrase, PolicyItem } from "../syntax.js";
import { notation } from "../text/notation.js";
import { parsePhrase } from "../text/parse.js";
import { printFormula } from "../text/print-formulas.js";
import { requireExecutable } from "./executable.js";

export interface Specification {
  readonly requires: Term;
  readonly ensures: Term;
}

export interface Service {
  readonly requires: Term;
  readonly does: ReadonlyMap<string, Term>;
  readonly gives: readonly string[];
  readonly exits: boolean;
}

export interface Policy {
  readonly signature: Signature;
  /** The variable that stands for each register in a specification. `rM` is the memory. */
  readonly registers: ReadonlyMap<string, Local>;
  /** The first values of the registers that only specifications can see. */
  readonly ghosts: ReadonlyMap<string, Term>;
  readonly entries: ReadonlyMap<string, Specification>;
  readonly services: ReadonlyMap<string, Service>;
  readonly forward: readonly Declaration[];
}

export const memory = "rM";

export const contextIn = (signature: Signature, recorder?: Recorder): LfContext =>
  contextOf({ signature, sigma: false, constructions: false }, recorder, printFormula);

const standard = new Map<string, Policy>();

export function standardPolicy(name: string, span?: Span): Policy {
  const known = standard.get(name);
  if (known !== undefined) return known;
  const [, text] =
    Object.entries(standardPolicies).find(([each]) => each === name) ??
    reject(span, "unknown-policy", `there is no policy \`${name}\``, {
      help: "There are `lists`, `arrays` and `privacy`.",
    });
  const parsed = parseWith({ name: `<policy ${name}>`, text }, notation, parsePhrase);
  if (!parsed.ok || parsed.value.tag !== "Policy")
    throw new Error(`the policy ${name} does not parse`);
  const policy = name === "logic" ? startOfLogic(parsed.value.items) : loadPolicy(parsed.value);
  standard.set(name, policy);
  return policy;
}

function startOfLogic(items: readonly PolicyItem[]): Policy {
  const empty = {
    registers: new Map(),
    ghosts: new Map(),
    entries: new Map(),
    services: new Map(),
    forward: [],
  };
  const policy = items.reduce(addItem, { ...empty, signature: Signature.empty });
  return {
    ...policy,
    registers: new Map([[memory, local(memory, constant(find(policy, "mem")))]]),
  };
}

export function loadPolicy({ base = "logic", items, span }: Phrase & { tag: "Policy" }): Policy {
  return items.reduce(addItem, standardPolicy(base, span));
}

function find({ signature }: Policy, name: string, span?: Span): Declaration {
  return signature.find(name) ?? reject(span, "unbound-variable", `\`${name}\` is not declared`);
}

/** A constant of the logic. No policy may declare its name again. */
export const logical = (name: string): Term => constant(find(standardPolicy("logic"), name));

/** Reads the expressions in which registers stand. A new name that starts with `r` is a register. */
export class Reader {
  readonly registers: Map<string, Local>;

  constructor(
    private readonly policy: Policy,
    private readonly labelValue: (name: string) => Term | undefined = () => undefined,
  ) {
    this.registers = new Map(policy.registers);
  }

  private register(name: string): Local | undefined {
    if (!/^r[\p{L}\p{N}_]+$/u.test(name) && !this.registers.has(name)) return undefined;
    const register = this.registers.get(name) ?? local(name, logical("word"));
    this.registers.set(name, register);
    return register;
  }

  /** A register that holds a word, which an instruction may assign. */
  target(name: string, span: Span | undefined): string {
    const isTaken =
      name === memory ||
      this.policy.ghosts.has(name) ||
      this.policy.signature.find(name) ||
      this.labelValue(name);
    if (!isTaken && this.register(name)) return name;
    return reject(span, "not-a-register", `\`${name}\` is not a register that can be assigned`, {
      note: "A register's name starts with `r`, and is not that of a label or a constant.",
    });
  }

  /** Checked by the plain rules, with nothing inferred. */
  term(written: Expression, type: Term): Term {
    const { signature } = this.policy;
    const term = resolve(written, {
      signature,
      undeclared: (name) => this.labelValue(name) ?? this.register(name),
    });
    checkType(
      { ...contextIn(signature), locals: [...this.registers.values()] },
      term,
      type,
      written.span,
    );
    return term;
  }

  formula(written: Expression | undefined): Term {
    return written ? this.term(written, logical("o")) : logical("true");
  }

  /** A word or a test that the machine can compute. */
  executable(written: Expression, sort: "word" | "o"): Term {
    const term = this.term(written, logical(sort));
    requireExecutable(
      term,
      (name) => name !== memory && !this.policy.ghosts.has(name),
      written.span,
    );
    return term;
  }

  specification({ requires, ensures }: Contract): Specification {
    return { requires: this.formula(requires), ensures: this.formula(ensures) };
  }
}

function requireNew(isTaken: boolean, name: string, { span }: Located): void {
  if (isTaken) reject(span, "declared-twice", `the policy has \`${name}\` already`);
}

function declare(
  policy: Policy,
  name: string,
  item: PolicyItem & { tag: "Declare" | "Define" },
): Policy {
  const { signature, registers } = policy;
  requireNew(signature.find(name) !== undefined || registers.has(name), name, item);
  const context = contextIn(signature);
  return {
    ...policy,
    signature: signature.add(declarationOf(context, name, accept(context, item))),
  };
}

function addItem(policy: Policy, item: PolicyItem): Policy {
  if (item.tag === "Declare")
    return item.names.reduce((sum, name) => declare(sum, name, item), policy);
  if (item.tag === "Define") return declare(policy, item.name, item);
  if (item.tag === "Forward")
    return {
      ...policy,
      forward: [...policy.forward, ...item.rules.map((name) => find(policy, name, item.span))],
    };
  const { name } = item;
  if (item.tag === "Register") {
    requireNew(policy.registers.has(name) || policy.signature.find(name) !== undefined, name, item);
    const { term, type } = accept(contextIn(policy.signature), {
      term: item.initial,
      type: item.type,
    });
    return {
      ...policy,
      registers: new Map(policy.registers).set(name, local(name, type)),
      ghosts: new Map(policy.ghosts).set(name, term),
    };
  }
  requireNew(policy.entries.has(name) || policy.services.has(name), name, item);
  const reader = new Reader(policy);
  const { registers } = reader;
  if (item.tag === "Entry")
    return {
      ...policy,
      registers,
      entries: new Map(policy.entries).set(name, reader.specification(item)),
    };
  const effects = item.does.map(({ register, value, span }): [string, Term] => {
    const ghost = policy.ghosts.has(register) ? registers.get(register) : undefined;
    return ghost
      ? [register, reader.term(value, ghost.type)]
      : [reader.target(register, span), reader.executable(value, "word")];
  });
  const gives = item.gives.map((register) => reader.target(register, item.span));
  const service = {
    requires: reader.formula(item.requires),
    does: new Map(effects),
    gives,
    exits: item.exits,
  };
  return { ...policy, registers, services: new Map(policy.services).set(name, service) };
}
