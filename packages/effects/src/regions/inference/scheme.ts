import type { Fuel } from "@knotml/source";
import { Atom, atomsOf, closure, copyShape, type Shape } from "./shape.js";

/** ∀X…. ∀ε…. (Πρ….φ T, place). The own place of T, if it is quantified, is the last ρ. */
export interface Scheme {
  readonly typeVariables: readonly Shape[];
  /** The effect and region variables. Those that the type holds directly come first, in order. */
  readonly quantified: readonly Atom[];
  readonly shape: Shape;
  /** The φ: where an instance allocates, and the schemes that it instantiates. */
  readonly effect: readonly Atom[];
  /** Where the region closure is stored. */
  readonly place: Atom;
}

export const ofSort = (atoms: Iterable<Atom>, sort: Atom["sort"]): Atom[] =>
  [...atoms].filter((atom) => atom.sort === sort);

/**
 * Quantifies all that `shape` reaches and the environment does not (`fixed`). An effect variable
 * that only other effects mention can never grow again, so it gives way to what it includes.
 */
export function generalise(
  shape: Shape,
  place: Atom,
  fixed: ReadonlySet<Atom>,
  fuel: Fuel,
  effect: readonly Atom[] = shape.place ? [shape.place] : [],
): Scheme {
  const held = new Set(atomsOf(shape, fuel).map((atom) => atom.find()));
  const reached = [...closure([...held], fuel)];
  const isKept = (atom: Atom): boolean =>
    atom.sort === "region" || held.has(atom) || fixed.has(atom);
  const quantified = reached.filter((atom) => isKept(atom) && !fixed.has(atom));
  for (const latent of ofSort(quantified, "effect")) {
    latent.includes = new Set([...closure([latent], fuel)].filter(isKept));
  }
  const isOwn = (atom: Atom): boolean => atom === shape.place?.find();
  return {
    typeVariables: [],
    quantified: [...quantified.filter((atom) => !isOwn(atom)), ...quantified.filter(isOwn)],
    shape,
    effect,
    place,
  };
}

/** A copy of the scheme's type, with the fresh atoms that replace the quantified ones. */
export function instantiate(
  scheme: Scheme,
  typeArguments: readonly Shape[],
  fuel: Fuel,
): { shape: Shape; effect: Atom[]; atoms: Atom[] } {
  const copies = new Map(scheme.quantified.map((atom) => [atom, new Atom(atom.sort)]));
  const copyAtom = (atom: Atom): Atom => copies.get(atom.find()) ?? atom;
  for (const [atom, copy] of copies) copy.includes = new Set([...atom.includes].map(copyAtom));
  const variables = new Map(
    scheme.typeVariables.map((each, index) => [each, typeArguments[index] ?? each]),
  );
  return {
    shape: copyShape(scheme.shape, variables, copyAtom, fuel),
    effect: scheme.effect.map(copyAtom),
    atoms: [...copies.values()],
  };
}

/** Whether two schemes over one ML type differ only in the names of their quantified atoms. */
export function areAlike(first: Scheme, second: Scheme, fuel: Fuel): boolean {
  const free = new Map<Atom, number>();
  const describe = ({ quantified, shape }: Scheme): string => {
    const nameOf = (atom: Atom): string => {
      const index = quantified.indexOf(atom);
      if (index < 0 && !free.has(atom)) free.set(atom, free.size);
      return index < 0 ? `free${free.get(atom)}` : String(index);
    };
    const describeAtom = (atom: Atom): string =>
      `${nameOf(atom.find())}:${[...closure([atom], fuel)].map(nameOf).sort()}`;
    return atomsOf(shape, fuel).map(describeAtom).join(" ");
  };
  return describe(first) === describe(second);
}
