/** The Tofte-Talpin system RTL (Figures 3-8 and 3-9), as synthesis of a type and a least effect. */
import { reject, unreachable, type Doc } from "@knotml/source";
import {
  areEqual,
  bindRegions,
  bindStatic,
  bindTerm,
  resolveEffect,
  resolvePlace,
  resolveType,
  type Context,
} from "./context.js";
import { printEffect, printType, printWithoutTypes, quoteType } from "./print.js";
import { freeInType, renaming, substituteEffect, substituteType, union } from "./substitute.js";
import {
  isAlmostValue,
  isData,
  isNonExpansive,
  type Effect,
  type Replacement,
  type Place,
  type Term,
  type TermOf,
  type Type,
} from "./syntax.js";
import {
  synthesizeConstruction,
  synthesizeDataUse,
  type Construction,
  type DataUse,
} from "./typing-data.js";

/** The T and φ of Γ ⊢ t :φ T. Every larger effect is derivable too. */
export interface Typing {
  readonly type: Type;
  readonly effect: Effect;
}

const rules: Partial<Record<Term["tag"], string>> = {
  Variable: "Var",
  Apply: "App",
  RegionApply: "RApp",
  Region: "New",
  First: "Proj",
  Second: "Proj",
  TypeLambda: "TGen",
  TypeApply: "TInst",
  EffectLambda: "EGen",
  EffectApply: "EInst",
};

/** For what a region can hold: the rule that allocates it, and the rule for a pointer to it. */
const storageRules: Partial<Record<Term["tag"], [string, string]>> = {
  Lambda: ["Abs", "Clos"],
  RegionLambda: ["RAbs", "RClos"],
  Cons: ["Cons", "ConsCell"],
  Pair: ["Pair", "PairCell"],
  Inl: ["Inl", "SumCell"],
  Inr: ["Inr", "SumCell"],
  Ref: ["Ref", "RefCell"],
  Cell: ["Ref", "RefCell"],
};

export function constantType({ value }: TermOf<"Constant">): "Bool" | "Int" | "Unit" {
  return value === null ? "Unit" : typeof value === "boolean" ? "Bool" : "Int";
}

function ruleFor(term: Term): string {
  if (term.tag === "At") return storageRules[term.operands[0].tag]?.[0] ?? "IntAt";
  if (term.tag === "Stored") return storageRules[term.value.tag]?.[1] ?? "IntCell";
  if (term.tag === "Constant") return constantType(term);
  return rules[term.tag] ?? term.tag;
}

/** Γ ⊢ t :φ T */
export function synthesize(context: Context, term: Term): Typing {
  const judgment = (verdict: Doc): Doc => [printWithoutTypes(term), " :", verdict];
  context.recorder?.open(judgment(" ?"), `RT-${ruleFor(term)}`, { context: () => context.shown });
  const typing = synthesizeByCases(context, term);
  context.recorder?.close(judgment([printEffect(typing.effect), " ", printType(typing.type)]));
  return typing;
}

function mismatch(term: Term, expected: string, found: Type): never {
  return reject(term.span, "type-mismatch", `expected ${expected}, found ${quoteType(found)}`);
}

/** Checks `term` against a type, and gives its effect. */
export function check(context: Context, term: Term, expected: Type): Effect {
  const { type, effect } = synthesize(context, term);
  return areEqual(type, expected, context.fuel)
    ? effect
    : mismatch(term, quoteType(expected), type);
}

const descriptions = {
  Arrow: "a function",
  Pi: "a region abstraction",
  List: "a list",
  Pair: "a pair",
  Sum: "a sum",
  Ref: "a reference",
} as const;

/** Synthesizes for a pointer that is about to be followed, which adds its place to the effect. */
export function synthesizePointer<Tag extends keyof typeof descriptions>(
  context: Context,
  term: Term,
  tag: Tag,
): Typing & { content: Type & { tag: Tag } } {
  const { type, effect } = synthesize(context, term);
  if (type.tag !== "At" || type.content.tag !== tag) return mismatch(term, descriptions[tag], type);
  return {
    type,
    effect: union(effect, [type.place]),
    content: type.content as Type & { tag: Tag },
  };
}

