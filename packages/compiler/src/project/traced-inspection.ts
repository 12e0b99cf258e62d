import type { Inspection, Occurrence } from "@knotml/elaborator";
import type { Span } from "@knotml/source";
import type { Build } from "../build.js";

/** A build's names, with those of generated code moved into their specifications, or left out. */
export function traceInspection({ inspector, generated, places, files }: Build): Inspection {
  if (generated.size === 0) return inspector;
  const textOf = ({ file, start, end }: Span): string | undefined =>
    files(file)?.text.slice(start, end);
  const trace = (span: Span | undefined): Span | undefined => {
    if (!span || !generated.has(span.file)) return span;
    const traced = places.trace(span);
    return generated.has(traced.file) || textOf(traced) !== textOf(span) ? undefined : traced;
  };
  return {
    candidates: (file, offset, qualifiers) => inspector.candidates(file, offset, qualifiers),
    get matches() {
      return inspector.matches.flatMap((match) => {
        const [specified, declared] = [trace(match.specified), trace(match.declared)];
        return specified && declared ? { ...match, specified, declared } : [];
      });
    },
    occurrences() {
      // One piece of a specification may have several copies.
      const byPlace = new Map<unknown, Occurrence>();
      for (const each of inspector.occurrences()) {
        const span = trace(each.span);
        if (!span) continue;
        const traced = {
          ...each,
          span,
          declaration: trace(each.declaration),
          extent: trace(each.extent),
        };
        byPlace.set(span === each.span ? each : `${span.start} ${span.file}`, traced);
      }
      return [...byPlace.values()];
    },
  };
}
