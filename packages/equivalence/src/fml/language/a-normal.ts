/** Puts a term in the A-normal form of Figure 7-1, in which every operand is a value. */
import { isValue, mapParts, subterms, term, type Term } from "./terms.js";
import { type, type Type } from "./types.js";

/** Names each operand that is no value with a `let`, from left to right, as equation 7.5 does. */
export function toANormal(root: Term): Term {
  const used = new Set(subterms(root).map((node) => (node.tag === "Variable" ? node.name : "")));
  let count = 0;
  const freshVariable = (): string => {
    do count += 1;
    while (used.has(`v${count}`));
    return `v${count}`;
  };

  const convert = (sugared: Term): Term => {
    const node = desugar(sugared);
    const named: [name: string, operand: Term][] = [];
    let position = 0;
    const rebuilt = mapParts(node, (part) => {
      const converted = convert(part);
      position += 1;
      if (position > operandCount(node) || isValue(converted)) return converted;
      const name = freshVariable();
      named.push([name, converted]);
      return term.variable(name);
    });
    return named.reduceRight((body, [name, operand]) => term.let(name, operand, body), rebuilt);
  };
  return convert(root);
}

/** How many of a node's first parts are operands. */
function operandCount(node: Term): number {
  if (node.tag === "Function" || node.tag === "Generalise") return 0;
  if (node.tag === "Let") return node.typeName === undefined ? 0 : 1;
  return node.tag === "If" ? 1 : Infinity;
}

function desugar(node: Term): Term {
  if (node.tag === "Diverge") return divergence(node.type);
  if (node.tag !== "Operation") return node;
  const [left, right] = node.operands;
  if (left === undefined || right === undefined) return node;
  if (node.operator === "∧") return term.if(left, right, term.constant(false));
  return node.operator === "∨" ? term.if(left, term.constant(true), right) : node;
}

/** The `diverge` of Lemma 7.6.15, at any type. */
function divergence(result: Type): Term {
  const again = term.apply(term.variable("f"), term.variable("b"));
  return term.apply(term.fun("f", "b", type.bool, again, result), term.constant(true));
}
