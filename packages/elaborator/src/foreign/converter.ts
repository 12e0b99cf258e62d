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
import { partsOf, type Crossing, type Crossings } from "./crossing.js";
import { layerInward } from "./inward.js";
import { layerOutward } from "./outward.js";
import { handleTag } from "./tags.js";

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

export class Converter extends Builder {
  /** Whether objects at a type variable may meet `=`. */
  boxesObjects = false;
  private readonly tags = new Map<Crossing, Term>();
  private readonly prepared = new Set<Crossing>();
  private readonly variables = new Map<string, string>();
  private readonly waiting: (() => FunctionDefinition)[] = [];

  constructor(
    context: Context,
    span: Span | undefined,
    readonly crossings: Crossings,
  ) {
    super(context, span);
  }

  /** Looks at all of a type while its scope and seals are as they are where it is written. */
  prepare(root: Type): void {
    const types = [root];
    for (const type of types) {
      const crossing = this.crossings.of(type);
      if (this.prepared.has(crossing)) continue;
      this.prepared.add(crossing);
      types.push(...partsOf(crossing));
      if (crossing.tag !== "Handle") continue;
      this.tags.set(crossing, handleTag(this.context, this.crossings.keys, type));
    }
  }

  /** Puts the functions that `body` calls around it. */
  close(body: Term): Term {
    const functions: FunctionDefinition[] = [];
    // The list grows while it is walked.
    for (const define of this.waiting) functions.push(define());
    return letFunctions(functions, body);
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
        return this.boxesObjects ? this.primitive(isInward ? "js_box" : "js_unbox", input) : input;
      case "Unit":
        return sequence(input, isInward ? unitTerm : this.primitive("js_undefined"));
      case "Scalar":
        return this.primitive(`${crossing.base}_${direction}`, input, ...(isInward ? [place] : []));
      case "Handle": {
        const tag = this.tags.get(crossing) ?? unitTerm;
        return isInward
          ? this.primitiveAt("js_unseal", [type], input, place, tag)
          : this.primitiveAt("js_seal", [type], tag, input);
      }
      default:
        return undefined;
    }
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
