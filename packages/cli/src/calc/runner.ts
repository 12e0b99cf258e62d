import {
  formatReport,
  renderDiagnostics,
  Session,
  type Diagnostic,
  type SourceFile,
} from "@knotml/source";
import { standardError, standardOutput, wantsColour, write } from "../host/streams.js";
import { Status } from "../status.js";
import type { CalcRequest } from "./arguments.js";

/** A session that prints answers on standard output, and errors on standard error. */
export class Runner {
  readonly session: Session;
  /** A failure, once any phrase has failed. */
  status = Status.Success;
  /** Kept because an error at run time may lie in a function that an earlier input defined. */
  private readonly files = new Map<string, SourceFile>();

  constructor(private readonly request: CalcRequest) {
    this.session = new Session(request.calculus);
    Array.from(this.session.run(request.settings));
  }

  run(file: SourceFile): void {
    const { options } = this.request;
    this.files.set(file.name, file);
    for (const report of this.session.run(file, options)) {
      write(standardOutput, formatReport(report, options));
      if (report.diagnostic === undefined) continue;
      const colour = wantsColour(standardError);
      write(
        standardError,
        renderDiagnostics([advise(report.diagnostic)], (name) => this.files.get(name), { colour }),
      );
      this.status = Status.Failure;
    }
  }
}

/** Adds the advice that only the command line can give. */
function advise(diagnostic: Diagnostic): Diagnostic {
  if (diagnostic.code !== "step-limit") return diagnostic;
  return { ...diagnostic, help: `${diagnostic.help} If it does not, allow more with --steps.` };
}
