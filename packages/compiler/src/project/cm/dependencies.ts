/**
 * Which definitions of other files a source uses. After `open A`, a name may mean a substructure of
 * `A`, so finding out takes the shape of each module: the names of the modules inside it.
 */
import type { Diagnostic, Span } from "@knotml/source";
import { describeAmbiguity, describeFileCycle, type Link } from "./errors.js";
import { emptyShape, shapeOfEntry, shapeOfFile, type ModuleEntry, type Shape } from "./shapes.js";
import type { Mention } from "./skeleton.js";
import { findSymbol, keyOf, spanOf } from "./symbols.js";
import type { Definition, Source, SymbolKey } from "./symbols.js";

export interface Needs {
  readonly imports: Map<SymbolKey, Definition>;
  /** The names that it uses and that nothing defines, or that an error makes unusable. */
  readonly unresolved: Set<string>;
}

export class Dependencies {
  private readonly analysed = new Map<Source, Needs & { readonly shape: Shape }>();
  /** The sources being analysed, each with the use that it is waiting on. */
  private readonly open = new Map<Source, Link | undefined>();
  private readonly inCycle = new Set<Source>();

  constructor(private readonly report: (diagnostic: Diagnostic) => void) {}

  /** The imports of the sources never form a cycle: a use that would close one is left out. */
  of(source: Source): Needs & { readonly shape: Shape } {
    let analysis = this.analysed.get(source);
    if (analysis) return analysis;
    const needs: Needs = { imports: new Map(), unresolved: new Set() };
    const found = new Map<SymbolKey, Shape | undefined>();
    const resolve = (mention: Mention): Shape | undefined => {
      const key = keyOf(mention.space, mention.name);
      if (!found.has(key)) found.set(key, this.resolve(source, mention, needs));
      return found.get(key);
    };
    this.open.set(source, undefined);
    const shape = shapeOfFile(source.steps, resolve);
    this.open.delete(source);
    this.analysed.set(source, (analysis = { ...needs, shape }));
    return analysis;
  }

  /** Knot's `module` binds a structure or a functor, and only its type says which. */
  private resolve(source: Source, mention: Mention, needs: Needs): Shape | undefined {
    const { space, name } = mention;
    const spaces = space === "signatures" ? [space] : ([space, "structures", "functors"] as const);
    for (const key of spaces.map((each) => keyOf(each, name))) {
      const definition = findSymbol(source.group, key, source);
      if (!definition) continue;
      const shape = this.shapeOf(key, definition, source, spanOf(source, mention));
      if (!shape) break;
      needs.imports.set(key, definition);
      return shape;
    }
    needs.unresolved.add(name);
    return undefined;
  }

  private shapeOf(
    key: SymbolKey,
    definition: Definition,
    user: Source,
    span: Span,
  ): Shape | undefined {
    if (definition.tag === "Ambiguous") return this.fail(describeAmbiguity(key, definition, span));
    if (definition.tag === "Elaborated") {
      const { unit, index } = definition.origin;
      return (inner) => shapeOfEntry(unit.root(index) as ModuleEntry)(inner);
    }
    this.open.set(user, { key, span, from: user, to: definition.source });
    if (!this.open.has(definition.source))
      return this.of(definition.source).shape(key) ?? emptyShape;
    const links = [...this.open.values()].filter((link) => link !== undefined);
    const cycle = links.slice(links.findIndex(({ from }) => from === definition.source));
    const isNew = cycle.every(({ from }) => !this.inCycle.has(from));
    for (const { from } of cycle) this.inCycle.add(from);
    return isNew ? this.fail(describeFileCycle(cycle)) : undefined;
  }

  private fail(diagnostic: Diagnostic): undefined {
    this.report(diagnostic);
    return undefined;
  }
}
