/** The regions, types and effects that a program writes, as constraints on what is inferred. */
import { reject, type Fuel, type Span } from "@knotml/source";
import { printEffect, quoteType } from "../print.js";
import { partsOfType } from "../substitute.js";
import { deadPlace, type Effect, type Place, type Type } from "../syntax.js";
import { ofSort } from "./scheme.js";
import { Atom, closure, follow, type Shape } from "./shape.js";

const heads: Partial<Record<Type["tag"], Shape["head"]>> = {
  Bool: "bool",
  Int: "int",
  Unit: "unit",
  List: "list",
  Pair: "pair",
  Sum: "sum",
  Ref: "ref",
  Arrow: "arrow",
};

/** The ML type of a written one. */
export function shapeOfType(type: Type, span: Span | undefined): Shape {
  if (type.tag === "At") return shapeOfType(type.content, span);
  const head = heads[type.tag];
  if (head !== undefined)
    return { head, parts: partsOfType(type).map((part) => shapeOfType(part, span)) };
  return reject(
    span,
    "missing-annotation",
    `the type ${quoteType(type)} needs a fully annotated program`,
    {
      note: "Inference finds polymorphism for itself.",
    },
  );
}

/** The type that has this head and these parts. */
export function typeOfHead(head: Shape["head"], parts: readonly Type[], effect: Effect): Type {
  const [first = { tag: "Bool" }, second = first] = parts;
  if (head === "arrow") return { tag: "Arrow", param: first, effect, result: second };
  if (head === "list" || head === "ref")
    return { tag: head === "list" ? "List" : "Ref", element: first };
  if (head === "pair" || head === "sum")
    return { tag: head === "pair" ? "Pair" : "Sum", left: first, right: second };
  return { tag: head === "int" ? "Int" : head === "unit" ? "Unit" : "Bool" };
}

/** The written regions that are in scope, each of which is an atom with a name. */
export type Regions = ReadonlyMap<Place, Atom>;

export class WrittenConstraints {
  private readonly declared: { latent: Atom; allowed: readonly Atom[]; span: Span | undefined }[] =
    [];

  constructor(private readonly fuel: Fuel) {}

  /** The value of this shape lies in `place`. */
  place(regions: Regions, shape: Shape, place: Place, span: Span | undefined): void {
    const own = follow(shape).place;
    if (own === undefined) {
      reject(span, "ill-formed", "this value is not stored in a region", {
        note: "Booleans and `()` never are, and integers are not under `system unboxed`.",
      });
    }
    if (own.unify(resolve(regions, place, span))) return;
    reject(
      span,
      "region-mismatch",
      `this value must be in \`${own.find().name}\`, not in \`${place}\``,
    );
  }

  /** The function of this shape has just the latent effect that is written. */
  effect(regions: Regions, shape: Shape, effect: Effect, span: Span | undefined): void {
    const { latent } = follow(shape);
    if (latent === undefined) return;
    const allowed = effect.map((place) => resolve(regions, place, span));
    for (const region of allowed) latent.find().includes.add(region);
    this.declared.push({ latent, allowed, span });
  }

  /** A place or an effect that the type leaves out is inferred. */
  type(
    regions: Regions,
    shape: Shape | undefined,
    type: Type | undefined,
    span: Span | undefined,
  ): void {
    if (shape === undefined || type === undefined) return;
    if (type.tag === "At") {
      this.place(regions, shape, type.place, type.span ?? span);
      return this.type(regions, shape, type.content, span);
    }
    if (type.tag === "Arrow" && type.effect.length > 0)
      this.effect(regions, shape, type.effect, span);
    partsOfType(type).forEach((part, index) =>
      this.type(regions, follow(shape).parts[index], part, span),
    );
  }

  /** Once inference is over, no function may have more of an effect than was written. */
  checkEffects(): void {
    for (const { latent, allowed, span } of this.declared) {
      const used = ofSort(closure([latent], this.fuel), "region");
      const extra = used.find((region) => !allowed.includes(region));
      if (extra === undefined) continue;
      const name = extra.name === undefined ? "an inferred region" : `\`${extra.name}\``;
      const effect = printEffect(allowed.map((region) => region.name ?? ""));
      reject(span, "effect-mismatch", `this function uses ${name}, but declares ${effect}`);
    }
  }
}

function resolve(regions: Regions, place: Place, span: Span | undefined): Atom {
  const atom = regions.get(place);
  if (atom !== undefined) return atom;
  if (place === deadPlace) reject(span, "dead-region", "this uses a region that has been freed");
  return reject(span, "wrong-sort", `\`${place}\` ranges over terms, not regions`);
}

export function namedRegions(places: readonly Place[]): Regions {
  return new Map(places.map((place) => [place, new Atom("region", place)]));
}
