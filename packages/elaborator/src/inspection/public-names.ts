/** A library declares its types in functors and private structures, whose names its users lack. */
import { schemeOf } from "../environment/environment.js";
import { entriesOf } from "../environment/instances.js";
import { relocate } from "../environment/parts.js";
import { remember } from "../lists.js";
import type { Environment, Structure } from "../types/modules.js";
import { etaContract, resolve, unalias } from "../types/substitute.js";
import type { Alias, Type, TypeName } from "../types/type.js";
import { walkType } from "../types/walk.js";

/** New values for the fields that only messages read. */
export type Relabelling =
  { readonly text: string } | { readonly isPrivate: true } | { readonly seal: undefined };

/** How messages should show the names and abbreviations of a library that exports `library`. */
export function publicLabels(library: Environment): Map<object, Relabelling> {
  const paths = new Map<TypeName | Alias, string[]>();
  const mentioned = new Set<TypeName>();
  const addPath = (type: TypeName | Alias | undefined, path: string | undefined): void => {
    if (type && path) remember(paths, type, () => []).push(path);
  };
  // The list grows while it is walked, so shorter paths come first.
  const pending: [string, Structure][] = [["", library]];
  for (const [prefix, structure] of pending) {
    const [types, values] = [entriesOf(structure, "types"), entriesOf(structure, "values")];
    const pathsByPlace = new Map<string, string>();
    for (const [name, { params, body }] of types) {
      addPath(etaContract(params, unalias(body)), prefix + name);
      const type = resolve(body);
      if (type.tag === "Alias") pathsByPlace.set(placeOf(type), prefix + name);
    }
    const visit = (type: Type): void => {
      if (type.tag === "Alias") addPath(type, pathsByPlace.get(placeOf(type)));
      if (type.tag === "Apply" && type.name.origin) mentioned.add(type.name);
    };
    for (const { body } of [...types.values(), ...[...values.values()].map(schemeOf)])
      walkType(body, visit);
    for (const [name, inner] of entriesOf(structure, "structures"))
      pending.push([`${prefix}${name}.`, inner]);
  }

  const labels = new Map<object, Relabelling>();
  for (const name of mentioned) {
    if (!paths.has(name)) labels.set(name, { isPrivate: true });
    // A message about a seal advises changing it, which the library's users cannot do.
    if (name.origin?.seal) labels.set(name.origin, { seal: undefined });
  }
  for (const [type, known] of paths) {
    const [text] = known;
    if (text && !known.includes(type.text)) labels.set(type, { text });
  }
  return labels;
}

/** The copies of an abbreviation that substitution makes all have the place of its declaration. */
function placeOf({ definedAt }: Alias): string {
  return `${definedAt?.file}:${definedAt?.start}`;
}

/** The same structure with no instance in it, so that each of its abbreviations can have a label. */
export function spellOut(structure: Structure): Environment {
  return relocate(structure, ({ access }) => access, spellOut);
}
