/** The worker's half of the prompt: it checks and runs phrases, and prints the answers. */
import { Script } from "node:vm";
import {
  Session,
  UnreadableFile,
  type Prepared,
  type DefaultInt,
  type ProjectOptions,
  type WantedModule,
} from "@knotml/compiler";
import { renderDiagnostics } from "@knotml/source";
import { FileHost, openLibrary } from "../host/file-host.js";
import { importFrom } from "../host/modules.js";
import { complain, reportUsageError, say, wantsColour, write } from "../host/streams.js";
import { standardError, standardOutput } from "../host/streams.js";
import { codeOf } from "../host/system-errors.js";
import { restoreTiering } from "../host/tiering.js";
import { Status, UsageError } from "../status.js";
import type { Reply, Request } from "./messages.js";
import { Waiting } from "./waiting.js";

const failed: Reply = { tag: "Done", succeeded: false };
const succeeded: Reply = { tag: "Done", succeeded: true };

/** Only a script can be stopped by Ctrl-C, so phrases are run through this one. */
const caller = new Script("globalThis.knotPhrase()");

function interruptibly<Result>(action: () => Result): Result | undefined {
  Object.assign(globalThis, { knotPhrase: action });
  try {
    return caller.runInThisContext({ breakOnSigint: true }) as Result;
  } catch (error) {
    if (codeOf(error) === "ERR_SCRIPT_EXECUTION_INTERRUPTED") return undefined;
    throw error;
  }
}

/** Tells whether all could be loaded. */
async function provide(modules: readonly WantedModule[]): Promise<boolean> {
  for (const wanted of modules) {
    try {
      wanted.provide(await importFrom(wanted.file, wanted.specifier));
    } catch (error) {
      complain(`cannot import ${wanted.specifier}: ${String(error)}`);
      return false;
    }
  }
  return true;
}

export interface Setup {
  readonly options: ProjectOptions;
  readonly defaultInt: DefaultInt;
  /** One shared cell, which the thread with the terminal sets at Ctrl-C. */
  readonly stopFlag: Int32Array;
}

export class Evaluator {
  readonly waiting = new Waiting();
  private readonly session: Session;

  constructor(installation: string, { options, defaultInt, stopFlag }: Setup) {
    this.session = new Session(
      new FileHost([], false),
      openLibrary(installation, defaultInt),
      options,
    );
    this.session.serveEvents(() => Atomics.exchange(stopFlag, 0, 0) !== 0);
  }

  /** If the answer cannot be written, the session ends as if its input had. */
  async answer(request: Request): Promise<Reply> {
    try {
      return await this.obey(request);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      return this.end(reportUsageError(error));
    }
  }

  private async obey(request: Request): Promise<Reply> {
    switch (request.tag) {
      case "Load":
        return this.load(request.path);
      case "Input":
        return this.input(request.text, request.isLast);
      case "Names":
        return {
          tag: "Names",
          names: this.session.names(request.qualifiers).map(({ name }) => name),
        };
      case "End":
        return this.end(request.status);
    }
  }

  private end(wanted: number): Reply {
    const { status, message } = this.session.end(wanted);
    if (message) complain(message, "latin1");
    return { tag: "Exit", status };
  }

  private async load(path: string): Promise<Reply> {
    try {
      return await this.run(this.session.prepareFile(path), false);
    } catch (error) {
      if (!(error instanceof UnreadableFile)) throw error;
      say(error.message);
      return this.end(Status.Usage);
    }
  }

  /** A phrase that fails takes the rest of its line with it. */
  private async input(text: string, isLast: boolean): Promise<Reply> {
    const phrases = this.session.split(text) ?? (isLast ? [text] : undefined);
    if (!phrases) return { tag: "Unfinished" };
    for (const phrase of phrases) {
      const reply = await this.run(this.session.prepare(phrase), true);
      if (reply !== succeeded) return reply;
    }
    return succeeded;
  }

  private async run(prepared: Prepared, showsAnswer: boolean): Promise<Reply> {
    const { diagnostics, files, run, modules } = prepared;
    if (diagnostics.length > 0)
      write(
        standardError,
        renderDiagnostics(diagnostics, files, { colour: wantsColour(standardError) }),
      );
    if (!run) return failed;
    const loaded = modules.length === 0 || (await this.waiting.for(provide(modules)));
    if (typeof loaded === "object") complain(loaded.message);
    if (loaded !== true) return failed;
    restoreTiering();
    const started = interruptibly(run);
    const result = started instanceof Promise ? await this.waiting.for(started) : started;
    if (typeof result === "string") {
      if (showsAnswer && result !== "") write(standardOutput, `${result}\n`);
      return succeeded;
    }
    this.session.giveUp();
    this.session.flush();
    const message = result ? result.message : "interrupted";
    if (message) complain(message, "latin1");
    return result?.isExit ? { tag: "Exit", status: result.status } : failed;
  }
}
