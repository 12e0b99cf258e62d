/** `knot fmt`. One file's trouble does not keep the others from being formatted. */
import { accessSync, constants } from "node:fs";
import { isatty } from "node:tty";
import { Survey, type Host } from "@knotml/compiler";
import { format, FormatterFault, type FormatOptions, type Formatted } from "@knotml/formatter";
import { decodeSource, renderDiagnostics, type SourceFile } from "@knotml/source";
import type { Request } from "../arguments.js";
import { FileHost, openLibrary, readOpenFile, readUpToLimit } from "../host/file-host.js";
import { prepareReplacement } from "../host/replace.js";
import {
  ReaderLeft,
  reportUsageError,
  say,
  standardError,
  standardInput,
  standardOutput,
  wantsColour,
  write,
} from "../host/streams.js";
import { explain } from "../host/system-errors.js";
import { Status, UsageError } from "../status.js";
import { encodeLike } from "./encoding.js";
import { absolute, findTargets, type Target } from "./targets.js";

/** A file as it was read. */
interface Original {
  readonly file: SourceFile;
  readonly bytes: Uint8Array;
}

export function main(request: Request, installation: string): Status {
  const { paths, options, layout } = request;
  const disk = new FileHost([], false);
  const surveyOf = (host: Host): Survey => new Survey(host, openLibrary(installation), options);
  if (paths.length === 0 || paths.join() === "-") {
    const input = readInput(layout.inputName ?? "<stdin>");
    const survey = surveyOf(hostWith(input.file, disk));
    return guarded(input.file.name, () => formatInput(input, survey, request));
  }
  if (paths.includes("-") || layout.inputName !== undefined) {
    throw new UsageError("`knot fmt` takes either files or standard input");
  }
  return findTargets(paths, surveyOf(disk), disk)
    .map((target) => guarded(target.path, () => formatInPlace(target, request)))
    .reduce((worst, status) => Math.max(worst, status), Status.Success);
}

function formatInPlace({ path, readings }: Target, { layout }: Request): Status {
  const original = read(path, () => readUpToLimit(path));
  const formatted = layOut(original, readings, layout.width);
  if (!formatted || layout.onlyCheck) return judge(original, formatted);
  if (!formatted.equals(original.bytes)) replace(original, formatted);
  return Status.Success;
}

/** Without a name, the text may be in either language. */
function formatInput(input: Original, survey: Survey, { layout }: Request): Status {
  const { inputName } = layout;
  const reading =
    inputName === undefined ? survey.loneReading : survey.readingOf(absolute(inputName));
  const attempts: FormatOptions[] = [reading];
  if (inputName === undefined) attempts.push({ language: "knot" });
  const formatted = layOut(input, attempts, layout.width);
  if (!formatted || layout.onlyCheck) return judge(input, formatted);
  write(standardOutput, formatted.toString("latin1"), "latin1");
  return Status.Success;
}

/** By the first of `attempts` that parses. If none does, it reports the one that got furthest. */
function layOut(
  { file, bytes }: Original,
  attempts: readonly FormatOptions[],
  width: number | undefined,
): Buffer | undefined {
  let errors: Formatted["diagnostics"] = [];
  for (const options of attempts.length > 0 ? attempts : [{}]) {
    const { text, diagnostics } = format(file, { ...options, width });
    if (text !== undefined) return encodeLike(bytes, file, text);
    if ((diagnostics[0]?.span.start ?? 0) > (errors[0]?.span.start ?? -1)) errors = diagnostics;
  }
  const colour = wantsColour(standardError);
  write(
    standardError,
    renderDiagnostics(errors, () => file, { colour }),
  );
  return undefined;
}

/** Names a file that is not formatted. */
function judge({ file, bytes }: Original, formatted: Buffer | undefined): Status {
  if (formatted?.equals(bytes)) return Status.Success;
  if (formatted) write(standardOutput, `${file.name}\n`);
  return Status.Failure;
}

function replace({ file: { name }, bytes }: Original, formatted: Buffer): void {
  try {
    accessSync(name, constants.W_OK);
    const replacement = prepareReplacement(name, formatted);
    try {
      if (Buffer.compare(readUpToLimit(name), bytes) !== 0) throw new Error("it has just changed");
      replacement.commit();
    } finally {
      replacement.abandon();
    }
  } catch (error) {
    throw new UsageError(`cannot write ${name}: ${explain(error)}`);
  }
}

function readInput(name: string): Original {
  if (isatty(standardInput)) {
    throw new UsageError("`knot fmt` needs a file, a folder such as `.`, or piped input");
  }
  return read(name, () => readOpenFile(standardInput));
}

function read(name: string, readBytes: () => Uint8Array): Original {
  let bytes: Uint8Array;
  try {
    bytes = readBytes();
  } catch (error) {
    throw new UsageError(`cannot read ${name}: ${explain(error)}`);
  }
  const decoded = decodeSource(name, bytes);
  if ("problem" in decoded) throw new UsageError(`cannot read ${name}: ${decoded.problem}`);
  return { file: decoded.file, bytes };
}

/** The disk, as it would be with `file` saved. */
function hostWith(file: SourceFile, disk: FileHost): Host {
  const identity = disk.identify(absolute(file.name));
  return {
    identify: (path) => disk.identify(path),
    listFolder: (path) => disk.listFolder(path),
    readFile: (path) =>
      disk.identify(path) === identity ? { file: { ...file, name: path } } : disk.readFile(path),
  };
}

function guarded(name: string, action: () => Status): Status {
  try {
    return action();
  } catch (error) {
    if (error instanceof UsageError && !(error instanceof ReaderLeft))
      return reportUsageError(error);
    if (!(error instanceof FormatterFault)) throw error;
    say(`internal error: ${name} is left as it was, since ${error.message}`);
    say("this is a fault in Knot, not in your program; please report it");
    return Status.Fault;
  }
}
