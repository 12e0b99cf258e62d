/** Outlines the files of a group together, and checks each, unless its check is cached. */
import { eraseMember, type ErasedMember } from "@knotml/codegen/internal";
import { openGroup, type Group } from "@knotml/elaborator";
import type { Member } from "@knotml/modules";
import type { Diagnostic } from "@knotml/source";
import type { ParsedProgram } from "@knotml/syntax";
import type { Archive } from "../archive/format.js";
import { essenceOf, writeArchive } from "../archive/writer.js";
import { settingsOf, type Annotations } from "../project/annotations.js";
import type { CacheKey, Found } from "./cache.js";
import { isWorthKeeping, type Target } from "./finish.js";
import { storeOutlineTree } from "./outline-tree.js";
import { LookupLog, type Dependency } from "./scope.js";

export interface GroupFile {
  readonly id: string;
  readonly name: string;
  readonly key: CacheKey | undefined;
  /** An earlier check of the same text. If there is one, `parsed` lacks the values. */
  readonly cached: Found<FileRecord> | undefined;
  readonly parsed: ParsedProgram;
  parse(): ParsedProgram;
}

/** One file's bodies, checked and, if the build needs code, erased. */
interface CheckedFile {
  readonly diagnostics: readonly Diagnostic[];
  readonly members: readonly Member[];
  readonly code: readonly (readonly [variable: string, ErasedMember])[];
}

/** A check as the cache keeps it. */
export interface FileRecord extends CheckedFile {
  /** It holds only in a group with this outline. */
  readonly outline: string;
  readonly tree: Archive;
}

export interface GroupTarget extends Target {
  /** Those of each file. */
  readonly annotations: readonly Annotations[];
}

export class GroupChecker {
  readonly group: Group;
  /** After a syntax error, the check of any file may rest on less than the whole group. */
  private readonly isDamaged: boolean;
  private readonly log: LookupLog;
  private readonly dependencies: (readonly Dependency[])[];
  /** All that a file's check depends on in the rest of the group, and through it. */
  private readonly outline: string;

  constructor(
    private readonly target: GroupTarget,
    readonly files: readonly GroupFile[],
  ) {
    const { build, basis, watch, annotations } = target;
    this.log = new LookupLog(basis);
    this.isDamaged = files.some(({ parsed }) => parsed.damage);
    const settings = annotations.map((each) => settingsOf(each, build));
    const programs = files.map(({ id, parsed }, index) => ({
      id,
      program: parsed.program,
      settings: settings[index],
    }));
    this.group = openGroup(programs, this.log.scope, watch.inspector);
    this.dependencies = [this.log.take()];
    this.outline = build.plan.cache ? this.fingerprintOutline() : "";
  }

  private fingerprintOutline(): string {
    const { registry, fingerprint, hasAffineTypes } = this.target.build;
    return fingerprint([
      essenceOf(writeArchive([this.group.interface, hasAffineTypes], registry), registry),
    ]);
  }

  isStale({ cached }: GroupFile): boolean {
    return cached !== undefined && cached.result.outline !== this.outline;
  }

  checkFile({ name, parsed, key, cached }: GroupFile, index: number): CheckedFile {
    const { build } = this.target;
    const { cache, keepIL, erase } = build.plan;
    if (cached) {
      this.dependencies.push(cached.dependencies);
      return cached.result;
    }
    build.options.onProgress?.({ tag: "Elaborating", file: name });
    const { diagnostics, members } = this.group.checkFile(index);
    const dependencies = this.log.take();
    this.dependencies.push(dependencies);
    build.noteElaborated(name);
    // After an error elsewhere, types may be missing from the IL, and nothing will be linked.
    const erases = erase && !build.failed && !this.isDamaged;
    const code = erases ? members.map((each) => [each.variable, eraseMember(each)] as const) : [];
    const erased = { diagnostics, members: members.map(withoutBody), code };
    if (key && erases && isWorthKeeping([...this.group.diagnostics, ...diagnostics])) {
      const tree = storeOutlineTree(parsed);
      const record: FileRecord = { ...erased, outline: this.outline, tree };
      cache?.keep(key, dependencies, record);
    }
    return keepIL ? { diagnostics, members, code } : erased;
  }

  allDependencies(): Dependency[] {
    const all = [...this.dependencies.flat(), ...this.log.take()];
    return [...new Map(all.map((each) => [`${each[0]} ${each[1]}`, each])).values()];
  }
}

/** Holds a member's place in the group's IL, once its body has been erased. */
function withoutBody({ variable, span }: Member): Member {
  const signature = { tag: "Structure", declarations: [] } as const;
  return { variable, span, signature, module: { tag: "Variable", variable } };
}
