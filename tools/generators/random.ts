/** Small random specifications, which reach corners that real ones do not. */
import type { SourceFile } from "@knotml/source";
import type { Dice } from "../../packages/compiler/test/optimiser/types.js";

function some<Item>(dice: Dice, least: number, most: number, make: () => Item): Item[] {
  return Array.from({ length: least + dice.below(most - least + 1) }, make);
}

function expression(dice: Dice, depth: number): string {
  const atoms = [
    "a",
    "b",
    "c",
    "\\n",
    ".",
    '"ab"',
    "[a-c]",
    "[^a]",
    "[b-]",
    "[a c]",
    "\\h",
    "\\098",
    "{d}",
  ];
  const inner = (): string => expression(dice, depth - 1);
  if (depth === 0) return dice.pick(atoms);
  return dice.pick([
    inner,
    () => `${inner()} ${inner()}`,
    () => `${inner()}${inner()}${inner()}`,
    () => `(${inner()}|${inner()})`,
    () => `(${inner()})${dice.pick(["*", "+", "+", "?", "{2}", "{1,3}"])}`,
  ])();
}

export function randomLexer(name: string, dice: Dice, flavour: string): SourceFile {
  const positions = flavour === "cm" ? "" : "%posarg"; // ml-ulex does not have it.
  const commands = ["%full", "%count", "%reject", positions, "%arg (x);"].filter(
    () => dice.below(3) === 0,
  );
  const rules = some(dice, 2, 8, () => {
    const start = dice.pick(["", "", "<A>", "<INITIAL>", "<A,B>"]) + dice.pick(["", "", "", "^"]);
    const action = dice.pick(["", "", "A", "B", "INITIAL", "continue", "REJECT"]);
    return `${start}${expression(dice, 2)} => (yytext ${action});`;
  });
  const text = `%%\n${commands.join("\n")}\n%s A B;\nd = b|ca;\n%%\n${rules.join("\n")}\n.|\\n => (0);\n`;
  return { name: `${name}.lex`, text };
}

export function randomGrammar(name: string, dice: Dice): SourceFile {
  const [terminals, nonterminals] = [[..."ABCDFG"], [..."wxyz"]];
  const terminal = (): string => dice.pick(terminals);
  const clause = (): string => {
    const symbols = some(dice, 0, 4, () =>
      dice.below(5) < 3 ? terminal() : dice.pick(nonterminals),
    );
    return `${symbols.join(" ")}${dice.below(8) === 0 ? ` %prec ${terminal()}` : ""} ()`;
  };
  const levels = terminals.map((each) => `%${dice.pick(["left", "right", "nonassoc"])} ${each}`);
  const repairs = [
    `%keyword ${terminal()}`,
    "%prefer B C",
    "%subst B for A",
    "%change B C -> A | -> D F",
  ];
  const options = [...levels, ...repairs, "%pure", "%nodefault", "%noshift E"].filter(() =>
    dice.below(2),
  );
  const rules = nonterminals.map((each) => {
    return `${each} : ${[`${terminal()} ()`, ...some(dice, 1, 3, clause)].join("\n  | ")}`;
  });
  const text = `%%
%name Random %pos int %eop E
%term A of int | B | C | D | E | F | G
%nonterm s of int | w of int | x of int | y | z of int
%value A (0)
${options.join("\n")}
%%
s : w x y z ()
${rules.join("\n")}
`;
  return { name: `${name}.grm`, text };
}
