/**
 * Writes conversions as ordinary typed IL, one function for each type and direction, so the kernel
 * checks them and the optimiser stays free to choose representations.
 *
 * A value of a recursive type may be deeper than the caller's stack. Its functions are therefore in
 * continuation-passing style: every call is a tail call, which the back end runs in constant space.
 */
import type { Term } from "@knotml/modules";
import type { Span } from "@knotml/source";
import type { Context } from "../context.js";
import { tupleTerm, unitTerm, variableTerm } from "../emit/terms.js";
import { remember } from "../lists.js";
import { unitType } from "../types/standard.js";
import { arrow, type Type } from "../types/type.js";
import { Builder, integer, letFunctions, sequence, valueType } from "./builder.js";
import type { FunctionDefinition, Next } from "./builder.js";
import { argumentsOf, partsOf, type Crossing, type Crossings } from "./crossing.js";
import { Descriptions } from "./instances.js";
import { layerInward } from "./inward.js";
import { layerOutward } from "./outward.js";
import { handleTag } from "./tags.js";
import { indexOfUnknown } from "./variables.js";

export type Direction = "ofJs" | "toJs";

/** What the code for one layer of a type is given. */
export interface Job {
  readonly type: Type;
  readonly input: Term;
  readonly place: Term;
  /** Ends the code with the converted value. It may be used in several branches. */
  readonly finish: Next;
  /** The type of what `finish` gives. */
  readonly answer: Type;
}

/** What the type variables of a library's exports call for. */
export interface Polymorphism {
  /** Whether objects at a type variable may meet `=`. */
  readonly boxesObjects?: boolean;
  /** Whether a variable stands in the type of a handle, so that types are unified at run time. */
  readonly hasUnknowns?: boolean;
}

/** Through handles, a datatype may hold itself at ever larger arguments. So many get converted. */
const mostGenerations = 8;

export class Converter extends Builder {
  private readonly tags = new Map<Crossing, Term>();
  private readonly prepared = new Set<Crossing>();
  private readonly descriptions = new Descriptions(this);
  private readonly variables = new Map<string, string>();
  private readonly waiting: (() => FunctionDefinition)[] = [];

  constructor(
    context: Context,
    span: Span | undefined,
    readonly crossings: Crossings,
    readonly polymorphism: Polymorphism = {},
  ) {
    super(context, span);
  }

  /** Looks at all of a type while its scope and seals are as they are where it is written. */
  prepare(root: Type): void {
    const work = [{ type: root, generation: 0 }];
    for (const { type, generation } of work) {
      const crossing = this.crossings.of(type);
      if (this.prepared.has(crossing)) continue;
      this.prepared.add(crossing);
      work.push(...partsOf(crossing).map((part) => ({ type: part, generation })));
      if (crossing.tag === "Handle") this.tagOf(type);
      if (!this.isUnified(crossing)) continue;
      const needs = (part: Type): void =>
        void work.push({ type: part, generation: generation + 1 });
      this.descriptions.describe(type, generation < mostGenerations ? needs : undefined);
    }
  }

  /** What the handles of a type are sealed with. */
  tagOf(type: Type): Term {
    const make = (): Term => handleTag(this.context, this.crossings.keys, type);
    return remember(this.tags, this.crossings.of(type), make);
  }

  /** Puts the functions that `body` calls around it. */
  close(body: Term): Term {
    const functions: FunctionDefinition[] = [];
    // The list grows while it is walked.
    for (const define of this.waiting) functions.push(define());
    const { bindings } = this.descriptions;
    return letFunctions(functions, bindings.length > 0 ? { tag: "Let", bindings, body } : body);
  }

