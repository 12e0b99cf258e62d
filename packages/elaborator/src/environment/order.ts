/** An environment keeps each name space apart. A prompt wants all its names in one order. */
import type { Environment, Space } from "../types/modules.js";
import { spaces } from "./environment.js";

export interface DeclaredName {
  readonly space: Space;
  readonly name: string;
}

/** Each call of the result adds to `order` the names that `environment` has gained since the last. */
export function watchOrder(environment: Environment, order: DeclaredName[]): () => void {
  // An iterator of a `Map` goes on to later entries, so long as it has not been run past the end.
  const cursors = spaces.map((space) => ({ space, names: environment[space].keys(), seen: 0 }));
  return () => {
    for (const cursor of cursors) {
      const { space, names } = cursor;
      for (; cursor.seen < environment[space].size; cursor.seen += 1) {
        order.push({ space, name: names.next().value as string });
      }
    }
  };
}
