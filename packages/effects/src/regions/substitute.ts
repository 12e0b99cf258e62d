import {
  Binders,
  freeVariablesOf,
  Suspensions,
  type Fuel,
  type Substitution,
} from "@knotml/source";
import {
  deadPlace,
  isValueForm,
  mapSubterms,
  type Effect,
  type Place,
  type Replacement,
  type Term,
  type TermOf,
  type Type,
} from "./syntax.js";

export function renaming(from: readonly string[], to: readonly string[]): Map<string, Replacement> {
  return new Map(from.map((name, index) => [name, { tag: "Name", name: to[index] ?? deadPlace }]));
}

export function union(...effects: readonly Effect[]): Effect {
  return [...new Set(effects.flat())].sort();
}

function substitutePlace(place: Place, substitution: Substitution<Replacement>): Place {
  const replacement = substitution.get(place);
  return replacement?.tag === "Name" ? replacement.name : place;
}

export function substituteEffect(effect: Effect, substitution: Substitution<Replacement>): Effect {
  if (!effect.some((atom) => substitution.get(atom) !== undefined)) return effect;
  return union(
    ...effect.map((atom) => {
      const replacement = substitution.get(atom);
      return replacement?.tag === "Effect"
        ? replacement.effect
        : [substitutePlace(atom, substitution)];
    }),
  );
}

/** An effect, as a part of a type. It must be one, since a Π binds its variables there. */
interface Latent {
  readonly tag: "Latent";
  readonly effect: Effect;
}

function mapTypeParts(
  node: Type | Latent,
  change: (part: Type | Latent, bound: readonly string[]) => Type | Latent,
): Type | Latent {
  const part = (type: Type, bound: readonly string[] = []): Type => change(type, bound) as Type;
  const latent = (effect: Effect, bound: readonly string[] = []): Effect =>
    (change({ tag: "Latent", effect }, bound) as Latent).effect;
  switch (node.tag) {
    case "List":
    case "Ref":
      return { ...node, element: part(node.element) };
    case "Pair":
    case "Sum":
      return { ...node, left: part(node.left), right: part(node.right) };
    case "Arrow":
      return {
        ...node,
        param: part(node.param),
        effect: latent(node.effect),
        result: part(node.result),
      };
    case "At":
      return { ...node, content: part(node.content) };
    case "Pi":
      return {
        ...node,
        effect: latent(node.effect, node.variables),
        body: part(node.body, node.variables),
      };
    case "ForallType":
    case "ForallEffect":
      return { ...node, body: part(node.body, [node.variable]) };
    default:
      return node;
  }
}

const inTypes: Binders<Type | Latent, Replacement> = new Binders<Type | Latent, Replacement>({
  mapParts: mapTypeParts,
  renameBound(node, rename) {
    if (node.tag === "Pi") return { ...node, variables: node.variables.map(rename) };
    return "body" in node ? { ...node, variable: rename(node.variable) } : node;
  },
  uses(node) {
    if (node.tag === "Latent") return node.effect;
    return node.tag === "Variable" ? [node.variable] : node.tag === "At" ? [node.place] : [];
  },
  replaceUses(node, substitution) {
    if (node.tag === "Latent")
      return { ...node, effect: substituteEffect(node.effect, substitution) };
    if (node.tag === "At") return { ...node, place: substitutePlace(node.place, substitution) };
    if (node.tag !== "Variable") return node;
    const replacement = substitution.get(node.variable);
    if (replacement?.tag === "Type") return replacement.type;
    return { ...node, variable: substitutePlace(node.variable, substitution) };
  },
  variable: (name) => ({ tag: "Name", name }),
  freeIn(replacement) {
    if (replacement.tag === "Name") return [replacement.name];
    if (replacement.tag === "Effect") return replacement.effect;
    return replacement.tag === "Type" ? inTypes.free(replacement.type) : [];
  },
});

/** The free variables of a type, of all sorts. */
export const freeInType = (type: Type): ReadonlySet<string> => inTypes.free(type);

