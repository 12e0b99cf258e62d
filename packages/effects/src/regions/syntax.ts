/**
 * The languages of ATTAPL chapter 3, as one syntax: the base language BL (Figure 3-1), the tagged
 * languages (Figures 3-2, 3-4 and 3-5), and the region-annotated language (Figures 3-6 and 3-9)
 * with the annotations that make Figure 3-8 syntax-directed. Variables of terms, types, regions and
 * effects share one name space.
 */
import {
  withOperands,
  type Located,
  type Substitution,
  type Operator,
  type Suspended,
} from "@knotml/source";

/** A region variable, or `•` for a region that may not be touched. */
export type Place = string;
export const deadPlace: Place = "•";

/** A set of places and effect variables. */
export type Effect = readonly string[];

export type Type = Located &
  (
    | { readonly tag: "Bool" | "Int" | "Unit" }
    | { readonly tag: "Variable"; readonly variable: string }
    | { readonly tag: "List" | "Ref"; readonly element: Type }
    | { readonly tag: "Pair" | "Sum"; readonly left: Type; readonly right: Type }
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

export interface Branch {
  readonly variable: string;
  readonly body: Term;
}

/** What a variable of each sort may be replaced by. `Name` renames a variable of any sort. */
export type Replacement =
  | { readonly tag: "Name"; readonly name: string }
  | { readonly tag: "Effect"; readonly effect: Effect }
  | { readonly tag: "Type"; readonly type: Type }
  | { readonly tag: "Term"; readonly term: Term };

/**
 * At run time only: what has yet to be substituted in a node's type and effect, oldest first. No
 * step reads those, and an effect may gain a region with every call.
 */
interface Waiting {
  readonly waiting?: readonly Substitution<Replacement>[];
}

/** A term's `operands` are evaluated first, from left to right. */
export type Term = Located &
  Waiting &
  (
    | { readonly tag: "Variable"; readonly variable: string }
    /** `null` is `()`. */
    | { readonly tag: "Constant"; readonly value: boolean | number | null }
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
    | (Binary & { readonly tag: "Apply" | "Cons" | "Pair" | "Assign" })
    | (Unary & { readonly tag: "First" | "Second" | "Ref" | "Deref" })
    /** `type` is that of the other side of the sum. */
    | (Unary & { readonly tag: "Inl" | "Inr"; readonly type?: Type })
    | (Unary & { readonly tag: "CaseSum"; readonly left: Branch; readonly right: Branch })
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
    /** At run time only: ⟨v⟩p, or with no place just v. It is closed unless it is `open`. */
    | {
        readonly tag: "Stored";
        readonly place?: Place;
        readonly value: Term;
        readonly open?: boolean;
      }
    /** At run time only: a reference, whose contents are in the memory, and the first of them. */
    | { readonly tag: "Cell"; readonly address: number; readonly initial: Term }
    | Suspended<Term, Replacement>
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

const atomicValues: ReadonlySet<Term["tag"]> = new Set([
  "Constant",
  "Nil",
  "Lambda",
  "RegionLambda",
  "Stored",
  "Cell",
]);
const dataTags: ReadonlySet<Term["tag"]> = new Set(["Cons", "Pair", "Inl", "Inr"]);
const binderTags: ReadonlySet<Term["tag"]> = new Set(["Fix", "TypeLambda", "EffectLambda"]);

export const isData = (term: Term): term is TermOf<"Cons" | "Pair" | "Inl" | "Inr"> =>
  dataTags.has(term.tag);

/** Whether a term binds its variable in its operand, which is evaluated all the same. */
export const bindsInOperand = (term: Term): term is TermOf<"Fix" | "TypeLambda" | "EffectLambda"> =>
  binderTags.has(term.tag);

/** `fix x.v` counts as a value: it is unfolded when it is used. */
export function isValue(term: Term): boolean {
  if (atomicValues.has(term.tag)) return true;
  return (isData(term) || bindsInOperand(term)) && term.operands.every(isValue);
}

/** Whether a term may be a value once its variables are replaced. */
export function isValueForm({ tag }: Term): boolean {
  return tag === "Variable" || atomicValues.has(tag) || dataTags.has(tag) || binderTags.has(tag);
}

/** ML's values, with their annotations: such a term only instantiates, and allocates no reference. */
export function isNonExpansive(term: Term): boolean {
  if (term.tag === "Variable" || atomicValues.has(term.tag)) return true;
  if (term.tag === "New") return isNonExpansive(term.body);
  const isWrapper =
    term.tag === "At" ||
    term.tag === "Region" ||
    term.tag === "RegionApply" ||
    term.tag === "TypeApply" ||
    term.tag === "EffectApply";
  return (isWrapper || isData(term) || bindsInOperand(term)) && term.operands.every(isNonExpansive);
}

/** The u of Figure 3-6: a value, but for one allocation. */
export function isAlmostValue(term: Term): boolean {
  if (term.tag === "At") return isValue(term.operands[0]);
  return bindsInOperand(term) ? isAlmostValue(term.operands[0]) : isValue(term);
}

/** A copy of `term` around the results of `change` on its parts, each with the variables bound. */
export function mapSubterms(
  term: Term,
  change: (part: Term, bound: readonly string[]) => Term,
): Term {
  if (term.tag === "Stored") return { ...term, value: change(term.value, []) };
  if (term.tag === "Cell") return { ...term, initial: change(term.initial, []) };
  if (!("operands" in term)) {
    if (!("body" in term)) return { ...term };
    return {
      ...term,
      body: change(term.body, "variable" in term ? [term.variable] : term.variables),
    };
  }
  const bound = bindsInOperand(term) ? [term.variable] : [];
  const mapped = withOperands(
    term,
    term.operands.map((operand) => change(operand, bound)),
  );
  if (mapped.tag === "Let") return { ...mapped, body: change(mapped.body, [mapped.variable]) };
  if (mapped.tag === "If") {
    const consequent = change(mapped.consequent, []);
    return { ...mapped, consequent, alternative: change(mapped.alternative, []) };
  }
  if (mapped.tag === "CaseSum") {
    const branch = ({ variable, body }: Branch): Branch => ({
      variable,
      body: change(body, [variable]),
    });
    return { ...mapped, left: branch(mapped.left), right: branch(mapped.right) };
  }
  if (mapped.tag !== "Case") return mapped;
  const ifNil = change(mapped.ifNil, []);
  return { ...mapped, ifNil, ifCons: change(mapped.ifCons, [mapped.head, mapped.tail]) };
}
