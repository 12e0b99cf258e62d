/** The machine's states and values, for people. */
import { inline, plug, showFocus, type Doc, type MemoryPicture, type Redex } from "@knotml/source";
import { arityOf } from "../syntax/constants.js";
import type { Term } from "../syntax/terms.js";
import { printTerm, shown } from "../text/print-terms.js";
import type { State } from "./machine.js";

/** A value that shares its parts may be an enormous tree. */
const mostParts = 1000;
const mostCells = 40;

export const printState = ({ frames, term }: State): Doc => printTerm(plug(frames, term));

export const redex = (state: State): Redex => showFocus(state, shown("•"), printTerm);

/** A value, with `fn` for each function in it. */
export function printValue(root: Term): Doc {
  let room = mostParts;
  const abridge = (term: Term): Term => {
    room -= 1;
    if (room < 0) return shown("…");
    if (term.tag === "Lambda") return shown("fn");
    if (term.tag !== "Value") return term;
    if (term.values.length < arityOf(term.constant)) return shown("fn");
    return { ...term, values: term.values.map(abridge) };
  };
  return printTerm(abridge(root));
}

export function drawStore({ store }: State): MemoryPicture {
  const omitted = Math.max(0, store.size - mostCells);
  const cells = Array.from({ length: store.size - omitted }, (_, index) => ({
    label: `@${omitted + index}`,
    contents: inline(printTerm(store.get(omitted + index) as Term), 120),
    freed: false,
  }));
  return { areas: [{ label: "store", freed: false, cells, omitted }] };
}
