import type { SourceFile } from "@knotml/source";
import type { Dice } from "../../packages/compiler/test/optimiser/types.js";
import { Problems } from "../../packages/generators/src/problems.js";
import { Reader } from "../../packages/generators/src/reading/reader.js";
import { Derivations } from "../../packages/generators/src/yacc/derivations.js";
import type {
  Grammar,
  GrammarSymbol,
  Rule,
  Terminal,
} from "../../packages/generators/src/yacc/grammar.js";
import { parseParserSpecification } from "../../packages/generators/src/yacc/parser.js";
import { resolveGrammar } from "../../packages/generators/src/yacc/resolve.js";
import { applyEdits, type Edit, type Trial } from "./trial.js";

/** Every value becomes a hash of the tree below it, with its positions. */
export function parserTrial(file: SourceFile, dice: Dice): Trial {
  const problems = new Problems();
  const specification = parseParserSpecification(new Reader(file, problems));
  const grammar = resolveGrammar(specification, problems);
  const { settings, userDeclarations, values, terminals, nonterminals } = specification;
  const derivations = new Derivations(grammar);
  const sentence = (budget: number): Terminal[] => derive(grammar, derivations, dice, budget);
  const encode = (tokens: readonly Terminal[]): string =>
    tokens.map(({ index }) => String.fromCharCode(index >> 8, index & 255)).join("");
  return {
    extension: "grm",
    commands: { theirs: ["ml-yacc"], ours: ["yacc"] },
    specification: applyEdits(file.text, [
      [userDeclarations.span, ""],
      [settings.name?.span, "Trial"],
      [settings.pos?.span, "int %verbose "],
      [settings.header?.span, "functor TrialLrValsFun (structure Token : TOKEN)"],
      [settings.tokenSpecifications?.span, " "],
      [settings.arg?.pattern.span, "(_)"],
      [settings.arg?.type.span, "unit"],
      ...values.map(({ code }): Edit => [code.span, "(1)"]),
      ...[...terminals, ...nonterminals].map(({ type }): Edit => [type?.span, "int"]),
      ...grammar.rules.map((rule): Edit => [
        rule.action.span,
        action(rule, settings.pure ?? false),
      ]),
    ]),
    driver: driver(grammar),
    inputs: Array.from({ length: 300 }, () => encode(damage(sentence(30), grammar, dice))),
    longInputs: Array.from({ length: 600 }, () => encode(sentence(60))),
  };
}

/** An action that is not pure also records when it runs. */
function action({ index, left, right }: Rule, isPure: boolean): string {
  const seen = right.flatMap((symbol, position) => {
    const name =
      symbol.name.text + right.slice(0, position + 1).filter((each) => each === symbol).length;
    return [...(symbol.type ? [name] : []), `${name}left`, `${name}right`];
  });
  const hash = seen.reduce(
    (inner, name) => `Record.mix (${inner}, ${name})`,
    `${index} + defaultPos`,
  );
  const value = left.type ? hash : `ignore (${hash})`;
  return isPure ? `(${value})` : `(Record.note ${index}; ${value})`;
}

function driver({ terminals, start }: Grammar): string {
  const makers = terminals.map(({ name, type }) => {
    return `fn p => Values.Tokens.${name.text} (${type ? "p, " : ""}2 * p, 2 * p + 1)`;
  });
  return `
structure Values = TrialLrValsFun (structure Token = LrParser.Token)
structure Data = Values.ParserData
val makers = Vector.fromList [${makers.join(",\n  ")}]
fun runOne (index, input) =
  let
    val read = ref 0
    fun next () =
      let val offset = Int.min (2 * !read, size input - 2)
          val terminal = 256 * ord (String.sub (input, offset)) + ord (String.sub (input, offset + 1))
      in Record.spend (); read := !read + 1; Vector.sub (makers, terminal) (!read) end
    val messages = ref []
    fun error (message, left, right) =
      (if length (!messages) > 20 then raise Record.Stuck else ();
       messages := concat [message, " ", Int.toString left, "-", Int.toString right, "; "] :: !messages)
    val ec = {is_keyword = Data.EC.is_keyword, noShift = Data.EC.noShift, terms = Data.EC.terms,
              preferred_change = Data.EC.preferred_change, errtermvalue = Data.EC.errtermvalue,
              showTerminal = Data.EC.showTerminal, error = error}
    fun parse () =
      LrParser.parse {table = Data.table, lexer = LrParser.Stream.streamify next, arg = (), ec = ec,
                      saction = fn state => (Record.spend (); Data.Actions.actions state),
                      void = Data.Actions.void, lookahead = List.nth ([0, 15, 15, 2, 5, 30], index mod 6)}
    fun show (value, rest) =
      let val (LrParser.Token.TOKEN (_, (_, left, _)), _) = LrParser.Stream.get rest
          val value = Data.Actions.extract value
      in concat (map (fn n => Int.toString n ^ " ") [${start.type ? "value, " : ""}!Record.hash, left]) ^ "end" end
    val () = (Record.hash := 0; Record.fuel := 100000)
    val ending = SOME (show (parse ())) handle LrParser.ParseError => SOME "no parse" | Record.Stuck => NONE
  in case ending of SOME text => concat (rev (text :: !messages)) | NONE => "stuck" end`;
}

/** A random sentence, and then a terminal that ends the parse. */
function derive(
  grammar: Grammar,
  derivations: Derivations,
  dice: Dice,
  budget: number,
): Terminal[] {
  const isProductive = ({ right }: Rule): boolean =>
    right.every((symbol) => derivations.lengthOf(symbol) < 200);
  let remaining = budget;
  const expand = (symbol: GrammarSymbol): Terminal[] => {
    if (symbol.tag === "Terminal") return [symbol];
    const rules = symbol.rules.filter(isProductive);
    if (rules.length === 0) return [];
    return remaining-- > 0 ? dice.pick(rules).right.flatMap(expand) : derivations.expand([symbol]);
  };
  const end = grammar.eop.find((each) => grammar.noshift.includes(each)) ?? grammar.eop[0];
  return [...expand(grammar.start), end ?? dice.pick(grammar.terminals)];
}

function damage(sentence: Terminal[], { terminals }: Grammar, dice: Dice): Terminal[] {
  for (let count = dice.below(4); count > 0 && sentence.length > 1; count -= 1) {
    const inserted = dice.below(2) === 0 ? [dice.pick(terminals)] : [];
    sentence.splice(dice.below(sentence.length - 1), dice.below(2), ...inserted);
  }
  return sentence;
}
