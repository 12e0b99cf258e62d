/** Policies, agents and proofs as they are written. Their formulas and terms are LF expressions. */
import type { Expression } from "@knotml/dependent";
import type { Located } from "@knotml/source";

export interface Assignment extends Located {
  readonly register: string;
  readonly value: Expression;
}

/** What a function needs and promises. A part that is left out is `true`. */
export interface Contract {
  readonly name: string;
  readonly requires?: Expression | undefined;
  readonly ensures?: Expression | undefined;
}

export type PolicyItem = Located &
  (
    | { readonly tag: "Declare"; readonly names: readonly string[]; readonly type: Expression }
    | {
        readonly tag: "Define";
        readonly name: string;
        readonly type?: Expression | undefined;
        readonly term: Expression;
      }
    /** Advice for the prover: these rules derive facts about a word. The host ignores it. */
    | { readonly tag: "Forward"; readonly rules: readonly string[] }
    /** A register that only specifications can see, such as `rH`. */
    | {
        readonly tag: "Register";
        readonly name: string;
        readonly type: Expression;
        readonly initial: Expression;
      }
    /** A function that the agent must supply. */
    | (Contract & { readonly tag: "Entry" })
    /** A function of the host. It assigns, all at once; puts any word in some registers; or exits. */
    | {
        readonly tag: "Service";
        readonly name: string;
        readonly requires?: Expression | undefined;
        readonly does: readonly Assignment[];
        readonly gives: readonly string[];
        readonly exits: boolean;
      }
  );

/** An instruction of section 5.1, or an annotation. `Value` is an expression, or later a term. */
export type Operation<Value> =
  | { readonly tag: "Assign"; readonly register: string; readonly value: Value }
  | { readonly tag: "Load"; readonly register: string; readonly address: Value }
  | { readonly tag: "Store"; readonly address: Value; readonly value: Value }
  | { readonly tag: "Jump"; readonly label: string }
  | { readonly tag: "Branch"; readonly test: Value; readonly label: string }
  | { readonly tag: "JumpAt"; readonly address: Value; readonly labels: readonly string[] }
  | { readonly tag: "Call"; readonly name: string }
  | { readonly tag: "Return" }
  | { readonly tag: "Unreachable" }
  | { readonly tag: "Invariant"; readonly formula: Value };

/** Starts a function of the agent's own. A call leaves the registers that it `keeps` as they are. */
export type Heading = Contract & { readonly tag: "Function"; readonly keeps: readonly string[] };

export type Instruction = Located & (Operation<Expression> | Heading);

export interface Line {
  readonly labels: readonly (Located & { readonly name: string })[];
  readonly instruction: Instruction;
}

export interface GoalProof extends Located {
  readonly goal: number;
  readonly proof: Expression;
}

export interface Run extends Located {
  readonly tag: "Run";
  /** Whether to run an agent that the host has not admitted. */
  readonly unchecked: boolean;
  readonly registers: ReadonlyMap<string, bigint>;
  /** Each address with the words from there on, four bytes apart. */
  readonly memory: readonly (readonly [address: bigint, words: readonly bigint[]])[];
  /** What the host's services give, in turn. Then they give 0. */
  readonly input: readonly bigint[];
}

export type Phrase =
  | Run
  | (Located &
      (
        | {
            readonly tag: "Policy";
            readonly base?: string | undefined;
            readonly items: readonly PolicyItem[];
          }
        | { readonly tag: "Agent"; readonly entry: string; readonly lines: readonly Line[] }
        | { readonly tag: "Evaluate"; readonly lines: readonly Line[] }
        /** The producer finds the proofs that are not given; the host finds none. */
        | { readonly tag: "Prove" | "Proof"; readonly proofs: readonly GoalProof[] }
        | {
            readonly tag: "Theorem";
            readonly formula: Expression;
            readonly proof?: Expression | undefined;
          }
      ));
