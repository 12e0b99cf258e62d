/** Unification. An opened name solves a variable as itself, unless it is too young for it. */
import type { Family } from "@knotml/core";
import { itemAt, remember } from "../lists.js";
import { equalityObstacle } from "./equality.js";
import { familyOf } from "./families.js";
import { STEPS_BEFORE_MEMO } from "./limits.js";
import { applyScheme, headNormalise, resolve, unalias } from "./substitute.js";
import {
  copyName,
  etaExpand,
  type Meta,
  type Type,
  type TypeField,
  type TypeName,
} from "./type.js";
import { walkFree, walkType } from "./walk.js";

export interface Difference {
  readonly tag: "Different";
  readonly expected: Type;
  readonly found: Type;
  /** The pairs of types that were being compared, from these two outwards. */
  readonly trail: [expected: Type, found: Type][];
}

/** Why two types cannot be made equal: the smallest parts that disagree. */
export type Clash =
  | Difference
  | { readonly tag: "Circular"; readonly meta: Meta; readonly type: Type }
  | { readonly tag: "Escape"; readonly name: TypeName }
  | { readonly tag: "Equality"; readonly type: Type }
  | { readonly tag: "Overload"; readonly families: readonly Family[]; readonly type: Type }
  | { readonly tag: "MissingField"; readonly label: string; readonly record: Type };

export function unify(expected: Type, found: Type): Clash | undefined {
  return expected === found ? undefined : new Unifier().unify(expected, found);
}

class Unifier {
  private steps = 0;
  private unified: Map<Type, Type> | undefined;

  unify(expectedType: Type, foundType: Type): Clash | undefined {
    const expected = unalias(expectedType);
    const found = unalias(foundType);
    if (expected === found) return undefined;
    if (expected.tag === "Meta") return this.solve(expected, foundType, true);
    if (found.tag === "Meta") return this.solve(found, expectedType, false);
    if (++this.steps >= STEPS_BEFORE_MEMO) {
      if ((this.unified ??= new Map()).get(expected) === found) return undefined;
      this.unified.set(expected, found);
    }
    const openedExpected = headNormalise(expected);
    const openedFound = headNormalise(found);
    if (openedExpected !== expected || openedFound !== found) {
      if (isSameConstant(expected, found)) return undefined;
      return this.unify(openedExpected, openedFound);
    }
    const clash = this.unifyHeads(expected, found);
    if (clash?.tag === "Different") clash.trail.push([expected, found]);
    return clash;
  }

  private unifyHeads(expected: Type, found: Type): Clash | undefined {
    if (expected.tag === "Error") return poison(found, expected);
    if (found.tag === "Error") return poison(expected, found);
    if (expected.tag === "Apply" && found.tag === "Apply" && expected.name === found.name) {
      return this.unifyAll(expected.args, found.args);
    }
    if (expected.tag === "Arrow" && found.tag === "Arrow") {
      return this.unify(expected.param, found.param) ?? this.unify(expected.result, found.result);
    }
    if (expected.tag === "Record" && found.tag === "Record") {
      if (sameLabels(expected.fields, found.fields))
        return this.unifyFields(expected.fields, found.fields);
    }
    if (expected.tag === "Lambda" && found.tag === "Lambda") {
      // The parameters are younger than every variable, so none can be solved with them.
      const args = expected.params.map((param) =>
        etaExpand({ ...copyName(param), birth: Infinity }),
      );
      return this.unify(applyScheme(expected, args), applyScheme(found, args));
    }
    return { tag: "Different", expected, found, trail: [] };
  }

  private unifyAll(expected: readonly Type[], found: readonly Type[]): Clash | undefined {
    for (let index = 0; index < expected.length; index++) {
      const clash = this.unify(itemAt(expected, index), itemAt(found, index));
      if (clash) return clash;
    }
    return undefined;
  }

  private unifyFields(
    expected: readonly TypeField[],
    found: readonly TypeField[],
  ): Clash | undefined {
    for (let index = 0; index < expected.length; index++) {
      const clash = this.unify(itemAt(expected, index).type, itemAt(found, index).type);
      if (clash) return clash;
    }
    return undefined;
  }

  private solve(meta: Meta, type: Type, metaIsExpected: boolean): Clash | undefined {
    const other = unalias(type);
    if (other.tag === "Meta") return this.merge(meta, other, metaIsExpected);
    const clash = this.meetConstraints(meta, type, metaIsExpected);
    if (clash) return clash;
    // Meeting the constraints on a record's fields may have solved the variable itself.
    if (meta.link) return this.unify(meta.link, type);
    return assign(meta, resolve(type));
  }

  private meetConstraints(meta: Meta, type: Type, metaIsExpected: boolean): Clash | undefined {
    if (!meta.families && !meta.fields && !meta.equality) return undefined;
    const head = headNormalise(type);
    if (head.tag === "Error") return poison(meta, head);
    if (meta.families) {
      const family = familyOf(head);
      if (!family || !meta.families.includes(family)) {
        return overloadClash(meta, meta.families, type, metaIsExpected);
      }
    }
    if (meta.fields) {
      if (head.tag !== "Record") return different(meta, type, metaIsExpected);
      for (const [label, fieldType] of meta.fields) {
        const field = findField(head.fields, label);
        if (!field) return { tag: "MissingField", label, record: type };
        const clash = this.unifyInOrder(fieldType, field, metaIsExpected);
        if (clash) return clash;
      }
    }
    return meta.equality ? requireEquality(type) : undefined;
  }

