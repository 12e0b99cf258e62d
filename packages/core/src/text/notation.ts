import { Notation, type NotationDefinition } from "@knotml/source";

const keywords = `and as assign assume case check construct else end false fetch fold fun get
  handle if in inj let letrec maybe newtag of open pack raise rec ref tag then true try type unfold
  val vector`;

const core: NotationDefinition = {
  keywords: keywords.split(/\s+/),
  punctuation: [
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    ",",
    ".",
    ":",
    "=",
    "|",
    "+",
    "-",
    "*",
    "<",
    "%",
    "?",
  ],
  symbols: {
    λ: ["fn", "\\"],
    Λ: ["Fn", "/\\"],
    "∀": ["forall"],
    "∃": ["exists"],
    μ: ["mu"],
    Π: ["Pi"],
    Σ: ["Sigma"],
    "→": ["->"],
    "⇝": ["~>"],
    "⇒": ["=>"],
    "×": ["**"],
    "▷": ["|>"],
    "≤": ["<="],
    "≡": ["=="],
    "⟦": ["[|"],
    "⟧": ["|]"],
    "⟨⟨": ["<<"],
    "⟩⟩": [">>"],
  },
};

/** The tokens of the core, with those that another calculus adds. */
export function extendNotation(more: Partial<NotationDefinition>): Notation {
  return new Notation({
    keywords: [...core.keywords, ...(more.keywords ?? [])],
    punctuation: [...core.punctuation, ...(more.punctuation ?? [])],
    symbols: { ...core.symbols, ...more.symbols },
  });
}

export const coreNotation = extendNotation({});

/** The infix operators on integers, with their primitives. */
export const operators = {
  comparison: { "=": "identical", "<": "int_less", "≤": "int_lessEqual" },
  sum: { "+": "int_add", "-": "int_subtract" },
  product: { "*": "int_multiply" },
} as const;

/** The primitives that have a keyword: `ref[C](e)`, `get[C](r)` and `assign[C](r, e)`. */
export const referenceKeywords = { ref: "ref_new", get: "ref_get", assign: "ref_set" } as const;
