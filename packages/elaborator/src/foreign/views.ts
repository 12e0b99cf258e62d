/** Finds the constructors of a datatype. One whose constructors are hidden is abstract. */
import type { Scope } from "../environment/frame.js";
import { entriesOf } from "../environment/instances.js";
import { fieldsOf, hasParts } from "../environment/parts.js";
import type { Space, Structure, View } from "../types/modules.js";
import { applyScheme } from "../types/substitute.js";
import type { Application } from "../types/type.js";
import type { Instance } from "./crossing.js";
import type { TypeKeys } from "./keys.js";

export class Views {
  /** `nearest` is searched before the scope. */
  constructor(
    private readonly keys: TypeKeys,
    private readonly scope: Scope,
    private readonly nearest?: Structure,
  ) {}

  find(type: Application): Instance | undefined {
    if (type.name.declaration?.view.tag !== "Datatype") return undefined;
    for (const view of this.candidates(type.name.text.split("."))) {
      if (view?.tag !== "Datatype" || view.access.tag === "Nowhere") continue;
      if (view.params.length > type.args.length) continue;
      // The first arguments may be those of total functors.
      const args = type.args.slice(type.args.length - view.params.length);
      const seen = applyScheme({ params: view.params, body: view.type }, args);
      if (this.keys.of(seen) === this.keys.of(type)) return { view, args };
    }
    return undefined;
  }

  /** The type's own path is tried early, since to search the whole scope loads the whole Basis. */
  private *candidates(path: readonly string[]): Generator<View | undefined> {
    const { scope, nearest } = this;
    const names = (space: Space): Set<string> => new Set(scope.names(space));
    yield* viewsIn(nearest);
    yield scope.lookup("types", path.at(-1) ?? "")?.view;
    for (const name of path.slice(0, -1)) yield* viewsIn(scope.lookup("structures", name));
    for (const name of names("types")) yield scope.lookup("types", name)?.view;
    for (const name of names("structures")) yield* viewsIn(scope.lookup("structures", name));
  }
}

/** With the places of their coercions. */
function* viewsIn(structure: Structure | undefined): Generator<View> {
  if (!structure || !hasParts(structure, "coercions")) return;
  for (const { part } of fieldsOf(structure).coercions) yield part;
  for (const inner of entriesOf(structure, "structures").values()) yield* viewsIn(inner);
}
