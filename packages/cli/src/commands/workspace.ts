import { Compiler, type Checked } from "@knotml/compiler";
import { diagnosticToRecord, renderDiagnostics } from "@knotml/source";
import type { Request } from "../arguments.js";
import { FileHost, openLibrary } from "../host/file-host.js";
import { say, standardError, standardOutput, wantsColour, write } from "../host/streams.js";
import { Status } from "../status.js";

/** What a command works with. */
export interface Workspace {
  readonly request: Request;
  readonly host: FileHost;
  readonly compiler: Compiler;
}

export function openWorkspace(request: Request, installation: string): Workspace {
  const host = new FileHost(request.paths, request.cache);
  const incremental = request.watch && request.cache;
  return {
    request,
    host,
    compiler: new Compiler(host, openLibrary(installation, request.defaultInt), { incremental }),
  };
}

/** Prints what the compiler found, and returns the status that follows from it. */
export function report({ verbose, format }: Request, checked: Checked): Status {
  const { diagnostics, files } = checked;
  if (verbose) for (const name of checked.elaborated) say(`elaborated ${name}`);
  if (format === "json") {
    const records = diagnostics.map((diagnostic) => diagnosticToRecord(diagnostic, files));
    write(standardOutput, `${JSON.stringify(records)}\n`);
  } else if (diagnostics.length > 0) {
    const colour = wantsColour(standardError);
    write(standardError, renderDiagnostics(diagnostics, files, { colour }));
  }
  return checked.accepted ? Status.Success : Status.Failure;
}
