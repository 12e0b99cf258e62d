/** Which types admit equality (Definition, section 4.4). */
import { STEPS_BEFORE_MEMO } from "./limits.js";
import type { Datatype } from "./modules.js";
import { headNormalise } from "./substitute.js";
import type { Meta, Scheme, Type, TypeName } from "./type.js";

/**
 * The part of a type that keeps it from admitting equality, if any. The names in `assumed` count as
 * admitting it. Unification variables on the way are constrained to admit it.
 */
export function equalityObstacle(root: Type, assumed: readonly TypeName[] = []): Type | undefined {
  let steps = 0;
  let seen: Set<Type> | undefined;
  const work = [root];
  for (let next = work.pop(); next; next = work.pop()) {
    const type = headNormalise(next);
    if (++steps >= STEPS_BEFORE_MEMO) {
      if ((seen ??= new Set()).has(type)) continue;
      seen.add(type);
    }
    const parts = partsNeedingEquality(type, assumed);
    if (!parts) return type;
    for (const part of parts) work.push(part);
  }
  return undefined;
}

function partsNeedingEquality(
  type: Type,
  assumed: readonly TypeName[],
): Iterable<Type> | undefined {
  switch (type.tag) {
    case "Meta":
      return constrainMeta(type);
    case "Record":
      return type.fields.map((field) => field.type);
    case "Apply": {
      const { name, args } = type;
      if (name.equality === "always" || assumed.includes(name)) return [];
      if (name.provisional) return [];
      return name.equality === "arguments" ? args.slice(name.lifted) : undefined;
    }
    case "Arrow":
      return undefined;
    default:
      return [];
  }
}

function constrainMeta(meta: Meta): Iterable<Type> | undefined {
  if (meta.families) {
    const families = meta.families.filter((family) => family !== "real");
    if (families.length === 0) return undefined;
    meta.families = families;
  }
  meta.equality = true;
  return meta.fields?.values() ?? [];
}

export function functionEqualityObstacle({ params, body }: Scheme): Type | undefined {
  return equalityObstacle(body, params);
}

export function constructorsAdmitEquality({ params, constructors }: Datatype): boolean {
  for (const argument of constructors.values()) {
    if (argument && equalityObstacle(argument, params)) return false;
  }
  return true;
}

/** A datatype that admits equality until shown otherwise. */
export interface EqualityClaim {
  readonly name: TypeName;
  readonly holds: () => boolean;
}

/** Takes equality from each name whose claim fails, until the rest hold together. */
export function refuteEquality(claims: readonly EqualityClaim[]): void {
  for (let changed = true, order = claims; changed; order = order.toReversed()) {
    changed = false;
    for (const { name, holds } of order) {
      if (name.equality === "never" || holds()) continue;
      name.equality = "never";
      changed = true;
    }
  }
}
