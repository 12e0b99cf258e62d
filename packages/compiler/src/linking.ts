/** Linking, which is most of a build. Its result is cached, either whole or in chunks. */
import { link, linkSeparately } from "@knotml/codegen";
import type { ErasedUnit, Linked, LinkOptions, LinkStore } from "@knotml/codegen";
import type { Build } from "./build.js";
import type { CompileOptions } from "./options.js";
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
  readonly separate: CompileOptions["separate"];
}

/** A smaller program is linked whole: that takes a second or two at most, and gives quicker code. */
const large = { chunks: 100, characters: 400_000 };

export function linkOrReuse(request: LinkRequest, options: LinkOptions): Linked {
  const { build, libraryCode, code } = request;
  const { start, exports, sourceMap, print, verify, target } = options;
  const units = [libraryCode, ...code];
  const cache = print || verify ? undefined : build.plan.cache;
  const mayBeApart = !exports && !sourceMap && !print && target !== "portable";
  if (start !== "process" && mayBeApart && isWorthSeparating(request)) {
    const names = ["$library", ...build.units.map(({ id }) => id)];
    return linkSeparately(units, { ...options, start, names, store: storeIn(cache, request) });
  }
  return cache ? linkWhole(request, cache, options) : link(units, options);
}

function isWorthSeparating({ build, code, separate }: LinkRequest): boolean {
  if (separate === "always") return true;
  if (!separate || !build.plan.cache) return false;
  const chunks = code.flatMap(
    ({ items, members }) => members?.map(({ item }) => [item]) ?? [items],
  );
  const characters = chunks.flat().reduce((sum, { length }) => sum + length, 0);
  return chunks.length >= large.chunks || (chunks.length > 1 && characters >= large.characters);
}

/** Without a cache, the store finds nothing and keeps nothing. */
function storeIn(cache: Cache | undefined, { build, basis, paths }: LinkRequest): LinkStore {
  return {
    digest: (text) => build.fingerprint([text]),
    slot<Result>(name: string, inputs: readonly string[]) {
      const key = cache?.key(["chunk", name, ...paths], inputs);
      const keep = (result: Result): Result => {
        if (key) cache?.keep(key, [], result);
        return result;
      };
      return { found: key && cache?.find<Result>(key, basis)?.result, keep };
    },
  };
}

/** The output is used again only for a program that has not changed at all. */
function linkWhole(request: LinkRequest, cache: Cache, options: LinkOptions): Linked {
  const { build, basis, paths, libraryCode, code } = request;
  const { locateModule = (name: string): string => name } = options;
  const settings = JSON.stringify({
    ...options,
    runtime: undefined,
    places: !!options.describeRaise,
  });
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
