/**
 * Constructors are static, so a member's can be used before the member runs. That is safe only if
 * each datatype or packtype in its signature leads to one that was declared so. The comparison sees
 * just what the member's body sees, or a specification could undo a seal.
 */
import { report, trial, type Context } from "../context.js";
import { substituteView } from "../environment/instances.js";
import { withOpened, type Knot, type KnotPosition } from "../environment/knot.js";
import type { OutlinedMember } from "../environment/outline.js";
import type { Component } from "../errors/matching.js";
import { describeDatatypeMismatch, type Shortfall } from "../errors/recursion.js";
import { contains } from "../errors/wording.js";
import { checkView } from "../modules/match-types.js";
import { ascriptionSite } from "../modules/sealing.js";
import type { View } from "../types/modules.js";
import { headNormalise, pairUp } from "../types/substitute.js";
import type { Application, TypeName } from "../types/type.js";
import { offeredViews, Visibility } from "./visibility.js";

export function checkSpecifiedViews(context: Context, knot: Knot): void {
  const comparison = new Comparison(context, knot);
  for (const { members, position } of knot.groupsByNode.values()) {
    for (const member of members) {
      const [name] = member.instance.names;
      const inside = (name && knot.insides.get(name)) ?? position;
      checkMemberViews(context, comparison, member, inside);
    }
  }
}

function checkMemberViews(
  context: Context,
  comparison: Comparison,
  member: OutlinedMember,
  inside: KnotPosition,
): void {
  const { module, ascription, name } = member.syntax;
  const site = ascriptionSite(module, ascription);
  for (const { view, path, span } of [...offeredViews(member.instance.body)]) {
    const shortfall = comparison.shortfallOf(view, inside, { site, path, specified: span });
    if (!shortfall) continue;
    const declared = shortfall.real.tag === "Apply" ? shortfall.real.name.origin?.span : undefined;
    const place = contains(module.span, declared) ? declared : name.span;
    const specification = { member: name.text, path, sort: view.tag, span };
    report(context, describeDatatypeMismatch(place, specification, shortfall));
    member.isReported = true;
  }
}

class Comparison {
  private readonly visibility: Visibility;
  /** Each of these is compared with its definition on its own member's account. */
  private readonly memberNames: ReadonlySet<TypeName>;

  constructor(
    private readonly context: Context,
    private readonly knot: Knot,
  ) {
    this.visibility = new Visibility(knot, context.frame);
    const members = [...knot.groupsByNode.values()].flatMap((group) => group.members);
    this.memberNames = new Set(members.flatMap(({ instance }) => instance.names));
  }

  /** How the type, seen from `position`, falls short of the view that is specified for it. */
  shortfallOf(
    specified: View,
    position: KnotPosition,
    component: Component,
  ): Shortfall | undefined {
    const real = withOpened(position.open, () => headNormalise(specified.type));
    if (real.tag === "Error") return undefined;
    if (real.tag !== "Apply") return { tag: "Undeclared", real };
    return (
      withOpened(position.open, () => this.compare(real, specified, position, component)) ??
      this.shortfallOfSeal(real.name, component)
    );
  }

  private compare(
    real: Application,
    specified: View,
    position: KnotPosition,
    component: Component,
  ): Shortfall | undefined {
    const { declaration } = real.name;
    if (!declaration) return { tag: "Undeclared", real };
    if (!this.visibility.isVisible(real.name, position)) return { tag: "Hidden", real };
    const atArguments = substituteView(declaration.view, pairUp(declaration.params, real.args));
    // The declaration's own parameters are gone: it is now in terms of the specification's.
    const declared =
      atArguments.tag === "Datatype" && specified.tag === "Datatype"
        ? { ...atArguments, params: specified.params }
        : atArguments;
    const context = trial(this.context);
    checkView(context, declared, specified, component);
    const [difference] = context.unit.diagnostics;
    return difference && { tag: "Different", real, difference };
  }

  /** A seal's type is declared by a specification, which its body may in turn take from a member. */
  private shortfallOfSeal(name: TypeName, component: Component): Shortfall | undefined {
    const inside = this.knot.definitions.has(name) ? this.knot.insides.get(name) : undefined;
    if (!inside || !name.declaration || this.memberNames.has(name)) return undefined;
    return this.shortfallOf(name.declaration.view, inside, component);
  }
}
