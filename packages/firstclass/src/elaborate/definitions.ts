/** Recursive definitions and their generalisation (Figures 7.13, 7.14 and 7.17). */
import { mapFields, type Fields } from "../collections.js";
import type { RecursiveBinding, Term } from "../fc/syntax.js";
import { enterScope, showing, within } from "../match/context.js";
import { focalise } from "../match/focalise.js";
import { convert, type Code } from "../semantic/output.js";
import { freeHeads, liftUnknowns, unknownsOf } from "../semantic/queries.js";
import { isWithin, type Scope } from "../semantic/scope.js";
import { implicitly, newRigid, pathOf, unit, type Rigid, type Type } from "../semantic/types.js";
import type { Definition, Effect, Expression, ExpressionForm } from "../surface/syntax.js";
import { check, revealTypes } from "./check.js";
import {
  at,
  joinEffects,
  type Binding,
  type Context,
  type Elaborated,
  type Group,
  type Member,
  type Typed,
} from "./context.js";
import { fieldsOf, openGroup, typeOf } from "./lookup.js";
import { synthesize } from "./synthesize.js";

export interface Defined {
  /** The types of the inherited fields and of the definitions, as seen from outside. */
  readonly fields: Fields<Type>;
  readonly effect: Effect;
  /** let rec x̄ = ē in body */
  around(body: Term): Term;
}

/** Γ ⊢ x (: T)? = E ⇒ι ⇝ x = e, for all of a group. They are generalised if all are pure. */
export function define(
  outer: Context,
  definitions: readonly Definition[],
  inherited: Fields<Type> = new Map(),
  goal?: Type,
): Defined {
  const { fuel } = outer.run;
  const group = openGroup(enterScope(outer), inherited, definitions);
  if (goal !== undefined) revealTypes(group, goal);
  const bodies = group.members.map(checkMember);
  const effect = joinEffects(...bodies);
  const variables = effect === "pure" ? generalise(group, outer.scope) : new Set<Rigid>();
  const fields = mapFields(fieldsOf(group), (type, label) => {
    const binding = group.bindings.get(label);
    const general = binding?.tag === "Member" ? implicitly(binding.generalised, type) : type;
    return liftUnknowns(fuel, general, outer.scope);
  });
  const around = (body: Term): Term => {
    const bindings = group.members.map((member, index) => {
      const type = fields.get(member.syntax.name) as Type;
      return bindingFor(member, type, variables, (bodies[index] as Elaborated).code);
    });
    return bindings.length === 0 ? body : { tag: "LetRec", bindings, body };
  };
  return { fields, effect, around };
}

/** Rules Val and ValAnn. */
function checkMember(member: Member): Elaborated {
  const { context, hoist } = member;
  const { name, value, type: annotation } = member.syntax as Definition;
  const { recorder, printer } = context.run;
  recorder?.open(
    `${name} : ?`,
    annotation === undefined ? "Val" : "ValAnn",
    within(member.group.context),
  );
  const type = typeOf(member);
  context.hoist.variables.push(...hoist.variables);
  const body = member.body ?? check(context, value, type, hoist.variables);
  recorder?.close([`${name} : `, printer.print(type)]);
  return body;
}

/** undet(θ): makes a variable of each unknown that belongs to the group alone. */
function generalise({ context, members }: Group, outer: Scope): Set<Rigid> {
  const { fuel, delayed } = context.run;
  for (const { found, expected } of delayed) {
    for (const unknown of [found, expected].flatMap((type) => unknownsOf(fuel, type))) {
      if (unknown.scope === context.scope) unknown.scope = outer;
    }
  }
  const variables = new Set<Rigid>();
  for (const member of members) {
    const type = member.type as Type;
    const local = unknownsOf(fuel, type).filter(
      (unknown) => unknown.kind.length === 0 && isWithin(unknown.scope, context.scope),
    );
    local.forEach((unknown, index) => {
      const variable = newRigid(String.fromCharCode(97 + (index % 26)), [], context.scope);
      unknown.solution = pathOf(variable);
      variables.add(variable);
    });
    const heads = [...freeHeads(fuel, type)];
    member.generalised = heads.filter((head): head is Rigid => variables.has(head as Rigid));
  }
  return variables;
}

/** A member's body may use variables of its group that its type does not. Any types will do. */
function bindingFor(
  { context, syntax, generalised }: Member,
  type: Type,
  variables: ReadonlySet<Rigid>,
  code: Code,
): RecursiveBinding {
  const { output } = context.run;
  const body = output.declare((one) => variables.has(one) && !generalised.includes(one), code);
  const term = generalised.length === 0 ? body : output.lambda(generalised, "_", unit, body);
  return { variable: syntax.name, type: output.type(type), term };
}

export function bindFields(context: Context, fields: Fields<Type>): Context {
  const entries = mapFields(fields, (type): Binding => ({ tag: "Known", type }));
  const shown = showing(context, (printer) =>
    [...fields].map(([name, type]) => [name, " : ", printer.print(type)]),
  );
  return { ...shown, bindings: { entries, outer: context.bindings } };
}

/** {x̄ = x̄} */
export function recordOfVariables(fields: Fields<unknown>): Term {
  return { tag: "Record", fields: mapFields(fields, (_, name) => ({ tag: "Variable", name })) };
}

/** Rules Let and PLet. */
export function synthesizeLet(context: Context, expression: ExpressionForm<"Let">): Typed {
  const defined = define(context, expression.members);
  if (defined.effect === "pure") context.run.recorder?.rule("PLet");
  const body = synthesize(bindFields(context, defined.fields), expression.body);
  const effect = joinEffects(defined, body);
  return { type: body.type, effect, code: () => defined.around(body.code()) };
}

/** Rules Extends and PExtends. */
export function synthesizeRecord(
  context: Context,
  { base, members }: ExpressionForm<"Record">,
  goal: Type | undefined,
): Typed {
  const inherited = inherit(context, base);
  const defined = define(context, members, inherited.fields, goal);
  if (defined.effect === "pure") context.run.recorder?.rule("PExtends");
  return {
    type: { tag: "Record", fields: defined.fields },
    effect: joinEffects(inherited, defined),
    code: () => inherited.around(defined.around(recordOfVariables(defined.fields))),
  };
}

/** Binds each field of the record after `extends`. */
function inherit(context: Context, base: Expression | undefined): Defined {
  if (base === undefined) return { fields: new Map(), effect: "pure", around: (body) => body };
  const { type, effect, code } = synthesize(context, base);
  const focused = focalise(at(context, base.span), type, "Record");
  const { fields } = focused.type;
  const around = (inside: Term): Term =>
    context.run.output.share(convert(focused.conversion, code()), (term) =>
      [...fields.keys()].reduceRight<Term>(
        (body, label) => ({
          tag: "Let",
          variable: label,
          term: { tag: "Select", term, label },
          body,
        }),
        inside,
      ),
    );
  return { fields, effect, around };
}
