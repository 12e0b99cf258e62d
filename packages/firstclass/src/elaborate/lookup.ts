/** Lookup (Figure 7.6), which finds the type of a recursive member when it is first needed. */
import { reject, type Span } from "@knotml/source";
import { find, mapFields, type Fields } from "../collections.js";
import type { Term } from "../fc/syntax.js";
import { showing, within } from "../match/context.js";
import { match } from "../match/delay.js";
import { applyImplicit } from "../match/focalise.js";
import { subtype } from "../match/subtype.js";
import { unify } from "../match/unify.js";
import { convert } from "../semantic/output.js";
import { isFlexible, newUnknown, pathOf, pathsOf, resolve, type Type } from "../semantic/types.js";
import type {
  Declaration,
  Definition,
  Expression,
  ExpressionForm,
  Type as SurfaceType,
} from "../surface/syntax.js";
import {
  at,
  joinPath,
  type Binding,
  type Context,
  type Group,
  type Member,
  type Reference,
} from "./context.js";
import { closeSignature, elaborateHoisting, openSignature } from "./signatures.js";
import { synthesize } from "./synthesize.js";

/** Γ, {B̄}: puts white members in scope, beside the fields that they inherit. */
export function openGroup(
  outer: Context,
  inherited: Fields<Type>,
  syntaxes: readonly (Definition | Declaration)[],
): Group {
  const bindings = new Map(mapFields(inherited, (type): Binding => ({ tag: "Known", type })));
  const shown = showing(outer, () => {
    const names = [...inherited.keys(), ...syntaxes.map(({ name }) => name)];
    return names.length === 0 || names[0] === "-" ? [] : [`{${names.join("; ")}}`];
  });
  const context = { ...shown, bindings: { entries: bindings, outer: outer.bindings } };
  const members: Member[] = [];
  const group = { context, bindings, members, finished: [...inherited.keys()] };
  for (const syntax of syntaxes) {
    if (bindings.has(syntax.name)) {
      reject(syntax.span, "duplicate-name", `\`${syntax.name}\` is bound twice in one group`);
    }
    const member: Member = {
      tag: "Member",
      syntax,
      group,
      context: { ...at(context, syntax.span), path: joinPath(outer.path, syntax.name) },
      hoist: "value" in syntax ? { scope: outer.hoist.scope, variables: [] } : outer.hoist,
      visiting: false,
      generalised: [],
    };
    bindings.set(syntax.name, member);
    members.push(member);
  }
  return group;
}

/** The types of a group's bindings, in order of dependency. */
export function fieldsOf({ bindings, finished }: Group): Fields<Type> {
  const types = mapFields(bindings, (binding) => binding.type ?? typeOf(binding));
  const labels = new Set([...finished, ...types.keys()]);
  return new Map([...labels].map((label) => [label, types.get(label) as Type]));
}

/** Γ ⊢ def(x) ⇒ Σ */
export function typeOf(binding: Binding): Type {
  if (binding.tag === "Known") return binding.type;
  const { syntax, context } = binding;
  const { recorder, printer } = context.run;
  const suffix = syntax.type === undefined ? "" : "Decl";
  recorder?.open(
    `def(${syntax.name}) ⇒ ?`,
    `LWhite${suffix}`,
    within(context, binding.type !== undefined),
  );
  let { type } = binding;
  if (type !== undefined) {
    recorder?.rule(`LBlack${suffix}`);
  } else if (binding.visiting) {
    recorder?.rule(`LGrey${suffix}`);
    type = binding.placeholder ??= pathOf(newUnknown(context.scope));
  } else {
    type = visit(binding);
    if (binding.placeholder !== undefined) recorder?.rule(`LWhite${suffix}'`);
  }
  recorder?.close([`def(${syntax.name}) ⇒ `, printer.print(type)]);
  return type;
}

function visit(member: Member): Type {
  const { syntax, context } = member;
  if (syntax.type?.tag === "Record") outlineOf(member);
  member.visiting = true;
  let type = syntax.type ? elaborateAnnotation(member, syntax.type) : synthesizeBody(member);
  const { placeholder } = member;
  if (placeholder && isOwnDefinition(member, type, placeholder)) failOwnDefinition(member);
  if (placeholder !== undefined && "value" in syntax) {
    member.toPlaceholder = match(context, type, placeholder, subtype);
  } else if (placeholder !== undefined) {
    match(context, type, placeholder, unify);
    type = placeholder;
  }
  member.visiting = false;
  member.type = type;
  member.group.finished.push(syntax.name);
  return type;
}

