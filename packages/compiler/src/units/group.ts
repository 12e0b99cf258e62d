/** A `rec … end` group. It is cached as a whole, and so is the check of each of its files. */
import type { SourceFile } from "@knotml/source";
import type { Fixity } from "@knotml/syntax";
import type { Build } from "../build.js";
import { type Annotations, settingsOf } from "../project/annotations.js";
import type { Basis } from "../project/basis.js";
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
import { blankOut } from "./skeleton.js";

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
  const names = sources.map(({ name }) => name);
  const editor = build.inspectorFor(...names);
  const watch = build.unused.watch(names, annotations.warnUnused, editor);
  const key = build.plan.cache?.key(["group", id, names[0] ?? ""], [...inputs, ...ids, watch.mode]);
  const target = { build, basis, watch, key, settings: settingsOf(annotations) };
  if (!editor && reuseUnit(target, id)) return;

  const { files, fixities } = parseFiles(target, texts, ids, () => true);
  const syntaxErrors = files.flatMap(({ diagnostics }) => diagnostics);
  if (syntaxErrors.length > 0) {
    build.report(syntaxErrors);
    basis.incomplete = true;
    return;
  }
  const checker = outline(target, texts, files);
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
    diagnostics,
    syntaxErrors,
    fixities,
    dependencies,
    hasRecursiveModules: true,
    imports: files.flatMap((file) => importsOf(file.name, file)),
    members: new Map(checked.flatMap((file) => file.code)),
  });
}

/** If the outline has changed under some cached checks, their files are needed whole after all. */
function outline(
  target: GroupTarget,
  texts: readonly Text[],
  files: readonly GroupFile[],
): GroupChecker {
  const first = new GroupChecker(target, files);
  const stale = files.map((file) => first.isStale(file));
  if (!stale.includes(true)) return first;
  const ids = files.map(({ id }) => id);
  const again = parseFiles(target, texts, ids, (index) => !stale[index]);
  return new GroupChecker(target, again.files);
}

/** Fixities pass from each file to the next. Gives all that the files declare. */
function parseFiles(
  { build, basis, watch }: Target,
  texts: readonly Text[],
  ids: readonly string[],
  mayReuse: (index: number) => boolean,
): { files: GroupFile[]; fixities: Map<string, Fixity> } {
  const { cache, keepIL } = build.plan;
  const declared = new Map<string, Fixity>();
  const inForce = new Map(basis.fixities());
  const files = texts.map((text, index): GroupFile => {
    const [id, { name }] = [ids[index] as string, text.file];
    const key = cache?.key(["member", name, id], inputsOf(text, inForce));
    const reuses = key && mayReuse(index) && !keepIL && !watch.mode && !build.inspectorFor(name);
    const cached = reuses ? cache?.find<FileRecord>(key, basis) : undefined;
    const file = cached ? blankOut(text.file, cached.result.values) : text.file;
    const parsed = parseText({ ...text, file }, inForce);
    for (const [operator, fixity] of parsed.fixities) {
      declared.set(operator, fixity);
      inForce.set(operator, fixity);
    }
    return { ...parsed, id, name, key, cached };
  });
  return { files, fixities: declared };
}
