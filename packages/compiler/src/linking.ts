/** Linking, which is most of a build. Its result is cached, for a program that has not changed. */
import { link, type ErasedUnit, type Linked, type LinkOptions } from "@knotml/codegen";
import type { Build } from "./build.js";
import type { Basis } from "./project/basis.js";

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
}

export function linkOrReuse(request: LinkRequest, options: LinkOptions): Linked {
  const { build, basis, paths, libraryCode, code } = request;
  const { cache } = build.plan;
  const units = [libraryCode, ...code];
  if (!cache || options.print || options.verify) return link(units, options);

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
  const linked = link(units, {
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
