/** Looks for cycles among type definitions, before any of them is expanded. */
import type { Span } from "@knotml/source";
import type { Definition } from "../environment/knot.js";
import type { Link, TypeCycle } from "../errors/recursion.js";
import { contains } from "../errors/wording.js";
import { printType } from "../types/print.js";
import { applyFunction } from "../types/substitute.js";
import type { Type, TypeName } from "../types/type.js";
import { childrenOf } from "../types/walk.js";

export interface Ordering {
  /** Each name comes after those that its definition mentions. */
  readonly order: readonly TypeName[];
  readonly cycles: readonly TypeCycle[];
  readonly circular: ReadonlySet<TypeName>;
}

/** A type on the way from a definition to a name that it mentions. */
interface Stop {
  readonly text: string;
  readonly definition: Definition;
  readonly usedAt: Span | undefined;
}

interface Mention {
  readonly name: TypeName;
  readonly usedAt: Span | undefined;
  /** The abbreviations that lead to it. */
  readonly via: readonly Stop[];
}

/** `regions` are the parts of the source that make up the group, in order. */
export function orderDefinitions(
  definitions: ReadonlyMap<TypeName, Definition>,
  regions: readonly Span[],
): Ordering {
  const order: TypeName[] = [];
  const cycles: TypeCycle[] = [];
  const circular = new Set<TypeName>();
  const finished = new Set<TypeName>();
  const path = new Map<TypeName, Link[]>();

  const visit = (name: TypeName, definition: Definition): void => {
    for (const mention of mentionsOf(definition, definitions, regions)) {
      const next = definitions.get(mention.name);
      if (!next || finished.has(mention.name)) continue;
      path.set(name, linksOf({ text: name.text, definition, usedAt: undefined }, mention));
      if (path.has(mention.name)) closeCycle(mention.name);
      else visit(mention.name, next);
    }
    path.delete(name);
    finished.add(name);
    order.push(name);
  };

  const closeCycle = (start: TypeName): void => {
    const onPath = [...path.keys()];
    const names = onPath.slice(onPath.indexOf(start));
    if (names.some((name) => circular.has(name))) return;
    for (const name of names) circular.add(name);
    const [first, ...rest] = fromFirstInSource(
      names.flatMap((name) => path.get(name) ?? []),
      regions,
    );
    if (first)
      cycles.push({ links: [first, ...rest], isSealed: names.some((name) => name.origin?.seal) });
  };

  for (const [name, definition] of definitions) if (!finished.has(name)) visit(name, definition);
  return { order, cycles, circular };
}

function mentionsOf(
  root: Definition,
  definitions: ReadonlyMap<TypeName, Definition>,
  regions: readonly Span[],
): Mention[] {
  const mentions: Mention[] = [];
  const seen = new Set<Type>();
  const walk = (type: Type, via: readonly Stop[], usedAt?: Span): void => {
    if (seen.has(type)) return;
    seen.add(type);
    if (type.tag === "Apply" && type.name.definition) {
      return walk(applyFunction(type.name.definition, type.args), via, usedAt ?? type.span);
    }
    if (type.tag === "Apply" && definitions.has(type.name))
      mentions.push({ name: type.name, usedAt: usedAt ?? type.span, via });
    if (type.tag !== "Alias") return childrenOf(type).forEach((child) => walk(child, via));
    for (const argument of type.args) walk(argument, via);
    const [used, span] = [usedAt ?? type.span, type.definedAt];
    const isLink = used && span && regions.some((region) => contains(region, span));
    walk(
      type.expansion,
      isLink ? [...via, { text: type.text, definition: { type, span }, usedAt: used }] : via,
    );
  };
  walk(root.type, []);
  return mentions;
}

function linksOf(start: Stop, { name, usedAt, via }: Mention): Link[] {
  return [start, ...via].map(({ text, definition }, index) => {
    const next = via[index] ?? { text: name.text, usedAt };
    const span = contains(definition.span, next.usedAt) ? next.usedAt : definition.span;
    return { from: text, to: next.text, span, asDatatype: asDatatype(text, definition) };
  });
}

function asDatatype(text: string, { type, span }: Definition): string | undefined {
  if (type.tag !== "Alias" || type.args.length > 0 || !contains(span, type.definedAt))
    return undefined;
  const name = text.slice(text.lastIndexOf(".") + 1);
  return `datatype ${name} = ${name.charAt(0).toUpperCase()}${name.slice(1)} of ${printType(type.expansion)}`;
}

function fromFirstInSource(links: readonly Link[], regions: readonly Span[]): Link[] {
  const fileRank = ({ span }: Link): number => regions.findIndex(({ file }) => file === span.file);
  const [first] = links.toSorted(
    (left, right) => fileRank(left) - fileRank(right) || left.span.start - right.span.start,
  );
  const start = first ? links.indexOf(first) : 0;
  return [...links.slice(start), ...links.slice(0, start)];
}
