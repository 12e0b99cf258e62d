/**
 * Where programs run: in a worker, inside a sandboxed frame.
 *
 * Strings and closures escape the worker's cap on memory, and when a heap is full Chromium ends the
 * whole process. But a sandboxed frame has a process of its own. So the page outlives it, and knows
 * by its silence.
 */
import frameAddress from "virtual:sandbox";
import { html } from "../../page/dom.js";
import type { Program } from "../../programs/program.js";
import { download, NotLoaded, once } from "../../workers/download.js";
import { loadLibrary } from "../library.js";
import type { Ending, Equipment, Job, Progress, Report, Request } from "./messages.js";
import workerAddress from "./program.worker.ts?worker&url";

export interface Execution {
  readonly ending: Promise<Ending>;
  stop(): void;
}

const pollInMilliseconds = 40;
/** Polls are counted, and not time, so that a page that was itself held up blames nobody. */
const mostSilentPolls = 100;
const longestStartInMilliseconds = 20_000;

const loadWorkerCode = once(async () => (await download(workerAddress)).text());

export class Sandbox {
  private frame = once(startFrame);

  /** Fetches all that a run needs, so that it needs no network. A failure is left to the run. */
  prepare(): void {
    this.frame().catch(() => undefined);
  }

  /** Fails with `NotLoaded` if the sandbox cannot be had. */
  async execute(program: Program, observe: (progress: Progress) => void): Promise<Execution> {
    const frame = await this.frame();
    const usesJavaScript = /\b(_import|Js)\b/.test(program.text);
    const port = send(frame, { program, usesJavaScript });
    return follow(port, observe, () => this.replace(frame));
  }

  private replace(frame: HTMLIFrameElement): void {
    frame.remove();
    this.frame = once(startFrame);
  }
}

function send(frame: HTMLIFrameElement, message: Equipment | Job): MessagePort {
  const { port1: ours, port2: theirs } = new MessageChannel();
  frame.contentWindow?.postMessage(message, "*", [theirs]);
  return ours;
}

async function startFrame(): Promise<HTMLIFrameElement> {
  // A frame does not say that it failed to load, so its address is tried first.
  const [workerCode, library] = await Promise.all([
    loadWorkerCode(),
    loadLibrary(),
    download(frameAddress),
  ]);
  const frame = html("iframe", { src: frameAddress, sandbox: "allow-scripts", hidden: "" });
  return new Promise((resolve, reject) => {
    const giveUp = setTimeout(() => {
      frame.remove();
      reject(new NotLoaded());
    }, longestStartInMilliseconds);
    frame.onload = () => {
      send(frame, { workerCode, library }).onmessage = () => {
        clearTimeout(giveUp);
        resolve(frame);
      };
    };
    document.body.append(frame);
  });
}

/** Asks for reports at the page's own pace, so that no program can flood it. */
function follow(
  port: MessagePort,
  observe: (progress: Progress) => void,
  onSilence: () => void,
): Execution {
  let end: (how: Ending) => void;
  const ask = (request: Request): void => port.postMessage(request);
  let silentPolls = 0;
  const polling = setInterval(() => {
    if (silentPolls === 0) ask("poll");
    silentPolls += 1;
    if (silentPolls <= mostSilentPolls) return;
    onSilence();
    end({ tag: "OutOfMemory" });
  }, pollInMilliseconds);
  const ending = new Promise<Ending>((resolve) => {
    end = (how) => {
      clearInterval(polling);
      port.onmessage = null;
      resolve(how);
    };
  });
  port.onmessage = ({ data: reports }: MessageEvent<Report[]>) => {
    silentPolls = 0;
    for (const report of reports) {
      if (report.tag === "Wrote" || report.tag === "Read") observe(report);
      else end(report);
    }
  };
  const stop = (): void => {
    ask("stop");
    end({ tag: "Stopped" });
  };
  return { ending, stop };
}
