/**
 * The untyped language, in which programs are linked, proved safe and optimised. Every operand is
 * an atom, so a block's bindings spell out the order of evaluation. Every variable is bound once.
 * Structures are records, functors are functions, and patterns have become switches.
 *
 * Passes may change a tree in place, but never share a node between two places, atoms aside.
 * `check.ts` holds them to what is said here.
 */
import type { Layout } from "@knotml/core";
import type { Span } from "@knotml/source";
import type { Variable } from "./variable.js";

export type { Layout, Variable };

/** A value of a base type as the run time holds it. Unit is `undefined`. */
export type Scalar = undefined | number | bigint | string;

export interface Constant {
  readonly tag: "Constant";
  readonly value: Scalar;
}

/** A constructor without argument: the one at `index` in `layout`. Booleans are such. */
export interface Nullary {
  readonly tag: "Nullary";
  readonly layout: Layout;
  readonly index: number;
}

/** A primitive without parameters, such as the tag of `Overflow`. */
export interface Builtin {
  readonly tag: "Builtin";
  readonly name: string;
}

export type Atom = Variable | Constant | Nullary | Builtin;

/** A record or a structure. `args` holds a value for each label. */
export interface RecordValue {
  readonly tag: "Record";
  readonly labels: readonly string[];
  args: Atom[];
}

export interface Select {
  readonly tag: "Select";
  subject: Atom;
  readonly label: string;
  /** The subject may be no such record. The result is then not used. */
  readonly isSpeculative?: true;
}

/**
 * `args` holds a value for each label that the layout shows for this constructor, or else the one
 * argument. A datatype with a single constructor is erased, and has no such nodes.
 */
export interface Construct {
  readonly tag: "Construct";
  readonly layout: Layout;
  readonly index: number;
  args: Atom[];
}

/** Reads `args[position]` of a value that is known to be this constructor's. */
export interface Field {
  readonly tag: "Field";
  subject: Atom;
  readonly layout: Layout;
  readonly index: number;
  readonly position: number;
}

/** A vector, or a list too long to build from constructors. */
export interface Sequence {
  readonly tag: "Sequence";
  readonly kind: "list" | "vector";
  args: Atom[];
}

/** An entry of core's `primitives`, or of `operations.ts`. It calls no function. */
export interface Primitive {
  readonly tag: "Primitive";
  name: string;
  args: Atom[];
  span?: Span;
}

/**
 * Applies a function or a functor. Before the optimiser there is exactly one argument. After it, a
 * function of any other number of parameters is only ever called by its name.
 */
export interface Call {
  readonly tag: "Call";
  callee: Atom;
  args: Atom[];
  span?: Span;
  /** Set by the last pass: the call may be suspended, or its result may be a suspended call. */
  mode?: "suspend" | "settle";
}

/** Reads a member of an enclosing `Recursive`. A cell is used in no other way. */
export interface Fetch {
  readonly tag: "Fetch";
  cell: Variable;
  readonly span?: Span;
}

export interface Arm {
  /** A constructor's index if the switch has a layout, and otherwise a constant. */
  readonly key: Scalar;
  body: Block;
}

/** Without a fallback, the arms cover every value that can occur. */
export interface Switch {
  readonly tag: "Switch";
  subject: Atom;
  readonly layout: Layout | undefined;
  arms: Arm[];
  fallback: Block | undefined;
}

/** Runs `body`. A jump to `label` from there abandons it, and runs `target` in its place. */
export interface Join {
  readonly tag: "Join";
  readonly label: Variable;
  params: Variable[];
  body: Block;
  target: Block;
}

/** Runs `body` with `args` for `params`. A jump to `label` starts it again. Optimiser only. */
export interface Loop {
  readonly tag: "Loop";
  readonly label: Variable;
  params: Variable[];
  args: Atom[];
  body: Block;
}

/** Never leaves a function. Before the optimiser, it is in tail position in its join's body. */
export interface Jump {
  readonly tag: "Jump";
  label: Variable;
  args: Atom[];
}

export interface Raise {
  readonly tag: "Raise";
  subject: Atom;
  span?: Span;
  /**
   * Set by the last passes. With `return` the function returns `Failure` instead, which the subject
   * may be. With `leave` it returns the subject itself, which tells the caller to unwind.
   */
  readonly mode?: "return" | "leave";
}

export interface Handle {
  readonly tag: "Handle";
  body: Block;
  readonly variable: Variable;
  handler: Block;
}

export type Expression =
  | Atom
  | RecordValue
  | Select
  | Construct
  | Field
  | Sequence
  | Primitive
  | Call
  | Fetch
  | Switch
  | Join
  | Loop
  | Jump
  | Raise
  | Handle;

/** What a census finds of a function. */
export interface Measure {
  readonly size: number;
  /** Whether it may reach itself by name. */
  readonly recursive: boolean;
  /** Whether it holds a loop, outside its inner functions. */
  readonly loops: boolean;
  /** Whether it holds a loop, or a recursive function that may yet become one. */
  readonly iterates: boolean;
}

export interface Lambda {
  readonly variable: Variable;
  params: Variable[];
  body: Block;
  /** A `wrapper` only passes its arguments on, and is there to be inlined. */
  kind: "function" | "functor" | "wrapper";
  readonly span?: Span;
  /** As of the last census. */
  measure: Measure;
}

export interface Let {
  readonly tag: "Let";
  readonly variable: Variable;
  value: Expression;
}

/** Makes closures, each of which sees them all. This is the only way to make one. */
export interface Functions {
  readonly tag: "Functions";
  functions: Lambda[];
}

export interface Member {
  /** What the group's bodies fetch. Its name is the member's. */
  readonly cell: Variable;
  /** What the bindings after the group use. */
  readonly variable: Variable;
  body: Block;
  readonly span?: Span;
}

/** Runs the members in order. Each one's cell is defined when its body ends. */
export interface Recursive {
  readonly tag: "Recursive";
  readonly members: readonly Member[];
  readonly span?: Span;
}

export type Binding = Let | Functions | Recursive;

/** A whole program is a block too. */
export interface Block {
  bindings: Binding[];
  result: Expression;
}
