/** The placeholders of flexible records that have been generalised. `core/rows.ts` has their rules. */
import type { Span } from "@knotml/source";
import type { Type, TypeName } from "./type.js";

export interface Row {
  /** Stands for the record until it is defined as one. */
  readonly name: TypeName;
  readonly fields: ReadonlyMap<string, Type>;
  /** The parameters of the schemes that mention the row. */
  readonly params: TypeName[];
  /** The label of the field that each parameter added to `params` stands for. */
  readonly added: Map<TypeName, string>;
}

/** A use of a scheme that has rows. */
export interface RowUse {
  readonly span: Span;
  readonly args: Type[];
  readonly records: ReadonlyMap<Row, Type>;
}

/** The rows of one unit that are not yet defined, and the uses of their schemes. */
export class Rows {
  readonly byName = new Map<TypeName, Row>();
  readonly byParams = new Map<readonly TypeName[], Row[]>();
  readonly uses: RowUse[] = [];

  /** The row that a normalised type stands for, if it is one. */
  of(type: Type): Row | undefined {
    return type.tag === "Apply" ? this.byName.get(type.name) : undefined;
  }
}
