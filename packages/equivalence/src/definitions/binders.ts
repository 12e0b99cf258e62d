/** Substitution, for every sort at once. Types, terms and modules share one space of names. */
import { Binders, freshName, Suspensions, type Fuel, type Substitution } from "@knotml/source";
import { kind, type, variable, type Kind, type Node, type Type } from "./syntax.js";

/** The names of interfaces are a space of their own. */
export const interfaceKey = (name: string): string => `interface ${name}`;

function keyOf(node: Node): string | undefined {
  if (node.tag === "InterfaceName") return interfaceKey(node.name);
  return node.tag === "Variable" ? node.name : undefined;
}

/** `change` must give each part its own sort back. */
export function mapParts(node: Node, change: (part: Node, bound: string[]) => Node): Node {
  const free = <Sort extends Node>(part: Sort): Sort => change(part, []) as Sort;
  const changes: Record<string, Node | Node[]> = {};
  if ("operands" in node) changes.operands = node.operands.map(free);
  if ("domain" in node) changes.domain = free(node.domain);
  if ("body" in node) changes.body = change(node.body, [node.name]);
  switch (node.tag) {
    case "Instantiate":
      return { ...node, ...changes, argument: free(node.argument) };
    case "If":
      return { ...node, ...changes, ifTrue: free(node.ifTrue), ifFalse: free(node.ifFalse) };
    case "Seal":
      return { ...node, module: free(node.module), interface: free(node.interface) };
    default:
      return "operands" in node || "body" in node ? { ...node, ...changes } : node;
  }
}

/** A variable that is only renamed keeps its place, for the sake of messages. */
function replaceUses(node: Node, substitution: Substitution<Node>): Node {
  const key = keyOf(node);
  const replacement = key === undefined ? undefined : substitution.get(key);
  if (replacement?.tag !== "Variable" || node.tag !== "Variable") return replacement ?? node;
  return { ...node, name: replacement.name };
}

export const binders: Binders<Node> = new Binders<Node>({
  mapParts,
  replaceUses,
  variable,
  uses: (node) => [keyOf(node) ?? []].flat(),
  renameBound: (node, rename) => ("body" in node ? { ...node, name: rename(node.name) } : node),
  freeIn: (replacement) => binders.free(replacement),
});

export const suspensions = new Suspensions<Node>({
  mapParts,
  replaceUses,
  mayBeValue: (node) => node.tag === "Variable",
});

export function substitute<Sort extends Node>(
  node: Sort,
  substitution: Substitution<Node>,
  fuel: Fuel,
): Sort {
  return binders.substitute(node, substitution, fuel) as Sort;
}

/** The body of a binder, with `argument` for its variable. */
export function instantiate<Body extends Node>(
  { name, body }: { readonly name: string; readonly body: Body },
  argument: Node,
  fuel: Fuel,
): Body {
  if (argument.tag === "Variable" && argument.name === name) return body;
  return substitute(body, new Map([[name, argument]]), fuel);
}

export function mentions(node: Node, name: string): boolean {
  return binders.free(node.tag === "Suspended" ? node.suspended : node).has(name);
}

/** Equality up to the names of bound variables. */
export function sameSyntax(first: Node, second: Node, fuel: Fuel): boolean {
  const shapeOf = (node: Node): unknown => (node.tag === "Constant" ? node.value : node.tag);
  return binders.alphaEqual(first, second, (left, right) => shapeOf(left) === shapeOf(right), fuel);
}

/** S(T :: K), the kind of the types that are equivalent to T at K (Figure 9-9). */
export function singletonAt(subject: Type, at: Kind, fuel: Fuel): Kind {
  fuel.spend();
  if (at.tag === "Pi") {
    const isTaken = (name: string): boolean => mentions(subject, name) || mentions(at, name);
    const name = freshName(at.name || "X", isTaken);
    const result = instantiate(at, variable(name), fuel);
    return kind.pi(name, at.domain, singletonAt(type.apply(subject, variable(name)), result, fuel));
  }
  if (at.tag !== "Sigma") return kind.singleton(subject);
  const first = type.first(subject);
  const second = singletonAt(type.second(subject), instantiate(at, first, fuel), fuel);
  return kind.times(singletonAt(first, at.domain, fuel), second);
}
