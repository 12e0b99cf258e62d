import { Compiler, type Checked } from "@knotml/compiler";
import { diagnosticToRecord, renderDiagnostics } from "@knotml/source";
import type { Request } from "../arguments.js";
import { FileHost, openLibrary } from "../host/file-host.js";
import { standardError, standardOutput, wantsColour, write } from "../host/streams.js";
import { Status } from "../status.js";
import { ProgressReporter } from "./progress.js";

/** What a command works with. */
export interface Workspace {
  readonly request: Request;
  readonly host: FileHost;
  readonly compiler: Compiler;
  readonly progress: ProgressReporter;
}

export function openWorkspace(request: Request, installation: string): Workspace {
  const host = new FileHost(request.paths, request.cache);
  const incremental = request.watch && request.cache;
  const progress = new ProgressReporter(request.verbose);
  return {
    request: { ...request, options: { ...request.options, onProgress: progress.report } },
    progress,
    host,
    compiler: new Compiler(host, openLibrary(installation, request.defaultInt), { incremental }),
  };
}

/** Prints what the compiler found, and returns the status that follows from it. */
export function report({ request: { format }, progress }: Workspace, checked: Checked): Status {
  const { diagnostics, files } = checked;
  progress.end();
  if (format === "json") {
    const records = diagnostics.map((diagnostic) => diagnosticToRecord(diagnostic, files));
    write(standardOutput, `${JSON.stringify(records)}\n`);
  } else if (diagnostics.length > 0) {
    const colour = wantsColour(standardError);
    write(standardError, renderDiagnostics(diagnostics, files, { colour }));
  }
  return checked.accepted ? Status.Success : Status.Failure;
}
