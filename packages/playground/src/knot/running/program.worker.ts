/** Compiles and runs programs. Their strings are bytes, which the page has as UTF-8. */
import { Library } from "@knotml/compiler";
import { textToBytes } from "@knotml/source";
import { watchCallbacks } from "./callbacks.js";
import { metered, startMeter } from "./memory.js";
import { outputLimit, type Report, type Stream, type WorkerJob } from "./messages.js";
import { Phrases, type Outcome } from "./phrases.js";

/** The page counts as a terminal, whose output is not buffered: a stopped run loses none. */
class PageLibrary extends Library {
  override get runtime(): Library["runtime"] {
    const isTerminal = { code: "function isTerminal() {\n  return true;\n}\n", needs: [] };
    return { ...metered(super.runtime), isTerminal };
  }
}

const report = (what: Report): void => postMessage(what);

function toBytes(binary: string): Uint8Array {
  return Uint8Array.from(binary, (character) => character.charCodeAt(0));
}

/** Gives the run time its standard streams, and the caller a way to write beside them. */
function provideStreams(input: string): (stream: Stream, binary: string) => void {
  const decoders = {
    output: new TextDecoder(),
    error: new TextDecoder(),
    answer: new TextDecoder(),
  };
  let room = outputLimit;
  const write = (stream: Stream, binary: string): void => {
    if (room < 0 || binary === "") return;
    const text = decoders[stream].decode(toBytes(binary.slice(0, room)), { stream: true });
    report({ tag: "Wrote", stream, text });
    room -= binary.length;
    if (room < 0) report({ tag: "Overflowing" });
  };
  let isRead = false;
  const knotStreams = {
    write: (descriptor: number, binary: string) =>
      write(descriptor === 1 ? "output" : "error", binary),
    read(): string {
      if (isRead) return "";
      isRead = true;
      report({ tag: "Read" });
      return textToBytes(input);
    },
  };
  Object.assign(globalThis, { knotStreams });
  return write;
}

/** A callback throws an outcome if it calls `exit`, and an `Error` for an exception. */
function outcomeOf(thrown: unknown): Outcome {
  const isOutcome = !(thrown instanceof Error) && typeof Object(thrown).status === "number";
  if (isOutcome) return thrown as Outcome;
  return { status: 1, message: textToBytes(`uncaught exception ${String(thrown)}`) };
}

let library: Library;

async function run({ program, usesJavaScript }: WorkerJob): Promise<Report> {
  const write = provideStreams(program.input);
  const callbacksEnd = usesJavaScript ? watchCallbacks() : undefined;
  const phrases = new Phrases(program, library);
  const outcome =
    (await phrases.run((answer) => write("answer", textToBytes(`${answer}\n`)))) ??
    (await callbacksEnd?.().then(() => undefined, outcomeOf));
  const last = outcome?.isExit ? undefined : phrases.session.end(outcome?.status ?? 0);
  const message = [outcome?.message, last?.message].filter(Boolean).join("\n");
  return {
    tag: "Exited",
    status: (last ?? outcome)?.status ?? 0,
    message: new TextDecoder().decode(toBytes(message.slice(0, outputLimit))),
    milliseconds: phrases.milliseconds,
  };
}

startMeter(() => report({ tag: "OutOfMemory" }));

onmessage = ({ data: job }: MessageEvent<WorkerJob>) => {
  if (job.library !== undefined) library = new PageLibrary(job.library);
  run(job).then(report, (error: unknown) => report({ tag: "Failed", message: String(error) }));
};
