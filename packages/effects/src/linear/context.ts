import { freshName, reject, type Fuel, type Recorder, type Span } from "@knotml/source";
import { isQualifierVariable, type Qualifier } from "./qualifiers.js";
import type { Argument, Pretype, Type, TypeName } from "./syntax.js";
import { mapParts, requalify, substituteIn } from "./types.js";
import type { Binding, Usage } from "./usage.js";

export interface Abbreviation {
  readonly parameters: readonly string[];
  readonly type: Type;
}

/** Δ and Γ. What has been used of Γ so far is in `usage`, which changes as checking goes on. */
export interface Context {
  readonly abbreviations: ReadonlyMap<string, Abbreviation>;
  /** Each type variable in scope, with what types call it: that differs if it hides another. */
  readonly typeVariables: ReadonlyMap<string, string>;
  /** Every type variable bound so far, hidden ones too. */
  readonly boundTypeVariables: readonly string[];
  readonly variables: ReadonlyMap<string, Binding>;
  /** The variables of earlier phrases. */
  readonly earlier: ReadonlyMap<string, Binding>;
  readonly locations: ReadonlyMap<number, Binding>;
  /** The qualifiers of the abstractions around the term, from the outermost. */
  readonly closures: readonly Qualifier[];
  readonly usage: Usage;
  readonly recorder: Recorder | undefined;
  readonly fuel: Fuel;
}

export function bindTypeVariable(context: Context, written: string): [Context, string] {
  const name = freshName(written, (candidate) => context.boundTypeVariables.includes(candidate));
  const typeVariables = new Map(context.typeVariables).set(written, name);
  const boundTypeVariables = [...context.boundTypeVariables, name];
  return [{ ...context, typeVariables, boundTypeVariables }, name];
}

export function resolveQualifier(context: Context, qualifier: Qualifier, span?: Span): Qualifier {
  if (!isQualifierVariable(qualifier)) return qualifier;
  const name = context.typeVariables.get(qualifier);
  if (name !== undefined && isQualifierVariable(name)) return name;
  return reject(span, "unbound-type", `the qualifier \`${qualifier}\` is not in scope`);
}

/** Only data can live on the stack (section 1.4). */
export function requireStackable(qualifier: Qualifier, tag: Pretype["tag"], span?: Span): void {
  if (qualifier !== "ord" || (tag !== "Arrow" && tag !== "Forall" && tag !== "Array")) return;
  reject(span, "ill-formed", `${tag === "Array" ? "an array" : "a function"} cannot be ordered`, {
    note: "Only constants, pairs and injections are allocated on the stack.",
  });
}

/** FV(T) ⊆ Δ. Returns the type with its abbreviations expanded. */
export function resolveType(context: Context, type: Type): Type {
  const defined = resolveDefinition(context, type.pretype);
  if (type.inherits === true) return defined;
  const qualifier = resolveQualifier(context, type.qualifier, type.span);
  requireStackable(qualifier, defined.pretype.tag, type.span);
  return requalify(defined, qualifier);
}

/** A pretype, with the qualifier that it has when none is written. */
export function resolveDefinition(context: Context, pretype: Pretype): Type {
  if (pretype.tag === "Name") return resolveName(context, pretype);
  if (!("variable" in pretype)) {
    return { qualifier: "un", pretype: mapParts(pretype, (part) => resolveType(context, part)) };
  }
  const [inner, variable] = bindTypeVariable(context, pretype.variable);
  const body = resolveType(inner, pretype.body);
  const qualifier = pretype.tag === "Rec" ? body.qualifier : "un";
  return { qualifier, pretype: { tag: pretype.tag, variable, body } };
}

function resolveName(context: Context, { name, args, span }: TypeName): Type {
  const variable = context.typeVariables.get(name);
  const abbreviation = variable === undefined ? context.abbreviations.get(name) : undefined;
  if (variable === undefined && abbreviation === undefined) {
    reject(span, "unbound-type", `the type \`${name}\` is not defined`);
  }
  const parameters = abbreviation?.parameters ?? [];
  if (parameters.length !== args.length) {
    const expected = `${parameters.length} argument${parameters.length === 1 ? "" : "s"}`;
    reject(span, "ill-formed", `\`${name}\` takes ${expected}, but is given ${args.length}`);
  }
  if (abbreviation === undefined) {
    return { qualifier: "un", pretype: { tag: "Name", name: variable ?? name, args: [] } };
  }
  const substitution = new Map<string, Argument>();
  for (const [index, argument] of args.entries()) {
    const parameter = parameters[index] ?? "";
    substitution.set(parameter, resolveArgument(context, parameter, argument, span));
  }
  const type = substituteIn(abbreviation.type, substitution, context.fuel);
  return { ...type, alias: { tag: "Name", name, args: [...substitution.values()] } };
}

/** Resolves what is given for `variable`, which must be of the same sort. */
export function resolveArgument(
  context: Context,
  variable: string,
  argument: Argument,
  span: Span | undefined,
): Argument {
  if (isQualifierVariable(variable) !== (typeof argument === "string")) {
    const sort = isQualifierVariable(variable) ? "a qualifier" : "a pretype";
    reject(span, "ill-formed", `\`${variable}\` stands for ${sort}`);
  }
  if (typeof argument !== "string") return resolveDefinition(context, argument).pretype;
  if (argument === "ord") {
    reject(span, "ill-formed", `\`${variable}\` cannot stand for \`ord\``, {
      note: "Polymorphic code may use its variables in any order (rule Q-LinP).",
    });
  }
  return resolveQualifier(context, argument, span);
}
