/** Fills templates in. */
import { itemAt } from "../untyped/build.js";
import { atLeast, Code, Precedence, type Part } from "./code.js";

interface Slot {
  readonly operand: number;
  /** How tightly the operand must bind, to stand between its neighbours without parentheses. */
  readonly precedence: number;
}

export interface Expansion {
  readonly parts: readonly (string | Slot)[];
  readonly pieces: readonly string[];
  /** Operands from this one on are left out or written several times, or out of their order. */
  readonly inOrder: number;
}

const expansions = new Map<string, Expansion>();

export function parseTemplate(text: string): Expansion {
  let expansion = expansions.get(text);
  if (!expansion) expansions.set(text, (expansion = parse(text)));
  return expansion;
}

function parse(template: string): Expansion {
  const pieces = [...template.matchAll(/@(\w+)/g)].map((match) => itemAt(match, 1));
  const chunks = template.replaceAll("@", "").split(/\$(\d)/);
  const parts = chunks.map((chunk, index) => {
    if (index % 2 === 0) return chunk;
    const precedence = between(itemAt(chunks, index - 1), itemAt(chunks, index + 1));
    return { operand: Number(chunk), precedence };
  });
  const operands = parts.flatMap((part) => (typeof part === "string" ? [] : [part.operand]));
  const straight = operands.every((operand, index) => operand === index);
  return {
    parts: parts.filter((part) => part !== ""),
    pieces,
    inOrder: straight ? operands.length : 0,
  };
}

/** Around bitwise operators, any other operator is clearer in parentheses. */
function precedenceOf(operator: string | undefined): number {
  if (operator === undefined || operator === "=" || operator === "?" || operator === ":") return 0;
  if (operator === "+" || operator === "-") return Precedence.Sum;
  if (operator === "*" || operator === "/" || operator === "%") return Precedence.Product;
  return /^([<>]=?|[=!]==)$/.test(operator) ? Precedence.Shift : Precedence.Prefix - 1;
}

function between(before: string, after: string): number {
  if (/^[.[]/.test(after)) return Precedence.Member;
  if (/[-~]$/.test(before)) return Precedence.Number;
  const left = precedenceOf(/ ([^\w\s]+) $/.exec(before)?.[1]);
  const right = precedenceOf(/^ ([^\w\s]+) /.exec(after)?.[1]);
  return Math.max(left && left + 1, right);
}

export function expand({ parts }: Expansion, precedence: number, operands: readonly Code[]): Code {
  const [only] = parts;
  if (parts.length === 1 && typeof only === "object") return itemAt(operands, only.operand);
  const filled = parts.map((part): Part =>
    typeof part === "string" ? part : atLeast(part.precedence, itemAt(operands, part.operand)),
  );
  return new Code(precedence, filled);
}
