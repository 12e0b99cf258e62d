/** Elaborates the sources that a description's exports need, each after those that it uses. */
import type { Name } from "@knotml/syntax";
import { librariesNamed } from "../../library/exposed.js";
import { addUnit } from "../../units/single.js";
import { Basis, type Origin } from "../basis.js";
import type { Inclusion } from "../errors.js";
import type { ProjectFiles } from "../files.js";
import { basisPath } from "../paths.js";
import { withAdvice } from "./advice.js";
import { resolvePath, type Anchors } from "./anchors.js";
import { Dependencies } from "./dependencies.js";
import { describeAmbiguity, describeUnknownAnchor } from "./errors.js";
import { Groups } from "./groups.js";
import { annotationsOfSources } from "./sources.js";
import { moduleSpaces, splitKey } from "./symbols.js";
import type { Definition, Group, Source, Symbols } from "./symbols.js";

/** A source that has been elaborated, with all that its meaning came from. */
export interface Loaded {
  readonly text: string;
  readonly imports: readonly Origin[];
  readonly basis: Basis;
}

export class CmProjects {
  /** By the identity of each file. */
  readonly loaded = new Map<string, Loaded>();
  private readonly groups: Groups;
  private readonly dependencies: Dependencies;
  private readonly anchors: Anchors;
  private readonly bases = new Map<Source, Basis>();
  /** What each group imports that is elaborated already, on top of the pervasive environment. */
  private readonly backgrounds = new Map<Group, Basis>();

  constructor(
    private readonly files: ProjectFiles,
    /** What has been loaded and run before, at a prompt. While it is up to date, it is shared. */
    private readonly earlier: ReadonlyMap<string, Loaded>,
  ) {
    this.groups = new Groups(files, pervasiveOf(files.build.library.basis(basisPath)));
    this.dependencies = new Dependencies(this.groups.report);
    this.anchors = new Map(Object.entries(files.build.options.pathVariables ?? {}));
  }

  /** `CM.make`, which shows nothing of what it binds. Without an anchor, the file is at `located`. */
  make(basis: Basis, written: Name, located: string): void {
    const { build } = this.files;
    const { length } = build.declared;
    const { text, span } = written;
    const resolution = text.startsWith("$")
      ? resolvePath({ ...written, isNative: false }, "", this.anchors)
      : { path: located };
    if ("path" in resolution) {
      this.add(basis, { path: resolution.path, span });
    } else {
      const paths = librariesNamed(text);
      for (const path of paths) this.files.addEntry(basis, path);
      if (paths.length === 0) build.report([describeUnknownAnchor(resolution.anchor, written)]);
      basis.incomplete ||= paths.length === 0;
    }
    build.declared.length = length;
  }

  /** Adds what the description exports to `basis`. */
  add(basis: Basis, inclusion: Inclusion): void {
    const { build } = this.files;
    const declaredBefore = build.declared.length;
    const group = this.groups.read(inclusion, this.anchors);
    const order = this.inOrder(this.rootsOf(group));
    const target = order.findLast(({ path }) => build.stopsAfter(path));
    for (const source of target ? this.endingWith(target, order) : order) this.elaborate(source);
    const exported = new Basis();
    if (group) this.checkExports(group);
    // An editor offers the names that the file being edited can use.
    const visible = target
      ? [target.group.imported, target.group.own]
      : group
        ? [group.exported]
        : [];
    for (const symbols of visible) this.bind(exported, symbols);
    exported.incomplete = this.groups.incomplete;
    if (target) build.finishFile(target.path);
    if (build.plan.keepIL) build.declared.splice(declaredBefore, Infinity, exported.environment());
    build.unused.force(exported);
    basis.include(exported);
  }

  /** A file with a syntax error may define anything, and its errors are to be shown. */
  private rootsOf(group: Group | undefined): Source[] {
    const exporters = new Set(sourcesOf(group?.exported.values() ?? []));
    const { forEditor } = this.files.build.options;
    const isRoot = (source: Source): boolean =>
      forEditor || source.hasSyntaxErrors || exporters.has(source);
    return this.files.build.stopped ? [] : this.groups.sources.filter(isRoot).sort(byPosition);
  }

  /** As they are listed, except that a source comes after those that it needs. */
  private inOrder(roots: readonly Source[]): Source[] {
    const order = new Set<Source>();
    const visit = (source: Source): void => {
      if (order.has(source) || this.bases.has(source)) return;
      this.neededBy(source).forEach(visit);
      order.add(source);
    };
    roots.forEach(visit);
    return [...order];
  }

