/** What every package's manifest must say, for the build and the releases to be right. */
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { expect, test } from "vitest";
import { inPackages } from "../../build/places.js";
import {
  importedBy,
  ownPackages,
  published,
  readManifest,
  scope,
  workspaces,
} from "../workspace.js";

// The compiler's pack holds private objects of what it imports, and `/internal` changes freely.
test.each(published)("%s takes exactly the versions that it was tested with", (name) => {
  const { dependencies = {} } = readManifest(inPackages(name));
  for (const other of ownPackages(dependencies)) {
    expect(dependencies[scope + other], other).toBe(readManifest(inPackages(other)).version);
  }
});

test.each(workspaces)("%s refers in tsconfig.json only to packages that it declares", (name) => {
  const { references = [] } = JSON.parse(readFileSync(inPackages(name, "tsconfig.json"), "utf8"));
  const referred = references.map(({ path }: { path: string }) => basename(path));
  expect(importedBy(name)).toEqual(expect.arrayContaining(referred));
});