export function missing(term: Term, what: string, example: string): never {
  return reject(term.span, "missing-annotation", `this needs ${what}`, {
    note: "Nothing is inferred in a program that has `Λ`, `λ⟦ρ⟧` or an instantiation.",
    help: `Write \`${example}\`.`,
  });
}

export function requireAlmostValue(term: Term): void {
  if (isAlmostValue(term)) return;
  reject(term.span, "ill-formed", "expected an abstraction or another value here");
}

function synthesizeByCases(context: Context, term: Term): Typing {
  switch (term.tag) {
    case "Variable": {
      const entry = context.entries.get(term.variable);
      if (entry?.sort === "term") return { type: entry.type, effect: [] };
      return reject(
        term.span,
        "unbound-variable",
        `\`${term.variable}\` is not defined as a value`,
      );
    }
    case "Constant":
      return { type: { tag: constantType(term) }, effect: [] };
    case "Nil": {
      const written = term.type ?? missing(term, "a type", "nil[(T list, ρ)]");
      const type = resolveType(context, written, term.span);
      const isList = type.tag === "At" && type.content.tag === "List";
      return isList ? { type, effect: [] } : mismatch(term, "the type of a list", type);
    }
    case "Lambda":
    case "RegionLambda":
    case "Cons":
    case "Pair":
    case "Inl":
    case "Inr":
    case "Ref":
    case "Cell":
      return missing(term, "a region to be stored in", "(…) at ρ");
    case "Untag":
      return reject(term.span, "wrong-system", "`!` belongs to the tagged languages", {
        help: "Start with `system tl;` or `system etl;`. To pass the contents of a reference, write `f (!r)`.",
      });
    case "At": {
      const place = resolvePlace(context, term.place, term.span);
      const { type, effect } = synthesizeStored(context, term.operands[0], place);
      return { type, effect: union(effect, [place]) };
    }
    case "Stored":
      if (term.place === undefined) return synthesize(context, term.value);
      return synthesizeStored(context, term.value, term.place);
    case "New": {
      const [inner, place] = bindStatic(context, "region", term.variable);
      return discharge(context, term, place, synthesize(inner, term.body));
    }
    case "Region":
      return discharge(context, term, term.place, synthesize(context, term.operands[0]));
    case "Fix": {
      const type = resolveType(
        context,
        term.type ?? missing(term, "a type", "fix f : T. u"),
        term.span,
      );
      requireAlmostValue(term.operands[0]);
      return {
        type,
        effect: check(bindTerm(context, term.variable, type), term.operands[0], type),
      };
    }
    case "TypeLambda":
    case "EffectLambda": {
      const isType = term.tag === "TypeLambda";
      const [inner, variable] = bindStatic(context, isType ? "type" : "effect", term.variable);
      requireAlmostValue(term.operands[0]);
      const { type: body, effect } = synthesize(inner, term.operands[0]);
      return { type: { tag: isType ? "ForallType" : "ForallEffect", variable, body }, effect };
    }
    case "TypeApply":
      return instantiate(context, term, {
        tag: "Type",
        type: resolveType(context, term.type, term.span),
      });
    case "EffectApply":
      return instantiate(context, term, {
        tag: "Effect",
        effect: resolveEffect(context, term.effect, term.span),
      });
    case "RegionApply":
      return synthesizeRegionApply(context, term);
    case "Apply": {
      const { content, effect } = synthesizePointer(context, term.operands[0], "Arrow");
      const ofArgument = check(context, term.operands[1], content.param);
      return { type: content.result, effect: union(effect, ofArgument, content.effect) };
    }
    case "Let": {
      const bound = synthesize(context, term.operands[0]);
      const { type, effect } = synthesize(bindTerm(context, term.variable, bound.type), term.body);
      return { type, effect: union(bound.effect, effect) };
    }
    case "If": {
      const ofCondition = check(context, term.operands[0], { tag: "Bool" });
      const { type, effect } = synthesize(context, term.consequent);
      return { type, effect: union(ofCondition, effect, check(context, term.alternative, type)) };
    }
    case "Case":
    case "CaseSum":
    case "First":
    case "Second":
    case "Deref":
    case "Assign":
      return synthesizeDataUse(context, term as DataUse);
    case "Arithmetic": {
      const effect = union(...term.operands.map((operand) => checkInteger(context, operand)));
      return { type: { tag: "+-×".includes(term.operator) ? "Int" : "Bool" }, effect };
    }
    case "Suspended":
      throw new Error("a term is settled before it is checked");
    default:
      return unreachable(term);
  }
}

