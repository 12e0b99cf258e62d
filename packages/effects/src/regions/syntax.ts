/**
 * The languages of ATTAPL chapter 3, as one syntax: the base language BL (Figure 3-1), the tagged
 * languages (Figures 3-2, 3-4 and 3-5), and the region-annotated language (Figures 3-6 and 3-9)
 * with the annotations that make Figure 3-8 syntax-directed. Variables of terms, types, regions and
 * effects share one name space.
 */
import { withOperands, type Located, type Operator } from "@knotml/source";

/** A region variable, or `•` for a region that may not be touched. */
export type Place = string;
export const deadPlace: Place = "•";

/** A set of places and effect variables. */
export type Effect = readonly string[];

export type Type = Located &
  (
    | { readonly tag: "Bool" | "Int" }
    | { readonly tag: "Variable"; readonly variable: string }
    | { readonly tag: "List"; readonly element: Type }
    | {
        readonly tag: "Arrow";
        readonly param: Type;
        readonly effect: Effect;
        readonly result: Type;
      }
    /** Πρ₁,…,ρₙ.φT */
    | {
        readonly tag: "Pi";
        readonly variables: readonly string[];
        readonly effect: Effect;
        readonly body: Type;
      }
    /** `(T, p)`, which the tagged languages write `T at p`. */
    | {
        readonly tag: "At";
        readonly content: Type;
        readonly place: Place;
        readonly tagged?: boolean;
      }
    | {
        readonly tag: "ForallType" | "ForallEffect";
        readonly variable: string;
        readonly body: Type;
      }
  );

interface Unary {
  readonly operands: readonly [Term];
}

interface Binary {
  readonly operands: readonly [Term, Term];
}

/** A term's `operands` are evaluated first, from left to right. */
export type Term = Located &
  (
    | { readonly tag: "Variable"; readonly variable: string }
    | { readonly tag: "Constant"; readonly value: boolean | number }
    | { readonly tag: "Nil"; readonly type?: Type }
    /** The latent effect is the body's, unless `effect` declares a larger one. */
    | {
        readonly tag: "Lambda";
        readonly variable: string;
        readonly type?: Type;
        readonly effect?: Effect;
        readonly body: Term;
      }
    | { readonly tag: "RegionLambda"; readonly variables: readonly string[]; readonly body: Term }
    | { readonly tag: "New"; readonly variable: string; readonly body: Term }
    | (Binary & { readonly tag: "Apply" | "Cons" })
    | (Binary & { readonly tag: "Arithmetic"; readonly operator: Operator })
    | (Unary & { readonly tag: "At" | "Untag"; readonly place: Place })
    | (Unary & { readonly tag: "RegionApply"; readonly places: readonly Place[] })
    | (Unary & { readonly tag: "TypeApply"; readonly type: Type })
    | (Unary & { readonly tag: "EffectApply"; readonly effect: Effect })
    /** These three bind their variable in their operand, which is an almost-value. */
    | (Unary & { readonly tag: "Fix"; readonly variable: string; readonly type?: Type })
    | (Unary & { readonly tag: "TypeLambda" | "EffectLambda"; readonly variable: string })
    | (Unary & { readonly tag: "Let"; readonly variable: string; readonly body: Term })
    | (Unary & { readonly tag: "If"; readonly consequent: Term; readonly alternative: Term })
    | (Unary & {
        readonly tag: "Case";
        readonly ifNil: Term;
        readonly head: string;
        readonly tail: string;
        readonly ifCons: Term;
      })
    /** At run time only: a `new` that has been entered, so that its region exists. */
    | (Unary & { readonly tag: "Region"; readonly place: Place })
    /** At run time only: ⟨v⟩p, or with no place just v. Substitution consults `free` to skip it. */
    | {
        readonly tag: "Stored";
        readonly place?: Place;
        readonly value: Term;
        readonly free: readonly string[];
      }
  );

export type TermOf<Tag extends Term["tag"]> = Term & { readonly tag: Tag };

/** The ways to check a program; the README describes each. */
export const systems = ["regions", "unboxed", "labels", "tl", "stl", "etl", "unchecked"] as const;
export type System = (typeof systems)[number];

export type Phrase = Located &
  (
    | { readonly tag: "System"; readonly system: System }
    /** Without a variable, an expression. */
    | { readonly tag: "Value"; readonly variable?: string; readonly term: Term }
  );

/** `fix x.v` counts as a value: it is unfolded when it is used. */
export function isValue(term: Term): boolean {
  switch (term.tag) {
    case "Constant":
    case "Nil":
    case "Lambda":
    case "RegionLambda":
    case "Stored":
      return true;
    case "Cons":
    case "Fix":
    case "TypeLambda":
    case "EffectLambda":
      return term.operands.every(isValue);
    default:
      return false;
  }
}

/** The u of Figure 3-6: a value, but for one allocation. */
export function isAlmostValue(term: Term): boolean {
  if (term.tag === "At") return isValue(term.operands[0]);
  const isBinder = term.tag === "Fix" || term.tag === "TypeLambda" || term.tag === "EffectLambda";
  return isBinder ? isAlmostValue(term.operands[0]) : isValue(term);
}

/** A copy of `term` around the results of `change` on its parts, each with the variables bound. */
export function mapSubterms(
  term: Term,
  change: (part: Term, bound: readonly string[]) => Term,
): Term {
  if (term.tag === "Stored") return { ...term, value: change(term.value, []) };
  if (!("operands" in term)) {
    if (!("body" in term)) return { ...term };
    return {
      ...term,
      body: change(term.body, "variable" in term ? [term.variable] : term.variables),
    };
  }
  const bound = "variable" in term && term.tag !== "Let" ? [term.variable] : [];
  const mapped = withOperands(
    term,
    term.operands.map((operand) => change(operand, bound)),
  );
  if (mapped.tag === "Let") return { ...mapped, body: change(mapped.body, [mapped.variable]) };
  if (mapped.tag === "If") {
    const consequent = change(mapped.consequent, []);
    return { ...mapped, consequent, alternative: change(mapped.alternative, []) };
  }
  if (mapped.tag !== "Case") return mapped;
  const ifNil = change(mapped.ifNil, []);
  return { ...mapped, ifNil, ifCons: change(mapped.ifCons, [mapped.head, mapped.tail]) };
}

const annotationTags: ReadonlySet<Term["tag"]> = new Set([
  "RegionLambda",
  "New",
  "At",
  "Untag",
  "RegionApply",
  "TypeApply",
  "EffectApply",
  "TypeLambda",
  "EffectLambda",
  "Region",
  "Stored",
]);

/** ∥t∥ (Definition 3.2.1, Figures 3-7 and 3-9): the BL term without regions and types. */
export function erase(term: Term): Term {
  if (annotationTags.has(term.tag)) {
    if ("operands" in term) return erase(term.operands[0]);
    if ("body" in term) return erase(term.body);
    if (term.tag === "Stored") return erase(term.value);
  }
  const erased = mapSubterms(term, erase);
  if (erased.tag === "Lambda") return { ...erased, type: undefined, effect: undefined };
  return erased.tag === "Fix" || erased.tag === "Nil" ? { ...erased, type: undefined } : erased;
}

/** The first part of `term` that is not of the base language. */
export function findAnnotation(term: Term): Term | undefined {
  if (annotationTags.has(term.tag) || ("type" in term && term.type !== undefined)) return term;
  if (term.tag === "Lambda" && term.effect !== undefined) return term;
  let found: Term | undefined;
  mapSubterms(term, (part) => {
    found ??= findAnnotation(part);
    return part;
  });
  return found;
}
