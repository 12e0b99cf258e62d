/** `structure rec` and `rec (X : S) M`. The passes are described in docs/architecture.md. */
import type { Binding, Member, Module as ILModule } from "@knotml/modules";
import type { Span } from "@knotml/source";
import type { Declaration, ModuleExpression } from "@knotml/syntax";
import { report, type Context, type Emit } from "../context.js";
import { checkDistinctBindings } from "../core/restrictions.js";
import { asBinding, emitRecursiveTypes } from "../emit/datatypes.js";
import { emitSignature } from "../emit/signatures.js";
import { emitStructure } from "../emit/structures.js";
import { brokenEnvironment, emptyEnvironment, extend } from "../environment/environment.js";
import { locateIn } from "../environment/instances.js";
import { Knot } from "../environment/knot.js";
import type { MemberSyntax, OutlinedGroup } from "../environment/outline.js";
import { remember } from "../lists.js";
import { receiveModule } from "../modules/introduce.js";
import { sortOf } from "../modules/specifications.js";
import { emitKind } from "../types/cons.js";
import type { Environment, Module, Structure } from "../types/modules.js";
import { errorType, etaExpand, sealedDefinitions } from "../types/type.js";
import { checkMember, enterGroup, outlineGroup, signatureOfMember } from "./members.js";
import { elaborateMemberSignature, environmentOf, type Round } from "./signatures.js";
import { tieKnot } from "./tie.js";

export function elaborateRecursiveBindings(
  context: Context,
  declaration: Declaration & { tag: "RecursiveModules" },
  target: Environment,
): void {
  const sort = sortOf(declaration.keyword);
  const members = declaration.bindings.map((binding) => ({
    ...binding,
    sort,
    prefix: `${context.prefix}${binding.name.text}.`,
  }));
  checkDistinctBindings(context, members, "member");
  extend(target, elaborateGroup(context, declaration, members));
}

/** `rec (X : S) M` is the one member of `structure rec X :> S = M`. */
export function elaborateRecursiveExpression(
  context: Context,
  expression: ModuleExpression & { tag: "Rec" },
): Module {
  const { name, signature, body } = expression;
  const ascription = { seal: ":>", sealSpan: name.span, signature, span: signature.span } as const;
  const prefix = context.prefix || `${name.text}.`;
  const group = elaborateGroup(context, expression, [
    { name, ascription, module: body, sort: undefined, prefix },
  ]);
  return group.structures.get(name.text) ?? group.functors.get(name.text) ?? brokenEnvironment();
}

function elaborateGroup(
  outer: Context,
  node: { readonly span: Span },
  syntax: readonly MemberSyntax[],
): Environment {
  const position = outer.knot ?? new Knot([node.span]).head;
  const { knot } = position;
  const context = { ...outer, knot: position };
  const round: Round = (inner) =>
    syntax.map((member) => elaborateMemberSignature(inner, signatureOfMember(member)));
  const group = remember(knot.groupsByNode, node, () =>
    outlineGroup(context, syntax, round, (inner) => inner),
  );
  for (const problem of group.problems) report(context, problem);
  if (!outer.knot) tieKnot(context, knot);
  const members = context.mode === "check" ? checkMembers(context, group, round) : [];
  const emitMembers = (): Member[] => members.map((member) => member());
  if (!outer.knot) return sealGroup(outer, knot, group, emitMembers);
  outer.block.add(() => ({ tag: "Recursive", members: emitMembers() }));
  return definedMembers(group);
}

function checkMembers(outer: Context, group: OutlinedGroup, round: Round): Emit<Member>[] {
  const context = enterGroup(outer, group);
  round(context);
  return group.members.map((member) => {
    const emit = checkMember(context, member);
    member.cell.defined = true;
    return emit;
  });
}

/** The members as the code after their `letrec` finds them. */
function definedMembers({ members }: OutlinedGroup): Environment {
  const modules = members.map(({ cell, instance }) => locateIn(cell.variable, instance.body));
  return environmentOf(
    members.map(({ syntax }) => syntax),
    modules,
  );
}

/**
 * Binds the outermost group, sealed once at its end (thesis Figure 5.23):
 * `(new late in let datatypes, definitions, letrec members in [names, members]) :> signature`.
 */
export function sealGroup(
  context: Context,
  knot: Knot,
  group: OutlinedGroup,
  members: Emit<readonly Member[]>,
): Environment {
  const { cons } = context.unit;
  const whole = { names: knot.abstractNames(), body: definedMembers(group) };
  for (const name of whole.names) context.block.names.push(name);
  const emit = (): ILModule => {
    const signature = emitSignature(cons, whole);
    const definitions = knot.sealed.map((name) => ({
      variable: cons.variable(name),
      con: cons.type(sealedDefinitions.get(name) ?? errorType),
    }));
    const types = emitRecursiveTypes(cons, knot.namesOf("declared"), definitions).map(asBinding);
    const bindings: Binding[] = [...types, { tag: "Recursive", members: members() }];
    const body = emitStructure(
      context,
      whole.names.map((name) => etaExpand(name)),
      whole.body,
    );
    const tied: ILModule = { tag: "Let", bindings, body, signature };
    const variables = knot
      .namesOf("late")
      .map((name) => ({ variable: cons.variable(name), kind: emitKind(name.params) }));
    const module: ILModule =
      variables.length > 0 ? { tag: "New", variables, body: tied, signature } : tied;
    return { tag: "Seal", impure: false, module, signature };
  };
  const bound = emptyEnvironment();
  extend(bound, receiveModule(context, whole, emit) as Structure);
  return bound;
}
