/** Which of a symbol's spellings a printer writes. A parser accepts both, freely mixed. */
export type Spelling = "unicode" | "ascii";

/** The tokens of one calculus. Names, integers, strings, comments and `;` are common to all. */
export interface NotationDefinition {
  /** Reserved words with one spelling: `["let", "in"]`. */
  readonly keywords: readonly string[];
  /** Punctuation with one spelling: `["(", ")", ":", ":>"]`. The longest match wins. */
  readonly punctuation: readonly string[];
  /**
   * Each Unicode symbol with its other spellings, which may be words or punctuation:
   * `{ "λ": ["fn", "\\"], "→": ["->"] }`. Parsers and printers deal in the Unicode spelling only;
   * the first of the others is the one that ASCII output uses.
   */
  readonly symbols: Readonly<Record<string, readonly [string, ...string[]]>>;
}

/** Symbols that stand in judgments and machine states, but in no phrase. */
const metaSymbols: Readonly<Record<string, string>> = {
  "⊢": "|-",
  "⇒": "=>",
  "⇐": "<=",
  "⇔": "<=>",
  "↔": "<->",
  "≡": "==",
  "≤": "<=",
  "⊆": "<=",
  "↦": "|->",
  "∅": "{}",
  "∈": "in",
  "∉": "notin",
  "∪": "+",
  "•": "[]",
  "·": ".",
  "…": "...",
};

/**
 * A name is a run of letters, digits, `_` and `'` that starts with no digit. It may hold Greek
 * letters and subscripts, but not a letter that is a symbol of the notation, so `λx` is two tokens.
 */
function namePattern(symbolLetters: string): string {
  const excluded = symbolLetters === "" ? "" : `(?![${symbolLetters}])`;
  return `${excluded}[\\p{L}_](?:${excluded}[\\p{L}\\p{N}_'′])*`;
}

const isWord = (text: string): boolean => /^[A-Za-z_][\w']*$/.test(text);
const escapePattern = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");

/** The concrete syntax of a calculus's tokens, shared by its scanner and its printer. */
export class Notation {
  /** Every spelling of a keyword, symbol or punctuation mark, with its canonical spelling. */
  private readonly canonical = new Map<string, string>([[";", ";"]]);
  private readonly ascii = new Map(Object.entries(metaSymbols));
  private readonly pattern: string;

  constructor(readonly definition: NotationDefinition) {
    for (const token of [...definition.keywords, ...definition.punctuation]) {
      this.canonical.set(token, token);
    }
    for (const [symbol, spellings] of Object.entries(definition.symbols)) {
      this.ascii.set(symbol, spellings[0]);
      for (const spelling of [symbol, ...spellings]) this.canonical.set(spelling, symbol);
    }
    const marks = [...this.canonical.keys()].filter((spelling) => !isWord(spelling));
    marks.sort((left, right) => right.length - left.length);
    const symbolLetters = marks.filter((mark) => /^\p{L}$/u.test(mark)).join("");
    this.pattern = [
      `(?<mark>${marks.map(escapePattern).join("|")})`,
      `(?<word>${namePattern(symbolLetters)})`,
      `(?<integer>[0-9]+)`,
      `(?<string>"(?:[^"\\\\\\n]|\\\\.)*")`,
    ].join("|");
  }

  /** The canonical spelling of a reserved token, or `undefined` if `text` is not reserved. */
  reserved(text: string): string | undefined {
    return this.canonical.get(text);
  }

  /** A sticky expression for one token, in a group `mark`, `word`, `integer` or `string`. */
  tokenPattern(): RegExp {
    return new RegExp(this.pattern, "uy");
  }

  /** Rewrites printed text in `spelling`, with a space wherever two tokens would run together. */
  respell(text: string, spelling: Spelling | undefined): string {
    if (spelling !== "ascii") return text;
    const token = this.tokenPattern();
    let previous = "";
    let previousChanged = false;
    return text.replace(new RegExp(`${this.pattern}|[^]`, "gu"), (piece) => {
      const spelled = this.ascii.get(piece) ?? piece;
      const changed = spelled !== piece;
      const separate = (changed || previousChanged) && runTogether(token, previous, spelled);
      previous = spelled;
      previousChanged = changed;
      return separate ? ` ${spelled}` : spelled;
    });
  }
}

function runTogether(token: RegExp, first: string, second: string): boolean {
  if (first === "") return false;
  if (first.endsWith("(") && second.startsWith("*")) return true;
  token.lastIndex = 0;
  return (token.exec(first + second)?.[0].length ?? 0) > first.length;
}
