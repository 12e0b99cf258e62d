/** Regular expressions, by "Regular expressions" in Appel, Mattson and Tarditi's ML-Lex manual. */
import type { Reader } from "../reading/reader.js";
import { Characters } from "./characters.js";
import { anyOf, byteRange, combine, complement, repeat, type Expression } from "./expression.js";
import type { LexerFlavour } from "./flavours.js";

/** For one expression, and for all the rules together. */
export const sizeLimit = 200_000;
const depthLimit = 1000;

const postfixOperator = /[*+?]|\{\d+(?:,\d*)?\}/y;
const reference = /\{[A-Za-z][\w']*\}/y;

export class ExpressionParser {
  readonly definitions = new Map<string, Expression>();
  readonly characters: Characters;

  constructor(
    private readonly reader: Reader,
    private readonly flavour: LexerFlavour,
  ) {
    this.characters = new Characters(reader, flavour);
  }

  parse(): Expression {
    const alternatives = [this.parseSequence()];
    while (this.reader.accept("|")) alternatives.push(this.parseSequence());
    return combine("Choice", alternatives);
  }

  private parseSequence(): Expression {
    const parts = [this.parseRepetition()];
    while (!this.seesClosingMark() && !this.seesDivider()) parts.push(this.parseRepetition());
    return combine("Sequence", parts);
  }

  private seesClosingMark(): boolean {
    const marks = ["|", ")", ";", this.flavour === "cm" ? "=>" : "="];
    return this.reader.atEnd() || marks.some((mark) => this.reader.sees(mark));
  }

  /** A `%%` that starts a line ends the definitions, even if the last one lacks its `;`. */
  private seesDivider(): boolean {
    return this.reader.sees("%%") && /[\r\n]/.test(this.reader.text.charAt(this.reader.offset - 1));
  }

  private parseRepetition(): Expression {
    const { reader } = this;
    const start = reader.skipTrivia();
    let expression = this.parseAtom();
    for (;;) {
      this.checkMeasures(expression, start);
      const operator = reader.match(postfixOperator);
      if (!operator) return expression;
      const [least, most] = boundsOf(operator.text);
      if (least > most) reader.problems.fail("this range runs backwards", operator.span);
      expression = repeat(expression, least, most);
    }
  }

  private checkMeasures({ size, depth }: Expression, start: number): void {
    if (size <= sizeLimit && depth <= depthLimit) return;
    const excess =
      size > sizeLimit ? `has over ${sizeLimit} parts` : `nests over ${depthLimit} deep`;
    const message = `spelled out, this expression ${excess}`;
    this.reader.problems.failAsTooLarge(message, this.reader.span(start));
  }

  private parseAtom(): Expression {
    const { reader } = this;
    const start = reader.skipTrivia();
    const character = reader.text.charAt(start);
    if (character === '"') return this.characters.string();
    if (character === "[") return this.characters.set();
    if (character === "{") return this.parseReference();
    if (reader.accept(".")) return anyOf(complement(byteRange(10)));
    if (reader.accept("(")) {
      const inner = reader.nested(() => this.parse());
      reader.expect(")", "after this expression");
      return inner;
    }
    const help = `For the character itself, write \`"${character}"\`.`;
    if (character === "/" || character === "$") {
      const message = `\`${character}\` asks for lookahead, which ML-Lex does not have`;
      reader.problems.fail(message, reader.span(start, start + 1), { help });
    }
    if (this.seesClosingMark() || "?*+^<".includes(character)) {
      reader.expected("a regular expression", character && help);
    }
    return this.characters.single();
  }

  private parseReference(): Expression {
    const { reader } = this;
    const help = 'For the character itself, write `"{"`.';
    const { text, span } = reader.match(reference) ?? reader.expected("`{name}` or `{2,5}`", help);
    const name = text.slice(1, -1);
    const definition = this.definitions.get(name);
    if (!definition) reader.problems.error(`\`${name}\` is not defined above`, span);
    return definition ?? anyOf(0n);
  }
}

function boundsOf(operator: string): [least: number, most: number] {
  if (operator === "?") return [0, 1];
  if (operator === "*" || operator === "+") return [operator === "*" ? 0 : 1, Infinity];
  const [least = "", most = least] = operator.slice(1, -1).split(",");
  const count = (digits: string): number => Math.min(Number(digits), Number.MAX_SAFE_INTEGER);
  return [count(least), most === "" ? Infinity : count(most)];
}
