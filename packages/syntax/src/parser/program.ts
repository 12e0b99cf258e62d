import { isStackOverflow, type Diagnostic, type SourceFile } from "@knotml/source";
import { chooseDialect, type DialectOptions } from "../dialect.js";
import { tokenise, type Range } from "../lexer/lexer.js";
import type { Declaration, Phrase, Program } from "../tree/declarations.js";
import { atAtom, expressionOperator } from "./atoms.js";
import { assessDamage, type Damage } from "./damage.js";
import { atDeclaration, parseDeclaration } from "./declarations.js";
import { describeNesting } from "./errors.js";
import { atKeywordForm, parseExpression } from "./expressions.js";
import { FixityScope, standardFixities, type Fixities } from "./fixity.js";
import { Parser } from "./parser.js";
import { recovering } from "./recovery.js";

export interface ParseOptions extends DialectOptions {
  /** The fixities in force at the start. By default, those of the Basis Library. */
  readonly fixities?: Fixities;
  /** The part of the text to parse. By default, all of it. */
  readonly range?: Range;
}

export interface ParsedProgram {
  /** After an error, the declarations that could be read. */
  readonly program: Program;
  /** In source order. */
  readonly diagnostics: Diagnostic[];
  /** Set if there are diagnostics. */
  readonly damage: Damage | undefined;
  /** The fixities that the program declares and leaves in force, `nonfix` included. */
  readonly fixities: Fixities;
  readonly hasRecursiveModules: boolean;
  readonly hasAffineTypes: boolean;
  /** The modules that `_import` names, as they are written. */
  readonly imports: readonly string[];
}

export function parseProgram(file: SourceFile, options: ParseOptions = {}): ParsedProgram {
  const dialect = chooseDialect(file.name, options);
  const { tokens, diagnostics } = tokenise(file, dialect, options.range);
  const fixities = new FixityScope(options.fixities ?? standardFixities);
  const parser = new Parser(file, tokens, dialect, fixities);
  const phrases: Phrase[] = [];
  try {
    while (!parser.at("EndOfFile")) {
      const phrase = parsePhrase(parser);
      if (phrase.declarations.length > 0) phrases.push(phrase);
    }
  } catch (error) {
    // A host with a small stack runs out before the stated limit.
    if (!isStackOverflow(error)) throw error;
    diagnostics.push(describeNesting(parser.spanOf(parser.token), parser.depth - 1));
  }
  diagnostics.push(...parser.diagnostics);
  diagnostics.sort((first, second) => first.span.start - second.span.start);
  const span = parser.spanOf(options.range ?? { start: 0, end: file.text.length });
  const { hasRecursiveModules, hasAffineTypes, imports } = parser;
  const declarations = phrases.flatMap((phrase) => phrase.declarations);
  return {
    program: { phrases, span },
    diagnostics,
    damage: diagnostics.length > 0 ? assessDamage(parser, declarations, diagnostics) : undefined,
    fixities: fixities.declared(),
    hasRecursiveModules,
    hasAffineTypes,
    imports,
  };
}

function parsePhrase(parser: Parser): Phrase {
  const { start } = parser.token;
  const first = parser.index;
  const declarations: Declaration[] = [];
  while (!parser.at("EndOfFile") && !parser.accept(";")) {
    const startsPhrase = parser.index === first;
    const declaration = recovering(parser, () => parseTopDeclaration(parser, startsPhrase));
    if (declaration) declarations.push(declaration);
    if (parser.peek(-1).kind === ";" && !parser.at(";")) break; // It ended an `_import`.
  }
  return { declarations, span: parser.spanFrom(start) };
}

function parseTopDeclaration(parser: Parser, startsPhrase: boolean): Declaration {
  if (atDeclaration(parser)) return parseDeclaration(parser);
  const { start } = parser.token;
  const atExpression = atAtom(parser) || atKeywordForm(parser) || expressionOperator(parser);
  if (!atExpression || !startsPhrase) {
    const help = "An expression at the top level follows a `;`, or is bound: `val _ = …`.";
    return parser.unexpected({ wanted: "a declaration", help: atExpression ? help : undefined });
  }
  const expression = parseExpression(parser);
  if (!parser.at(";") && !parser.at("EndOfFile") && parser.peek(-1).kind !== ";") {
    const help =
      "An expression at the top level ends with `;`. A declaration starts with `val` or `fun`.";
    parser.expect(";", help);
  }
  return { tag: "Expression", expression, span: parser.spanFrom(start) };
}
