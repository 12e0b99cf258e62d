/** Substitution in types, and their equality. */
import { freshName, type Fuel } from "@knotml/source";
import { isQualifierVariable, type Qualifier } from "./qualifiers.js";
import type { Argument, Pretype, Type, TypeName } from "./syntax.js";

/** Replaces qualifier variables by qualifiers, and pretype variables by pretypes. */
export type TypeSubstitution = ReadonlyMap<string, Argument>;

/** A variable of either sort, as an argument. */
export function variableArgument(name: string): Argument {
  return isQualifierVariable(name) ? name : { tag: "Name", name, args: [] };
}

export function requalify(type: Type, qualifier: Qualifier): Type {
  return type.qualifier === qualifier ? type : { qualifier, pretype: type.pretype };
}

/** The same pretype around the results of `change` on its parts. */
export function mapParts(pretype: Pretype, change: (part: Type) => Type): Pretype {
  if ("left" in pretype)
    return { ...pretype, left: change(pretype.left), right: change(pretype.right) };
  if ("element" in pretype) return { ...pretype, element: change(pretype.element) };
  return "body" in pretype ? { ...pretype, body: change(pretype.body) } : pretype;
}

function partsOf(pretype: Pretype): Type[] {
  if ("left" in pretype) return [pretype.left, pretype.right];
  if ("element" in pretype) return [pretype.element];
  return "body" in pretype ? [pretype.body] : [];
}

function mentions(argument: Argument, variable: string, fuel: Fuel): boolean {
  fuel.spend();
  if (typeof argument === "string") return argument === variable;
  if (argument.tag === "Name") {
    return argument.name === variable || argument.args.some((arg) => mentions(arg, variable, fuel));
  }
  if ("variable" in argument && argument.variable === variable) return false;
  return partsOf(argument).some(
    (part) => part.qualifier === variable || mentions(part.pretype, variable, fuel),
  );
}

/** Applies one substitution to the several sorts of type-level syntax, avoiding capture. */
export class TypeSubstituter {
  constructor(
    private readonly substitution: TypeSubstitution,
    private readonly fuel: Fuel,
  ) {}

  qualifier(qualifier: Qualifier): Qualifier {
    const replacement = this.substitution.get(qualifier);
    return typeof replacement === "string" ? replacement : qualifier;
  }

  argument(argument: Argument): Argument {
    return typeof argument === "string" ? this.qualifier(argument) : this.pretype(argument);
  }

  type(type: Type): Type {
    const isReplaced = type.pretype.tag === "Name" && this.substitution.has(type.pretype.name);
    return {
      qualifier: this.qualifier(type.qualifier),
      pretype: this.pretype(type.pretype),
      inherits: !isReplaced && type.inherits,
      alias: type.alias && this.name(type.alias),
    };
  }

  pretype(pretype: Pretype): Pretype {
    this.fuel.spend();
    if (pretype.tag === "Name") {
      const replacement = this.substitution.get(pretype.name);
      return typeof replacement === "object" ? replacement : this.name(pretype);
    }
    if (!("variable" in pretype)) return mapParts(pretype, (part) => this.type(part));
    const reachable = [pretype, ...this.substitution.values()];
    const variable = freshName(pretype.variable, (name) =>
      reachable.some((argument) => mentions(argument, name, this.fuel)),
    );
    const inner = new Map(this.substitution).set(pretype.variable, variableArgument(variable));
    return { ...pretype, variable, body: new TypeSubstituter(inner, this.fuel).type(pretype.body) };
  }

  private name(name: TypeName): TypeName {
    return { ...name, args: name.args.map((argument) => this.argument(argument)) };
  }
}

/** [a ↦ argument]T, for `rec a. T` or `∀a. T`. */
export function instantiate(
  { variable, body }: { variable: string; body: Type },
  argument: Argument,
  fuel: Fuel,
): Type {
  return new TypeSubstituter(new Map([[variable, argument]]), fuel).type(body);
}

/** Equality up to the names of bound variables, for types whose abbreviations are expanded. */
export function areEqual(first: Type, second: Type, fuel: Fuel): boolean {
  const leftBound: string[] = [];
  const rightBound: string[] = [];
  const sameVariable = (left: string, right: string): boolean => {
    const index = leftBound.lastIndexOf(left);
    return index === rightBound.lastIndexOf(right) && (index >= 0 || left === right);
  };
  const equal = (leftType: Type, rightType: Type): boolean => {
    fuel.spend();
    const [left, right] = [leftType.pretype, rightType.pretype];
    if (!sameVariable(leftType.qualifier, rightType.qualifier)) return false;
    if (left.tag === "Name" && right.tag === "Name") return sameVariable(left.name, right.name);
    if ("variable" in left && "variable" in right && left.tag === right.tag) {
      if (isQualifierVariable(left.variable) !== isQualifierVariable(right.variable)) return false;
      leftBound.push(left.variable);
      rightBound.push(right.variable);
      const bodiesAgree = equal(left.body, right.body);
      leftBound.pop();
      rightBound.pop();
      return bodiesAgree;
    }
    const others = partsOf(right);
    return (
      left.tag === right.tag && partsOf(left).every((part, i) => equal(part, others[i] ?? part))
    );
  };
  return equal(first, second);
}
