/**
 * The part of a generated lexer that finds the longest match. Actions in the wild move `yybufpos`
 * and read `yygone`, so the buffer's variables have the names and meanings that they expect.
 */
import { packNumbers, unpacker } from "../writing/numbers.js";
import { sml, type Piece } from "../writing/output.js";
import type { LexerAutomaton } from "./automaton.js";
import type { Commands, LexerSpecification } from "./specification.js";

/**
 * A row starts with the rule that matches, from 1, and with 1 if more input may be wanted. The rest
 * of it has the offsets of other rows.
 */
const leadingColumns = 2;

export function emitTables(automaton: LexerAutomaton, starts: number, { reject }: Commands): Piece {
  const { alphabet, states } = automaton;
  const width = alphabet.size + leadingColumns;
  const rows = states.flatMap(({ rules: [rule = -1], next }, state) => {
    const readsOn = state <= 2 * starts || next.some((target) => target !== 0);
    return [rule + 1, Number(readsOn), ...next.map((target) => target * width)];
  });
  return sml`${unpacker}
    val width = ${width}
    val columns = ${packNumbers(alphabet.classOfByte.map((each) => each + leadingColumns))}
    val table = ${packNumbers(rows)}
    fun step (row, text, index) =
      Array.sub (table, row + Array.sub (columns, Char.ord (String.sub (text, index))))
${reject ? emitRunnersUp(automaton) : ""}`;
}

/** For `REJECT`: all the rules that match in each state, as lists that end with 0. */
function emitRunnersUp({ states }: LexerAutomaton): Piece {
  const matches: number[] = [];
  const offsets = states.map(({ rules }) => {
    const offset = matches.length;
    for (const rule of [...rules, -1]) matches.push(rule + 1);
    return offset;
  });
  return sml`    val offsets = ${packNumbers(offsets)}
    val matches = ${packNumbers(matches)}
    fun matchAfter (row, rejected) =
      let
        fun find offset =
          let val rule = Array.sub (matches, offset)
          in if rule = 0 orelse rule > rejected then rule else find (offset + 1) end
      in
        find (Array.sub (offsets, row div width))
      end
`;
}

/** The position of `offset` in the buffer. */
function emitPosition(offset: string, { posint }: Commands): string {
  if (!posint) return `!yygone + ${offset}`;
  return `yyPosition.+ (!yygone, yyPosition.fromInt (${offset}))`;
}

/**
 * Declares the buffer, and `yymatch`, which gives the number of a rule, 0 if none matches, or ~1 at
 * the end of the input. The match then lies between `yystart` and `yybufpos`. The inner loop is called
 * from two places, so a compiler leaves it a small function, and does not put it among the actions.
 */
export function emitScanner({ commands, rules }: LexerSpecification): Piece {
  const heedsLineStarts = rules.some(({ onlyAtLineStart }) => onlyAtLineStart);
  return sml`      val yyb = ref "\\n"
      val yybufpos = ref 1
      val yystart = ref 1
      val yygone = ref yygone0
      val yydone = ref false
      val yybegin = ref Internal.width
      fun YYBEGIN (Internal.StartStates.STARTSTATE state) = yybegin := state * Internal.width
      fun yymktext () = String.substring (!yyb, !yystart, !yybufpos - !yystart)
      fun yyposition () = ${emitPosition("!yystart", commands)}

      (* Reads on, and drops all that is before the match but the last character. *)
      fun yyrefill () =
        let
          val dropped = !yystart - 1
          val kept = String.size (!yyb) - dropped
          val more = if !yydone then "" else yyinput (if kept > 1024 then kept else 1024)
        in
          if String.size more = 0 then yydone := true
          else
            ( yyb := String.substring (!yyb, dropped, kept) ^ more
            ; yygone := ${emitPosition("dropped", commands)}
            ; yystart := 1 )
        end

      (* Gives ~2 at the end of the buffer, if more input could make a longer match. *)
      val yyrow = ref 0
      val yybest = ref 0
      fun yyscan (text, index, row, best, bestEnd) =
        let
          val rule = Array.sub (Internal.table, row)
          val best = if rule = 0 then best else rule
          val bestEnd = if rule = 0 then bestEnd else index
        in
          if index < String.size text then
            case Internal.step (row, text, index) of
              0 => (yybufpos := bestEnd; best)
            | next => yyscan (text, index + 1, next, best, bestEnd)
          else if Array.sub (Internal.table, row + 1) = 0 then (yybufpos := bestEnd; best)
          else (yybufpos := bestEnd; yyrow := row; yybest := best; ~2)
        end

      fun yyresume () =
        let
          val (start, index) = (!yystart, String.size (!yyb))
          val () = yyrefill ()
          val moved = start - !yystart
        in
          if !yydone then (if index = start then ~1 else !yybest)
          else
            case yyscan (!yyb, index - moved, !yyrow, !yybest, !yybufpos - moved) of
              ~2 => yyresume ()
            | rule => rule
        end

      fun yyfirstRow () = ${heedsLineStarts ? rowAtLineStart : "!yybegin"}

      fun yymatch () =
        ( yystart := !yybufpos
        ; case yyscan (!yyb, !yystart, yyfirstRow (), 0, !yystart) of ~2 => yyresume () | rule => rule )
${commands.count ? lineCounter : ""}${commands.reject ? rematcher : ""}`;
}

const rowAtLineStart = `
        if !yystart > 0 andalso String.sub (!yyb, !yystart - 1) = #"\\n" then !yybegin + Internal.width
        else !yybegin`;

const lineCounter = `
      val yylineno = ref 0

      (* Counts the lines of the match, and gives the count before it. *)
      fun yycountLines () =
        let
          val earlier = !yylineno
          fun countFrom index =
            if index >= !yybufpos then earlier
            else
              ( if String.sub (!yyb, index) = #"\\n" then yylineno := !yylineno + 1 else ()
              ; countFrom (index + 1) )
        in
          countFrom (!yystart)
        end
      fun yyresetLines count = yylineno := count
      fun yylineFrom count = ref (count + 1)
`;

const rematcher = `
      (* The best match after one that is rejected: a later rule, or else a shorter text. *)
      fun yyrematch (firstRow, rejected, rejectedEnd) =
        let
          fun scan (index, row, best, bestEnd) =
            let
              val rule = Internal.matchAfter (row, if index = rejectedEnd then rejected else 0)
              val best = if rule = 0 then best else rule
              val bestEnd = if rule = 0 then bestEnd else index
            in
              if index = rejectedEnd then (yybufpos := bestEnd; best)
              else scan (index + 1, Internal.step (row, !yyb, index), best, bestEnd)
            end
        in
          scan (!yystart, firstRow, 0, !yystart)
        end
      fun yymatchEnd () = !yybufpos
`;
