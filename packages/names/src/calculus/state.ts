import {
  doc,
  inline,
  plug,
  showFocus,
  type Doc,
  type Frames,
  type MemoryPicture,
  type Redex,
  type Store,
} from "@knotml/source";
import { printLocation, printTerm } from "./print.js";
import type { Term } from "./syntax.js";

export type Continuation = Frames<Term>;

export type Cell =
  /** `?`: a recursive variable before it is backpatched, or a computation that is being forced. */
  | { readonly tag: "Undefined" }
  /** A value or, for a delayed computation, any term. */
  | { readonly tag: "Term"; readonly term: Term }
  | { readonly tag: "Continuation"; readonly continuation: Continuation };

/** (ω; C; e) of thesis Figure 7.7. */
export interface State {
  readonly store: Store<Cell>;
  readonly continuation: Continuation;
  readonly term: Term;
  /** The locations below this one were made by earlier phrases. */
  readonly firstLocation: number;
}

const hole: Term = { tag: "Variable", variable: "•" };

function printContinuation(continuation: Continuation): Doc {
  return printTerm(plug(continuation, hole));
}

export function printState({ continuation, term }: State): Doc {
  if (continuation === undefined) return printTerm(term);
  return doc.infix(printTerm(term), "  within", printContinuation(continuation));
}

export function redex({ continuation, term }: State): Redex {
  return showFocus({ frames: continuation, term }, hole, printTerm);
}

function printCell(cell: Cell): Doc {
  if (cell.tag === "Undefined") return "?";
  return cell.tag === "Term" ? printTerm(cell.term) : printContinuation(cell.continuation);
}

/** How many cells, the newest, a view of the store shows. */
const shownCells = 200;

export function drawStore({ store }: State): MemoryPicture {
  const cells = [];
  const first = Math.max(0, store.nextLocation - shownCells);
  for (let location = first; location < store.nextLocation; location += 1) {
    const contents = inline(printCell(store.get(location) ?? { tag: "Undefined" }), 80);
    cells.push({ label: printLocation(location), contents, freed: false });
  }
  return { areas: [{ label: "store", freed: false, cells, omitted: first }] };
}
