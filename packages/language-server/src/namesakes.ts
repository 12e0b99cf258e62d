/** Follows a name through every program that shares a file with it. */
import type { Occurrence } from "@knotml/compiler";
import type { Span } from "@knotml/source";
import type { Analysis, Inspected } from "./analysis.js";
import { isLibrary } from "./documents.js";

export interface Namesake {
  readonly occurrence: Occurrence;
  /** The program that it was seen in. */
  readonly inspected: Inspected;
}

export interface Family {
  /** Each place once, by however many programs and names its file is reached. */
  readonly members: readonly Namesake[];
  /** The programs that hold any of those places, by their entries. */
  readonly programs: ReadonlyMap<string, Inspected>;
  /** Whether, in some program, the name is the library's, or must match one that is. */
  readonly isFixed: boolean;
}

export function keyOf({ file, start }: Span): string {
  return `${start} ${file}`;
}

/** A declaration, with all the specifications and declarations that matching ties it to. */
function tiedDeclarations({ checked }: Inspected, start: Span): Map<string, Span> {
  const neighbours = new Map<string, Span[]>();
  const connect = (from: Span, to: Span): void => {
    const known = neighbours.get(keyOf(from));
    if (known) known.push(to);
    else neighbours.set(keyOf(from), [to]);
  };
  for (const { specified, declared } of checked.inspection.matches) {
    connect(specified, declared);
    connect(declared, specified);
  }
  const tied = new Map([[keyOf(start), start]]);
  for (const key of tied.keys())
    for (const span of neighbours.get(key) ?? []) tied.set(keyOf(span), span);
  return tied;
}

export function isFixedByLibrary(inspected: Inspected, { declaration }: Occurrence): boolean {
  if (!declaration) return true;
  return [...tiedDeclarations(inspected, declaration).values()].some(({ file }) => isLibrary(file));
}

/** Every occurrence in one program that must be spelt as `occurrence` is. */
function namesakesIn(inspected: Inspected, occurrence: Occurrence): Occurrence[] {
  const tied = occurrence.declaration && tiedDeclarations(inspected, occurrence.declaration);
  return inspected.occurrences.filter(({ name, kind, declaration }) => {
    if (name !== occurrence.name) return false;
    return tied
      ? declaration && tied.has(keyOf(declaration))
      : !declaration && kind === occurrence.kind;
  });
}

/**
 * A place in a shared file may mean one declaration in one program, and another in the next. All of
 * them must then be spelt alike, so the search goes on until no program adds a place.
 */
export function familyOf(analysis: Analysis, first: Namesake): Family {
  const { documents, projects } = analysis;
  const identities = new Map<string, string>();
  const placeOf = ({ span: { file, start } }: Occurrence): string => {
    if (!identities.has(file)) identities.set(file, documents.identify(file));
    return `${start} ${identities.get(file)}`;
  };
  const members = new Map([[placeOf(first.occurrence), first]]);
  const programs = new Map<string, Inspected>();
  const followed = new Set<Occurrence>();
  let isFixed = false;

  const follow = (inspected: Inspected, seed: Occurrence): void => {
    isFixed ||= isFixedByLibrary(inspected, seed);
    for (const occurrence of namesakesIn(inspected, seed)) {
      followed.add(occurrence);
      const place = placeOf(occurrence);
      if (!members.has(place)) members.set(place, { occurrence, inspected });
    }
  };
  for (let size = 0; size < members.size;) {
    size = members.size;
    const files = new Set([...members.values()].map(({ occurrence }) => occurrence.span.file));
    for (const entry of projects.allHolding([...files]))
      programs.set(entry, analysis.program(entry));
    for (const inspected of programs.values()) {
      for (const each of inspected.occurrences) {
        const isNew = each.name === first.occurrence.name && !followed.has(each);
        if (isNew && members.has(placeOf(each))) follow(inspected, each);
      }
    }
  }
  return { members: [...members.values()], programs, isFixed };
}
