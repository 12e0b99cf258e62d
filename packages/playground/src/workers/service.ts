import { wrap, type Remote } from "comlink";
import { NotLoaded } from "./download.js";

/** The answer to a question that was dropped because its worker was stopped. */
export class Stopped extends Error {}

interface Connection<Api> {
  readonly worker: Worker;
  readonly api: Remote<Api>;
  readonly pending: Set<(reason: Error) => void>;
}

/** A worker that starts when it is first asked something, and again after it has been stopped. */
export class Service<Api> {
  private connection: Connection<Api> | undefined;

  constructor(private readonly spawn: () => Worker) {}

  ask<Answer>(question: (api: Remote<Api>) => Promise<Answer>): Promise<Answer> {
    const { api, pending } = (this.connection ??= this.connect());
    return new Promise((resolve, reject) => {
      pending.add(reject);
      void question(api)
        .then(resolve, reject)
        .finally(() => pending.delete(reject));
    });
  }

  stop(reason: Error = new Stopped()): void {
    this.connection?.worker.terminate();
    for (const reject of this.connection?.pending ?? []) reject(reason);
    this.connection = undefined;
  }

  private connect(): Connection<Api> {
    const worker = this.spawn();
    worker.addEventListener("error", ({ message }) => {
      // Only an error in a running script has a message.
      this.stop(message ? new Error(message) : new NotLoaded());
    });
    return { worker, api: wrap<Api>(worker), pending: new Set() };
  }
}
