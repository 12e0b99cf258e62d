/** A table as SML, which unpacks it into the lists that `LrTable.mkLrTable` takes. */
import { packNumbers, unpacker } from "../writing/numbers.js";
import { sml, type Piece } from "../writing/output.js";
import type { Action, Row, Table } from "./table.js";

export function emitTable({ rows }: Table, ruleCount: number): Piece {
  const numbers = rows.flatMap((row) => [...encodeActions(row), ...encodeGotos(row)]);
  return sml`local
    ${unpacker}
    val numbers = ${packNumbers(numbers)}
    val cursor = ref 0
    fun take () = (cursor := !cursor + 1; Array.sub (numbers, !cursor - 1))
    fun takePairs (makeKey, makeEntry) =
      case take () of
        0 => LrTable.EMPTY
      | key => LrTable.PAIR (makeKey (key - 1), makeEntry (take ()), takePairs (makeKey, makeEntry))
    fun makeAction 0 = LrTable.ERROR
      | makeAction 1 = LrTable.ACCEPT
      | makeAction code =
          if code mod 2 = 0 then LrTable.SHIFT (LrTable.STATE (code div 2 - 1))
          else LrTable.REDUCE (code div 2 - 1)
    val stateCount = ${rows.length}
    val actions = Array.array (stateCount, (LrTable.EMPTY, LrTable.ERROR))
    val gotos = Array.array (stateCount, LrTable.EMPTY)
    fun takeRows state =
      if state = stateCount then ()
      else
        ( Array.update (actions, state, (takePairs (LrTable.T, makeAction), makeAction (take ())))
        ; Array.update (gotos, state, takePairs (LrTable.NT, LrTable.STATE))
        ; takeRows (state + 1) )
    val () = takeRows 0
  in
    val table =
      LrTable.mkLrTable
        { actions = actions, gotos = gotos, numStates = stateCount, numRules = ${ruleCount}
        , initialState = LrTable.STATE 0 }
  end`;
}

/** Pairs of a symbol, counted from 1, and its entry; then 0. */
function encodeActions({ actions, otherwise }: Row): number[] {
  const pairs = [...actions].flatMap(([{ index }, action]) => [index + 1, encodeAction(action)]);
  return [...pairs, 0, encodeAction(otherwise)];
}

function encodeGotos({ state }: Row): number[] {
  const gotos = [...state.transitions].filter(([symbol]) => symbol.tag === "Nonterminal");
  gotos.sort(([left], [right]) => left.index - right.index);
  return [...gotos.flatMap(([symbol, next]) => [symbol.index + 1, next.index]), 0];
}

function encodeAction(action: Action): number {
  if (action.tag === "Shift") return 2 * action.state.index + 2;
  if (action.tag === "Reduce") return 2 * action.rule.index + 3;
  return action.tag === "Accept" ? 1 : 0;
}
