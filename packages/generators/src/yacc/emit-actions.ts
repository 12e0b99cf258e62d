/** The structure `Actions`: for each rule, what it takes from the stack, and what it puts back. */
import { namesIn, reservedWords } from "../reading/sml.js";
import { sml, type Piece } from "../writing/output.js";
import { infixNames, type Values } from "./emit-values.js";
import type { Grammar, GrammarSymbol, Rule } from "./grammar.js";
import type { Settings } from "./specification.js";

/** A symbol of a right side, with the names by which the action mentions each part of its entry. */
interface Entry {
  readonly symbol: GrammarSymbol;
  /** The generated code's own name for the value, and the stem of those for the positions. */
  readonly variable: string;
  readonly names: Readonly<Record<"value" | "left" | "right", readonly string[]>>;
}

export function emitActions(grammar: Grammar, { arg }: Settings, values: Values): Piece {
  const start = `MlyValue.${values.constructorOf(grammar.start)} yyvalue`;
  return sml`structure Actions =
  struct
    exception mlyAction of int
    val void = MlyValue.VOID
    fun extract (${start}) = ${values.force("yyvalue")}
      | extract _ = raise mlyAction ${grammar.goal.index}
    local
      type yyarg = arg
      open Header
    in
      val actions = fn (yyrule, defaultPos, yystack, ${arg?.pattern ?? "()"} : yyarg) =>
        case yyrule of
${grammar.rules.map((rule) => emitRule(rule, values))}        | _ => raise mlyAction yyrule
    end
  end`;
}

function emitRule(rule: Rule, values: Values): Piece {
  const entries = entriesOf(rule, values);
  const value = values.wrap(rule.left, emitValue(rule, entries, values));
  const opening = `        ${rule.index === 0 ? " " : "|"} ${rule.index} =>`;
  const reduced = `LrTable.NT ${rule.left.index}`;
  if (entries.length === 0) {
    return sml`${opening} (${reduced}, (${value}, defaultPos, defaultPos), yystack)\n`;
  }
  const patterns = entries.map((entry, index) => {
    return emitPattern(entry, index === 0, index === entries.length - 1, values);
  });
  const matchesAll = "\n            | _ => raise mlyAction yyrule";
  return sml`${opening}
            (case yystack of
              ${patterns.reverse().join("\n              :: ")} :: yyrest =>
                (${reduced}, (${value}, yy1left, yy${entries.length}right), yyrest)${matchesAll})\n`;
}

/** The second `exp` of a rule is `exp2`, between `exp2left` and `exp2right`. The first is also `exp`. */
function entriesOf({ right, action }: Rule, values: Values): Entry[] {
  const mentioned = namesIn(action.text);
  const counts = new Map<GrammarSymbol, number>();
  return right.map((symbol, index) => {
    const count = (counts.get(symbol) ?? 0) + 1;
    counts.set(symbol, count);
    const stems =
      count === 1 ? [symbol.name.text, `${symbol.name.text}1`] : [symbol.name.text + count];
    const named = (suffix: string): string[] =>
      stems.map((stem) => stem + suffix).filter((name) => mentioned.has(name) && isBindable(name));
    const value = values.isCarriedBy(symbol) ? named("") : [];
    const names = { value, left: named("left"), right: named("right") };
    return { symbol, variable: `yy${index + 1}`, names };
  });
}

/** A nonterminal may be called `let` or `div`. An action that says so does not mean it. */
function isBindable(name: string): boolean {
  return !reservedWords.has(name) && !infixNames.has(name);
}

/** A delayed value is computed even if no one wants it, for the effects of its action. */
function isRead({ symbol, names }: Entry, values: Values): boolean {
  return values.isPure ? names.value.length > 0 : values.isCarriedBy(symbol);
}

function emitPattern(entry: Entry, isFirst: boolean, isLast: boolean, values: Values): string {
  const { symbol, variable, names } = entry;
  const parts = [
    isRead(entry, values) ? `MlyValue.${values.constructorOf(symbol)} ${variable}` : "_",
    isFirst || names.left.length > 0 ? `${variable}left` : "_",
    isLast || names.right.length > 0 ? `${variable}right` : "_",
  ];
  return parts.every((part) => part === "_") ? "_" : `(_, (${parts.join(", ")}))`;
}

function emitValue({ left, action }: Rule, entries: readonly Entry[], values: Values): Piece {
  const bindings = entries.flatMap((entry) => {
    const { variable, names } = entry;
    const pattern = names.value.join(" as ") || "_";
    return [
      ...(isRead(entry, values) ? [`${pattern} = ${values.force(variable)}`] : []),
      ...names.left.map((name) => `${name} = ${variable}left`),
      ...names.right.map((name) => `${name} = ${variable}right`),
    ];
  });
  const margin = " ".repeat(18);
  const declarations = bindings.map((binding) => `\n${margin}val ${binding}`);
  if (!left.type) return sml`let${declarations}\n${margin}val _ = ${action}${margin}in () end`;
  return sml`let${declarations}\n${margin}in ${action}${margin}: ${left.type}${margin}end`;
}