export function substituteType(
  type: Type,
  substitution: Substitution<Replacement>,
  fuel?: Fuel,
): Type {
  return inTypes.substitute(type, substitution, fuel) as Type;
}

/** The types directly inside a type. */
export function partsOfType(type: Type): Type[] {
  return inTypes.parts(type).flatMap(([part]) => (part.tag === "Latent" ? [] : [part]));
}

/** A region that exists at run time has a name that no program can write or bind. */
const isRunTimePlace = (place: Place): boolean => place.includes("@") || place === deadPlace;

/** The free variables of a term, of all sorts. Run-time places do not count. */
export function freeVariables(term: Term): readonly string[] {
  return [...freeVariablesOf(term, mapOpenParts, mentionedBy)].filter(
    (name) => !isRunTimePlace(name),
  );
}

/** The variables that one node uses, apart from its subterms. */
function mentionedBy(term: Term): readonly string[] {
  if (term.tag === "Variable") return [term.variable];
  if (term.tag === "RegionApply") return term.places;
  if ("place" in term) return term.place === undefined ? [] : [term.place];
  const inType = "type" in term && term.type !== undefined ? [...freeInType(term.type)] : [];
  return "effect" in term ? [...(term.effect ?? []), ...inType] : inType;
}

/** Passes over what the machine knows to be closed. */
const mapOpenParts: typeof mapSubterms = (term, change) =>
  (term.tag === "Stored" && !term.open) || term.tag === "Cell" ? term : mapSubterms(term, change);

function replaceUses(term: Term, substitution: Substitution<Replacement>): Term {
  switch (term.tag) {
    case "Variable": {
      const replacement = substitution.get(term.variable);
      return replacement?.tag === "Term" ? replacement.term : term;
    }
    case "Stored":
      return term.open ? { ...term, value: force(term.value) } : term;
    case "RegionApply":
      return { ...term, places: term.places.map((place) => substitutePlace(place, substitution)) };
    case "At":
    case "Untag":
      return { ...term, place: substitutePlace(term.place, substitution) };
    default:
      if (!("type" in term || "effect" in term)) return term;
      return { ...term, waiting: [...(term.waiting ?? []), substitution] };
  }
}

/** Carries out the substitutions that wait at a node's own type and effect. */
function annotated(term: Term): Term {
  if (term.waiting === undefined) return term;
  const { waiting, ...node } = term;
  return waiting.reduce(replaceInAnnotations, node);
}

function replaceInAnnotations(term: Term, substitution: Substitution<Replacement>): Term {
  let result = term;
  if ("type" in result && result.type !== undefined) {
    result = { ...result, type: substituteType(result.type, substitution) };
  }
  if ("effect" in result && result.effect !== undefined) {
    result = { ...result, effect: substituteEffect(result.effect, substitution) };
  }
  return result;
}

/** The machine substitutes only closed terms and types, and run-time places: none is captured. */
const inTerms = new Suspensions<Term, Replacement>({
  mapParts: mapOpenParts,
  replaceUses,
  mayBeValue: isValueForm,
});

export const force: (term: Term) => Term = inTerms.force;

export function substitute(term: Term, entries: Iterable<readonly [string, Replacement]>): Term {
  return inTerms.substitute(term, entries);
}

/** The same term with nothing suspended in it. */
export function settle(root: Term): Term {
  const settled = new Map<Term, Term>();
  const visit = (term: Term): Term => {
    const result = settled.get(term) ?? mapSubterms(annotated(force(term)), visit);
    settled.set(term, result);
    return result;
  };
  return visit(root);
}

/** The type or the effect to which a term is applied, worked out only if someone asks for it. */
export function argumentOf(term: TermOf<"TypeApply" | "EffectApply">): Replacement {
  let known: Term | undefined;
  const node = (): Term => (known ??= annotated(term));
  if (term.tag === "TypeApply") {
    return {
      tag: "Type",
      get type(): Type {
        return (node() as TermOf<"TypeApply">).type;
      },
    };
  }
  return {
    tag: "Effect",
    get effect(): Effect {
      return (node() as TermOf<"EffectApply">).effect;
    },
  };
}
