/** An ML-Lex specification, and its parser. */
import type { Span } from "@knotml/source";
import type { Excerpt, Reader } from "../reading/reader.js";
import { namesIn, reservedWords } from "../reading/sml.js";
import { ExpressionParser, sizeLimit } from "./expression-parser.js";
import type { Expression } from "./expression.js";
import type { LexerFlavour } from "./flavours.js";

export interface LexerRule {
  /** The start states in which it applies, by number. Absent for all of them. */
  readonly states: readonly number[] | undefined;
  readonly onlyAtLineStart: boolean;
  readonly expression: Expression;
  readonly action: Excerpt;
  /** Of its expression. */
  readonly span: Span;
}

/** The `%` commands that are given, by name. */
export interface Commands {
  header?: Excerpt;
  structure?: Excerpt;
  arg?: Excerpt;
  posint?: Excerpt;
  posarg?: boolean;
  reject?: boolean;
  count?: boolean;
}

export interface LexerSpecification {
  readonly flavour: LexerFlavour;
  readonly declarations: Excerpt;
  /** The first `%%`. */
  readonly divider: Span;
  readonly commands: Commands;
  readonly states: readonly string[];
  readonly rules: readonly LexerRule[];
}

const commandNames = "%s, %header, %structure, %arg, %posarg, %posint, %full, %count and %reject";

/** Commands of ml-ulex, whose specifications also end in `.lex`. */
const foreignCommands = new Set(["%name", "%let", "%defs", "%states", "%charset"]);

export function parseLexerSpecification(reader: Reader, flavour: LexerFlavour): LexerSpecification {
  return new SpecificationParser(reader, flavour).parse();
}

class SpecificationParser {
  private readonly expressions: ExpressionParser;
  private readonly commands: Commands = {};
  private readonly states = new Map([["INITIAL", 0]]);
  private size = 0;

  constructor(
    private readonly reader: Reader,
    private readonly flavour: LexerFlavour,
  ) {
    this.expressions = new ExpressionParser(reader, flavour);
  }

  parse(): LexerSpecification {
    const { reader, commands, flavour } = this;
    const { declarations, divider } = reader.userDeclarations();
    while (!reader.accept("%%")) this.parseDefinition();
    const rules: LexerRule[] = [];
    do rules.push(this.parseRule());
    while (!reader.atEnd());
    reader.problems.stopIfFailed();
    if (flavour === "cm") {
      // There, an action needs no command to use these.
      commands.count = rules.some(({ action }) => namesIn(action.text).has("yylineno"));
      commands.reject = rules.some(({ action }) => namesIn(action.text).has("REJECT"));
    }
    return { flavour, declarations, divider, commands, states: [...this.states.keys()], rules };
  }

  private parseDefinition(): void {
    const { reader } = this;
    const command = reader.matchDirective();
    if (command) this.parseCommand(command);
    if (reader.accept(";") || command) return;
    const name = reader.name("a definition, a `%` command or `%%`");
    reader.expect("=", `after \`${name.text}\``);
    this.expressions.definitions.set(name.text, this.expressions.parse());
    reader.expect(";", "after this definition");
  }

  private parseCommand({ text, span }: Excerpt): void {
    const { reader, commands } = this;
    if (text === "%s" || text === "%S") this.parseStates();
    else if (text === "%header") commands.header = reader.innerCode("the lexer's heading");
    else if (text === "%structure") commands.structure = reader.name("a structure's name");
    else if (text === "%arg") commands.arg = reader.code("a pattern");
    else if (text === "%posint") commands.posint = reader.name("a structure's name");
    else if (text === "%posarg") commands.posarg = true;
    else if (text === "%reject") commands.reject = true;
    else if (text === "%count") commands.count = true;
    else if (text === "%full") this.expressions.characters.full = true;
    else {
      const help = foreignCommands.has(text)
        ? "It belongs to ml-ulex, which is another tool."
        : `Its commands are ${commandNames}.`;
      reader.problems.fail(`ML-Lex has no command \`${text}\``, span, { help });
    }
  }

  private parseStates(): void {
    const { reader, states } = this;
    do {
      const { text, span } = reader.name("a start state's name, or `;`");
      if (reservedWords.has(text)) reader.problems.error(`\`${text}\` is reserved in SML`, span);
      if (!states.has(text)) states.set(text, states.size);
      reader.accept(",");
    } while (!reader.sees(";"));
  }

  private parseRule(): LexerRule {
    const { reader } = this;
    if (reader.atEnd()) reader.expected("a rule");
    const states = reader.accept("<") ? this.parseStateList() : undefined;
    const start = reader.skipTrivia();
    const onlyAtLineStart = reader.accept("^");
    const expression = this.expressions.parse();
    const span = reader.span(start, start + reader.excerpt(start).text.trimEnd().length);
    this.size += expression.size;
    if (this.size > sizeLimit) {
      reader.problems.failAsTooLarge(`spelled out, the rules have over ${sizeLimit} parts`, span);
    }
    if (!reader.accept("=>")) {
      const help = "To match `=`, `;` or `)`, put it in quotes.";
      reader.expected("`=>` after this expression", help);
    }
    const action = reader.code("an action");
    reader.expect(";", "after the action");
    return { states, onlyAtLineStart, expression, action, span };
  }

  private parseStateList(): number[] {
    const { reader } = this;
    const numbers: number[] = [];
    do {
      const { text, span } = reader.name("a start state's name");
      const number = this.states.get(text);
      const help = `Declare it among the definitions: \`%s ${text};\`.`;
      if (number !== undefined) numbers.push(number);
      else reader.problems.error(`there is no start state \`${text}\``, span, { help });
    } while (reader.accept(","));
    reader.expect(">", "after the start states");
    return numbers;
  }
}
