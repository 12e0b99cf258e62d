/** TAL-0 and TAL-1 (Figures 4-1, 4-3, 4-5 and 4-6), with the extensions of section 4.6. */
import type { Formula, Linear, Relation } from "@knotml/dependent";
import type { Located, SwitchPhrase } from "@knotml/source";
import type { SourceFunction } from "./compiler/syntax.js";

/** What a variable stands for: α is one word, ρ a sequence of words, and i an integer. */
export type Kind = "word" | "seq" | "int";

export interface Variable {
  readonly name: string;
  readonly kind: Kind;
}

/** Γ. A register that it leaves out has an abstract type of its own, as if under a ∀. */
export type Registers = ReadonlyMap<string, Type>;

export interface Abbreviation {
  readonly parameters: readonly Variable[];
  readonly body: Type;
}

export type Type = Located &
  /** `int`, or the singleton `int(e)`. */
  (
    | { readonly tag: "Int"; readonly index?: Linear }
    /** A variable α or ρ, or an abbreviation, whose definition the checker fills in. */
    | {
        readonly tag: "Name";
        readonly name: string;
        readonly arguments?: readonly Type[];
        readonly definition?: Abbreviation;
      }
    | { readonly tag: "Code"; readonly registers: Registers; readonly condition: Formula }
    | { readonly tag: "Pointer"; readonly unique: boolean; readonly items: readonly Type[] }
    | { readonly tag: "Array"; readonly element: Type; readonly length?: Linear }
    /** Only an `∃` over an integer has a condition other than `true`. */
    | {
        readonly tag: "Binder";
        readonly form: "∀" | "∃" | "μ";
        readonly variable: Variable;
        readonly condition: Formula;
        readonly body: Type;
      }
    /** A variable ρ among the items of a sequence, once the checker has told it from an α. */
    | { readonly tag: "Rest"; readonly name: string }
    /** These two are no types of words, but arguments for a ρ and for an i. */
    | { readonly tag: "Sequence"; readonly items: readonly Type[] }
    | { readonly tag: "Index"; readonly index: Linear }
  );

export type TypeOf<Tag extends Type["tag"]> = Extract<Type, { readonly tag: Tag }>;

export type Operand = Located &
  (
    | { readonly tag: "Integer"; readonly value: bigint }
    | { readonly tag: "Register"; readonly name: string }
    | { readonly tag: "Label"; readonly name: string }
    /** The rest only change the type of an operand, and do nothing at run time. */
    | {
        readonly tag: "Instantiate";
        readonly operand: Operand;
        readonly arguments: readonly Type[];
      }
    /** Witnesses that are left out are inferred. */
    | {
        readonly tag: "Pack";
        readonly operand: Operand;
        readonly witnesses: readonly Type[];
        readonly type: Type;
      }
    | { readonly tag: "Roll"; readonly operand: Operand; readonly type: Type }
    | { readonly tag: "Unroll"; readonly operand: Operand }
  );

export type Operator = "+" | "-" | "×";

export type Instruction = Located &
  (
    | { readonly tag: "Move"; readonly target: string; readonly operand: Operand }
    | {
        readonly tag: "Arithmetic";
        readonly target: string;
        readonly source: string;
        readonly operator: Operator;
        readonly operand: Operand;
      }
    /** `if r jump v` tests for zero. */
    | {
        readonly tag: "Branch";
        readonly source: string;
        readonly test?: { readonly relation: Relation; readonly operand: Operand };
        readonly destination: Operand;
      }
    | {
        readonly tag: "Load";
        readonly target: string;
        readonly base: string;
        readonly offset: number;
      }
    | {
        readonly tag: "Store";
        readonly base: string;
        readonly offset: number;
        readonly source: string;
      }
    | { readonly tag: "Malloc"; readonly target: string; readonly size: number }
    | { readonly tag: "Commit"; readonly target: string; readonly type?: Type }
    | { readonly tag: "Salloc"; readonly size: number }
    | { readonly tag: "Sfree"; readonly size: number }
    /** Its variables are bound for the rest of the block. */
    | {
        readonly tag: "Unpack";
        readonly variables: readonly string[];
        readonly target: string;
        readonly operand: Operand;
      }
    | {
        readonly tag: "NewArray";
        readonly target: string;
        readonly size: string;
        readonly source: string;
        readonly element?: Type;
      }
    | {
        readonly tag: "LoadArray";
        readonly target: string;
        readonly array: string;
        readonly index: string;
      }
    | {
        readonly tag: "StoreArray";
        readonly source: string;
        readonly array: string;
        readonly index: string;
      }
    | { readonly tag: "Length"; readonly target: string; readonly array: string }
    /** One of these two ends each block. */
    | { readonly tag: "Jump"; readonly destination: Operand }
    | { readonly tag: "Halt" }
  );

export type InstructionOf<Tag extends Instruction["tag"]> = Extract<
  Instruction,
  { readonly tag: Tag }
>;

/** A label of the heap, with its type, and code or a shared tuple. */
export type Block = Located & { readonly label: string; readonly type: Type } & (
    | { readonly code: readonly Instruction[]; readonly data?: undefined }
    | { readonly code?: undefined; readonly data: readonly Operand[] }
  );

/** The first state. Other registers hold 0. */
export interface Run extends Located {
  readonly tag: "Run";
  readonly entry: Operand;
  readonly registers: ReadonlyMap<string, Operand>;
  /** From the top. */
  readonly stack: readonly Operand[];
}

export type Phrase =
  | SwitchPhrase
  | Run
  | (Located & Abbreviation & { readonly tag: "Type"; readonly name: string })
  | (Located & { readonly tag: "Program"; readonly blocks: readonly Block[] })
  | (Located & { readonly tag: "Compile"; readonly functions: readonly SourceFunction[] });

/** A register is `sp`, or `r` with a number or one small letter. */
export const isRegister = (name: string): boolean => /^(?:sp|r\d+|r[a-z])$/.test(name);

/** Registers in their natural order, with `sp` last. */
export function byRegister(left: string, right: string): number {
  const key = (name: string): string =>
    name === "sp" ? "~" : /\d/.test(name) ? name.padStart(20) : name;
  return key(left) < key(right) ? -1 : 1;
}