/** The occurs check cannot see `type t = t`: both sides are one unknown, which any type solves. */
function isOwnDefinition({ syntax, context }: Member, type: Type, placeholder: Type): boolean {
  const { fuel } = context.run;
  const isSameUnknown = (left: Type, right: Type, isType: boolean): boolean => {
    const [first, second] = [resolve(fuel, left), resolve(fuel, right)];
    if (first.tag === "Proxy" && second.tag === "Proxy") {
      return isSameUnknown(first.carried, second.carried, true);
    }
    return isType && isFlexible(first) && isFlexible(second) && first.head === second.head;
  };
  return isSameUnknown(type, placeholder, syntax.type !== undefined);
}

/** `type t a = t a` would fail too, but as a monomorphic recursion, which misleads. */
function appliesItself({ name, value }: Definition): boolean {
  let body = value;
  while (body.tag === "Function" && body.parameter !== name) body = body.body;
  if (body === value || body.tag !== "Type" || body.type.tag !== "Path") return false;
  let head = body.type.path;
  while (head.tag === "Apply") head = head.callee;
  return head.tag === "Variable" && head.name === name;
}

function failOwnDefinition({ syntax: { name }, context }: Member): never {
  const remedy = `\`type outer = ${name}\`, and then \`type ${name} = outer\``;
  return reject(context.span, "type-cycle", `type \`${name}\` is defined in terms of itself`, {
    note: `Every record, signature and \`let\` is recursive, so \`${name}\` here means this one.`,
    help: `To mean an outer \`${name}\`, name it outside: ${remedy}.`,
  });
}

function synthesizeBody(member: Member): Type {
  const definition = member.syntax as Definition;
  if (appliesItself(definition)) failOwnDefinition(member);
  const body = synthesize(member.context, definition.value);
  member.body = body;
  return body.type;
}

function elaborateAnnotation(member: Member, annotation: SurfaceType): Type {
  if (member.outline !== undefined) return closeSignature(member.outline);
  const context = { ...member.context, hoist: member.hoist };
  return elaborateHoisting(context, annotation, (early) => {
    const type = resolve(context.run.fuel, early);
    if (type.tag === "Record") member.outline = openGroup(context, type.fields, []);
  });
}

/** The fields of a member whose type is not known yet, if they can be had one by one. */
function outlineOf(member: Member): Group | undefined {
  const annotation = member.syntax.type;
  if (member.type !== undefined) return undefined;
  if (member.outline === undefined && !member.visiting && annotation?.tag === "Record") {
    member.visiting = true;
    member.outline = openSignature({ ...member.context, hoist: member.hoist }, annotation);
    member.visiting = false;
  }
  return member.outline;
}

/** The term for a variable. Inside its own group, a generalised one is applied to its variables. */
function termFor(binding: Binding, name: string, span: Span | undefined): Term {
  const variable: Term = { tag: "Variable", name, span };
  if (binding.tag === "Known" || binding.generalised.length === 0) return variable;
  const { output } = binding.context.run;
  return convert(applyImplicit, output.instantiate(variable, pathsOf(binding.generalised)));
}

/** The premise of rule Var. */
export function lookUp(context: Context, { name, span }: ExpressionForm<"Variable">): Reference {
  const binding =
    find(context.bindings, name) ??
    reject(context.span, "unbound-variable", `\`${name}\` is not defined`);
  const isGrey = binding.tag === "Member" && binding.visiting;
  return {
    type: typeOf(binding),
    code: () => convert(isGrey ? binding.toPlaceholder : undefined, termFor(binding, name, span)),
  };
}

/**
 * Rule LField: finds the type of `A.B.x` from the annotation of A without elaborating all of it,
 * so that signatures may name each other. Gives nothing if rule Select must do the work.
 */
export function lookUpField(context: Context, path: Expression): Reference | undefined {
  const found = followPath(context, path);
  if (found !== undefined) context.run.recorder?.rule("LField");
  return found && { type: typeOf(found.binding), code: found.code };
}

function followPath(
  context: Context,
  path: Expression,
): { binding: Binding; code: () => Term } | undefined {
  if (path.tag === "Variable") {
    const binding = find(context.bindings, path.name);
    return binding && { binding, code: () => termFor(binding, path.name, path.span) };
  }
  if (path.tag !== "Select") return undefined;
  context.run.fuel.spend();
  const record = followPath(context, path.record);
  if (record?.binding.tag !== "Member") return undefined;
  const { label } = path;
  const binding = outlineOf(record.binding)?.bindings.get(label);
  return binding && { binding, code: () => ({ tag: "Select", term: record.code(), label }) };
}