  private neededBy(source: Source): Source[] {
    return sourcesOf(this.dependencies.of(source).imports.values()).sort(byPosition);
  }

  /** The sources that do not need `target`, and then that one. */
  private endingWith(target: Source, order: readonly Source[]): Source[] {
    const later = new Set([target]);
    for (const source of order) {
      if (this.neededBy(source).some((needed) => later.has(needed))) later.add(source);
    }
    return [...order.filter((source) => !later.has(source)), target];
  }

  private elaborate(source: Source): void {
    const { build } = this.files;
    if (build.stopped) return;
    const { file, group } = source;
    const needs = this.dependencies.of(source);
    const scope = new Basis(this.backgroundOf(group));
    const imports = [...this.bind(scope, needs.imports), ...this.bindTopLevels(scope, source)];
    scope.incomplete ||= needs.unresolved.size > 0 && this.groups.incomplete;
    const identity = `${build.identify(file.name)} ${build.identify(group.path)}`;
    const earlier = this.earlier.get(identity);
    if (earlier && isUpToDate(earlier, file.text, imports))
      return void this.bases.set(source, earlier.basis);

    const basis = new Basis(scope);
    const reportedBefore = build.diagnostics.length;
    const range = { start: 0, end: file.text.length };
    addUnit(build, basis, { file, range, annotations: annotationsOfSources(build) });
    for (const diagnostic of build.diagnostics.splice(reportedBefore)) {
      build.diagnostics.push(withAdvice(diagnostic, source, needs, this.groups));
    }
    basis.incomplete ||= scope.incomplete;
    this.bases.set(source, basis);
    this.loaded.set(identity, { text: file.text, imports, basis });
  }

  /** A source also sees the types, values and fixities of the files that it uses in its own group. */
  private bindTopLevels(scope: Basis, source: Source): Origin[] {
    const origins: Origin[] = [];
    for (const needed of new Set(this.neededBy(source))) {
      const basis = needed.group === source.group && this.bases.get(needed);
      if (!basis) continue;
      basis.own("fixities").forEach((fixity, name) => scope.own("fixities").set(name, fixity));
      for (const space of ["types", "values"] as const) {
        for (const [name, origin] of basis.own(space)) {
          scope.own(space).set(name, origin);
          origins.push(origin);
        }
      }
    }
    return origins;
  }

  private backgroundOf(group: Group): Basis {
    let basis = this.backgrounds.get(group);
    if (basis) return basis;
    this.backgrounds.set(group, (basis = new Basis(this.groups.pervasive)));
    this.bind(basis, new Map([...group.imported].filter(([, { tag }]) => tag === "Elaborated")));
    return basis;
  }

  /** Binds those of the symbols that have been elaborated, and gives their meanings. */
  private bind(basis: Basis, symbols: Symbols): Origin[] {
    return [...symbols].flatMap(([key, definition]) => {
      const [space, name] = splitKey(key);
      if (definition.tag === "Elaborated") basis.own(space).set(name, definition.origin);
      if (definition.tag !== "Source")
        return definition.tag === "Elaborated" ? definition.origin : [];
      const defined = this.bases.get(definition.source);
      // Knot's `module` may have bound a functor where a structure was expected.
      const actual = [space, ...moduleSpaces].find((each) => defined?.own(each).has(name)) ?? space;
      const origin = defined?.own(actual).get(name);
      basis.incomplete ||= defined?.incomplete ?? false;
      if (origin) basis.own(actual).set(name, origin);
      return origin ?? [];
    });
  }

  private checkExports({ exported, path }: Group): void {
    for (const [key, definition] of exported) {
      if (definition.tag !== "Ambiguous") continue;
      this.groups.report(describeAmbiguity(key, definition, { file: path, start: 0, end: 0 }));
    }
  }
}

/** The top level of the Basis Library, without its modules, which are those of `$/basis.cm`. */
function pervasiveOf(library: Basis | undefined): Basis {
  const pervasive = new Basis();
  if (library) pervasive.include(library);
  for (const space of moduleSpaces) pervasive.own(space).clear();
  return pervasive;
}

function byPosition(left: Source, right: Source): number {
  return left.position - right.position;
}

function sourcesOf(definitions: Iterable<Definition>): Source[] {
  return [...definitions].flatMap((each) => (each.tag === "Source" ? each.source : []));
}

function isUpToDate(loaded: Loaded, text: string, imports: readonly Origin[]): boolean {
  const isSame = (origin: Origin, index: number): boolean => origin === loaded.imports[index];
  return loaded.text === text && loaded.imports.length === imports.length && imports.every(isSame);
}
