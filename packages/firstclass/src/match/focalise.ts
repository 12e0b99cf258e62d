/** Focalisation (Figure 7.19): what an elimination rule does to find the shape that it needs. */
import { reject } from "@knotml/source";
import { compose, unitTerm, type Conversion } from "../semantic/output.js";
import { TypePrinter } from "../semantic/print.js";
import {
  isFlexible,
  open,
  pathsOf,
  peel,
  unknownIn,
  type Shape,
  type Type,
} from "../semantic/types.js";
import { judgment, within, type TypeContext } from "./context.js";
import { cast } from "./evidence.js";
import { normalise } from "./normalise.js";
import { articulate } from "./solve.js";

export interface Focused<Found extends Type = Type> {
  readonly type: Found;
  readonly conversion: Conversion;
}

export const applyImplicit: Conversion = (callee) => ({ tag: "Apply", callee, argument: unitTerm });

const descriptions = { Arrow: "a function", Proxy: "a type", Record: "a record" } as const;

/** Γ ⊢ Σ ≫ Σ ⇝ Σ′ ⇝ f */
export function focalise<Tag extends keyof typeof descriptions>(
  context: TypeContext,
  given: Type,
  tag: Tag,
): Focused<Shape<Tag>> {
  const applied = applyImplicits(context, given);
  const normal = normalise(context, applied.type); // FTop
  const instance = instantiate(context, normal.type);
  let { type } = instance;
  if (isFlexible(type)) {
    if (type.operands.length > 0 || tag === "Record") {
      const message = `this must be ${descriptions[tag]}, but its type is not known yet`;
      reject(context.span, "needs-annotation", message, { help: "Add an annotation." });
    }
    type = articulate(context, type.head, { tag }); // FArticulate
  }
  if (type.tag !== tag) {
    const found = new TypePrinter().quote(given);
    reject(context.span, "type-mismatch", `expected ${descriptions[tag]}, found ${found}`);
  }
  const conversion = compose(applied.conversion, cast(normal.evidence), instance.conversion);
  return { type: type as Shape<Tag>, conversion };
}

/** Rule FImplicit, as often as it applies. */
export function applyImplicits(context: TypeContext, given: Type): Focused {
  const { body } = peel(context.run.fuel, "∀", given);
  if (body.tag !== "Arrow" || body.effect !== "implicit") {
    return { type: given, conversion: undefined };
  }
  const instance = instantiate(context, given);
  const { codomain } = instance.type as Shape<"Arrow">;
  context.run.recorder?.leaf(
    judgment(context, instance.type, ">>", codomain),
    "FImplicit",
    within(context),
  );
  const { type, conversion } = applyImplicits(context, codomain);
  return { type, conversion: compose(instance.conversion, applyImplicit, conversion) };
}

/** Rule FForall, if it applies. */
function instantiate(context: TypeContext, given: Type): Focused {
  const { fuel, output, recorder } = context.run;
  const [unknowns, type] = open(fuel, "∀", given, unknownIn(context.scope));
  if (unknowns.length === 0) return { type, conversion: undefined };
  recorder?.leaf(judgment(context, given, ">>", type), "FForall", within(context));
  return { type, conversion: (term) => output.instantiate(term, pathsOf(unknowns)) };
}
