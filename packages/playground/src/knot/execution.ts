/** Runs compiled programs, each in a new worker. */
export type Stream = "output" | "error";

export interface Job {
  readonly javascript: string;
  readonly input: string;
  readonly outputLimit: number;
}

export type Ending =
  | { readonly tag: "Exited"; status: number; message: string; milliseconds: number }
  | { readonly tag: "Overflowing" }
  | { readonly tag: "Stopped" }
  | { readonly tag: "Crashed"; message: string };

export type Report = Ending | { readonly tag: "Wrote"; stream: Stream; text: string };

/** In bytes, over both streams. A program that writes more is stopped. */
export const outputLimit = 200_000;

export interface Execution {
  readonly ending: Promise<Ending>;
  stop(): void;
}

export function execute(
  javascript: string,
  input: string,
  write: (stream: Stream, text: string) => void,
): Execution {
  const worker = new Worker(new URL("./program.worker.ts", import.meta.url), { type: "module" });
  let end: (ending: Ending) => void;
  const ending = new Promise<Ending>((resolve) => {
    end = (how) => {
      worker.onmessage = null;
      worker.terminate();
      resolve(how);
    };
  });
  worker.onmessage = ({ data }: MessageEvent<Report>) =>
    data.tag === "Wrote" ? write(data.stream, data.text) : end(data);
  worker.onerror = (event) => {
    event.preventDefault();
    end({ tag: "Crashed", message: event.message || "its worker could not be loaded" });
  };
  worker.postMessage({ javascript, input, outputLimit } satisfies Job);
  return { ending, stop: () => end({ tag: "Stopped" }) };
}
