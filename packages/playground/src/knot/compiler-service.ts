import type { Remote } from "comlink";
import { Service } from "../workers/service.js";
import type { CompilerApi } from "./compiler.worker.js";
import { loadLibrary } from "./library.js";

/** The compiler's worker. */
export class CompilerService {
  private isLoaded = false;
  private readonly service = new Service<CompilerApi>(() => {
    this.isLoaded = false;
    return new Worker(new URL("./compiler.worker.ts", import.meta.url), { type: "module" });
  });

  async ask<Answer>(question: (api: Remote<CompilerApi>) => Promise<Answer>): Promise<Answer> {
    const pack = await loadLibrary();
    return this.service.ask((api) => {
      if (!this.isLoaded) void api.load(pack);
      this.isLoaded = true;
      return question(api);
    });
  }

  stop(): void {
    this.service.stop();
  }
}
