/** What the page, the sandbox's frame and a program's worker say to one another. */
import type { Program } from "../../programs/program.js";

/** `answer` is what the prompt would say of a phrase. */
export type Stream = "output" | "error" | "answer";

/** In bytes, over all streams. A program that writes more is stopped. */
export const outputLimit = 200_000;

/** In bytes of live data, roughly. A program that keeps more is stopped. */
export const memoryLimit = 1e9;

export type Ending =
  | { readonly tag: "Exited"; status: number; message: string; milliseconds: number }
  | { readonly tag: "Overflowing" }
  | { readonly tag: "OutOfMemory" }
  | { readonly tag: "Stopped" }
  /** A fault of the page's, and not of the program's. */
  | { readonly tag: "Failed"; message: string };

export type Progress =
  | { readonly tag: "Wrote"; stream: Stream; text: string }
  /** The program has asked for its standard input. */
  | { readonly tag: "Read" };

export type Report = Progress | Ending;

/** A frame is told this once. It has no origin, and so can fetch nothing of the page's. */
export interface Equipment {
  readonly workerCode: string;
  readonly library: string;
}

/** It comes with a port, on which the page sends each `Request` and gets a list of reports. */
export interface Job {
  readonly program: Program;
  /** Whether the program may reach its worker's globals, which no later one must then see. */
  readonly usesJavaScript: boolean;
}

export type Request = "poll" | "stop";

/** A worker is given the library with its first job. */
export type WorkerJob = Job & { readonly library?: string };
