/** What an editor asks about a program: where each name is used and declared, and what is in scope. */
import { joinSpans, type Span } from "@knotml/source";
import type { Declaration, Name } from "@knotml/syntax";
import { spaces } from "../environment/environment.js";
import { scopeOf, type Scope } from "../environment/frame.js";
import type { Observer } from "../environment/observer.js";
import { contains } from "../errors/wording.js";
import type { Entries, Environment, Space, Spaces } from "../types/modules.js";
import { unalias } from "../types/substitute.js";
import { describeEntry } from "./describe.js";

export type NameKind =
  | "value"
  | "function"
  | "constructor"
  | "exception"
  | "type"
  | "structure"
  | "functor"
  | "signature";

/** Something that a name stands for. */
export interface Named {
  readonly name: string;
  readonly kind: NameKind;
  /** Its specification, such as `val length : 'a list -> int`. */
  describe(): string;
}

export interface Occurrence extends Named {
  readonly span: Span;
  /** The name in its declaration or specification: `span` itself, if this is that. Absent if built in. */
  readonly declaration: Span | undefined;
  /** The whole binding, if this declares a component of a structure, a signature or a file. */
  readonly extent: Span | undefined;
  /** Whether it is the label of a record's field as well, as in `{name}`. */
  readonly isPun: boolean;
}

export interface Inspection {
  occurrences(): readonly Occurrence[];
  /** Each specification that a declaration was matched with. */
  readonly matches: readonly { readonly specified: Span; readonly declared: Span }[];
  /** What can be written at a place, after the structure names `qualifiers`. */
  candidates(file: string, offset: number, qualifiers: readonly string[]): Named[];
}

interface Sighting {
  readonly span: Span;
  readonly space: Space;
  readonly name: string;
  readonly entry: Entries[Space];
  readonly extent?: Span | undefined;
}

function keyOf({ file, start }: Span): string {
  return `${start} ${file}`;
}

/** Gathers an `Inspection` from the units that it is given to. */
export class Inspector implements Inspection, Observer {
  readonly matches: { specified: Span; declared: Span }[] = [];
  private readonly uses: Sighting[] = [];
  private readonly repeats: Sighting[] = [];
  private readonly matched: Name[] = [];
  private readonly declarations = new Map<string, Sighting>();
  private readonly puns = new Set<string>();
  private readonly scopes: { span: Span; scope: Scope }[] = [];

  noteUse(span: Span, space: Space, name: string, entry: Entries[Space]): void {
    this.uses.push({ span, space, name, entry });
  }

  noteDeclaration(space: Space, name: string, entry: Entries[Space], extent?: Span): void {
    const { span } = entry;
    if (!span || span.end - span.start !== name.length) return;
    const earlier = this.declarations.get(keyOf(span));
    if (earlier && (earlier.name !== name || earlier.space !== space)) return;
    this.declarations.set(keyOf(span), {
      span,
      space,
      name,
      entry,
      extent: earlier?.extent ?? extent,
    });
  }

  noteBindings(bindings: Partial<Spaces>, within: Span, extentOf?: (name: Span) => Span): void {
    for (const space of spaces) {
      for (const [name, entry] of bindings[space] ?? []) {
        if (contains(within, entry.span))
          this.noteDeclaration(space, name, entry, extentOf?.(entry.span));
      }
    }
  }

  noteComponents(bindings: Environment, declaration: Declaration): void {
    const parts: readonly { span: Span }[] =
      "bindings" in declaration && declaration.bindings.length > 1 ? declaration.bindings : [];
    this.noteBindings(
      bindings,
      declaration.span,
      (name) => (parts.find(({ span }) => contains(span, name)) ?? declaration).span,
    );
  }

  noteExtent(name: Span, last: Span): void {
    const sighting = this.declarations.get(keyOf(name));
    if (sighting)
      this.declarations.set(keyOf(name), { ...sighting, extent: joinSpans(name, last) });
  }

