import { unreachable, type Span } from "@knotml/source";

/**
 * The untyped language that the analysis reads. It keeps of a program only what decides where
 * functions can flow and when they can be called; a compiler translates its own code into it.
 * Evaluation is call by value, left to right. Each variable is bound once in the whole program. One
 * that a `Let` binds may also be used after that `Let`, within the same function.
 */
export type Code =
  /** Data that holds no function and no cell, such as a number. */
  | { readonly tag: "Inert" }
  /** Any value from outside, or any that has escaped: what a handler catches, for example. */
  | { readonly tag: "Unknown" }
  | { readonly tag: "Variable"; readonly variable: string }
  /**
   * A record, or a constructed value, whose one label is the constructor. The fields may name
   * `self`, the value being built, so that one cyclic value can stand for a long list.
   */
  | { readonly tag: "Data"; readonly fields: readonly Field[]; readonly self?: string }
  /** A field. Data without that field yields nothing, as a pattern that does not match. */
  | { readonly tag: "Select"; readonly data: Code; readonly label: string }
  | Lambda
  | Call
  | { readonly tag: "Let"; readonly bindings: readonly Binding[]; readonly body: Code }
  /** Any branch may run, in order, and give the result: a conditional, a match or a handler. */
  | { readonly tag: "Choice"; readonly branches: readonly Code[] }
  /** A reference, or an array with all its elements taken as one. */
  | { readonly tag: "NewCell"; readonly contents: Code }
  | { readonly tag: "Load"; readonly cell: Code }
  | { readonly tag: "Store"; readonly cell: Code; readonly value: Code; readonly span?: Span }
  /** Hands a value to code that is not shown: a handler, or the host. Yields nothing. */
  | { readonly tag: "Escape"; readonly value: Code; readonly span?: Span }
  | Read;

export interface Field {
  readonly label: string;
  readonly value: Code;
}

/** A function or a functor. */
export interface Lambda {
  readonly tag: "Lambda";
  readonly parameter: string;
  readonly body: Code;
  /** What the programmer calls it. */
  readonly name?: string;
}

export interface Call {
  readonly tag: "Call";
  readonly callee: Code;
  readonly argument: Code;
  readonly span?: Span;
}

/** The value of a member of a group. It is an *early read* if the member's body has not ended. */
export interface Read {
  readonly tag: "Read";
  readonly member: string;
  readonly span?: Span;
}

export type Binding =
  /** Without a variable, the value is computed for its effects. */
  | { readonly tag: "Value"; readonly variable?: string; readonly value: Code }
  | {
      readonly tag: "Functions";
      readonly functions: readonly { readonly variable: string; readonly lambda: Lambda }[];
    }
  | Group;

/** Recursive modules. The bodies run once, in order; only a `Read` may name a member. */
export interface Group {
  readonly tag: "Group";
  readonly members: readonly Member[];
}

export interface Member {
  readonly variable: string;
  /** What the programmer calls it. */
  readonly name: string;
  readonly body: Code;
}

/** The variables that a binding binds, each with the code that gives its value. */
export function definitionsOf(binding: Binding): [variable: string | undefined, code: Code][] {
  switch (binding.tag) {
    case "Value":
      return [[binding.variable, binding.value]];
    case "Functions":
      return binding.functions.map(({ variable, lambda }) => [variable, lambda]);
    case "Group":
      return binding.members.map(({ variable, body }) => [variable, body]);
    default:
      return unreachable(binding);
  }
}

/** The immediate parts of `code`, in the order of evaluation. */
export function partsOf(code: Code): readonly Code[] {
  switch (code.tag) {
    case "Inert":
    case "Unknown":
    case "Variable":
    case "Read":
      return [];
    case "Data":
      return code.fields.map((field) => field.value);
    case "Select":
      return [code.data];
    case "Lambda":
      return [code.body];
    case "Call":
      return [code.callee, code.argument];
    case "Let":
      return [...code.bindings.flatMap(definitionsOf).map(([, part]) => part), code.body];
    case "Choice":
      return code.branches;
    case "NewCell":
      return [code.contents];
    case "Load":
      return [code.cell];
    case "Store":
      return [code.cell, code.value];
    case "Escape":
      return [code.value];
    default:
      return unreachable(code);
  }
}
