/**
 * The script of the sandbox's frame, which starts and stops the workers and gathers what they
 * report. It is set into a page of its own, so it may import only types.
 */
import type { Equipment, Job, Report, Request, WorkerJob } from "./messages.js";

/** So many reports are sent on unasked, since a request may be waiting behind thousands more. */
const longestBatch = 2000;

let library: string;
let workerAddress: string;
/** A worker that has run a program to its end. Its compiler is warm. */
let idle: Worker | undefined;

function run(job: Job, port: MessagePort): void {
  const isFirstJob = idle === undefined;
  const worker = idle ?? new Worker(workerAddress);
  idle = undefined;
  const batch: Report[] = [];
  const flush = (): void => port.postMessage(batch.splice(0));
  const end = (ending: Report): void => {
    batch.push(ending);
    flush();
    port.onmessage = worker.onmessage = worker.onerror = null;
    if (ending.tag === "Exited" && !job.usesJavaScript) idle = worker;
    else worker.terminate();
  };
  worker.onmessage = ({ data: report }: MessageEvent<Report>) => {
    if (report.tag !== "Wrote" && report.tag !== "Read") end(report);
    else if (batch.push(report) >= longestBatch) flush();
  };
  worker.onerror = ({ message }) => end({ tag: "Failed", message });
  port.onmessage = ({ data }: MessageEvent<Request>) =>
    data === "stop" ? end({ tag: "Stopped" }) : flush();
  worker.postMessage((isFirstJob ? { ...job, library } : job) satisfies WorkerJob);
}

function obey({ data, ports: [port], source }: MessageEvent<Equipment | Job>): void {
  if (source !== parent || port === undefined) return;
  if ("program" in data) return run(data, port);
  library = data.library;
  workerAddress = URL.createObjectURL(new Blob([data.workerCode], { type: "text/javascript" }));
  port.postMessage("ready");
}

// It runs the code that it is sent, so outside a sandbox it must do nothing.
if (origin === "null") addEventListener("message", obey);
