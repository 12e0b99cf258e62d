/**
 * The types of one recursive group, with those of all the groups and seals nested in it. The outline
 * fills it in, `tie` makes its definitions usable, and the main pass finds the same names here again.
 */
import type { Span } from "@knotml/source";
import { report, type Context } from "../context.js";
import type { Signature } from "../environment/environment.js";
import { describeCycle } from "../errors/recursion.js";
import type { Realisation } from "../modules/realise.js";
import { refuteEquality, type EqualityClaim } from "../types/equality.js";
import { errorType, sealedDefinitions, type TypeName } from "../types/type.js";
import { orderDefinitions, type Definition } from "./cycles.js";
import type { OutlinedGroup } from "./members.js";
import { checkSpecifiedViews } from "./real-datatypes.js";
import { datatypeClaim } from "./signatures.js";

/** A name is a datatype or packtype, the abstract type of a seal, or made by an application or `unpack`. */
export type Role = "declared" | "defined" | "late";

/** A place inside a group. */
export interface KnotPosition {
  readonly knot: Knot;
  /** The abstract types of the parameters of the total functors around it. */
  readonly lifting: readonly TypeName[];
  /** The abstract types of the seals around it. */
  readonly open: readonly TypeName[];
}

export class Knot {
  readonly namesByNode = new Map<object, readonly TypeName[]>();
  readonly signaturesByNode = new Map<object, Signature>();
  readonly realisationsByNode = new Map<object, Realisation>();
  readonly groupsByNode = new Map<object, OutlinedGroup>();
  readonly definitions = new Map<TypeName, Definition & { readonly isSealed: boolean }>();
  private readonly made: { name: TypeName; role: Role; open: readonly TypeName[] }[] = [];
  /** The sealed names, each after those that its definition mentions. Known once the knot is tied. */
  sealed: readonly TypeName[] = [];

  /** `regions` are the parts of the source that make up the group, in order. */
  constructor(private readonly regions: readonly Span[]) {}

  add(node: object, names: readonly TypeName[], role: Role, { open }: KnotPosition): void {
    this.namesByNode.set(node, names);
    for (const name of names) {
      name.provisional = true;
      this.made.push({ name, role, open });
    }
  }

  namesOf(role: Role): TypeName[] {
    return this.made.filter((each) => each.role === role).map(({ name }) => name);
  }

  /** The names that are abstract to what follows the group. */
  abstractNames(): TypeName[] {
    return [...this.namesOf("late"), ...this.namesOf("declared"), ...this.sealed];
  }

  tie(context: Context): void {
    const { order, cycles, circular } = orderDefinitions(this.definitions, this.regions);
    for (const cycle of cycles) report(context, describeCycle(cycle));
    for (const [name, { type, isSealed }] of this.definitions) {
      if (circular.has(name)) name.definition = errorType;
      else if (isSealed) sealedDefinitions.set(name, type);
      else name.definition = type;
    }
    this.sealed = order.filter((name) => !name.definition);
    for (const { name } of this.made) name.provisional = undefined;
    // A datatype that an application or `unpack` makes counts as declared in the group.
    for (const name of this.namesOf("late"))
      if (name.declaration?.view.tag === "Datatype") name.equality = "arguments";
    refuteEquality(
      this.made.flatMap(({ name, open }) =>
        datatypeClaim(name).map((claim) => claimInside(open, claim)),
      ),
    );
    if (context.mode !== "check") return;
    const members = [...this.groupsByNode.values()].flatMap((group) => group.members);
    withOpened(this.sealed, () =>
      members.forEach((member) => checkSpecifiedViews(context, member)),
    );
  }
}

/** A datatype's constructors are judged by what can be seen where it is declared. */
function claimInside(open: readonly TypeName[], { name, holds }: EqualityClaim): EqualityClaim {
  return { name, holds: () => withOpened(open, holds) };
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
