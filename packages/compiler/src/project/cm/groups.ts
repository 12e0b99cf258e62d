/** Reads description files into groups, which say what each name means. Nothing is elaborated yet. */
import { unreachable, type Diagnostic, type SourceFile, type Span } from "@knotml/source";
import { parseDescription, type Description } from "@knotml/syntax";
import { Basis } from "../basis.js";
import type { Inclusion } from "../errors.js";
import type { ProjectFiles } from "../files.js";
import { resolvePath, type Anchors } from "./anchors.js";
import {
  describeBadDescription,
  describeMissingExport,
  describeNeverRun,
  describeSecondDefinition,
} from "./errors.js";
import { evaluateExports, usualExports, type SymbolsBy } from "./exports.js";
import { Members, type Part } from "./members.js";
import { Preprocessor } from "./preprocessor.js";
import { definitionsIn } from "./skeleton.js";
import { outlineOf } from "./sources.js";
import { findSymbol, importSymbols, keyOf, spanOf, symbolsOf } from "./symbols.js";
import type { Group, Source, SymbolKey, Symbols } from "./symbols.js";

/** All the groups of a build. Each description is read once, with the anchors of its first mention. */
export class Groups {
  /** Those of the groups that have been read to their ends. */
  readonly sources: Source[] = [];
  sourceCount = 0;
  /** Set if some definition may be lost to an error. */
  incomplete = false;
  private readonly byIdentity = new Map<string, Group | undefined>();

  constructor(
    readonly files: ProjectFiles,
    /** What every source sees: the types, values and fixities of the top level. */
    readonly pervasive: Basis,
  ) {}

  read(inclusion: Inclusion, anchors: Anchors): Group | undefined {
    const identity = this.files.build.identify(inclusion.path);
    if (this.byIdentity.has(identity)) return this.byIdentity.get(identity);
    const group = this.files.within(inclusion, (file) => {
      const { description, diagnostics } = parseDescription(file);
      this.files.build.report(diagnostics);
      const made = description && new GroupReader(this, description, anchors).read();
      this.byIdentity.set(identity, made);
      return made;
    });
    this.incomplete ||= !group;
    return group;
  }

  readonly report = (diagnostic: Diagnostic): void => {
    this.incomplete ||= diagnostic.severity === "error";
    this.files.build.report([diagnostic]);
  };
}

class GroupReader {
  private readonly group: Group;
  private readonly members: Members;
  private readonly preprocessor: Preprocessor;
  /** The other groups and libraries that it lists. */
  private readonly listed: Group[] = [];
  /** The identities of the files that it lists. A second mention adds nothing. */
  private readonly seen = new Set<string>();

  constructor(
    private readonly groups: Groups,
    private readonly description: Description,
    private readonly anchors: Anchors,
  ) {
    const { build } = groups.files;
    const [path, isLibrary] = [description.span.file, description.keyword === "library"];
    this.group = {
      path,
      isLibrary,
      sources: [],
      own: new Map(),
      imported: new Map(),
      exported: new Map(),
    };
    this.members = new Members(build, anchors, groups.report);
    const isDefined = (key: SymbolKey): boolean => findSymbol(this.group, key) !== undefined;
    this.preprocessor = new Preprocessor(build.options.cmVariables ?? {}, isDefined, groups.report);
  }

  read(): Group {
    const { group, groups, description, preprocessor } = this;
    for (const member of preprocessor.select(description.members)) {
      for (const part of this.members.expand(member)) {
        if (part.tag === "Source") this.addSources(part);
        else importSymbols(group, this.exportsOf(part, this.listed));
      }
    }
    const exports = evaluateExports(
      description.exports ?? usualExports,
      preprocessor,
      this.symbolsBy,
    );
    const mayLackDefinitions = groups.incomplete;
    for (const [key, span] of exports) {
      const definition = findSymbol(group, key);
      if (definition) group.exported.set(key, definition);
      else if (span && !mayLackDefinitions) groups.report(describeMissingExport(key, span));
    }
    for (const source of group.sources) groups.sources.push(source);
    return group;
  }

  /** A group that it reads is added to `listed`. */
  private exportsOf(part: Part, listed: Group[]): Symbols {
    const { files } = this.groups;
    const basis = new Basis();
    switch (part.tag) {
      case "Source":
        return new Map();
      case "Description": {
        const group = this.groups.read(part, part.anchors);
        if (group) listed.push(group);
        return group?.exported ?? new Map();
      }
      case "Library":
        for (const path of part.paths) files.addEntry(basis, path);
        return symbolsOf(basis, true);
      case "BasisFile":
        files.add(basis, part, files.build.defaultAnnotations);
        this.groups.incomplete ||= basis.incomplete;
        return symbolsOf(basis, false);
      default:
        return unreachable(part);
    }
  }

  private addSources(part: Extract<Part, { tag: "Source" }>): void {
    const { files } = this.groups;
    const { generator, span: request } = part;
    const identity = files.build.identify(part.path);
    if (this.seen.has(identity)) return;
    this.seen.add(identity);
    const file = files.read(part, "ml-lex");
    const made = file
      ? files.generators.sourcesOf({ generator, file, request, flavour: "cm" })
      : [];
    this.groups.incomplete ||= made.length === 0;
    for (const each of made) this.addSource(each, part.path, request, part.isLocal);
  }

  private addSource(file: SourceFile, path: string, listedAt: Span, isLocal: boolean): void {
    const { group, groups } = this;
    const { steps, hasSyntaxErrors, isEmpty } = outlineOf(
      groups.files.build,
      file,
      groups.pervasive,
    );
    const position = groups.sourceCount++;
    const source = { position, path, listedAt, file, steps, hasSyntaxErrors, isLocal, group };
    group.sources.push(source);
    groups.incomplete ||= hasSyntaxErrors;
    const definitions = definitionsIn(steps);
    if (definitions.length === 0 && !isEmpty && !hasSyntaxErrors)
      groups.report(describeNeverRun(source));
    for (const mention of definitions) {
      const [key, span] = [keyOf(mention.space, mention.name), spanOf(source, mention)];
      const earlier = group.own.get(key);
      if (earlier?.tag !== "Source" || earlier.source === source)
        group.own.set(key, { tag: "Source", source, span });
      else groups.report(describeSecondDefinition(key, span, earlier.span));
    }
  }

  private readonly symbolsBy: SymbolsBy = ({ by, path: written, options }) => {
    if (by === "library" && written) {
      const parts = this.members.expand({ path: written, toolClass: undefined, options });
      return parts.flatMap((part) => [...this.exportsOf(part, []).keys()]);
    }
    const resolution = written && resolvePath(written, written.span.file, this.anchors);
    const { build } = this.groups.files;
    const wanted = resolution && "path" in resolution ? build.identify(resolution.path) : undefined;
    const isNamed = (path: string): boolean => build.identify(path) === wanted;
    const chosen =
      by === "source"
        ? this.group.sources
            .filter(({ path, file, isLocal }) =>
              written ? isNamed(path) || isNamed(file.name) : !isLocal,
            )
            .map(({ steps }) => definitionsIn(steps).map(({ space, name }) => keyOf(space, name)))
        : this.listed
            .filter(({ path, isLibrary }) => (written ? isNamed(path) : !isLibrary))
            .map(({ exported }) => [...exported.keys()]);
    if (written && chosen.length === 0 && !this.groups.incomplete) {
      this.groups.report(
        describeBadDescription(
          `\`${written.text}\` is not a ${by} among the members`,
          written.span,
        ),
      );
    }
    return chosen.flat();
  };
}
