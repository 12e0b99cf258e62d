/**
 * Handles of types with arguments, such as `int stack`, in a library with polymorphic exports.
 *
 * Each call of such an export gets unknowns for its type variables, and a handle's type is unified
 * with the one that is wanted, as the type checker would have done. Once an unknown stands for a
 * type, its values are converted as that type's are. Until then they are JavaScript's own.
 */
import type { Tag } from "../core/exceptions.js";
import { bytesOfText, textOfBytes } from "../sequences/bytes.js";
import { js_call } from "./calls.js";
import { Handle, js_box, js_unbox } from "./handles.js";
import { describeFound, refuse, type Place } from "./places.js";

type Conversion = (value: unknown, place: unknown) => unknown;

/** A type as it is written. Two with the same `head` differ only in their `parts`. */
export interface Description {
  readonly tag: Tag;
  readonly head: string;
  /** A number is a type variable. */
  readonly parts: readonly (Description | number)[];
  /** Both are absent if its values cross as handles. */
  readonly ofJs: Conversion | undefined;
  readonly toJs: Conversion | undefined;
}

interface Instance {
  readonly description: Description;
  readonly variables: Unknown[];
}

/** The tests of the types whose values need no conversion, once they have been let in. */
export const plainTypes: Record<string, (value: unknown) => boolean> = {
  int: (value) => typeof value === "number" && Object.is(value | 0, value),
  real: (value) => typeof value === "number",
  bool: (value) => typeof value === "boolean",
  string: (value) => typeof value === "string" && !/\p{Surrogate}/u.test(value),
};

export class Unknown {
  meaning: Instance | Unknown | undefined;
  /** The plain types of all the values that have come in at it. Absent if none has. */
  candidates: readonly string[] | undefined;
}

export const descriptions = new WeakMap<Tag, Description>();

export function js_describe(
  tag: Tag,
  head: string,
  parts: (Description | number)[],
  ofJs: Conversion | undefined,
  toJs: Conversion | undefined,
): Description {
  const description = { tag, head, parts, ofJs, toJs };
  descriptions.set(tag, description);
  return description;
}

/** Starts a call. A function that a call has given, or was given, shares that call's unknowns. */
export function place_instantiate(place: Place): Place {
  return place.variables ? place : { ...place, variables: [] };
}

export function meaningOf(part: Description | number, variables: Unknown[]): Instance | Unknown {
  if (typeof part !== "number") return { description: part, variables };
  const unknown = (variables[part] ??= new Unknown());
  let meaning: Instance | Unknown = unknown;
  while (meaning instanceof Unknown && meaning.meaning) unknown.meaning = meaning = meaning.meaning;
  return meaning;
}

export function partsOfInstance({ description, variables }: Instance): (Instance | Unknown)[] {
  return description.parts.map((part) => meaningOf(part, variables));
}

export function unifyInstances(wanted: Instance | Unknown, found: Instance | Unknown): boolean {
  if (wanted === found) return true;
  if (wanted instanceof Unknown) return settleUnknown(wanted, found);
  if (found instanceof Unknown) return settleUnknown(found, wanted);
  const [left, right] = [wanted.description, found.description];
  if (left === right && wanted.variables === found.variables) return true;
  const agrees = (part: Description | number, index: number): boolean =>
    unifyInstances(
      meaningOf(part, wanted.variables),
      meaningOf(right.parts[index] ?? part, found.variables),
    );
  return left.head === right.head && left.parts.every(agrees);
}

export function settleUnknown(unknown: Unknown, meaning: Instance | Unknown): boolean {
  const { candidates } = unknown;
  if (meaning instanceof Unknown) {
    const shared = meaning.candidates?.filter((name) => candidates?.includes(name) ?? true);
    meaning.candidates = shared ?? candidates;
  } else if (candidates?.includes(meaning.description.head) === false) {
    return false;
  } else if (occursIn(unknown, meaning, new Set())) {
    return false;
  }
  unknown.meaning = meaning;
  return true;
}

export function occursIn(unknown: Unknown, type: Instance | Unknown, seen: Set<object>): boolean {
  if (type instanceof Unknown) return type === unknown;
  if (seen.has(type)) return false;
  seen.add(type);
  return partsOfInstance(type).some((part) => occursIn(unknown, part, seen));
}

/** Outside any call, a value is polymorphic, and each use of it has unknowns of its own. */
export function js_sealInstance(item: unknown, place: Place, tag: Tag): Handle {
  return new Handle(tag, item, place.variables);
}

export function js_unsealInstance(value: unknown, place: Place, tag: Tag): unknown {
  const instanceOf = (sealed: Tag, variables: Unknown[] = []): Instance | undefined => {
    const description = descriptions.get(sealed);
    return description && { description, variables };
  };
  const held = Handle.contentsOf(value);
  const wanted = instanceOf(tag, place.variables) as Instance;
  const found = held && instanceOf(held.tag, held.variables);
  if (found && unifyInstances(wanted, found)) return held.item;
  const other = held && `a handle of ${found ? describeInstance(found) : held.tag.name}`;
  const complaint = `expected a handle of ${spellInstance(wanted, 3)}`;
  refuse(place, `${complaint}, found ${other ?? describeFound(value)}`);
}

export function describeInstance(instance: Instance): string {
  const isUsed = partsOfInstance(instance).some(
    (part) => part instanceof Unknown && part.candidates,
  );
  return spellInstance(instance, 3) + (isUsed ? " that has been given other values" : "");
}

/** The variables are named `'a`, `'b` and so on. Those that have a meaning are shown by it. */
export function spellInstance({ description, variables }: Instance, depth: number): string {
  return description.tag.name.replace(/(?<![\w'])'[a-z]\b/g, (name) => {
    const meaning = meaningOf(name.charCodeAt(1) - "a".charCodeAt(0), variables);
    if (meaning instanceof Unknown || depth === 0) return name;
    const text = spellInstance(meaning, depth - 1);
    return text.includes(" ") ? `(${text})` : text;
  });
}

/** A string is held as SML's bytes, in case its type should turn out to be `string`. */
export function js_variableInward(
  value: unknown,
  place: Place,
  index: number,
  boxesObjects: boolean,
): unknown {
  const type = meaningOf(index, place.variables ?? []);
  if (!(type instanceof Unknown)) {
    const { ofJs, tag } = type.description;
    const inside = { ...place, variables: type.variables };
    if (!ofJs) return js_unsealInstance(value, inside, tag);
    return Handle.open(js_call(ofJs as never, undefined, [value, inside]), place, tag);
  }
  const candidates = type.candidates ?? Object.keys(plainTypes);
  type.candidates = candidates.filter((name) => plainTypes[name]?.(value));
  if (plainTypes["string"]?.(value)) return bytesOfText(value as string);
  return boxesObjects ? js_box(value) : value;
}

export function js_variableOutward(item: unknown, place: Place, index: number): unknown {
  const type = meaningOf(index, place.variables ?? []);
  if (type instanceof Unknown) {
    const isBytes = typeof item === "string" && !/[\u0100-\uffff]/.test(item);
    return isBytes ? textOfBytes(item) : js_unbox(item);
  }
  const { description, variables } = type;
  const { toJs, tag } = description;
  const handle = new Handle(tag, item, variables);
  return toJs ? js_call(toJs as never, undefined, [handle, { ...place, variables }]) : handle;
}
