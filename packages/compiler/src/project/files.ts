/** Finds and reads the files of a project, and brings each one's declarations into a basis. */
import type { SourceFile, Span } from "@knotml/source";
import { findUsePhrases, parseBasisFile, type Name, type UsePhrase } from "@knotml/syntax";
import type { Build } from "../build.js";
import { addGroup } from "../units/group.js";
import { addUnit } from "../units/single.js";
import type { Annotations } from "./annotations.js";
import { Basis } from "./basis.js";
import { evaluateDeclarations } from "./declarations.js";
import {
  describeCycle,
  describeFileKind,
  describePathVariable,
  describeUnreadable,
  UnreadableFile,
  type Inclusion,
} from "./errors.js";
import { generate, generatorOf, specificationOf, type Generation } from "./generated.js";
import {
  expandVariables,
  isLibraryPath,
  isProjectPath,
  isSourcePath,
  resolveBeside,
} from "./paths.js";

export class ProjectFiles {
  /** Each ML Basis file is evaluated once, by whatever path it is named. */
  private readonly evaluated = new Map<string, Basis>();
  /** What has been made of each specification. */
  private readonly generations = new Map<string, readonly SourceFile[]>();
  private readonly open: (Inclusion & { readonly identity: string })[] = [];

  constructor(readonly build: Build) {}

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

  addGroup(basis: Basis, paths: readonly Name[], annotations: Annotations): void {
    if (this.build.stopped) return this.lose(basis);
    const files = paths.map((written) => {
      const path = this.resolve(written, true);
      return path === undefined ? undefined : this.read({ path, span: written.span });
    });
    if (!files.every((file) => file !== undefined)) this.lose(basis);
    else if (files.length > 0) addGroup(this.build, basis, files, annotations);
    for (const file of files) if (file) this.build.finishFile(file.name);
  }

  private lose(basis: Basis): void {
    basis.incomplete = true;
    this.build.lacksFiles = true;
  }

  private resolve(written: Name, inGroup: boolean): string | undefined {
    const { text, span } = written;
    const expansion = expandVariables(text, this.build.options.pathVariables ?? {});
    if (!("path" in expansion)) {
      const circular = expansion.problem === "circular";
      this.build.report([describePathVariable(expansion.variable, circular, span)]);
    } else if (isSourcePath(expansion.path) || (isListable(expansion.path) && !inGroup)) {
      return resolveBeside(span.file, expansion.path);
    } else {
      this.build.report([describeFileKind(written, inGroup)]);
    }
    return undefined;
  }

  private read({ path, span }: Inclusion): SourceFile | undefined {
    const isPrivate = isLibraryPath(path) && !this.build.library.isUnderConstruction;
    const read = isPrivate ? { problem: "Knot has no such library" } : this.build.read(path);
    if ("file" in read) return read.file;
    const origin = specificationOf(path);
    const specification = span && origin && this.build.files(origin);
    if (specification) return this.standInFor(path, specification, span);
    if (!span) throw new UnreadableFile(path, read.problem);
    this.build.report([describeUnreadable(path, read.problem, span)]);
    return undefined;
  }

  /** A project for MLton lists the files that its makefile has MLton's generators write. */
  private standInFor(
    path: string,
    specification: SourceFile,
    request: Span,
  ): SourceFile | undefined {
    const generator = generatorOf(specification.name) ?? "lex";
    const files = this.generate({ generator, specification, request, flavour: "mlton" });
    return files.find(({ name }) => name === path);
  }

  private generate(generation: Generation): readonly SourceFile[] {
    const { name } = generation.specification;
    const files = this.generations.get(name) ?? generate(this.build, generation);
    this.generations.set(name, files);
    return files;
  }

  private addGenerated(basis: Basis, generation: Generation, annotations: Annotations): void {
    const files = this.generate(generation);
    if (files.length === 0) this.lose(basis);
    for (const file of files) this.addSource(basis, file, annotations);
  }

  private add(basis: Basis, inclusion: Inclusion, annotations: Annotations): void {
    if (this.build.stopped) return this.lose(basis);
    const { path, span } = inclusion;
    const isProject = isProjectPath(path);
    const identity = this.build.identify(path);
    const known = isProject && (this.build.library.basis(path) ?? this.evaluated.get(identity));
    if (known) return basis.include(known);
    if (span && this.closesCycle(identity, path, span)) return this.lose(basis);
    const file = this.read(inclusion);
    if (!file) return this.lose(basis);
    this.open.push({ ...inclusion, identity });
    const generator = generatorOf(path);
    if (isProject) basis.include(this.evaluateProject(file, identity));
    else if (generator)
      this.addGenerated(
        basis,
        { generator, specification: file, request: span, flavour: "ml-lex" },
        annotations,
      );
    else this.addSource(basis, file, annotations);
    this.open.pop();
    this.build.finishFile(path);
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
    evaluateDeclarations(this, basis, declarations, this.build.defaultAnnotations);
    this.build.report(diagnostics);
    if (diagnostics.length > 0) this.lose(basis);
    this.evaluated.set(identity, basis);
    return basis;
  }

  /** Each stretch of the file between two `use` phrases is a unit. */
  private addSource(basis: Basis, file: SourceFile, annotations: Annotations): void {
    let start = 0;
    const addUpTo = (end: number): void => {
      const blank = start > 0 && file.text.slice(start, end).trim() === "";
      if (!blank) addUnit(this.build, basis, { file, range: { start, end }, annotations });
      start = end;
    };
    for (const phrase of findUsePhrases(file, annotations)) {
      addUpTo(phrase.span.start);
      if (basis.lookup("values", "use")) continue; // The program has its own function of that name.
      this.addUsed(basis, phrase, annotations);
      start = phrase.span.end;
    }
    addUpTo(file.text.length);
  }

  private addUsed(basis: Basis, phrase: UsePhrase, annotations: Annotations): void {
    for (const { text, span } of phrase.paths) {
      const places = [resolveBeside(span.file, text), resolveBeside("", text)];
      const path = places.find((place) => "file" in this.build.read(place)) ?? places[0];
      this.add(basis, { path: path as string, span }, annotations);
    }
  }
}

function isListable(path: string): boolean {
  return isProjectPath(path) || generatorOf(path) !== undefined;
}
