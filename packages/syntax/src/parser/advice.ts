/** Repairs for the mistakes that learners and visitors from other languages make. */
import { isKnotWord } from "../lexer/token.js";
import type { Expectation } from "./errors.js";
import { startsDeclaration, startsLine } from "./layout.js";
import type { Parser } from "./parser.js";

/** Advice by what was wanted, and then by the text that was found instead. */
const byWantedAndFound: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  "`=>`": {
    "->": "A rule is written `pattern => expression`; `->` is for types.",
    "=": "A rule is written `pattern => expression`. Only the clauses of a `fun` take `=`.",
    if: "Patterns have no guards. Move the test to the right of `=>`.",
  },
  "`=`": {
    "=>": "The clauses of a `fun` take `=`; `=>` belongs to `fn`, `case` and `handle`.",
    "->": "A function is declared `fun f x = …`, and written in place as `fn x => …`.",
    "==": "A binding takes a single `=`.",
    ":": "A record is written `{label = value}`; `:` is for its type.",
  },
  "`:`": { "=": "A specification or a record type gives a type after `:`, not a value." },
  "`of`": { with: "Write `case expression of pattern => …`." },
  "`]`": { ";": "The items of a list are separated by commas." },
  "`}`": { ";": "The fields of a record are separated by commas." },
  "an expression": {
    fun: "A function without a name is written `fn x => …`.",
    val: "Declarations go between `let` and `in`: `let val x = … in … end`.",
    "'": 'A character is written `#"a"`.',
    struct: "A structure is not a value. Bind it with `structure S = struct … end`.",
    _: "`_` is a pattern, and has no value.",
  },
  "a declaration": {
    end: "No `let`, `local`, `struct` or `sig` is open here.",
    ")": "No `(` is open here.",
    in: "No `let` or `local` is open here.",
    else: "No `if` is open here. To do several things after `then`, write `(a; b)`.",
    and: "`and` continues a declaration; the Boolean operator is `andalso`.",
    with: "A match is written `case … of`, and a handler `… handle`.",
    "=>": "This rule belongs to no `fn`, `case` or `handle`.",
    "|": "Only a `fun`, `fn`, `case`, `handle` or `datatype` has alternatives.",
    eqtype: "`eqtype` belongs in a signature.",
    include: "`include` belongs in a signature; a structure uses `open`.",
    ".": "A field is selected with `#label record`.",
  },
  "a specification": { fun: "A signature specifies a function as `val f : a -> b`." },
  "a type": { "{": "A record type is written `{label : type}`." },
};

export function adviseOnMistake(parser: Parser, expectation: Expectation): string | undefined {
  const { wanted, opener } = expectation;
  const { kind, text } = parser.token;
  const word = findKnotWord(parser);
  if (word) return `\`${word}\` is a keyword only in a file whose name ends in .knot.`;
  if (kind === "TypeVariable" && /^'.'$/.test(text)) {
    return `A character is written \`#"${text[1]}"\`.`;
  }
  if (wanted === "`else`") return "Every `if` has an `else`. To do nothing, write `else ()`.";
  const table = byWantedAndFound[wanted];
  if (table && Object.hasOwn(table, text)) return table[text];
  if (opener?.kind === "let" && wanted === "`in`" && parser.peek(-1) === opener) {
    return "Each declaration starts with a keyword: `let val x = … in … end`.";
  }
  if (opener?.kind === "let" && wanted === "`end`" && startsDeclaration(parser, parser.index)) {
    return "Every `let` ends with `end`, and its declarations come before `in`.";
  }
  if (kind === "and" && opener) return "The Boolean operator is `andalso`.";
  return kind === "." ? "A field is selected with `#label record`." : undefined;
}

/** A keyword of Knot's that an SML file seems to mean: here, or at the head of the line. */
function findKnotWord(parser: Parser): string | undefined {
  if (parser.at("Name") && isKnotWord(parser.token.text)) return parser.token.text;
  let first = parser.index;
  while (first > 0 && !startsLine(parser, first)) first -= 1;
  const { kind, text } = parser.tokenAt(first);
  return kind === "Name" && (text === "module" || text === "packtype") ? text : undefined;
}
