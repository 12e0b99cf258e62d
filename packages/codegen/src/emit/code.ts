/** JavaScript under construction: just enough structure to place parentheses and indentation. */
import type { Span } from "@knotml/source";

export const Precedence = {
  Assignment: 2,
  Conditional: 2,
  Or: 3,
  And: 4,
  BitOr: 5,
  BitXor: 6,
  BitAnd: 7,
  Equality: 8,
  Relation: 9,
  Shift: 10,
  Sum: 11,
  Product: 12,
  Prefix: 14,
  /** A number, an object or an optional chain, which takes parentheses before a dot. */
  Number: 15,
  Member: 17,
} as const;

/** Text, an expression, or the statements between a function's braces. */
export type Part = string | Code | Lines;

/** An expression, or a statement of one line. */
export class Code {
  /** Whether it matters when this is evaluated. */
  ordered = false;
  /** Whether it calls one of the program's functions. */
  calls = false;
  /** If it is an object or an array, its items, which may be put on lines of their own. */
  items: readonly Code[] | undefined = undefined;
  /** Its opposite, if it is a condition that has a better one than `!`. */
  negation: (() => Code) | undefined = undefined;
  /** Where it came from, for a source map. */
  span: Span | undefined = undefined;
  readonly depth: number = 0;
  readonly width: number = 0;

  constructor(
    readonly precedence: number,
    readonly parts: readonly Part[],
  ) {
    for (const part of parts) {
      if (typeof part === "string") {
        this.width += part.length;
        continue;
      }
      this.depth = Math.max(this.depth, part.depth + 1);
      this.width += part instanceof Code ? part.width : Infinity;
      this.ordered ||= part instanceof Code && part.ordered;
      this.calls ||= part instanceof Code && part.calls;
    }
  }
}

export function word(text: string): Code {
  return new Code(Precedence.Member, [text]);
}

export function line(...parts: Part[]): Code {
  return new Code(0, parts);
}

/** The expression, in parentheses if it binds less tightly than `precedence`. */
export function atLeast(precedence: number, code: Code): Code {
  return code.precedence >= precedence ? code : new Code(Precedence.Member, ["(", code, ")"]);
}

export function binary(left: Code, operator: string, right: Code, precedence: number): Code {
  // `&&` and `||` are associative; the others group to the left.
  const rightSide = precedence <= Precedence.And ? precedence : precedence + 1;
  return new Code(precedence, [
    atLeast(precedence, left),
    ` ${operator} `,
    atLeast(rightSide, right),
  ]);
}

export function equality(left: Code, right: Code, holds: boolean = true): Code {
  const code = binary(left, holds ? "===" : "!==", right, Precedence.Equality);
  code.negation = () => equality(left, right, !holds);
  return code;
}

export function not(condition: Code): Code {
  if (condition.negation) return condition.negation();
  const code = new Code(Precedence.Prefix, ["!", atLeast(Precedence.Prefix, condition)]);
  code.negation = () => condition;
  return code;
}

export function isWord({ parts }: Code, text: string): boolean {
  return parts.length === 1 && parts[0] === text;
}

export function ternary(test: Code, yes: Code, no: Code): Code {
  if (isWord(yes, "true") && isWord(no, "false")) return test;
  if (isWord(yes, "false") && isWord(no, "true")) return not(test);
  if (isWord(no, "false")) return binary(test, "&&", yes, Precedence.And);
  if (isWord(yes, "true")) return binary(test, "||", no, Precedence.Or);
  if (isWord(yes, "false")) return binary(not(test), "&&", no, Precedence.And);
  if (isWord(no, "true")) return binary(not(test), "||", yes, Precedence.Or);
  return new Code(Precedence.Conditional, [atLeast(Precedence.Or, test), " ? ", yes, " : ", no]);
}

export function member(subject: Code, property: string): Code {
  const access = isIdentifier(property) ? `.${property}` : `[${JSON.stringify(property)}]`;
  return new Code(Precedence.Member, [atLeast(Precedence.Member, subject), access]);
}

/** The same, but `undefined` where the subject is `null` or `undefined`. */
export function optionalMember(subject: Code, property: string): Code {
  const access = isIdentifier(property) ? property : `[${JSON.stringify(property)}]`;
  return new Code(Precedence.Number, [atLeast(Precedence.Member, subject), "?.", access]);
}

export function listed(open: Part, items: readonly Code[], close: string): Code {
  const parts: Part[] = [open];
  items.forEach((item, index) => (index === 0 ? parts.push(item) : parts.push(", ", item)));
  parts.push(close);
  return new Code(Precedence.Member, parts);
}

export function invoke(callee: Code, args: readonly Code[]): Code {
  return listed(line(atLeast(Precedence.Member, callee), "("), args, ")");
}

/** The words that are values but no variables, and so cannot stand alone as `{ null }`. */
const literals = new Set(["null", "true", "false"]);

export function object(properties: readonly string[], values: readonly Code[]): Code {
  const entries = properties.map((property, index) => {
    const value = values[index] ?? word("null");
    if (isWord(value, property) && !literals.has(property)) return value;
    return line(isIdentifier(property) ? property : JSON.stringify(property), ": ", value);
  });
  const code = new Code(Precedence.Number, listed("{ ", entries, " }").parts);
  code.items = entries;
  return code;
}

export function array(items: readonly Code[]): Code {
  const code = listed("[", items, "]");
  code.items = items;
  return code;
}

export function ordered(code: Code): Code {
  code.ordered = true;
  return code;
}

function isIdentifier(text: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(text);
}

/** Whether the name occurs, outside the bodies of functions. */
export function mentions(code: Code, name: string): boolean {
  return code.parts.some((part) => part === name || (part instanceof Code && mentions(part, name)));
}

/** `head { body }`. Several in a row make `if … else` and `try … catch`. */
export interface Clause {
  readonly head: Code;
  readonly body: Lines;
  /** The test, if this is an `if` without `else`. */
  readonly condition?: Code;
}

export type Statement = Code | Lines | readonly Clause[];

/** Statements in a row. */
export class Lines {
  readonly statements: Statement[] = [];
  /** How many lines there are, and how deep they nest. */
  count = 0;
  depth = 0;
  /** Whether control never falls off the end. */
  ends = false;
  /** If the statements do nothing but deliver a value, the expression for it. */
  value: Code | undefined = undefined;

  add(code: Code): this {
    this.statements.push(code);
    this.count++;
    this.depth = Math.max(this.depth, code.depth);
    return this;
  }

  /** Adds statements in constant time. What follows is reachable only if their end is. */
  append(lines: Lines): this {
    if (lines.count > 0) this.statements.push(lines);
    this.count += lines.count;
    this.depth = Math.max(this.depth, lines.depth);
    this.ends = lines.ends;
    return this;
  }

  addClauses(...clauses: Clause[]): this {
    this.statements.push(clauses);
    for (const { head, body } of clauses) {
      this.count += body.count + 2;
      this.depth = Math.max(this.depth, head.depth, body.depth + 1);
    }
    return this;
  }
}
