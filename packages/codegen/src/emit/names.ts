import type { Variable } from "../untyped/variable.js";

/** JavaScript's reserved words, and the globals that generated code mentions. */
const reserved = new Set(
  `arguments async await break case catch class const continue debugger default delete do else enum
  eval export extends false finally for function if implements import in instanceof interface let
  new null of package private protected public return static super switch this throw true try
  typeof undefined var void while with yield main portableMain BigInt Infinity Math NaN Number
  String`.split(/\s+/),
);

const symbols: Readonly<Record<string, string>> = {
  "!": "Bang",
  "%": "Percent",
  "&": "And",
  $: "Dollar",
  "#": "Hash",
  "+": "Plus",
  "-": "Minus",
  "/": "Slash",
  ":": "Colon",
  "<": "Less",
  "=": "Equal",
  ">": "Greater",
  "?": "Query",
  "@": "At",
  "\\": "Backslash",
  "~": "Tilde",
  "`": "Quote",
  "^": "Caret",
  "|": "Bar",
  "*": "Star",
};

function identifierFor(name: string): string {
  if (name === "") return "t";
  if (/^[A-Za-z]/.test(name)) return name.replace(/\W/g, "$");
  return `op${name.replace(/\W/g, (symbol) => symbols[symbol] ?? "_")}`;
}

/** Names that differ from each other and from those of the enclosing scope. */
class Scope {
  private readonly taken = new Set<string>();
  private readonly counts = new Map<string, number>();

  constructor(
    private readonly isTakenOutside: (name: string) => boolean,
    private readonly outer?: Scope,
  ) {}

  has(name: string): boolean {
    return this.taken.has(name) || this.isTakenOutside(name);
  }

  hides(name: string): boolean {
    return this.taken.has(name);
  }

  fresh(base: string): string {
    let count = this.counts.get(base) ?? this.outer?.counts.get(base) ?? 0;
    const separator = /\d$/.test(base) ? "_" : "";
    let name: string;
    do name = ++count === 1 ? base : `${base}${separator}${count}`;
    while (this.has(name));
    this.counts.set(base, count);
    this.taken.add(name);
    return name;
  }
}

/**
 * Gives variables their names, when they are first asked for. Each top-level function has names of
 * its own. It avoids those of the top level so far, which are all that it can mention.
 */
export class Names {
  private readonly identifiers = new Map<Variable, string>();
  private readonly topLevel: Scope;
  private current: Scope;

  constructor(isRuntimeName: (name: string) => boolean) {
    this.topLevel = this.current = new Scope((name) => reserved.has(name) || isRuntimeName(name));
  }

  of(variable: Variable): string {
    let identifier = this.identifiers.get(variable);
    if (identifier === undefined) {
      const { name, depth } = variable;
      identifier = depth === 0 ? this.global(name) : this.fresh(name);
      this.identifiers.set(variable, identifier);
    }
    return identifier;
  }

  /** Lets a variable have the name of one that is no longer needed. */
  alias(variable: Variable, name: string): void {
    this.identifiers.set(variable, name);
  }

  fresh(hint: string): string {
    return this.current.fresh(identifierFor(hint));
  }

  /** A top-level name that the current function does not hide. */
  global(hint: string): string {
    let name: string;
    do name = this.topLevel.fresh(identifierFor(hint));
    while (this.current !== this.topLevel && this.current.hides(name));
    return name;
  }

  inFunction<Result>(build: () => Result): Result {
    if (this.current !== this.topLevel) return build();
    this.current = new Scope((name) => this.topLevel.has(name), this.topLevel);
    const result = build();
    this.current = this.topLevel;
    return result;
  }
}