  /** A term for the converted value. */
  convert(direction: Direction, type: Type, input: Term, place: Term): Term {
    const crossing = this.crossings.of(type);
    const leaf = this.leaf(direction, crossing, type, input, place);
    if (leaf) return leaf;
    const callee = this.functionFor(direction, type);
    if (!this.crossings.isDeep(type)) return this.apply(callee, tupleTerm([input, place]));
    const output = outputType(direction, type);
    return this.let("cell", this.primitiveAt("array_empty", [output]), (cell) => {
      const keep = this.lambda(output, (x) => this.primitiveAt("js_append", [output], cell, x));
      const result = this.primitiveAt("array_sub", [output], cell, integer(0));
      return sequence(this.apply(callee, tupleTerm([input, place, keep])), result);
    });
  }

  /** Converts a part of a layer, and goes on with `next`. */
  convertPart(direction: Direction, type: Type, input: Term, place: Term, next: Next): Term {
    if (!this.crossings.isDeep(type)) {
      return this.let("", this.convert(direction, type, input, place), next);
    }
    const continuation = this.lambda(outputType(direction, type), next);
    return this.apply(this.functionFor(direction, type), tupleTerm([input, place, continuation]));
  }

  /** The conversions that need no function of their own. */
  private leaf(
    direction: Direction,
    crossing: Crossing,
    type: Type,
    input: Term,
    place: Term,
  ): Term | undefined {
    const isInward = direction === "ofJs";
    switch (crossing.tag) {
      case "Value":
        return input;
      case "Variable":
        return this.variable(direction, indexOfUnknown(crossing.name), input, place);
      case "Unit":
        return sequence(input, isInward ? unitTerm : this.primitive("js_undefined"));
      case "Scalar":
        return this.primitive(`${crossing.base}_${direction}`, input, ...(isInward ? [place] : []));
      case "Handle": {
        const tag = this.tagOf(type);
        if (this.isUnified(crossing)) {
          const name = isInward ? "js_unsealInstance" : "js_sealInstance";
          return this.primitiveAt(name, [type], input, place, tag);
        }
        return isInward
          ? this.primitiveAt("js_unseal", [type], input, place, tag)
          : this.primitiveAt("js_seal", [type], tag, input);
      }
      default:
        return undefined;
    }
  }

  private isUnified(crossing: Crossing): boolean {
    const hasArguments = crossing.tag === "Handle" && argumentsOf(crossing.type).length > 0;
    return hasArguments && this.polymorphism.hasUnknowns === true;
  }

  private variable(
    direction: Direction,
    index: number | undefined,
    input: Term,
    place: Term,
  ): Term {
    const { boxesObjects = false } = this.polymorphism;
    const isInward = direction === "ofJs";
    if (index === undefined) {
      return boxesObjects ? this.primitive(isInward ? "js_box" : "js_unbox", input) : input;
    }
    return isInward
      ? this.primitive("js_variableInward", input, place, integer(index), this.truth(boxesObjects))
      : this.primitive("js_variableOutward", input, place, integer(index));
  }

  private functionFor(direction: Direction, type: Type): Term {
    const crossing = this.crossings.of(type);
    const key = `${direction} ${this.crossings.keys.of(type)}`;
    const declare = (): string => {
      const name = `${crossing.tag.toLowerCase()}${direction === "ofJs" ? "OfJs" : "ToJs"}`;
      const variable = this.context.unit.variable(name);
      const { span } = this;
      this.waiting.push(() => {
        this.span = span;
        return this.defineLayer(variable, direction, type);
      });
      return variable;
    };
    return variableTerm(remember(this.variables, key, declare));
  }

  private defineLayer(variable: string, direction: Direction, type: Type): FunctionDefinition {
    const isInward = direction === "ofJs";
    const output = outputType(direction, type);
    const isDeep = this.crossings.isDeep(type);
    const params = [isInward ? valueType : type, valueType];
    if (isDeep) params.push(arrow(output, unitType));
    const answer = isDeep ? unitType : output;
    return this.define(variable, params, answer, (input = unitTerm, place = unitTerm, after) => {
      const finish: Next = (result) => (after ? this.apply(after, result) : result);
      return (isInward ? layerInward : layerOutward)(this, { type, input, place, finish, answer });
    });
  }
}

function outputType(direction: Direction, type: Type): Type {
  return direction === "ofJs" ? type : valueType;
}
