/** Which terms are values (thesis Figure 8.2), and which operand of any other is evaluated next. */
import type { CoreBinding, CoreTerm, Extension, Term } from "../syntax/terms.js";
import { addressOfName, type Hole } from "./state.js";

/** A hole for each of the named fields of `term` that is present. */
export function holes<X extends Extension, Node extends Term<X>>(
  term: Node,
  ...fields: readonly (keyof Node)[]
): Hole<X>[] {
  return fields
    .filter((field) => term[field] !== undefined)
    .map((field) => ({
      part: term[field] as Term<X>,
      fill: (part) => ({ ...term, [field]: part }),
    }));
}

function listHoles<X extends Extension>(
  items: readonly Term<X>[],
  rebuild: (items: Term<X>[]) => Term<X>,
): Hole<X>[] {
  return items.map((part, index) => ({ part, fill: (item) => rebuild(items.with(index, item)) }));
}

/** The operands of one of the core's terms, from left to right. */
export function operandsOf<X extends Extension>(term: CoreTerm<X>): Hole<X>[] {
  switch (term.tag) {
    case "Apply":
      return holes(term, "callee", "argument");
    case "Primitive":
      return listHoles<X>(term.args, (args) => ({ ...term, args }));
    case "TypeApply":
      return holes(term, "callee");
    case "Record":
      return term.fields.map(({ label, value }, index) => ({
        part: value,
        fill: (part) => ({ ...term, fields: term.fields.with(index, { label, value: part }) }),
      }));
    case "Select":
      return holes(term, "record");
    case "List":
    case "Vector":
      return listHoles<X>(term.items, (items) => ({ ...term, items }));
    case "Coerce":
    case "Construct":
      return holes(term, "coercion", "argument");
    case "Inject":
      return holes(term, "argument");
    case "If":
      return holes(term, "condition");
    case "Match":
      return holes(term, "scrutinee");
    case "Tagged":
      return holes(term, "exceptionTag", "argument");
    case "Raise":
      return holes(term, "exception");
    case "Handle":
      return holes(term, "body");
    case "Pack":
      return holes(term, "term");
    case "Rec":
      return addressOfName(term.variable) === undefined ? [] : holes(term, "body");
    case "Fetch":
      return holes(term, "cell");
    case "Let": {
      const first = term.bindings[0] as CoreBinding<X> | undefined;
      if (first === undefined || !("term" in first)) return [];
      const fill = (part: Term<X>): Term<X> => ({
        ...term,
        bindings: term.bindings.with(0, { ...first, term: part }),
      });
      return [{ part: first.term, fill }];
    }
    default:
      return [];
  }
}

/** Whether one of the core's terms is a value, given that its operands are. */
export function isValueForm<X extends Extension>(term: CoreTerm<X>): boolean {
  switch (term.tag) {
    case "Literal":
    case "Lambda":
    case "TypeLambda":
    case "Record":
    case "List":
    case "Vector":
    case "Fold":
    case "Unfold":
    case "Construct":
    case "Inject":
    case "Tagged":
    case "Pack":
      return true;
    case "Variable":
      return addressOfName(term.variable) !== undefined;
    case "Primitive":
      return term.args.length === 0 && /^[A-Z]/.test(term.name);
    case "Coerce":
      // `unfold⟨⟨true⟩⟩` is a value too: only a `fold` can be cancelled.
      return term.coercion.tag === "Fold" || !isFolded(term.argument);
    case "Let":
      return fixedPoint(term) !== undefined;
    default:
      return false;
  }
}

function isFolded<X extends Extension>(node: Term<X>): boolean {
  const value = node as CoreTerm<X>;
  return value.tag === "Coerce" && value.coercion.tag === "Fold";
}

type Functions<X extends Extension> = Extract<CoreBinding<X>, { readonly tag: "Functions" }>;

/** The thesis's value `fix_k`, which is written `let fun f1 … and fn … in fk end`. */
export function fixedPoint<X extends Extension>(
  node: Term<X>,
):
  { readonly group: Functions<X>; readonly chosen: Functions<X>["functions"][number] } | undefined {
  const term = node as CoreTerm<X>;
  if (term.tag !== "Let" || term.bindings.length !== 1) return undefined;
  const [group, body] = [term.bindings[0] as CoreBinding<X>, term.body as CoreTerm<X>];
  if (group.tag !== "Functions" || group.typeParameters.length > 0 || body.tag !== "Variable") {
    return undefined;
  }
  const chosen = group.functions.findLast(({ variable }) => variable === body.variable);
  return chosen && { group, chosen };
}
