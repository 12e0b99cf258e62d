/** A `rec … end` group. It is cached as a whole, and so is the check of each of its files. */
import { eraseMember, type ErasedMember } from "@knotml/codegen";
import { openGroup, type Group } from "@knotml/elaborator";
import type { Member } from "@knotml/modules";
import type { Diagnostic, SourceFile } from "@knotml/source";
import type { Fixity, ParsedProgram } from "@knotml/syntax";
import { fingerprintOf, writeArchive } from "../archive/writer.js";
import type { Build } from "../build.js";
import { fingerprint } from "../fingerprint.js";
import type { Annotations } from "../project/annotations.js";
import type { Basis } from "../project/basis.js";
import { finishUnit, inputsOf, isWorthKeeping, parseText, reuseUnit, type Text } from "./finish.js";
import { LookupLog, type Dependency } from "./scope.js";

interface GroupFile extends ParsedProgram {
  readonly id: string;
  readonly name: string;
  readonly inputs: readonly string[];
}

/** One file's bodies, checked and, if the build needs code, erased. */
interface CheckedFile {
  readonly diagnostics: readonly Diagnostic[];
  readonly members: readonly Member[];
  readonly code: readonly (readonly [variable: string, ErasedMember])[];
}

export function addGroup(
  build: Build,
  basis: Basis,
  sources: readonly SourceFile[],
  annotations: Annotations,
): void {
  const texts = sources.map((file) => ({
    file,
    range: { start: 0, end: file.text.length },
    annotations,
  }));
  build.requireCode();
  const id = build.newId(`rec_${sources[0]?.name.replace(/.*\//, "")}`);
  const ids = sources.map(({ name }) => build.newId(name));
  const outerFixities = basis.fixities();
  const inputs = texts.flatMap((text) => inputsOf(text, outerFixities));
  const key = build.plan.cache?.key(
    ["group", id, sources[0]?.name ?? ""],
    [fingerprint(inputs), ...ids],
  );
  const target = { build, basis, annotations, key };
  const inspector = build.inspectorFor(...sources.map(({ name }) => name));
  if (!inspector && reuseUnit(target, id)) return;

  const fixities = new Map<string, Fixity>();
  const files = texts.map((text, index) => parseFile(text, ids[index] as string, basis, fixities));
  const syntaxErrors = files.flatMap(({ diagnostics }) => diagnostics);
  if (syntaxErrors.length > 0) {
    build.report(syntaxErrors);
    basis.incomplete = true;
    return;
  }
  const checker = new GroupChecker(build, basis, files);
  const checked = files.map((file, index) => checker.checkFile(file, index));
  const unit = checker.group.close(checked.flatMap(({ members }) => members));
  const diagnostics = [
    ...checker.group.diagnostics,
    ...checked.flatMap((file) => file.diagnostics),
  ];
  const dependencies = checker.allDependencies();
  finishUnit(target, {
    ...unit,
    id,
    diagnostics,
    syntaxErrors,
    fixities,
    dependencies,
    hasRecursiveModules: true,
    members: new Map(checked.flatMap((file) => file.code)),
  });
}

/** Fixities pass from each file to the next; `declared` gathers them. */
function parseFile(text: Text, id: string, basis: Basis, declared: Map<string, Fixity>): GroupFile {
  const fixities = new Map([...basis.fixities(), ...declared]);
  const parsed = parseText(text, fixities);
  for (const [name, fixity] of parsed.fixities) declared.set(name, fixity);
  return { ...parsed, id, name: text.file.name, inputs: inputsOf(text, fixities) };
}

class GroupChecker {
  readonly group: Group;
  private readonly log: LookupLog;
  private readonly dependencies: (readonly Dependency[])[];
  /** All that a file's check depends on in the rest of the group, and through it. */
  private readonly outline: string;

  constructor(
    private readonly build: Build,
    private readonly basis: Basis,
    files: readonly GroupFile[],
  ) {
    this.log = new LookupLog(basis);
    this.group = openGroup(
      files,
      this.log.scope,
      build.inspectorFor(...files.map(({ name }) => name)),
    );
    this.dependencies = [this.log.take()];
    this.outline = build.plan.cache ? this.fingerprintOutline() : "";
  }

  private fingerprintOutline(): string {
    const { registry } = this.build;
    const archive = writeArchive([this.group.interface], registry);
    return fingerprintOf(archive, registry);
  }

  checkFile({ id, name, inputs }: GroupFile, index: number): CheckedFile {
    const { cache, keepIL, erase } = this.build.plan;
    const key = cache?.key(["member", name, id], [this.outline, ...inputs]);
    const found =
      key && !keepIL && !this.build.inspectorFor(name) && cache?.find<CheckedFile>(key, this.basis);
    if (found) {
      this.dependencies.push(found.dependencies);
      return found.result;
    }
    const { diagnostics, members } = this.group.checkFile(index);
    const dependencies = this.log.take();
    this.dependencies.push(dependencies);
    this.build.elaborated.push(name);
    // After an error elsewhere, types may be missing from the IL, and nothing will be linked.
    const erases = erase && !this.build.failed;
    const code = erases ? members.map((each) => [each.variable, eraseMember(each)] as const) : [];
    const erased = { diagnostics, members: members.map(withoutBody), code };
    if (key && erases && isWorthKeeping([...this.group.diagnostics, ...diagnostics])) {
      cache?.keep(key, dependencies, erased);
    }
    return keepIL ? { diagnostics, members, code } : erased;
  }

  allDependencies(): Dependency[] {
    return [...this.dependencies.flat(), ...this.log.take()];
  }
}

/** Holds a member's place in the group's IL, once its body has been erased. */
function withoutBody({ variable, span }: Member): Member {
  const signature = { tag: "Structure", declarations: [] } as const;
  return { variable, span, signature, module: { tag: "Variable", variable } };
}
