/** Substitution, and the normal forms that need it. */
import { itemAt, mapShared } from "../lists.js";
import { STEPS_BEFORE_MEMO, TYPE_SIZE_LIMIT, TypeTooLarge } from "./limits.js";
import {
  applyName,
  copyName,
  etaExpand,
  sealedDefinitions,
  type Scheme,
  type Type,
  type TypeName,
} from "./type.js";

/** A name is replaced by another, or by a type: a `Lambda` if the name has parameters. */
export type Replacements = Map<TypeName, Type | TypeName>;

/** Replacements that are yet to be made, as plain data. */
export type Pending =
  | Replacements
  | { readonly first: Pending; readonly second: Pending }
  /** Under a binder, whose names `bound` renames. */
  | { readonly bound: Replacements; readonly outer: Pending };

/** `first`, and then `second`. */
export function compose(first: Pending | undefined, second: Pending): Pending {
  return first ? { first, second } : second;
}

function replacementOf(pending: Pending, name: TypeName): Type | TypeName | undefined {
  if (pending instanceof Map) return pending.get(name);
  if ("bound" in pending) return pending.bound.get(name) ?? replacementOf(pending.outer, name);
  const between = replacementOf(pending.first, name) ?? name;
  if (between.tag !== "Name" || between.definition) {
    const type = between.tag === "Name" ? etaExpand(between) : between;
    return new Substitution(pending.second).type(type);
  }
  return replacementOf(pending.second, between) ?? (between === name ? undefined : between);
}

/** One simultaneous substitution, which may be applied to many types and keeps their sharing. */
export class Substitution {
  private steps = 0;
  private memo: Map<Type, Type> | undefined;

  constructor(
    readonly pending: Pending,
    private readonly sizeLimit = Infinity,
  ) {}

  readonly type = (original: Type): Type => {
    const type = resolve(original);
    if (type.tag === "Apply" && type.args.length === 0) return this.rebuild(type);
    if (++this.steps < STEPS_BEFORE_MEMO) return this.rebuild(type);
    this.memo ??= new Map();
    const known = this.memo.get(type);
    if (known) return known;
    if (this.memo.size > this.sizeLimit) throw new TypeTooLarge();
    const result = this.rebuild(type);
    this.memo.set(type, result);
    return result;
  };

  /** About how many nodes it has met. */
  get size(): number {
    return this.memo?.size ?? this.steps;
  }

  private rebuild(type: Type): Type {
    switch (type.tag) {
      case "Meta":
      case "Error":
        return type;
      case "Apply": {
        const args = mapShared(type.args, this.type);
        const replacement = replacementOf(this.pending, type.name);
        if (!replacement) return args === type.args ? type : { ...type, args };
        if (replacement.tag === "Name") return applyName(replacement, args);
        return applyFunction(replacement, args);
      }
      case "Alias": {
        const args = mapShared(type.args, this.type);
        const expansion = this.type(type.expansion);
        if (args === type.args && expansion === type.expansion) return type;
        return { ...type, args, expansion };
      }
      case "Record": {
        const fields = mapShared(type.fields, (field) => {
          const replaced = this.type(field.type);
          return replaced === field.type ? field : { label: field.label, type: replaced };
        });
        return fields === type.fields ? type : { tag: "Record", fields };
      }
      case "Arrow": {
        const param = this.type(type.param);
        const result = this.type(type.result);
        if (param === type.param && result === type.result) return type;
        return { tag: "Arrow", param, result };
      }
      case "Lambda": {
        const { renamed, inside } = goUnder(this.pending, type.params);
        const body = new Substitution(inside, this.sizeLimit).type(type.body);
        return { tag: "Lambda", params: renamed, body };
      }
    }
  }
}

/** Goes under a binder. Its names are replaced by new ones, so that none is captured. */
export function goUnder(
  outer: Pending,
  binders: readonly TypeName[],
): { renamed: readonly TypeName[]; inside: Pending } {
  if (binders.length === 0) return { renamed: binders, inside: outer };
  const renamed = binders.map((name) => copyName(name));
  return { renamed, inside: { bound: pairUp(binders, renamed), outer } };
}

export function pairUp(
  names: readonly TypeName[],
  replacements: readonly (Type | TypeName)[],
): Replacements {
  const pairs: Replacements = new Map();
  names.forEach((name, index) => pairs.set(name, itemAt(replacements, index)));
  return pairs;
}

/** The body of a scheme or type function, at these arguments. */
export function applyScheme({ params, body }: Scheme, args: readonly Type[]): Type {
  if (params.length === 0) return body;
  return new Substitution(pairUp(params, args), TYPE_SIZE_LIMIT).type(body);
}

/** β-reduces. Only the error type can stand for a function without being a `Lambda`. */
export function applyFunction(operator: Type, args: readonly Type[]): Type {
  return operator.tag === "Lambda" ? applyScheme(operator, args) : operator;
}

/** Follows what is the same type for everyone: solved variables and transparent names. */
export function resolve(original: Type): Type {
  let type = original;
  for (;;) {
    if (type.tag === "Meta" && type.link) {
      type = compressLinks(type);
    } else if (type.tag === "Apply" && type.name.definition) {
      type = applyFunction(type.name.definition, type.args);
    } else {
      return type;
    }
  }
}

function compressLinks(start: Type): Type {
  let end = start;
  while (end.tag === "Meta" && end.link) end = end.link;
  for (let step = start; step.tag === "Meta" && step.link;) {
    const next: Type = step.link;
    step.link = end;
    step = next;
  }
  return end;
}

/** Also expands abbreviations at the head. */
export function unalias(original: Type): Type {
  let type = resolve(original);
  while (type.tag === "Alias") type = resolve(type.expansion);
  return type;
}

/** Also opens the names whose seals the code being checked is inside: there is no double vision. */
export function headNormalise(type: Type): Type {
  return openSeals(type, false);
}

/** Opens every seal of a recursive group, as the IL does inside one. */
export function realDefinition(type: Type): Type {
  return openSeals(type, true);
}

function openSeals(original: Type, all: boolean): Type {
  let type = unalias(original);
  while (type.tag === "Apply" && ((all && !type.name.builtin) || type.name.isOpen)) {
    const definition = sealedDefinitions.get(type.name);
    if (!definition) break;
    type = unalias(applyFunction(definition, type.args));
  }
  return type;
}

/** The name that a type function merely passes its parameters to, if there is one. */
export function etaContract(params: readonly TypeName[], body: Type): TypeName | undefined {
  if (body.tag !== "Apply" || body.args.length !== params.length) return undefined;
  const passed = body.args.every((argument, index) => nameOfArgument(argument) === params[index]);
  return passed ? body.name : undefined;
}

/** The name that an argument is the η-expansion of, if there is one. */
export function nameOfArgument(argument: Type): TypeName | undefined {
  const type = unalias(argument);
  return type.tag === "Lambda"
    ? etaContract(type.params, unalias(type.body))
    : etaContract([], type);
}

/**
 * What to store in place of an object that an environment reaches. A solved variable is stored as
 * its solution, so that equal types are stored alike, however they were inferred.
 */
export function lastingForm(object: object): object {
  return compressLinks(object as Type);
}
