import type { Remote } from "comlink";
import libraryAddress from "virtual:library";
import { Service } from "../workers/service.js";
import type { CompilerApi } from "./compiler.worker.js";

async function fetchLibrary(): Promise<string> {
  const { ok, body } = await fetch(libraryAddress);
  if (!ok || !body) throw new Error("the Basis Library could not be loaded");
  return new Response(body.pipeThrough(new DecompressionStream("gzip"))).text();
}

/** The compiler's worker. The page keeps the library, so that a restart fetches nothing. */
export class CompilerService {
  private library: Promise<string> | undefined;
  private isLoaded = false;
  private readonly service = new Service<CompilerApi>(() => {
    this.isLoaded = false;
    return new Worker(new URL("./compiler.worker.ts", import.meta.url), { type: "module" });
  });

  async ask<Answer>(question: (api: Remote<CompilerApi>) => Promise<Answer>): Promise<Answer> {
    const pack = await (this.library ??= fetchLibrary()).catch((error: unknown) => {
      this.library = undefined;
      throw error;
    });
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
