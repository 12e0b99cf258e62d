/** The members of one `structure rec`: their outline, and then their bodies. */
import type { Member } from "@knotml/modules";
import { Block, type Context, type Emit } from "../context.js";
import { emitSignature, transparent } from "../emit/signatures.js";
import { emitStructure, letModule, purified } from "../emit/structures.js";
import { locateIn } from "../environment/instances.js";
import type { KnotPosition } from "../environment/knot.js";
import type { MemberSyntax, OutlinedGroup, OutlinedMember } from "../environment/outline.js";
import { zip } from "../lists.js";
import { introduceNames, liftingOf, recordDeclarations } from "../modules/introduce.js";
import { sealOrigin } from "../modules/sealing.js";
import type { Module, Signature } from "../types/modules.js";
import { copyName, etaExpand } from "../types/type.js";
import { defineNames } from "./definitions.js";
import { bindMembers, tieSignatures, type MemberSignature, type Round } from "./signatures.js";

/** The context in which a member is written, given one that binds the members. */
export type Surroundings = (context: Context, index: number) => Context;

export function signatureOfMember({ name, ascription, sort }: MemberSyntax): MemberSignature {
  return { name, signature: ascription.signature, sort, prefix: "" };
}

/** Thesis rule 9.152, up to its last premises: learns the definitions of the members' types. */
export function outlineGroup(
  outer: Context & { readonly knot: KnotPosition },
  syntax: readonly MemberSyntax[],
  round: Round,
  surroundings: Surroundings,
): OutlinedGroup {
  const context: Context = { ...outer, mode: "outline", block: new Block() };
  const { signatures, problems } = tieSignatures(context, syntax.map(signatureOfMember), round);
  const members = zip(syntax, signatures).map(([each, signature], index) =>
    outlineSignature(surroundings(context, index), each, signature),
  );
  for (const { instance } of members) recordDeclarations(instance);
  const inner = bindMembers(
    context,
    syntax,
    members.map(({ instance }) => instance.body),
  );
  members.forEach((member, index) => ascribeMember(surroundings(inner, index), member));
  return { position: outer.knot, members, problems };
}

function outlineSignature(
  outer: Context,
  syntax: MemberSyntax,
  signature: Signature,
): OutlinedMember {
  const context = { ...outer, prefix: syntax.prefix };
  const { ascription } = syntax;
  const origin = ascription.seal === ":" ? undefined : sealOrigin(context, ascription);
  const templates = signature.names.map((name) => ({
    ...copyName(name, syntax.prefix + name.text),
    origin: origin?.(name),
  }));
  const names = introduceNames(context, ascription, templates, "defined");
  for (const [specified, name] of zip(signature.names, names))
    specified.definition = etaExpand(name, liftingOf(context));
  const cell = { variable: context.unit.variable(syntax.name.text), defined: false };
  return { syntax, instance: { names, body: signature.body }, cell, isReported: false };
}

/** A member whose signature has no abstract types makes none that the group can mention. */
function ascribeMember(context: Context, { syntax, instance, isReported }: OutlinedMember): Module {
  const knot = instance.names.length > 0 ? context.knot : undefined;
  return defineNames(
    { ...context, knot, prefix: syntax.prefix },
    instance,
    syntax.module,
    syntax.ascription,
    isReported,
  );
}

/** The context of the bodies, in which each member's parts are read from its cell. */
export function enterGroup(context: Context, { members }: OutlinedGroup): Context {
  const modules = members.map(({ instance, cell }) => locateIn(cell, instance.body));
  return bindMembers(
    context,
    members.map(({ syntax }) => syntax),
    modules,
  );
}

/** Checks a body in the context that `enterGroup` gives. */
export function checkMember(outer: Context, member: OutlinedMember): Emit<Member> {
  const { syntax, instance, cell } = member;
  const context = { ...outer, block: new Block() };
  const { block, unit } = context;
  unit.openGroups++;
  const module = ascribeMember(context, member);
  unit.openGroups--;
  if (instance.names.length > 0) {
    const sealed =
      syntax.ascription.seal === ":>>"
        ? ({ cause: "seal", span: syntax.ascription.span } as const)
        : undefined;
    outer.block.impurity ??= sealed ?? block.impurity;
  }
  return () => {
    const signature = emitSignature(unit.cons, transparent(instance.body));
    const body = purified(block, letModule(block, emitStructure(context, [], module), signature));
    return { variable: cell.variable, signature, module: body, span: syntax.name.span };
  };
}
