/** Substitution in types, and their equality. */
import { Binders, type Fuel, type Substitution, type Syntax } from "@knotml/source";
import { isQualifierVariable, type Qualifier } from "./qualifiers.js";
import type { Argument, Pretype, Type, TypeName } from "./syntax.js";

/** Replaces qualifier variables by qualifiers, and pretype variables by pretypes. */
export type TypeSubstitution = Substitution<Argument>;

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

type Node = Type | Pretype;
type Change = (part: Node, bound: readonly string[]) => Node;

export function substituteQualifier(
  qualifier: Qualifier,
  substitution: TypeSubstitution,
): Qualifier {
  const replacement = substitution.get(qualifier);
  return typeof replacement === "string" ? replacement : qualifier;
}

function mapArguments(name: TypeName, change: (argument: Argument) => Argument): TypeName {
  return { ...name, args: name.args.map(change) };
}

function mapNodeParts(node: Node, change: Change): Node {
  const inArgument = (argument: Argument): Argument =>
    typeof argument === "string" ? argument : (change(argument, []) as Pretype);
  if ("pretype" in node) {
    const pretype = change(node.pretype, []) as Pretype;
    // What replaces a variable brings no qualifier of its own.
    const isReplaced =
      node.pretype.tag === "Name" &&
      !(pretype.tag === "Name" && pretype.name === node.pretype.name);
    const alias = node.alias && mapArguments(node.alias, inArgument);
    return { ...node, pretype, inherits: !isReplaced && node.inherits, alias };
  }
  if (node.tag === "Name") return mapArguments(node, inArgument);
  return mapParts(node, (part) => change(part, "variable" in node ? [node.variable] : []) as Type);
}

const qualifiersIn = (name: TypeName | undefined): string[] =>
  name?.args.filter((argument) => typeof argument === "string") ?? [];

const syntax: Syntax<Node, Argument> = {
  mapParts: mapNodeParts,
  renameBound: (node, rename) =>
    "variable" in node ? { ...node, variable: rename(node.variable) } : node,
  uses(node) {
    if ("pretype" in node) return [node.qualifier, ...qualifiersIn(node.alias)];
    return node.tag === "Name" ? [node.name, ...qualifiersIn(node)] : [];
  },
  replaceUses(node, substitution) {
    const inArgument = (argument: Argument): Argument =>
      typeof argument === "string" ? substituteQualifier(argument, substitution) : argument;
    if ("pretype" in node) {
      const qualifier = substituteQualifier(node.qualifier, substitution);
      return { ...node, qualifier, alias: node.alias && mapArguments(node.alias, inArgument) };
    }
    if (node.tag !== "Name") return node;
    const replacement = substitution.get(node.name);
    return typeof replacement === "object" ? replacement : mapArguments(node, inArgument);
  },
  variable: variableArgument,
  freeIn: (argument) => (typeof argument === "string" ? [argument] : binders.free(argument)),
};

const binders: Binders<Node, Argument> = new Binders(syntax);

/** Substitutes in a type or a pretype, avoiding capture. */
export function substituteIn<Tree extends Node>(
  tree: Tree,
  substitution: TypeSubstitution,
  fuel?: Fuel,
): Tree {
  return binders.substitute(tree, substitution, fuel) as Tree;
}

/** [a ↦ argument]T, for `rec a. T` or `∀a. T`. */
export function instantiate(
  { variable, body }: { variable: string; body: Type },
  argument: Argument,
  fuel: Fuel,
): Type {
  return substituteIn(body, new Map([[variable, argument]]), fuel);
}

/** For comparison, to which the abbreviation that a type was written as makes no difference. */
const withoutAliases = new Binders<Node, Argument>({
  ...syntax,
  mapParts: (node, change) =>
    mapNodeParts("alias" in node ? { ...node, alias: undefined } : node, change),
  uses: (node) => ("pretype" in node ? [node.qualifier] : syntax.uses(node)),
});

function haveOneForm(left: Node, right: Node): boolean {
  if ("pretype" in left || "pretype" in right) return true;
  const bindsQualifier = (pretype: Pretype): boolean =>
    "variable" in pretype && isQualifierVariable(pretype.variable);
  return left.tag === right.tag && bindsQualifier(left) === bindsQualifier(right);
}

/** Equality up to the names of bound variables, for types whose abbreviations are expanded. */
export function areEqual(first: Type, second: Type, fuel: Fuel): boolean {
  return withoutAliases.alphaEqual(first, second, haveOneForm, fuel);
}
