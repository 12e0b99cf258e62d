import libraryAddress from "virtual:library";
import { download, once } from "../workers/download.js";

/** The Basis Library's pack. The page keeps it, so that a new worker fetches nothing. */
export const loadLibrary = once(async (): Promise<string> => {
  const compressed = (await download(libraryAddress)).stream();
  return new Response(compressed.pipeThrough(new DecompressionStream("gzip"))).text();
});
