/**
 * A 128-bit digest of some texts, to tell whether they have changed. It guards against accidents,
 * not adversaries; the hosts' own digests are asynchronous in a browser.
 */
export function fingerprint(texts: readonly string[]): string {
  let a = 0x243f6a88;
  let b = 0x13198a2e;
  let c = 0x299f31d0;
  let d = 0x082efa98;
  const absorb = (word: number): void => {
    a = (Math.imul(rotate(a ^ word, 13), 0x85ebca6b) + d) | 0;
    b = Math.imul(rotate(b ^ a, 17), 0xc2b2ae35) ^ word;
    c = Math.imul(rotate(c ^ b, 15), 0x27d4eb2f);
    d = Math.imul(rotate(d ^ c, 11), 0x165667b1);
  };
  for (const text of texts) {
    absorb(text.length);
    const last = text.length - 1;
    for (let index = 0; index < last; index += 2) {
      absorb(text.charCodeAt(index) | (text.charCodeAt(index + 1) << 16));
    }
    if (last % 2 === 0) absorb(text.charCodeAt(last));
  }
  for (let round = 0; round < 4; round += 1) absorb(round);
  return [a, b, c, d].map((lane) => (lane >>> 0).toString(36).padStart(7, "0")).join("");
}

function rotate(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}
