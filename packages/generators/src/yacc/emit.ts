/** A parser as SML: the signatures and the functor of section 5 of the manual. */
import { sml, type Piece } from "../writing/output.js";
import { emitActions } from "./emit-actions.js";
import { emitTable } from "./emit-table.js";
import { infixNames, Values } from "./emit-values.js";
import type { Grammar, Terminal } from "./grammar.js";
import type { ParserSpecification, Settings } from "./specification.js";
import type { Table } from "./table.js";

export function emitSignatures(settings: Settings, { terminals }: Grammar): Piece {
  const name = settings.name?.text ?? "";
  const makers = terminals.map(({ name, type }) => {
    const value = type ? sml`(${type}    ) * ` : "";
    return sml`  val ${name}    : ${value}'a * 'a -> (svalue, 'a) token\n`;
  });
  return sml`signature ${name}_TOKENS =
sig
${settings.tokenSpecifications ?? ""}  type ('a, 'b) token
  type svalue
${makers}end

signature ${name}_LRVALS =
sig
  structure Tokens : ${name}_TOKENS
  structure ParserData : PARSER_DATA
  sharing type ParserData.Token.token = Tokens.token
  sharing type ParserData.svalue = Tokens.svalue
end
`;
}

export function emitFunctor(
  specification: ParserSpecification,
  grammar: Grammar,
  table: Table,
): Piece {
  const { settings, userDeclarations } = specification;
  const name = settings.name?.text ?? "";
  const values = new Values(settings.pure ?? false);
  const usualHeading = `functor ${name}LrValsFun (structure Token : TOKEN) :
sig
  structure ParserData : PARSER_DATA
  structure Tokens : ${name}_TOKENS
end`;
  return sml`${settings.header ?? usualHeading} =
struct

structure ParserData =
struct
  structure Header =
  struct
${userDeclarations}  end

  structure LrTable = Token.LrTable
  structure Token = Token

  ${emitTable(table, grammar.rules.length)}

  local open Header
  in
    type pos = ${settings.pos ?? ""}    type arg = ${settings.arg?.type ?? "unit\n"}
    structure MlyValue =
    struct
      ${values.emitDatatype(grammar)}
    end
    type svalue = MlyValue.svalue
    type result = ${grammar.start.type ?? "unit\n"}  end

  ${emitRepairs(grammar, values)}

  ${emitActions(grammar, settings, values)}
end

structure Tokens : ${name}_TOKENS =
struct
${settings.tokenSpecifications ? "  open ParserData.Header\n" : ""}  type svalue = ParserData.svalue
  type ('a, 'b) token = ('a, 'b) Token.token
  structure MlyValue = ParserData.MlyValue
${grammar.terminals.map((terminal) => emitTokenMaker(terminal, values))}end

end
`;
}

/** `fun` binds a name even where it is a constructor, as `EQUAL` and `LESS` are. */
function emitTokenMaker(terminal: Terminal, values: Values): Piece {
  const { name, type, index } = terminal;
  const value = type ? values.wrap(terminal, "yyvalue") : "MlyValue.VOID";
  return sml`  fun ${infixNames.has(name.text) ? "op " : ""}${name.text} (${type ? "yyvalue, " : ""}yyleft, yyright) =
    Token.TOKEN (ParserData.LrTable.T ${index}, (${value}, yyleft, yyright))\n`;
}

/** The structure `EC`, which guides the repair of syntax errors. */
function emitRepairs(grammar: Grammar, values: Values): Piece {
  const { terminals, keywords, noshift, changes } = grammar;
  const pairs = changes.map(({ from, to }) => `(${emitList(from)}, ${emitList(to)})`);
  const names = terminals.map(
    ({ index, name }) => `LrTable.T ${index} => "${name.text}"\n      | `,
  );
  const inventions = terminals.flatMap((terminal) => {
    const { index, value, type } = terminal;
    if (!value || !type) return [];
    const typed = sml`${value}          : ${type}          `;
    return [sml`LrTable.T ${index} => ${values.wrap(terminal, typed)}\n        | `];
  });
  const insertable = terminals.filter(({ type }) => !type);
  return sml`structure EC =
  struct
    val is_keyword = ${emitMembership(keywords)}
    val noShift = ${emitMembership(noshift)}
    val preferred_change : (LrTable.term list * LrTable.term list) list =
      [${pairs.join(",\n       ")}]
    val terms : LrTable.term list = ${emitList(insertable)}
    val showTerminal =
      fn ${names}_ => "bogus-term"
    local open Header
    in
      val errtermvalue =
        fn ${inventions}_ => MlyValue.VOID
    end
  end`;
}

function emitList(terminals: readonly Terminal[]): string {
  const items = terminals.map(({ index }, place) => {
    return `${place > 0 && place % 5 === 0 ? "\n      " : ""}LrTable.T ${index}`;
  });
  return `[${items.join(", ")}]`;
}

function emitMembership(terminals: readonly Terminal[]): string {
  const members = [...new Set(terminals)].map(
    ({ index }) => `LrTable.T ${index} => true\n      | `,
  );
  return `fn ${members.join("")}_ => false`;
}
