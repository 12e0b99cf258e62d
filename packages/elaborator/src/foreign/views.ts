/** Finds the constructors of a datatype. One whose constructors are hidden is abstract. */
import type { Scope } from "../environment/frame.js";
import { forEachView } from "../environment/walk.js";
import type { Environment, Space, View } from "../types/modules.js";
import { applyScheme } from "../types/substitute.js";
import type { Application } from "../types/type.js";
import type { Instance } from "./crossing.js";
import type { TypeKeys } from "./keys.js";

export class Views {
  /** `nearest` is searched before the scope. */
  constructor(
    private readonly keys: TypeKeys,
    private readonly scope: Scope,
    private readonly nearest?: Environment,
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

function viewsIn(environment: Environment | undefined): Set<View> {
  const views = new Set<View>();
  if (environment) forEachView(environment, (view) => views.add(view));
  return views;
}
