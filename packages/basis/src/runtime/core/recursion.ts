import { Exn, raised, Undefined } from "./exceptions.js";

/** A member of a recursive module, while it may be undefined. */
export class Cell {
  defined = false;
  contents: unknown;
}

export function defineCell(cell: Cell, contents: unknown): void {
  cell.defined = true;
  cell.contents = contents;
}

/** `read` names the module and the place. Only the message of an uncaught exception shows it. */
export function fetchCell(cell: Cell, read: string): unknown {
  if (cell.defined) return cell.contents;
  raised.at = "";
  throw new Exn(Undefined, [read]);
}

/** A read that was proved safe. If it fails, the fault is the compiler's and no handler sees it. */
export function fetchProvedCell(cell: Cell, read: string): unknown {
  if (cell.defined) return cell.contents;
  throw new Error(`a read that was proved safe failed: ${read}`);
}
