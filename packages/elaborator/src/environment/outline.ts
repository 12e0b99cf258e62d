/** What the outline of a recursive group knows of its members. */
import type { Diagnostic } from "@knotml/source";
import type { Ascription, ModuleExpression, Name } from "@knotml/syntax";
import type { Cell, ModuleSort, Signature } from "../types/modules.js";
import type { KnotPosition } from "./knot.js";

export interface MemberSyntax {
  readonly name: Name;
  readonly ascription: Ascription;
  readonly module: ModuleExpression;
  readonly sort: ModuleSort | undefined;
  /** What to put before the texts of its types. */
  readonly prefix: string;
}

export interface OutlinedMember {
  readonly syntax: MemberSyntax;
  /** Its signature, whose names are the group's. */
  readonly instance: Signature;
  readonly cell: Cell;
  /** Set if its datatypes were found not to match, so that the main pass need not say so again. */
  isReported: boolean;
}

export interface OutlinedGroup {
  readonly position: KnotPosition;
  readonly members: readonly OutlinedMember[];
  /** The cycles in the signatures alone. */
  readonly problems: readonly Diagnostic[];
}
