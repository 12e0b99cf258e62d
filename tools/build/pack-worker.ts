/** Elaborates the library. It is bundled, and runs in a worker for the sake of its stack. */
import { parentPort, workerData } from "node:worker_threads";
import { buildLibrary, packName, VerificationFailure, type LibrarySources } from "@knotml/compiler";
import { renderDiagnostics } from "@knotml/source";

export interface PackJob extends LibrarySources {
  readonly verify: boolean;
}

export interface PackOutcome {
  /** The name of its file. */
  readonly name: string;
  readonly pack: string;
  /** What is wrong with the library, even a warning, as text. Empty if all is well. */
  readonly problems: string;
}

function run(job: PackJob): PackOutcome {
  const { pack, diagnostics, files, verify } = buildLibrary(job);
  const problems = renderDiagnostics(diagnostics, files);
  const name = packName(job.defaultInt);
  try {
    if (job.verify && problems === "") verify();
    return { name, pack, problems };
  } catch (error) {
    if (!(error instanceof VerificationFailure)) throw error;
    return { name, pack, problems: `the kernel refused the library: ${error.message}\n` };
  }
}

parentPort?.postMessage(run(workerData as PackJob));
