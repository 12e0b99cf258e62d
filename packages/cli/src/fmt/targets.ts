/** Which files the command's arguments stand for, and how each is to be read. */
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import type { Host, Reading, Survey } from "@knotml/compiler";
import { isSourceName } from "../host/file-host.js";
import { explain } from "../host/system-errors.js";
import { UsageError } from "../status.js";

export interface Target {
  readonly path: string;
  /** To be tried in turn. An ML Basis file needs none. */
  readonly readings: readonly Reading[];
}

function isBasisFile(path: string): boolean {
  return /\.mlb$/i.test(path);
}

/** As the compiler spells it, and whole, so that a survey can look in the folders above. */
export function absolute(path: string): string {
  return resolve(path).replaceAll(sep, "/");
}

export function findTargets(paths: readonly string[], survey: Survey, host: Host): Target[] {
  const all = paths.flatMap((path) => filesOf(path, survey));
  const distinct = new Map(all.map((path) => [host.identify?.(path) ?? path, path]));
  for (const project of all.filter(isBasisFile)) survey.follow([absolute(project)]);
  const sources = all.filter((path) => !isBasisFile(path));
  const readings = new Map(sources.map((path) => [path, [survey.readingOf(absolute(path))]]));
  // Named files of no project may be one program, as for `knot run`, or have nothing in common.
  const loose = paths.filter((path) => readings.has(path) && !survey.search(absolute(path)));
  survey.follow(loose.map(absolute));
  for (const path of loose) readings.get(path)?.unshift(survey.readingOf(absolute(path)));
  return [...distinct.values()].map((path) => ({ path, readings: readings.get(path) ?? [] }));
}

function filesOf(path: string, survey: Survey): string[] {
  const status = reading(path, () => statSync(path));
  if (status.isDirectory()) return filesUnder(path).filter(isNoDownload);
  if (!status.isFile()) {
    throw new UsageError(`cannot format ${path} in place; give it as standard input`);
  }
  if (/\.(mlb|cm)$/i.test(path)) return membersOf(path, survey).filter(isNoDownload);
  if (/\.(sml|sig|fun|ml|knot)$/i.test(path)) return [path];
  throw new UsageError(`cannot format ${path}: it is not a .sml, .sig, .fun, .knot or .mlb file`);
}

/** Hidden folders, `node_modules` and symbolic links are passed over. */
function filesUnder(folder: string): string[] {
  const entries = reading(folder, () => readdirSync(folder, { withFileTypes: true }));
  const visible = entries.filter(({ name }) => !/^\.|^node_modules$/.test(name));
  return visible.flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return filesUnder(path);
    // In a folder, `.ml` more often means OCaml.
    const isSource = isSourceName(entry.name) && !entry.name.endsWith(".ml");
    return entry.isFile() && (isSource || isBasisFile(path)) ? path : [];
  });
}

/** A library that lies outside both the project's folder and the current one is someone else's. */
function membersOf(project: string, survey: Survey): string[] {
  const isInside = (folder: string, path: string): boolean =>
    path.startsWith(absolute(folder).replace(/\/?$/, "/"));
  survey.follow([absolute(project)]);
  const members = [absolute(project), ...survey.files()]
    .filter((path) => isInside(".", path) || isInside(dirname(project), path))
    .filter((path) => !/\.cm$/i.test(path));
  return members.map((path) => (isInside(".", path) ? relative(".", path) : path));
}

/** smlpkg fills `lib/HOST/OWNER/NAME`, beside an `sml.pkg` that may name one as its own. */
function isNoDownload(path: string): boolean {
  const [, root, name] = /^(.*)\/lib\/([^/]+\.[^/]+\/[^/]+\/[^/]+)\//.exec(absolute(path)) ?? [];
  const manifest = `${root}/sml.pkg`;
  if (root === undefined || !existsSync(manifest)) return true;
  const text = reading(manifest, () => readFileSync(manifest, "utf8"));
  return /^package\s+(\S+)/m.exec(text)?.[1] === name;
}

function reading<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw new UsageError(`cannot read ${path}: ${explain(error)}`);
  }
}
