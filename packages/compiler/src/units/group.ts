/** A `rec … end` group. It is cached as a whole, and so is the check of each of its files. */
import type { SourceFile } from "@knotml/source";
import type { Fixity, ParsedProgram } from "@knotml/syntax";
import type { Build } from "../build.js";
import type { Annotations } from "../project/annotations.js";
import type { Basis } from "../project/basis.js";
import { withoutConsequences } from "./damage.js";
import {
  finishUnit,
  importsOf,
  inputsOf,
  parseText,
  reuseUnit,
  type Target,
  type Text,
} from "./finish.js";
import {
  GroupChecker,
  type FileRecord,
  type GroupFile,
  type GroupTarget,
} from "./group-checker.js";
import { loadOutlineTree } from "./outline-tree.js";

export function addGroup(
  build: Build,
  basis: Basis,
  sources: readonly SourceFile[],
  annotations: readonly Annotations[],
): void {
  const texts = sources.map((file, index) => ({
    file,
    range: { start: 0, end: file.text.length },
    annotations: annotations[index] as Annotations,
  }));
  const { readings } = build.plan;
  if (readings)
    return texts.forEach((text) => readings.note(build.identify(text.file.name), basis, text));
  if (build.needsNoIL) {
    build.stopped = "for code";
    return;
  }
  const id = build.newId(`rec_${sources[0]?.name.replace(/.*\//, "")}`);
  const ids = sources.map(({ name }) => build.newId(name));
  const outerFixities = basis.fixities();
  const inputs = texts.flatMap((text) => inputsOf(text, outerFixities));
  const names = sources.map(({ name }) => name);
  for (const name of names) build.sources.add(name);
  const editor = build.inspectorFor(...names);
  const watch = build.unused.watch(
    names,
    annotations.some(({ warnUnused }) => warnUnused),
    editor,
  );
  const key = build.plan.cache?.key(
    ["group", id, names[0] ?? ""],
    [...inputs, ...ids, watch.mode, `${build.hasAffineTypes}`],
  );
  const target = { name: names[0] ?? "", build, basis, watch, key, annotations };
  if (!editor && reuseUnit(target, id)) return;

  const { files, fixities } = readFiles(target, texts, ids);
  const syntaxErrors = files.flatMap(({ parsed }) => parsed.diagnostics);
  build.hasAffineTypes ||= files.some(({ parsed }) => parsed.hasAffineTypes);
  const checker = outline(target, files);
  const checked = checker.files.map((file, index) => checker.checkFile(file, index));
  const unit = checker.group.close(checked.flatMap(({ members }) => members));
  const diagnostics = [
    ...checker.group.diagnostics,
    ...checked.flatMap((file) => file.diagnostics),
  ];
  const dependencies = checker.allDependencies();
  finishUnit(target, {
    ...unit,
    id,
    diagnostics: withoutConsequences(
      diagnostics,
      files.map(({ parsed }, index) => ({ parsed, file: sources[index] as SourceFile })),
    ),
    syntaxErrors,
    fixities,
    dependencies,
    hasRecursiveModules: true,
    imports: files.flatMap(({ name, parsed }) => importsOf(name, parsed)),
    members: new Map(checked.flatMap((file) => file.code)),
  });
}

/** If the outline has changed under some cached checks, their files are needed whole after all. */
function outline(target: GroupTarget, files: readonly GroupFile[]): GroupChecker {
  const first = new GroupChecker(target, files);
  if (!files.some((file) => first.isStale(file))) return first;
  const refresh = (file: GroupFile): GroupFile =>
    first.isStale(file) ? { ...file, parsed: file.parse(), cached: undefined } : file;
  return new GroupChecker(target, files.map(refresh));
}

/** Fixities pass from each file to the next. Gives all that the files declare. */
function readFiles(
  { build, basis, watch }: Target,
  texts: readonly Text[],
  ids: readonly string[],
): { files: GroupFile[]; fixities: Map<string, Fixity> } {
  const { cache, keepIL } = build.plan;
  const declared = new Map<string, Fixity>();
  const outer = basis.fixities();
  const files = texts.map((text, index): GroupFile => {
    const [id, { name }] = [ids[index] as string, text.file];
    const inForce = new Map([...outer, ...declared]);
    const key = cache?.key(["member", name, id], inputsOf(text, inForce));
    const reuses = key && !keepIL && !watch.mode && !build.inspectorFor(name);
    const cached = reuses ? cache?.find<FileRecord>(key, basis) : undefined;
    const parse = (): ParsedProgram => parseText(text, inForce);
    const parsed = cached ? loadOutlineTree(cached.result.tree) : parse();
    for (const [operator, fixity] of parsed.fixities) declared.set(operator, fixity);
    return { id, name, key, cached, parsed, parse };
  });
  return { files, fixities: declared };
}
