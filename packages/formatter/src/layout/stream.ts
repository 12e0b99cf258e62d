/**
 * The tree says how phrases nest, but forgets parentheses, `op`, optional marks and how constants
 * are spelled. So the printers walk the tree while they take every token from this stream, and
 * write none of their own. They also ask it for each line break, which brings the comments.
 */
import type { Lexeme, Located } from "@knotml/syntax";
import {
  breaksLine,
  emptyGap,
  findGaps,
  isCloser,
  isOpener,
  mayPassComments,
  type Gap,
  type Scanned,
} from "../comments/gaps.js";
import { FormatterFault } from "../safety.js";
import { breakParent, hardline, indent, join, line, lineSuffix, trim, type Doc } from "./doc.js";

/** Each level indents, so the text of a deeper phrase would be mostly blanks. */
const nestingLimit = 1000;

export class TooDeep extends Error {}

export class TokenStream {
  /** Of the infix identifiers met so far. Their scopes do not matter to the layout. */
  readonly precedences = new Map<string, number>();
  depth = 0;
  private readonly tokens: readonly Lexeme[];
  private readonly gaps: readonly Gap[];
  private index = 0;
  /** What is still to be written of the gap before the current token. */
  private gap: Gap;

  constructor(scanned: Scanned) {
    this.tokens = scanned.tokens;
    this.gaps = findGaps(scanned);
    this.gap = this.gaps[0] ?? emptyGap;
  }

  get current(): Lexeme {
    return this.peek(0);
  }

  /** Past either end of the file, it is the last token, which is empty. */
  peek(ahead: number): Lexeme {
    return this.tokens[this.index + ahead] ?? (this.tokens.at(-1) as Lexeme);
  }

  at(text: string): boolean {
    return this.current.text === text;
  }

  /** Of the node that comes next: whether it has no parentheses around it. */
  startsAt(node: Located): boolean {
    return this.current.start >= node.span.start;
  }

  nested(print: () => Doc): Doc {
    if (++this.depth > nestingLimit) throw new TooDeep();
    const doc = print();
    this.depth -= 1;
    return doc;
  }

  /** The current token, after any comments that no line break has brought. */
  take(expected?: string): Doc {
    const [previous, { text, start }] = [this.peek(-1).text, this.current];
    if (expected === undefined ? text === "" : text !== expected) {
      throw new FormatterFault(`did not expect \`${text}\` at offset ${start}`);
    }
    const before = this.gap === emptyGap ? padding(previous, text) : this.interruption();
    this.index += 1;
    this.gap = this.gaps[this.index] ?? emptyGap;
    return before === "" ? printToken(text) : [before, printToken(text)];
  }

  /** A place where the line may break, and where it must if there is a comment to end it. */
  line(): Doc {
    if (!breaksLine(this.gap)) return line;
    const { lines } = this.gap;
    return [this.endLines(lines[0] === "" ? lines.slice(1) : lines), hardline];
  }

  /** Only a break that a comment forces. Left to `take`, it would break the next phrase too. */
  forcedLine(): Doc {
    return breaksLine(this.gap) ? this.line() : "";
  }

  /** As `line`, between the items of a series. Here a blank line is kept too. */
  paragraph(otherwise: Doc = line): Doc {
    const { trailing, lines } = this.gap;
    return trailing === "" && lines.length === 0 ? otherwise : [this.endLines(lines), hardline];
  }

  /** The comments after the last item of a block, which are indented with it. */
  remarks(): Doc {
    if (!breaksLine(this.gap)) return "";
    const { lines } = this.gap;
    return [this.endLines(lines.at(-1) === "" ? lines.slice(0, -1) : lines), breakParent];
  }

  /** The comments that open the file. */
  remarksAtStart(): Doc {
    return this.at("") ? "" : this.paragraph("");
  }

  finish(): Doc {
    if (!this.at("")) throw new FormatterFault(`stopped at offset ${this.current.start}`);
    return [this.remarks(), hardline];
  }

  /** A trailing comment takes no room: code is not broken up for the sake of a remark on it. */
  private endLines(lines: readonly string[]): Doc {
    const { trailing, leading } = this.gap;
    this.gap = leading === "" ? emptyGap : { ...emptyGap, leading };
    const space = isOpener(this.peek(-1).text) ? "" : " ";
    const suffix = trailing === "" ? "" : lineSuffix([trim, space, trailing]);
    return [suffix, lines.map((comments) => [hardline, comments])];
  }

  /** The gap, where the style has no line break. */
  private interruption(): Doc {
    const [previous, { text }, { leading }] = [this.peek(-1).text, this.current, this.gap];
    const breaks = breaksLine(this.gap);
    if (!breaks && leading === "") return padding(previous, text);
    const isAligned = isOpener(previous) || isCloser(text);
    const newLine = !breaks ? "" : isAligned ? this.line() : indent(this.line());
    if (leading === "") return newLine;
    if (!mayPassComments(text) && !isCloser(text)) return [newLine, leading, " "];
    return [breaks || isOpener(previous) ? newLine : " ", leading];
  }
}

/** Keeps a star from making half of a comment's bracket, as in `(op * )`. */
function padding(previous: string, next: string): string {
  const clashes = previous === "(" ? next.startsWith("*") : next === ")" && previous.endsWith("*");
  return clashes ? " " : "";
}

/** Only a string has line breaks in it, and those are in gaps, whose blanks mean nothing. */
function printToken(text: string): Doc {
  if (!text.endsWith('"') || !/[\r\n]/.test(text)) return text;
  const lines = text.split(/[\r\n]/).map((each) => each.trim());
  return join(
    hardline,
    lines.filter((each) => each !== ""),
  );
}
