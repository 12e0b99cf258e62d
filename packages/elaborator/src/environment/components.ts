/**
 * The distinct types and views of a structure, at any depth. A large signature repeats a few types
 * at many paths, so these lists are far shorter than it is when spelled out.
 */
import type { Span } from "@knotml/source";
import { itemAt, remember } from "../lists.js";
import {
  type Environment,
  isFunctor,
  type Module,
  type Structure,
  type TypeEntry,
  type View,
} from "../types/modules.js";
import { etaContract, resolve, Substitution, unalias } from "../types/substitute.js";
import type { Scheme, TypeName } from "../types/type.js";
import { isInstance, substituteView, templateOf } from "./instances.js";

/** A type at a path, without its constructors. */
export interface TypeComponent extends Scheme {
  readonly path: readonly string[];
  readonly span: Span | undefined;
  readonly isDatatype: boolean;
}

export function componentOf(
  { params, body, span, view }: TypeEntry,
  path: readonly string[],
): TypeComponent {
  return { params, body, path, span, isDatatype: view?.tag === "Datatype" };
}

const knownComponents = new WeakMap<Environment, readonly TypeComponent[]>();

/**
 * For each name, the first component that is that name, and the first that abbreviates it. Of the
 * components that are no name, only the first.
 */
export function typeComponentsOf(structure: Structure): readonly TypeComponent[] {
  const template = templateOf(structure);
  const components = remember(knownComponents, template, () => findComponents(template));
  const substitution = substitutionOf(structure);
  if (!substitution) return components;
  return components.map((component) => ({ ...component, body: substitution.type(component.body) }));
}

function substitutionOf(structure: Structure): Substitution | undefined {
  const pending = isInstance(structure) ? structure.delayed.pending : undefined;
  return pending && new Substitution(pending);
}

function findComponents({ types, structures }: Environment): TypeComponent[] {
  const [named, abbreviated] = [new Set<TypeName>(), new Set<TypeName | undefined>()];
  const isFirst = ({ params, body }: Scheme): boolean => {
    const name = etaContract(params, resolve(body));
    return name ? isAdded(named, name) : isAdded(abbreviated, etaContract(params, unalias(body)));
  };
  const own = Array.from(types, ([name, entry]) => componentOf(entry, [name])).filter(isFirst);
  const inner = [...structures].flatMap(([name, structure]) =>
    typeComponentsOf(structure)
      .filter(isFirst)
      .map((component) => ({ ...component, path: [name, ...component.path] })),
  );
  return [...own, ...inner];
}

function isAdded<Item>(seen: Set<Item>, item: Item): boolean {
  return seen.size < seen.add(item).size;
}

/** The type at a path, without its constructors. It works out no other entry of an instance. */
export function typeAt(
  structure: Structure,
  path: readonly string[],
  depth = 0,
): TypeEntry | undefined {
  const { types, structures } = templateOf(structure);
  const name = itemAt(path, depth);
  const inner = depth + 1 < path.length ? structures.get(name) : undefined;
  const entry = depth + 1 < path.length ? inner && typeAt(inner, path, depth + 1) : types.get(name);
  const substitution = entry && substitutionOf(structure);
  if (!entry || !substitution) return entry;
  return {
    params: entry.params,
    body: substitution.type(entry.body),
    span: entry.span,
    broken: entry.broken,
  };
}

const knownViews = new WeakMap<Environment, readonly View[]>();

/**
 * The first view of each name that a module's types and constructors show, in its total functors
 * too. They are for their types alone: their accesses lead nowhere.
 */
export function viewsOf(module: Module): readonly View[] {
  if (isFunctor(module)) return module.total ? viewsOf(module.result.body) : [];
  const template = templateOf(module);
  const views = remember(knownViews, template, () => findViews(template));
  const pending = isInstance(module) ? module.delayed.pending : undefined;
  return pending ? views.map((view) => substituteView(view, pending)) : views;
}

function findViews({ types, values, structures, functors }: Environment): View[] {
  const all = [
    ...[...types.values()].flatMap(({ view }) => view ?? []),
    ...[...values.values()].flatMap((entry) => (entry.tag === "Constructor" ? entry.datatype : [])),
    ...[...structures.values(), ...functors.values()].flatMap(viewsOf),
  ];
  const seen = new Set<TypeName>();
  return all.filter((view) => {
    const type = unalias(view.type);
    // A total functor's type has one view for each argument, and only one of those declares it.
    return type.tag === "Apply" && (type.name.lifted > 0 || isAdded(seen, type.name));
  });
}
