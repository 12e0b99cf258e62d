/** Finds and reads the files of a project, and brings each one's declarations into a basis. */
import type { LexerFlavour } from "@knotml/generators";
import type { SourceFile, Span } from "@knotml/source";
import { parseBasisFile, type Name } from "@knotml/syntax";
import type { Build } from "../build.js";
import { addGroup } from "../units/group.js";
import { asInMLton, type Annotations } from "./annotations.js";
import { Basis } from "./basis.js";
import { CmProjects, type Loaded } from "./cm/project.js";
import { evaluateDeclarations } from "./declarations.js";
import {
  describeCycle,
  describeFileKind,
  describePathVariable,
  describeUnreadable,
  UnreadableFile,
  type Inclusion,
} from "./errors.js";
import { generatorOf, Generators } from "./generated.js";
import { respell } from "./letter-case.js";
import {
  expandVariables,
  inUserLibrary,
  isBasisPath,
  isDescriptionPath,
  isLibraryPath,
  isSourcePath,
  ownedPath,
  resolveBeside,
} from "./paths.js";
import { addScript } from "./scripts.js";

export class ProjectFiles {
  readonly generators: Generators;
  /** Each ML Basis file is evaluated once, by whatever path it is named. */
  private readonly evaluated = new Map<string, Basis>();
  private readonly open: (Inclusion & { readonly identity: string })[] = [];
  private cmProjects: CmProjects | undefined;

  constructor(
    readonly build: Build,
    /** The sources of CM projects that a prompt has run already. */
    private readonly loaded: ReadonlyMap<string, Loaded> = new Map(),
  ) {
    this.generators = new Generators(build);
  }

  get cm(): CmProjects {
    return (this.cmProjects ??= new CmProjects(this, this.loaded));
  }

  /** Adds a file that the user of the compiler named. */
  addEntry(basis: Basis, path: string): void {
    this.add(basis, { path, span: undefined }, this.build.defaultAnnotations);
  }

  /** Adds a file that an ML Basis file names. */
  addListed(basis: Basis, written: Name, annotations: Annotations): void {
    const path = this.resolve(written, false);
    if (path === undefined) this.lose(basis);
    else this.add(basis, { path, span: written.span }, annotations);
  }

  /** `annotations` has those of each path. */
  addGroup(basis: Basis, paths: readonly Name[], annotations: readonly Annotations[]): void {
    if (this.build.stopped) return this.lose(basis);
    const files = paths.map((written) => {
      const path = this.resolve(written, true);
      return path === undefined ? undefined : this.read({ path, span: written.span });
    });
    if (!files.every((file) => file !== undefined)) this.lose(basis);
    else if (files.length > 0) addGroup(this.build, basis, files, annotations);
    for (const file of files) if (file) this.build.finishFile(file.name);
  }

  /** Adds a file of any kind. */
  add(basis: Basis, inclusion: Inclusion, annotations: Annotations): void {
    const { build } = this;
    const { path, span: request } = inclusion;
    if (build.stopped) return this.lose(basis);
    if (isDescriptionPath(path)) return this.cm.add(basis, inclusion);
    const identity = build.identify(path);
    const known = isBasisPath(path) && (build.library.basis(path) ?? this.evaluated.get(identity));
    build.hasAffineTypes ||= path === ownedPath;
    if (known) return basis.include(known);
    const isAdded = this.within(inclusion, (file) => {
      if (isBasisPath(path)) {
        basis.include(this.evaluateProject(file, identity));
        return true;
      }
      const generator = generatorOf(path);
      const sources = this.generators.sourcesOf({ generator, file, request, flavour: "ml-lex" });
      for (const source of sources) addScript(this, basis, source, annotations);
      return sources.length > 0;
    });
    if (!isAdded) this.lose(basis);
    build.finishFile(path);
  }

  /** Runs `action` on a file, unless it cannot be read, or is being read already. */
  within<Result>(inclusion: Inclusion, action: (file: SourceFile) => Result): Result | undefined {
    const { path, span } = inclusion;
    const identity = this.build.identify(path);
    const file = span && this.closesCycle(identity, path, span) ? undefined : this.read(inclusion);
    if (!file) return undefined;
    this.open.push({ path, span, identity });
    const result = action(file);
    this.open.pop();
    return result;
  }

  /** A lexer that is absent is made from its specification, as the tool of `flavour` would have. */
  read({ path, span }: Inclusion, flavour: LexerFlavour = "mlton"): SourceFile | undefined {
    const isPrivate = isLibraryPath(path) && !this.build.library.isUnderConstruction;
    const read = isPrivate ? { problem: "Knot has no such library" } : this.build.read(path);
    if ("file" in read) return read.file;
    if (!span) throw new UnreadableFile(path, read.problem);
    const standIns = isPrivate ? undefined : this.generators.standInFor(path, span, flavour);
    if (!standIns) this.build.report([describeUnreadable(path, read.problem, span)]);
    return standIns?.find(({ name }) => name === path);
  }

  private lose(basis: Basis): void {
    basis.incomplete = true;
    this.build.lacksFiles = true;
  }

  private resolve(written: Name, inGroup: boolean): string | undefined {
    const { text, span } = written;
    const { pathVariables = {} } = this.build.options;
    const expansion = expandVariables(text, {
      DEFAULT_INT: this.build.library.defaultInt,
      ...pathVariables,
    });
    if (!("path" in expansion)) {
      const circular = expansion.problem === "circular";
      this.build.report([describePathVariable(expansion.variable, circular, span)]);
    } else if (isSourcePath(expansion.path) || (isListable(expansion.path) && !inGroup)) {
      const path = resolveBeside(span.file, expansion.path);
      const users = inUserLibrary(path, pathVariables);
      const isKnots = !users || (this.build.library.basis(path) && !this.build.files(users));
      return respell(this.build, isKnots ? path : users, span);
    } else {
      this.build.report([describeFileKind(written, inGroup)]);
    }
    return undefined;
  }

  private closesCycle(identity: string, path: string, span: Span): boolean {
    const first = this.open.findIndex((each) => each.identity === identity);
    if (first >= 0) this.build.report([describeCycle(path, span, this.open.slice(first))]);
    return first >= 0;
  }

  /** An ML Basis file starts from the empty basis, and from the default annotations. */
  private evaluateProject(file: SourceFile, identity: string): Basis {
    const basis = new Basis();
    const { declarations, diagnostics } = parseBasisFile(file);
    evaluateDeclarations(this, basis, declarations, asInMLton(this.build.defaultAnnotations));
    this.build.report(diagnostics);
    if (diagnostics.length > 0) this.lose(basis);
    this.evaluated.set(identity, basis);
    return basis;
  }
}

function isListable(path: string): boolean {
  return isBasisPath(path) || isDescriptionPath(path) || generatorOf(path) !== undefined;
}
