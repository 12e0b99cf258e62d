/**
 * The types of one recursive group, with those of all the groups and seals nested in it. The outline
 * fills it in, `tieKnot` makes its definitions usable, and the main pass finds the same names again.
 */
import type { Span } from "@knotml/source";
import type { Module, Signature } from "../types/modules.js";
import type { Type, TypeName } from "../types/type.js";
import type { OutlinedGroup } from "./outline.js";
import type { Realisation } from "./realise.js";

/** A name is a datatype or packtype, the abstract type of a seal, or made by an application or `unpack`. */
export type Role = "declared" | "defined" | "late";

/** An ascription or an `abstype`. Outside it, its datatypes have only the constructors it shows. */
export interface Enclosure {
  /** The abstract types of the seals around it. */
  readonly open: readonly TypeName[];
  /** Known once the outline has left it. */
  shows?: Module;
}

/** A place inside a group. */
export interface KnotPosition {
  readonly knot: Knot;
  /** The abstract types of the parameters of the total functors around it. */
  readonly lifting: readonly TypeName[];
  /** The abstract types of the seals around it. */
  readonly open: readonly TypeName[];
  readonly enclosures: readonly Enclosure[];
}

export interface Definition {
  readonly type: Type;
  /** The declaration that gives it, or else the module that does. */
  readonly span: Span;
}

/** A definition that an ascribed module gives. */
interface GivenDefinition extends Definition {
  readonly isSealed: boolean;
}

export class Knot {
  readonly namesByNode = new Map<object, readonly TypeName[]>();
  readonly signaturesByNode = new Map<object, Signature>();
  readonly realisationsByNode = new Map<object, Realisation>();
  readonly groupsByNode = new Map<object, OutlinedGroup>();
  readonly definitions = new Map<TypeName, GivenDefinition>();
  /** For each abstract type of an ascription, the position of the ascribed module. */
  readonly insides = new Map<TypeName, KnotPosition>();
  readonly made = new Map<TypeName, { readonly role: Role; readonly position: KnotPosition }>();
  readonly head: KnotPosition = { knot: this, lifting: [], open: [], enclosures: [] };
  /** The sealed names, each after those that its definition mentions. Known once the knot is tied. */
  sealed: readonly TypeName[] = [];

  /** `regions` are the parts of the source that make up the group, in order. */
  constructor(readonly regions: readonly Span[]) {}

  add(node: object, names: readonly TypeName[], role: Role, position: KnotPosition): void {
    this.namesByNode.set(node, names);
    for (const name of names) {
      name.provisional = true;
      this.made.set(name, { role, position });
    }
  }

  /** Makes the abstract type of an ascription a datatype, as its specification declares it. */
  declare(name: TypeName): void {
    const position = this.positionOf(name);
    if (position) this.made.set(name, { role: "declared", position });
  }

  positionOf(name: TypeName): KnotPosition | undefined {
    return this.made.get(name)?.position;
  }

  namesOf(role: Role): TypeName[] {
    return [...this.made].filter(([, made]) => made.role === role).map(([name]) => name);
  }

  /** The names that are abstract to what follows the group. */
  abstractNames(): TypeName[] {
    return [...this.namesOf("late"), ...this.namesOf("declared"), ...this.sealed];
  }
}

/** Runs `action` inside the seals of `names`. */
export function withOpened<Result>(names: readonly TypeName[], action: () => Result): Result {
  const opened = names.filter((name) => !name.isOpen);
  for (const name of opened) name.isOpen = true;
  try {
    return action();
  } finally {
    for (const name of opened) name.isOpen = undefined;
  }
}
