/** Linking, which is most of a build. Its result is cached, either whole or in chunks. */
import { link, linkSeparately } from "@knotml/codegen";
import type { ErasedUnit, Linked, LinkOptions, LinkStore } from "@knotml/codegen";
import type { Build } from "./build.js";
import type { Basis } from "./project/basis.js";
import type { Cache } from "./units/cache.js";

interface LinkRecord {
  readonly linked: Linked;
  /** What `locateModule` answered for each module that the program imports. */
  readonly locations: readonly (readonly [name: string, location: string])[];
}

export interface LinkRequest {
  readonly build: Build;
  readonly basis: Basis;
  /** The paths that name the program. */
  readonly paths: readonly string[];
  readonly libraryCode: ErasedUnit;
  readonly code: readonly ErasedUnit[];
  readonly separate: boolean;
}

export function linkOrReuse(request: LinkRequest, options: LinkOptions): Linked {
  const { cache } = request.build.plan;
  const units = [request.libraryCode, ...request.code];
  if (!cache || options.print || options.verify) return link(units, options);
  const { start, exports, sourceMap } = options;
  const maySplit = request.separate && start !== "process" && !exports && !sourceMap;
  const inChunks = maySplit
    ? linkSeparately(units, { ...options, start, store: storeIn(cache, request) })
    : undefined;
  return inChunks ?? linkWhole(request, cache, options);
}

function storeIn(cache: Cache, { basis, paths }: LinkRequest): LinkStore {
  return {
    digest: (text) => cache.digest([text]),
    slot<Result>(name: string, inputs: readonly string[]) {
      const key = cache.key(["chunk", name, ...paths], inputs);
      const keep = (result: Result): Result => {
        cache.keep(key, [], result);
        return result;
      };
      return { found: cache.find<Result>(key, basis)?.result, keep };
    },
  };
}

/** The output is used again only for a program that has not changed at all. */
function linkWhole(request: LinkRequest, cache: Cache, options: LinkOptions): Linked {
  const { build, basis, paths, libraryCode, code } = request;
  const { locateModule = (name: string): string => name } = options;
  const settings = JSON.stringify({ ...options, runtime: undefined });
  // The texts count too, since the output may name a line and a column.
  const inputs = [settings, JSON.stringify(code), ...build.texts()];
  const key = cache.key(["link", options.start, ...paths], inputs);
  const found = cache.find<LinkRecord>(key, basis)?.result;
  if (found?.locations.every(([name, location]) => locateModule(name) === location)) {
    return found.linked;
  }

  const locations: [string, string][] = [];
  const linked = link([libraryCode, ...code], {
    ...options,
    locateModule(name) {
      const location = locateModule(name);
      locations.push([name, location]);
      return location;
    },
  });
  cache.keep(key, [], { linked, locations } satisfies LinkRecord);
  return linked;
}
