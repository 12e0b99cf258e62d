/** The pieces of the library's pack, and their contents. */
import type { Space } from "@knotml/elaborator/internal";
import type { Fixity } from "@knotml/syntax";

export enum Piece {
  /** A fingerprint of the compiler and of all its library. */
  Version = "version",
  /** A `DefaultInt`. */
  DefaultInt = "default int",
  /** For each ML Basis file, a `StoredBasis`. */
  Bases = "bases",
  /** For each unit, the archive of its exports. */
  Interfaces = "interfaces",
  /** The whole library, erased as one unit. */
  Code = "code",
  Runtime = "runtime",
  /** For each file, its `SourceFile`, since a message may point into the Basis. */
  Sources = "sources",
  /** A `BindingIndex`. */
  BindingIndex = "binding index",
  /** For each unit, an archive whose roots are its IL bindings. */
  IL = "il",
}

export interface StoredBasis {
  readonly entries: readonly (readonly [space: Space, name: string, unit: string, index: number])[];
  readonly fixities: readonly (readonly [string, Fixity])[];
  readonly bases: readonly (readonly [string, StoredBasis])[];
}
