/**
 * A 128-bit digest of some texts, to tell whether they have changed. It guards against accidents,
 * not adversaries; the hosts' own digests are asynchronous in a browser.
 */
export function fingerprint(texts: readonly string[]): string {
  const lanes = Int32Array.of(0x243f6a88, 0x13198a2e, 0x299f31d0, 0x082efa98);
  for (const text of texts) absorb(lanes, text);
  // Spreads the last characters over all the lanes.
  absorb(lanes, "\0\0\0\0\0\0");
  return Array.from(lanes, (lane) => (lane >>> 0).toString(36).padStart(7, "0")).join("");
}

/** Takes in the length, and then two characters at a time. Megabytes pass, so it makes no calls. */
function absorb(lanes: Int32Array, text: string): void {
  let [a = 0, b = 0, c = 0, d = 0] = lanes;
  const { length } = text;
  let word = length;
  for (let index = 0; index < length + 2; index += 2) {
    a ^= word;
    a = (Math.imul((a << 13) | (a >>> 19), 0x85ebca6b) + d) | 0;
    b ^= a;
    b = Math.imul((b << 17) | (b >>> 15), 0xc2b2ae35) ^ word;
    c ^= b;
    c = Math.imul((c << 15) | (c >>> 17), 0x27d4eb2f);
    d ^= c;
    d = Math.imul((d << 11) | (d >>> 21), 0x165667b1);
    word = index < length ? text.charCodeAt(index) : 0;
    if (index + 1 < length) word |= text.charCodeAt(index + 1) << 16;
  }
  lanes.set([a, b, c, d]);
}
