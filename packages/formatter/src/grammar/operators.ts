/** Chains of infix operators, in expressions and in patterns. */
import type { Located } from "@knotml/syntax";
import { flow, type Doc, type Step } from "../layout/doc.js";
import { column, definition, prefixed, type Printer } from "../layout/shapes.js";
import type { TokenStream } from "../layout/stream.js";

export interface Operation<Node> {
  readonly left: Node;
  readonly operator: string;
  readonly right: Node;
}

export interface InfixGrammar<Node> {
  /** The parts of a node, if it is written with an infix operator. */
  readonly split: (node: Node) => Operation<Node> | undefined;
  readonly print: Printer<Node>;
}

/** An operation, with those of the same precedence that it holds without parentheses. */
export interface Chain<Node> {
  /** The one that is applied last. */
  readonly operator: string;
  readonly operands: readonly Node[];
}

/** By a loop, so that a long chain takes no stack. Assumes that `root` is an operation. */
export function chainOf<Node extends Located>(
  { precedences }: TokenStream,
  root: Node,
  { split }: InfixGrammar<Node>,
): Chain<Node> {
  const levelOf = (operator: string): number | string => precedences.get(operator) ?? operator;
  const operator = split(root)?.operator ?? "";
  const operands: Node[] = [];
  const pending = [{ node: root, isBare: true }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, isBare } = next;
    const operation = isBare ? split(node) : undefined;
    if (operation && levelOf(operation.operator) === levelOf(operator)) {
      const { left, right } = operation;
      pending.push({ node: right, isBare: right.span.end === node.span.end });
      pending.push({ node: left, isBare: left.span.start === node.span.start });
    } else {
      operands.push(node);
    }
  }
  return { operator, operands };
}

/** A line breaks before an operator, but after `:=`. Conditions take a line each. */
export function printChain<Node extends Located>(
  stream: TokenStream,
  { operator, operands }: Chain<Node>,
  grammar: InfixGrammar<Node>,
  indentation = 0,
): Doc {
  const [first, ...rest] = operands as [Node, ...Node[]];
  const head = printFirstOperand(stream, first, grammar);
  if (operator === ":=" && rest.length === 1) {
    return definition(stream, head, rest[0] as Node, grammar.print);
  }
  const steps = printOperations(stream, rest, grammar.print);
  const isLogical = operator === "andalso" || operator === "orelse";
  return isLogical ? column(head, steps, indentation) : flow(head, steps, { indentation });
}

/** Each operand, after its operator. */
export function printOperations<Node>(
  stream: TokenStream,
  operands: readonly Node[],
  print: Printer<Node>,
): Step[] {
  return operands.map((operand) => ({
    gap: stream.line(),
    item: prefixed(stream, () => print(stream, operand)),
  }));
}

/** Operators that bind more tightly are indented, as they are in the later operands. */
function printFirstOperand<Node extends Located>(
  stream: TokenStream,
  operand: Node,
  grammar: InfixGrammar<Node>,
): Doc {
  if (!stream.startsAt(operand) || !grammar.split(operand)) return grammar.print(stream, operand);
  return stream.nested(() => printChain(stream, chainOf(stream, operand, grammar), grammar, 2));
}
