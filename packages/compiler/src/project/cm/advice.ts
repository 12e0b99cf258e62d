/** Why a name that a source uses is not in scope, if the project's structure is the reason. */
import type { Diagnostic } from "@knotml/source";
import { libraries } from "../../library/exposed.js";
import type { Needs } from "./dependencies.js";
import type { Groups } from "./groups.js";
import { definitionsIn } from "./skeleton.js";
import { keyOf, moduleSpaces, type Source } from "./symbols.js";

export function withAdvice(
  diagnostic: Diagnostic,
  user: Source,
  { unresolved }: Needs,
  { sources, files: { build } }: Groups,
): Diagnostic {
  const space = moduleSpaces.find((each) => `${diagnostic.code}s` === `unbound-${each}`);
  const wanted = /`([^`]+)`/.exec(diagnostic.message)?.[1];
  if (!space || !wanted || !unresolved.has(wanted)) return diagnostic;
  const definer = sources.find(({ steps, group }) => {
    return (
      group !== user.group &&
      definitionsIn(steps).some((each) => each.space === space && each.name === wanted)
    );
  });
  if (definer) {
    const { path, exported } = definer.group;
    const fault = exported.has(keyOf(space, wanted))
      ? `${user.group.path} does not list ${path}`
      : `${path} does not export it`;
    return { ...diagnostic, help: `${definer.path} defines it, but ${fault}.` };
  }
  const library = libraries.find(({ path }) => build.library.basis(path)?.lookup(space, wanted));
  const [listing] = library?.cmNames ?? [];
  return listing
    ? { ...diagnostic, help: `List \`${listing}\` in ${user.group.path}.` }
    : diagnostic;
}
