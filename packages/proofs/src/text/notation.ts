import { Notation } from "@knotml/source";

const words = `policy agent evaluate prove proof theorem run unchecked with forward register entry service function
  requires ensures keeps does gives exits Mem jump if at to call return INV UNREACHABLE div _`;

export const notation = new Notation({
  keywords: words.split(/\s+/),
  punctuation: ["(", ")", "[", "]", "{", "}", ",", ".", ":", ":=", "|", "+", "-", "=", "<", ">"],
  symbols: {
    λ: ["fn"],
    Π: ["Pi"],
    "∀": ["forall"],
    "∃": ["exists"],
    "∗": ["Type"],
    "→": ["->"],
    "⇒": ["=>"],
    "∧": ["/\\", "&&"],
    "∨": ["\\/", "||"],
    "¬": ["~"],
    "≠": ["<>", "!="],
    "≤": ["<="],
    "≥": [">="],
    "×": ["*"],
  },
});

/** The levels of formulas and words, from the loosest. */
export const Level = {
  arrow: 0,
  implies: 1,
  or: 2,
  and: 3,
  not: 4,
  relation: 5,
  sum: 6,
  product: 7,
  application: 8,
  atom: 9,
} as const;

export interface Infix {
  readonly symbol: string;
  /** The constant of the logic that it stands for. */
  readonly constant: string;
  readonly level: number;
  /** `a > b` is `lt b a`. */
  readonly isFlipped?: boolean;
}

export const infixes: readonly Infix[] = [
  { symbol: "⇒", constant: "impl", level: Level.implies },
  { symbol: "∨", constant: "or", level: Level.or },
  { symbol: "∧", constant: "and", level: Level.and },
  { symbol: "=", constant: "eq", level: Level.relation },
  { symbol: "≠", constant: "neq", level: Level.relation },
  { symbol: "≤", constant: "le", level: Level.relation },
  { symbol: "<", constant: "lt", level: Level.relation },
  { symbol: "≥", constant: "le", level: Level.relation, isFlipped: true },
  { symbol: ">", constant: "lt", level: Level.relation, isFlipped: true },
  { symbol: ":", constant: "hastype", level: Level.relation },
  { symbol: "+", constant: "plus", level: Level.sum },
  { symbol: "-", constant: "minus", level: Level.sum },
  { symbol: "×", constant: "times", level: Level.product },
  { symbol: "div", constant: "quotient", level: Level.product },
];
