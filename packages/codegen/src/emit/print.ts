import { Code, Lines, type Clause, type Statement } from "./code.js";
import type { MappingRecorder } from "./mappings.js";

/** Deeper code is not indented further, so that the text stays linear in the program. */
const deepestIndentation = 40;

const widestLiteral = 88;

const indentations: string[] = [];

function indentation(level: number): string {
  const capped = Math.min(level, deepestIndentation);
  return (indentations[capped] ??= "  ".repeat(capped));
}

/** The one statement that `lines` holds, if it holds just one. */
export function soleStatement(lines: Lines): Exclude<Statement, Lines> | undefined {
  const [first] = lines.statements;
  if (lines.statements.length !== 1) return undefined;
  return first instanceof Lines ? soleStatement(first) : first;
}

function startsWith({ parts }: Code, prefix: string): boolean {
  return typeof parts[0] === "string" && parts[0].startsWith(prefix);
}

export class Printer {
  private readonly pieces: string[] = [];
  private readonly printed: string[] = [];

  constructor(private readonly recorder?: MappingRecorder) {
    if (recorder) recorder.pieces = this.pieces;
  }

  /** Prints the statements, one level in, and takes them out of `lines`. */
  take(lines: Lines): this {
    this.lines(lines, 1);
    lines.statements.length = 0;
    if (!this.recorder) this.printed.push(this.pieces.splice(0).join(""));
    return this;
  }

  finish(): string {
    return this.printed.join("") + this.pieces.join("");
  }

  private lines(lines: Lines, level: number): void {
    // A long chain of conditions is a long chain of appended lines, so this does not recur.
    const waiting: Statement[] = [lines];
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      if (next instanceof Lines) {
        for (const statement of next.statements.toReversed()) waiting.push(statement);
        continue;
      }
      this.pieces.push(indentation(level));
      this.recorder?.startStatement();
      if (next instanceof Code) this.code(next, level);
      else this.clauses(next, level);
      this.pieces.push("\n");
    }
  }

  private code(code: Code, level: number): void {
    if (!this.recorder || !code.span) return this.text(code, level);
    this.recorder.enter(code.span);
    this.text(code, level);
    this.recorder.leave();
  }

  private text({ parts, items, width }: Code, level: number): void {
    if (items && width > widestLiteral)
      return this.literal(parts[0] === "[" ? "[]" : "{}", items, level);
    for (const part of parts) {
      if (typeof part === "string") this.pieces.push(part);
      else if (part instanceof Code) this.code(part, level);
      else this.braces(part, level);
    }
  }

  /** Gives each item a line, except that the short items of an array share lines. */
  private literal(brackets: string, items: readonly Code[], level: number): void {
    this.pieces.push(brackets.charAt(0));
    let column = Infinity;
    for (const item of items) {
      const fits = brackets === "[]" && column + item.width <= widestLiteral;
      column = (fits ? column : 0) + item.width + 2;
      this.pieces.push(fits ? " " : `\n${indentation(level + 1)}`);
      this.code(item, level + 1);
      this.pieces.push(",");
    }
    this.pieces.push("\n", indentation(level), brackets.charAt(1));
  }

  private braces(body: Lines, level: number): void {
    if (body.count === 0) return void this.pieces.push("{}");
    this.pieces.push("{\n");
    this.lines(body, level + 1);
    this.pieces.push(indentation(level), "}");
  }

  private clauses(clauses: readonly Clause[], level: number, alone: boolean = true): void {
    clauses.forEach(({ head, body }, index) => {
      if (index > 0) this.pieces.push(" ");
      this.code(head, level);
      this.pieces.push(" ");
      const sole = soleStatement(body);
      if (sole instanceof Code && alone && clauses.length === 1 && fitsAfter(head, sole)) {
        this.code(sole, level);
      } else if (sole && !(sole instanceof Code) && startsWith(head, "else") && isIf(sole)) {
        this.clauses(sole, level, false);
      } else {
        this.braces(body, level);
      }
    });
  }
}

function isIf([first]: readonly Clause[]): boolean {
  return first !== undefined && startsWith(first.head, "if (");
}

function fitsAfter(head: Code, statement: Code): boolean {
  const declares = startsWith(statement, "const ") || startsWith(statement, "let ");
  const mayShareLine = ["if (", "case ", "default"].some((prefix) => startsWith(head, prefix));
  return mayShareLine && !declares && head.width + statement.width < 90;
}
