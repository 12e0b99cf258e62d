/** The compiler needs a larger stack than Node's own, so it has a thread. Both run this file. */
import { parentPort, Worker, workerData } from "node:worker_threads";
import { Compilations, type Job, type Options, type Result } from "./compilation.js";

interface Waiting {
  resolve(result: Result): void;
  reject(error: unknown): void;
}

export class CompilerThread {
  private worker: Worker | undefined;
  /** Results come in the order of the jobs. */
  private readonly waiting: Waiting[] = [];

  constructor(private readonly options: Options) {}

  compile(job: Job): Promise<Result> {
    const worker = (this.worker ??= this.start());
    worker.ref();
    worker.postMessage(job);
    return new Promise((resolve, reject) => this.waiting.push({ resolve, reject }));
  }

  private start(): Worker {
    const worker = new Worker(new URL(import.meta.url), {
      workerData: { knotOptions: this.options },
      resourceLimits: { stackSizeMb: 1024, maxOldGenerationSizeMb: 8192 },
    });
    worker.on("message", (result: Result) => {
      this.waiting.shift()?.resolve(result);
      // While it is idle, it keeps what it has checked, but does not keep the process alive.
      if (this.waiting.length === 0) worker.unref();
    });
    return worker.on("error", (error) => {
      this.worker = undefined;
      for (const { reject } of this.waiting.splice(0)) reject(error);
    });
  }
}

const { knotOptions } = Object(workerData) as { knotOptions?: Options };
if (knotOptions) {
  const compilations = new Compilations(knotOptions);
  parentPort?.on("message", (job: Job) => parentPort?.postMessage(compilations.compile(job)));
}