  /** Links `meta` to `other`, which takes on its constraints. */
  private merge(meta: Meta, other: Meta, metaIsExpected: boolean): Clash | undefined {
    if ((meta.families && other.fields) || (meta.fields && other.families)) {
      return different(meta, other, metaIsExpected);
    }
    if (meta.families) {
      const { families } = meta;
      const shared = other.families?.filter((family) => families.includes(family)) ?? families;
      if (shared.length === 0) return overloadClash(meta, families, other, metaIsExpected);
      other.families = shared;
    }
    for (const field of meta.fields?.values() ?? []) {
      const clash = confine(field, other.birth, other);
      if (clash) return clash;
    }
    const clash = confine(other, meta.birth, meta) ?? this.mergeFields(meta, other, metaIsExpected);
    if (clash) return clash;
    meta.link = other;
    return meta.equality || other.equality ? requireEquality(other) : undefined;
  }

  private mergeFields(meta: Meta, other: Meta, metaIsExpected: boolean): Clash | undefined {
    if (!meta.fields) return undefined;
    other.fields ??= new Map();
    for (const [label, type] of meta.fields) {
      const known = other.fields.get(label);
      if (!known) other.fields.set(label, type);
      const clash = known && this.unifyInOrder(type, known, metaIsExpected);
      if (clash) return clash;
    }
    return undefined;
  }

  private unifyInOrder(first: Type, second: Type, firstIsExpected: boolean): Clash | undefined {
    return firstIsExpected ? this.unify(first, second) : this.unify(second, first);
  }
}

function isSameConstant(left: Type, right: Type): boolean {
  return (
    left.tag === "Apply" &&
    right.tag === "Apply" &&
    left.name === right.name &&
    left.args.length === 0
  );
}

function sameLabels(left: readonly TypeField[], right: readonly TypeField[]): boolean {
  return (
    left.length === right.length && left.every(({ label }, index) => label === right[index]?.label)
  );
}

const LONGEST_SEARCHED_RECORD = 16;
const fieldIndexes = new WeakMap<readonly TypeField[], ReadonlyMap<string, Type>>();

export function findField(fields: readonly TypeField[], label: string): Type | undefined {
  if (fields.length <= LONGEST_SEARCHED_RECORD) {
    return fields.find((field) => field.label === label)?.type;
  }
  const index = remember(fieldIndexes, fields, () => new Map(fields.map((f) => [f.label, f.type])));
  return index.get(label);
}

function different(first: Type, second: Type, firstIsExpected: boolean): Clash {
  const [expected, found] = firstIsExpected ? [first, second] : [second, first];
  return { tag: "Different", expected, found, trail: [[expected, found]] };
}

function overloadClash(
  meta: Meta,
  families: readonly Family[],
  type: Type,
  metaIsExpected: boolean,
): Clash {
  return families.length > 1
    ? { tag: "Overload", families, type }
    : different(meta, type, metaIsExpected);
}

function requireEquality(type: Type): Clash | undefined {
  const obstacle = equalityObstacle(type);
  return obstacle && { tag: "Equality", type: obstacle };
}

/** Spreads the error type to the variables of `type`, so that they cause no further errors.
 * An overloaded one is left to take its default. */
export function poison(type: Type, error: Type): undefined {
  const metas: Meta[] = [];
  walkType(type, (node) => {
    if (node.tag === "Meta" && !node.families) metas.push(node);
  });
  for (const meta of metas) meta.link = error;
  return undefined;
}

function assign(meta: Meta, type: Type): Clash | undefined {
  let solution = type;
  if (confine(type, meta.birth, meta)) {
    // The obstacle may be an opened name, or an argument that it or an abbreviation ignores.
    solution = expandFully(type, new Map(), meta.birth);
    if (solution === meta) return undefined;
    const clash = confine(solution, meta.birth, meta);
    if (clash) return clash;
  }
  meta.link = solution;
  return undefined;
}

/**
 * Makes a type fit for a place as old as `birth`: no name in it may be younger, and its variables
 * become as old. It must not contain `solving`.
 */
export function confine(root: Type, birth: number, solving?: Meta): Clash | undefined {
  const top = resolve(root);
  if (top.tag === "Apply" && top.args.length === 0 && top.name.birth <= birth) return undefined;
  let clash: Clash | undefined;
  walkFree(top, (free) => {
    if (free === solving) clash ??= { tag: "Circular", meta: free, type: root };
    if (free.birth <= birth) return;
    if (free.tag === "Meta") free.birth = birth;
    else clash ??= { tag: "Escape", name: free };
  });
  return clash;
}

/** The type without abbreviations, or opened names that take arguments or come after `birth`. */
export function expandFully(original: Type, memo: Map<Type, Type>, birth = Infinity): Type {
  const plain = unalias(original);
  const opens = plain.tag === "Apply" && (plain.args.length > 0 || plain.name.birth > birth);
  const type = opens ? headNormalise(plain) : plain;
  const expand = (child: Type): Type => expandFully(child, memo, birth);
  return remember(memo, type, (): Type => {
    switch (type.tag) {
      case "Apply":
        return { ...type, args: type.args.map(expand) };
      case "Arrow":
        return { tag: "Arrow", param: expand(type.param), result: expand(type.result) };
      case "Record":
        return { ...type, fields: type.fields.map((f) => ({ ...f, type: expand(f.type) })) };
      case "Lambda":
        return { ...type, body: expand(type.body) };
      default:
        return type;
    }
  });
}