  noteRepeat(span: Span, name: string, entry: Entries["values"]): void {
    this.repeats.push({ span, space: "values", name, entry });
  }

  noteMatch(name: string, specified: Span, declared: Span): void {
    this.matched.push({ text: name, span: declared });
    this.matches.push({ specified, declared });
  }

  notePun(span: Span): void {
    this.puns.add(keyOf(span));
  }

  noteScope(span: Span, scope: Scope): void {
    this.scopes.push({ span, scope });
  }

  occurrences(): Occurrence[] {
    const unique = new Map([
      ...[...this.uses, ...this.repeats].map((use) => [keyOf(use.span), use] as const),
      ...this.declarations,
    ]);
    return [...unique.values()].map(({ span, space, name, entry, extent }) => ({
      ...named(space, name, this.finalEntry(space, entry)),
      span,
      declaration: entry.span,
      extent,
      isPun: this.puns.has(keyOf(span)),
    }));
  }

  /** What the units have declared, other than by a specification, and which declarations they use. */
  usage(): { declared: (Name & { kind: NameKind; isComponent: boolean })[]; used: Name[] } {
    const declared = [...this.declarations.values()]
      .filter(({ span, extent }) => extent !== span)
      .map(({ span, space, name, entry, extent }) => ({
        text: name,
        span,
        kind: kindOf(space, entry),
        isComponent: extent !== undefined,
      }));
    const used = this.uses.flatMap(({ name, entry: { span } }) =>
      span ? [{ text: name, span }] : [],
    );
    return { declared, used: [...used, ...this.matched] };
  }

  /** Inside its own declaration, a datatype does not yet have its constructors. */
  private finalEntry(space: Space, entry: Entries[Space]): Entries[Space] {
    const declared = space === "types" && entry.span && this.declarations.get(keyOf(entry.span));
    const isSame =
      declared && "body" in entry && "body" in declared.entry && declared.entry.body === entry.body;
    return isSame ? declared.entry : entry;
  }

  candidates(file: string, offset: number, qualifiers: readonly string[]): Named[] {
    const place = { file, start: offset, end: offset };
    const around = this.scopes.filter(({ span }) => contains(span, place));
    const length = ({ span }: { span: Span }): number => span.end - span.start;
    const [innermost] = around.toReversed().sort((left, right) => length(left) - length(right));
    // A frame holds all that its declarations bind, so it knows names that come after the place.
    const isLater = (span: Span): boolean =>
      qualifiers.length === 0 && span.file === file && span.start > offset;
    return innermost ? namesIn(innermost.scope, qualifiers, isLater) : [];
  }
}

/** The names of a scope, or of the structure in it that `qualifiers` lead to. */
export function namesIn(
  outermost: Scope,
  qualifiers: readonly string[],
  isHidden: (value: Span) => boolean = () => false,
): Named[] {
  const scope = qualifiers.reduce<Scope>((outer, qualifier) => {
    const structure = outer.lookup("structures", qualifier);
    return structure ? scopeOf(structure) : scopeOf();
  }, outermost);
  return spaces.flatMap((space) =>
    [...new Set(scope.names(space))].flatMap((name) => {
      const entry = scope.lookup(space, name);
      return !entry || (space === "values" && entry.span && isHidden(entry.span))
        ? []
        : [named(space, name, entry)];
    }),
  );
}

function named(space: Space, name: string, entry: Entries[Space]): Named {
  return {
    name,
    kind: kindOf(space, entry),
    describe: () => describeEntry(space, name, entry, { depth: 1 }),
  };
}

function kindOf(space: Space, entry: Entries[Space]): NameKind {
  if (space !== "values")
    return (
      {
        types: "type",
        structures: "structure",
        functors: "functor",
        signatures: "signature",
      } as const
    )[space];
  if ("datatype" in entry) return "constructor";
  if (!("scheme" in entry)) return "exception";
  return unalias(entry.scheme.body).tag === "Arrow" ? "function" : "value";
}
