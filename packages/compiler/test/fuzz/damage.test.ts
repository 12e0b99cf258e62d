import { expect, test } from "vitest";
import { damagedProgram, numbersFrom, verdictOn } from "./damage.js";

test("a damaged program is refused, or else passes the kernel and compiles", () => {
  const counts = { accepted: 0, "ill typed": 0, "ill formed": 0 };
  for (let seed = 1; seed <= 600; seed++) {
    const files = damagedProgram(numbersFrom(seed));
    expect(() => counts[verdictOn(files)]++, `seed ${seed}`).not.toThrow();
  }
  // The damage must reach the parser, the checker and the kernel alike.
  for (const count of Object.values(counts)) expect(count).toBeGreaterThan(60);
});
