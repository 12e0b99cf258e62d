/** The format of links, which docs/playground.md specifies. Version 1 must open for ever. */
import { toProgram, type Program } from "./program.js";

export type LinkReading = { readonly program: Program } | { readonly problem: string };

/** In bytes of JSON. A short link could otherwise unfold to fill the memory. */
const sizeLimit = 4_000_000;

const damaged = {
  problem: "This link is damaged. It may have been cut short when it was copied.",
};

/** The fragment that holds `program`, with its `#`, or nothing if the program is too large. */
export async function writeLink({ language, text, input }: Program): Promise<string | undefined> {
  const json = new Blob([JSON.stringify({ language, text, input: input || undefined })]);
  if (json.size > sizeLimit) return undefined;
  const compressed = json.stream().pipeThrough(new CompressionStream("deflate"));
  return `#v1.${toBase64Url(new Uint8Array(await new Response(compressed).arrayBuffer()))}`;
}

export async function readLink(fragment: string): Promise<LinkReading> {
  const [, version, payload = ""] = /^#v([1-9]\d{0,5})\.(.*)$/s.exec(fragment) ?? [];
  if (version === undefined) return damaged;
  if (version !== "1") {
    return { problem: `This link is in format ${version}, which needs a newer playground.` };
  }
  try {
    const json = await inflate(fromBase64Url(payload));
    if (json === undefined) return { problem: "This link holds more than 4 MB, the limit." };
    const program = toProgram(JSON.parse(json));
    return program ? { program } : damaged;
  } catch {
    return damaged;
  }
}

/** Throws if the checksum or the UTF-8 is wrong. Gives nothing past the size limit. */
async function inflate(bytes: Uint8Array<ArrayBuffer>): Promise<string | undefined> {
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  const reader = stream.getReader();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let text = "";
  let size = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    size += chunk.value.length;
    if (size > sizeLimit) {
      await reader.cancel();
      return undefined;
    }
    text += decoder.decode(chunk.value, { stream: true });
  }
  return text + decoder.decode();
}

function toBase64Url(bytes: Uint8Array): string {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64Url(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  return Uint8Array.from(binary, (character) => character.charCodeAt(0));
}
