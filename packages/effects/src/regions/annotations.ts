/** How much of a term is annotated, and the term without any of it. */
import { partsOfType, settle } from "./substitute.js";
import { mapSubterms, type Term, type Type } from "./syntax.js";

/** The annotations that inference cannot work around. */
const explicitTags: ReadonlySet<Term["tag"]> = new Set([
  "RegionLambda",
  "Untag",
  "RegionApply",
  "TypeApply",
  "EffectApply",
  "TypeLambda",
  "EffectLambda",
  "Region",
  "Stored",
]);

/** The forms that RTL stores in a region, and those to which it gives a type. */
const storedTags: ReadonlySet<Term["tag"]> = new Set([
  "Lambda",
  "Cons",
  "Pair",
  "Inl",
  "Inr",
  "Ref",
]);
const typedTags: ReadonlySet<Term["tag"]> = new Set(["Lambda", "Fix", "Nil", "Inl", "Inr"]);

const isAnnotation = ({ tag }: Term): boolean =>
  tag === "At" || tag === "New" || explicitTags.has(tag);
const typeOn = (term: Term): Type | undefined => ("type" in term ? term.type : undefined);

/** ∥t∥ (Definition 3.2.1, Figures 3-7 and 3-9): the BL term without regions and types. */
export function erase(term: Term): Term {
  return eraseSettled(settle(term));
}

function eraseSettled(term: Term): Term {
  if (isAnnotation(term)) {
    if ("operands" in term) return eraseSettled(term.operands[0]);
    if ("body" in term) return eraseSettled(term.body);
    if (term.tag === "Stored") return eraseSettled(term.value);
  }
  const erased = mapSubterms(term, eraseSettled);
  if (erased.tag === "Lambda") return { ...erased, type: undefined, effect: undefined };
  return typedTags.has(erased.tag) ? ({ ...erased, type: undefined } as Term) : erased;
}

/** The first part of `term` that passes `test`, which is given the part around it too. */
export function findPart(
  term: Term,
  test: (part: Term, parent: Term | undefined) => boolean,
  parent?: Term,
): Term | undefined {
  if (test(term, parent)) return term;
  let found: Term | undefined;
  mapSubterms(term, (part) => {
    found ??= findPart(part, test, term);
    return part;
  });
  return found;
}

/** The first part of `term` that is not of the base language. */
export function findAnnotation(term: Term): Term | undefined {
  return findPart(
    term,
    (part) =>
      isAnnotation(part) ||
      typeOn(part) !== undefined ||
      (part.tag === "Lambda" && part.effect !== undefined),
  );
}

/** The first part that is explicitly polymorphic, or belongs to a tagged language or to a state. */
export function findExplicit(term: Term): Term | undefined {
  return findPart(term, ({ tag }) => explicitTags.has(tag));
}

/** Whether a term is for inference: it has no annotation, or lacks some that RTL needs. */
export function needsInference(term: Term): boolean {
  if (findExplicit(term) !== undefined) return false;
  return findAnnotation(term) === undefined || findPart(term, lacksAnnotation) !== undefined;
}

function lacksAnnotation(term: Term, parent: Term | undefined): boolean {
  if (storedTags.has(term.tag) && parent?.tag !== "At") return true;
  const type = typeOn(term);
  return type === undefined ? typedTags.has(term.tag) : lacksPlace(type);
}

function lacksPlace(type: Type): boolean {
  if (type.tag === "At") return partsOfType(type.content).some(lacksPlace);
  if (type.tag === "ForallType" || type.tag === "ForallEffect") return lacksPlace(type.body);
  return partsOfType(type).length > 0;
}
