import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import type { Host } from "./host.js";

/** A digest of some texts, to tell whether they have changed. */
export type Fingerprinter = (texts: readonly string[]) => string;

/** Gives the first 128 bits of SHA-256, in hexadecimal. */
export function fingerprinterFor(host: Host): Fingerprinter {
  return (texts) => {
    const whole = `${texts.map(({ length }) => length).join()};${texts.join("")}`;
    return (host.sha256?.(whole) ?? bytesToHex(sha256(utf8ToBytes(whole)))).slice(0, 32);
  };
}
