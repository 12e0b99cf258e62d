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
    return this.findNearby(type) ?? this.findAmong(this.all(), type);
  }

  /** Tries only the type's own path, since to search the whole scope loads the whole Basis. */
  findNearby(type: Application): Instance | undefined {
    return this.findAmong(this.along(type.name.text.split(".")), type);
  }

  private findAmong(views: Iterable<View | undefined>, type: Application): Instance | undefined {
    if (type.name.declaration?.view.tag !== "Datatype") return undefined;
    for (const view of views) {
      const instance = view && instanceOf(this.keys, view, type);
      if (instance) return instance;
    }
    return undefined;
  }

  private *along(path: readonly string[]): Generator<View | undefined> {
    const { scope, nearest } = this;
    yield* viewsIn(nearest);
    yield scope.lookup("types", path.at(-1) ?? "")?.view;
    for (const name of path.slice(0, -1)) yield* viewsIn(scope.lookup("structures", name));
  }

  private *all(): Generator<View | undefined> {
    const { scope } = this;
    const names = (space: Space): Set<string> => new Set(scope.names(space));
    for (const name of names("types")) yield scope.lookup("types", name)?.view;
    for (const name of names("structures")) yield* viewsIn(scope.lookup("structures", name));
  }
}

/** The type as one of that view's, if the view shows its constructors. */
export function instanceOf(keys: TypeKeys, view: View, type: Application): Instance | undefined {
  if (view.tag !== "Datatype" || view.access.tag === "Nowhere") return undefined;
  if (view.params.length > type.args.length) return undefined;
  // The first arguments may be those of total functors.
  const args = type.args.slice(type.args.length - view.params.length);
  const seen = applyScheme({ params: view.params, body: view.type }, args);
  return keys.of(seen) === keys.of(type) ? { view, args } : undefined;
}

/** With the places of their coercions. */
function* viewsIn(structure: Structure | undefined): Generator<View> {
  if (!structure || !hasParts(structure, "coercions")) return;
  for (const { part } of fieldsOf(structure).coercions) yield part;
  for (const inner of entriesOf(structure, "structures").values()) yield* viewsIn(inner);
}