/** An operand of arithmetic is an integer, or a pointer to one, which is read. */
function checkInteger(context: Context, term: Term): Effect {
  const { type, effect } = synthesize(context, term);
  if (type.tag === "Int") return effect;
  if (type.tag === "At" && type.content.tag === "Int") return union(effect, [type.place]);
  return mismatch(term, "an integer", type);
}

/** The type of a pointer to `term` in `place`, with the effect of evaluating `term`. */
function synthesizeStored(context: Context, term: Term, place: Place): Typing {
  const at = (content: Type, effect: Effect = []): Typing => ({
    type: { tag: "At", content, place },
    effect,
  });
  if (term.tag === "Lambda") {
    const param = resolveType(
      context,
      term.type ?? missing(term, "a type for its parameter", "λx : T. t"),
      term.span,
    );
    const body = synthesize(bindTerm(context, term.variable, param), term.body);
    const effect = term.effect ? resolveEffect(context, term.effect, term.span) : body.effect;
    const extra = body.effect.find((atom) => !effect.includes(atom));
    if (extra !== undefined) {
      reject(
        term.span,
        "effect-mismatch",
        `this function uses \`${extra}\`, but declares ${printEffect(effect)}`,
      );
    }
    return at({ tag: "Arrow", param, effect, result: body.type });
  }
  if (term.tag === "RegionLambda") {
    const [inner, variables] = bindRegions(context, term.variables);
    if (!isNonExpansive(term.body)) requireAlmostValue(term.body);
    const { type: body, effect } = synthesize(inner, term.body);
    return at({ tag: "Pi", variables, effect, body });
  }
  if (isData(term) || term.tag === "Ref" || term.tag === "Cell") {
    return synthesizeConstruction(context, term as Construction, place);
  }
  return at({ tag: "Int" }, check(context, term, { tag: "Int" }));
}

/** RT-New: a region that the result's type does not mention can be freed, and leaves the effect. */
function discharge(context: Context, term: Term, place: Place, { type, effect }: Typing): Typing {
  context.recorder?.open([`${place} ∉ frv(Γ, `, printType(type), ")"]);
  if (freeInType(type).has(place)) {
    reject(
      term.span,
      "region-escape",
      `the region \`${place}\` is freed while its contents may still be needed`,
      {
        note: `The result has the type ${quoteType(type)}.`,
      },
    );
  }
  context.recorder?.close();
  return { type, effect: effect.filter((atom) => atom !== place) };
}

function instantiate(
  context: Context,
  term: TermOf<"TypeApply" | "EffectApply">,
  argument: Replacement,
): Typing {
  const [subject] = term.operands;
  const { type, effect } = synthesize(context, subject);
  const isType = term.tag === "TypeApply";
  if (
    type.tag !== (isType ? "ForallType" : "ForallEffect") ||
    !("variable" in type && "body" in type)
  ) {
    return mismatch(
      subject,
      `a value that is polymorphic in ${isType ? "a type" : "an effect"}`,
      type,
    );
  }
  return {
    type: substituteType(type.body, new Map([[type.variable, argument]]), context.fuel),
    effect,
  };
}

function synthesizeRegionApply(context: Context, term: TermOf<"RegionApply">): Typing {
  const { content, effect } = synthesizePointer(context, term.operands[0], "Pi");
  const { length } = content.variables;
  if (length !== term.places.length) {
    const expected = `${length} region${length === 1 ? "" : "s"}`;
    reject(term.span, "type-mismatch", `expected ${expected}, found ${term.places.length}`);
  }
  const places = term.places.map((place) => resolvePlace(context, place, term.span));
  const substitution = renaming(content.variables, places);
  const type = substituteType(content.body, substitution, context.fuel);
  return { type, effect: union(effect, substituteEffect(content.effect, substitution)) };
}
