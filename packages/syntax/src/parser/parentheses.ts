import type { Token } from "../lexer/token.js";

/** What the parser must know about a parenthesis before it enters it, so as never to backtrack. */
export class Parentheses {
  /** For the index of a `(`, the index of its `)`, or 0. */
  private readonly partners: Int32Array;
  private readonly projected: Uint8Array;

  constructor(tokens: readonly Token[]) {
    this.partners = new Int32Array(tokens.length);
    this.projected = new Uint8Array(tokens.length);
    const tuples = new Uint8Array(tokens.length);
    const open: number[] = [];
    let hasDot = false;
    for (let index = 0; index < tokens.length; index += 1) {
      const { kind } = tokens[index] as Token;
      if (kind === "Name") continue;
      if (kind === "(" || kind === "[" || kind === "{" || kind === "#[") open.push(index);
      else if (kind === ")" || kind === "]" || kind === "}") this.close(open.pop(), index);
      else if (kind === "," && open.length > 0) tuples[open.at(-1) as number] = 1;
      else if (kind === ".") hasDot = true;
    }
    if (hasDot) this.findProjections(tokens, tuples);
  }

  /** The index of the token after the `)` that closes the `(` at `index`. */
  after(index: number): number | undefined {
    const partner = this.partners[index];
    return partner ? partner + 1 : undefined;
  }

  /** Whether `( … ) ( … ) .` starts at `index`. Only a module can stand there. */
  isProjected(index: number): boolean {
    return this.projected[index] === 1;
  }

  private close(opener: number | undefined, index: number): void {
    if (opener !== undefined) this.partners[opener] = index;
  }

  private findProjections(tokens: readonly Token[], tuples: Uint8Array): void {
    for (let index = tokens.length - 1; index >= 0; index -= 1) {
      const next = this.after(index);
      if (next === undefined || tokens[index]?.kind !== "(" || tuples[index]) continue;
      if (tokens[next]?.kind === "." || this.isProjected(next)) this.projected[index] = 1;
    }
  }
}
