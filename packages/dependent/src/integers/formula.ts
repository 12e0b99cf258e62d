/** Propositions about linear expressions, with no quantifiers. */
import { unreachable } from "@knotml/source";
import { linear, type Assignment, type Linear } from "./linear.js";

export const relations = ["=", "≠", "≤", "<", "≥", ">"] as const;
export type Relation = (typeof relations)[number];

export interface Comparison {
  readonly tag: "Compare";
  readonly left: Linear;
  readonly relation: Relation;
  readonly right: Linear;
}

/** An `And` of nothing is true, and an `Or` of nothing is false. */
export type Formula =
  Comparison | { readonly tag: "And" | "Or"; readonly parts: readonly Formula[] };

export const opposite: Readonly<Record<Relation, Relation>> = {
  "=": "≠",
  "≠": "=",
  "≤": ">",
  "<": "≥",
  "≥": "<",
  ">": "≤",
};

export function compareIntegers(left: bigint, relation: Relation, right: bigint): boolean {
  switch (relation) {
    case "=":
      return left === right;
    case "≠":
      return left !== right;
    case "≤":
      return left <= right;
    case "<":
      return left < right;
    case "≥":
      return left >= right;
    case ">":
      return left > right;
    default:
      return unreachable(relation);
  }
}

function compare(left: Linear, relation: Relation, right: Linear): Formula {
  return { tag: "Compare", left, relation, right };
}

function connect(tag: "And" | "Or", operands: readonly Formula[]): Formula {
  const parts = operands.flatMap((each) => (each.tag === tag ? each.parts : [each]));
  const [only] = parts;
  return only !== undefined && parts.length === 1 ? only : { tag, parts };
}

const and = (...parts: readonly Formula[]): Formula => connect("And", parts);
const or = (...parts: readonly Formula[]): Formula => connect("Or", parts);

function not(negated: Formula): Formula {
  if (negated.tag === "Compare") return { ...negated, relation: opposite[negated.relation] };
  return { tag: negated.tag === "And" ? "Or" : "And", parts: negated.parts.map(not) };
}

const implies = (premise: Formula, conclusion: Formula): Formula => or(not(premise), conclusion);

function substitute(root: Formula, replacement: (name: string) => Linear | undefined): Formula {
  if (root.tag !== "Compare") {
    return { tag: root.tag, parts: root.parts.map((part) => substitute(part, replacement)) };
  }
  const left = linear.substitute(root.left, replacement);
  return compare(left, root.relation, linear.substitute(root.right, replacement));
}

function evaluate(root: Formula, assignment: Assignment): boolean {
  if (root.tag === "Compare") {
    const left = linear.evaluate(root.left, assignment);
    return compareIntegers(left, root.relation, linear.evaluate(root.right, assignment));
  }
  const holds = (part: Formula): boolean => evaluate(part, assignment);
  return root.tag === "And" ? root.parts.every(holds) : root.parts.some(holds);
}

/** The variables, in the order of their first use. */
function variables(root: Formula): string[] {
  const names =
    root.tag === "Compare"
      ? [...root.left.coefficients.keys(), ...root.right.coefficients.keys()]
      : root.parts.flatMap(variables);
  return [...new Set(names)];
}

/** The builders of formulas, and the operations on them. */
export const formula = {
  true: and(),
  false: or(),
  compare,
  and,
  or,
  not,
  implies,
  substitute,
  evaluate,
  variables,
} as const;

export const isTrue = (root: Formula): boolean => root.tag === "And" && root.parts.length === 0;
