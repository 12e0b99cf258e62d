/** Thompson's construction: the rules as a nondeterministic automaton. */
import { unreachable } from "@knotml/source";
import type { ByteSet, Expression } from "./expression.js";

export type Node =
  | { readonly tag: "Read"; readonly bytes: ByteSet; readonly next: number }
  | { readonly tag: "Fork"; readonly next: number[] }
  | { readonly tag: "Accept"; readonly rule: number };

export interface Network {
  readonly nodes: readonly Node[];
  /** The node at which each rule starts. */
  readonly entries: readonly number[];
}

export function buildNetwork(expressions: readonly Expression[]): Network {
  const nodes: Node[] = [];
  const add = (node: Node): number => nodes.push(node) - 1;

  /** A node from which `expression` leads to `next`. */
  function build(expression: Expression, next: number): number {
    switch (expression.tag) {
      case "Bytes":
        return add({ tag: "Read", bytes: expression.bytes, next });
      case "Sequence":
        return expression.parts.reduceRight((rest, part) => build(part, rest), next);
      case "Choice":
        return add({ tag: "Fork", next: expression.parts.map((part) => build(part, next)) });
      case "Repeat":
        return buildRepeat(expression.body, expression.least, expression.most, next);
      default:
        return unreachable(expression);
    }
  }

  function buildRepeat(body: Expression, least: number, most: number, next: number): number {
    const isOpen = most === Infinity;
    let entry = isOpen ? buildLoop(body, least === 0, next) : next;
    for (let copy = least; !isOpen && copy < most; copy += 1) {
      entry = add({ tag: "Fork", next: [build(body, entry), next] });
    }
    for (let copy = isOpen ? 1 : 0; copy < least; copy += 1) entry = build(body, entry);
    return entry;
  }

  function buildLoop(body: Expression, isOptional: boolean, next: number): number {
    const exits = [next];
    const fork = add({ tag: "Fork", next: exits });
    const entry = build(body, fork);
    exits.push(entry);
    return isOptional ? fork : entry;
  }

  const entries = expressions.map((each, rule) => build(each, add({ tag: "Accept", rule })));
  return { nodes, entries };
}
