/** `warnUnused`. A later file may use a component, so those are judged when the build ends. */
import { Inspector } from "@knotml/elaborator";
import { declarationsIn } from "@knotml/elaborator/internal";
import type { Diagnostic, Span } from "@knotml/source";
import type { Name } from "@knotml/syntax";
import type { Basis } from "./basis.js";

/** What one unit declares and uses, as the cache keeps it. */
export interface Usage {
  /** What the unit itself does not use. Only one with a key can be used by another. */
  readonly unused: readonly { readonly warning: Diagnostic; readonly key?: string }[];
  /** The keys of the declarations in other units that it uses. */
  readonly uses: readonly string[];
}

/** It has no offset, which an edit to that file would change under the cached units that use it. */
function keyOf({ text, span }: Name): string {
  return `${text} ${span.file}`;
}

function placeOf({ start, file }: Span): string {
  return `${start} ${file}`;
}

function findUsage(inspector: Inspector, files: readonly string[], warns: boolean): Usage {
  const { declared, used } = inspector.usage();
  const own = declared.filter(({ span }) => files.includes(span.file));
  const ownPlaces = new Set(own.map(({ span }) => placeOf(span)));
  const usedPlaces = new Set(used.map(({ span }) => placeOf(span)));
  const unused = (warns ? own : [])
    .filter(({ span }) => !usedPlaces.has(placeOf(span)))
    .sort((left, right) => left.span.start - right.span.start)
    .map((name) => ({
      warning: describeUnused(name, name.kind),
      key: name.isComponent ? keyOf(name) : undefined,
    }));
  const foreign = used.filter(({ span }) => !ownPlaces.has(placeOf(span)));
  return { unused, uses: [...new Set(foreign.map(keyOf))] };
}

function describeUnused({ text, span }: Name, kind: string): Diagnostic {
  return {
    severity: "warning",
    code: "unused",
    message: `${kind} \`${text}\` is never used`,
    span,
  };
}

export interface Watch {
  /** To be given to the elaborator. */
  readonly inspector: Inspector | undefined;
  /** What `usage` gives, as a part of the unit's key in the cache. */
  readonly mode: string;
  usage(): Usage | undefined;
}

export class UnusedNames {
  /** From the first file with `warnUnused` on, every unit says what it uses. */
  private isTracking = false;
  private readonly usages: Usage[] = [];
  private readonly forced: Basis[] = [];

  /** Starts on the unit of these files. `editor` is the inspector that is to see it in any case. */
  watch(files: readonly string[], warns: boolean, editor: Inspector | undefined): Watch {
    this.isTracking ||= warns;
    if (!this.isTracking) return { inspector: editor, mode: "", usage: () => undefined };
    const inspector = editor ?? new Inspector();
    return {
      inspector,
      mode: warns ? "unused" : "uses",
      usage: () => findUsage(inspector, files, warns),
    };
  }

  add(usage: Usage | undefined): void {
    if (usage) this.usages.push(usage);
  }

  /** Counts all that `basis` binds as used. */
  force(basis: Basis): void {
    if (this.isTracking) this.forced.push(basis);
  }

  /** Unless the whole program has been seen, nothing is said of components. */
  warnings(isWhole: boolean): Diagnostic[] {
    const used = new Set(this.usages.flatMap(({ uses }) => uses));
    for (const basis of isWhole ? this.forced : []) {
      for (const name of declarationsIn(basis.environment())) used.add(keyOf(name));
    }
    return this.usages
      .flatMap(({ unused }) => unused)
      .filter(({ key }) => key === undefined || (isWhole && !used.has(key)))
      .map(({ warning }) => warning);
  }
}
