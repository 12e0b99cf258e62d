import { expect, test } from "vitest";
import { numbersFrom } from "./damage.js";
import { damagedDescription, damagedSpecification, verdictOnProject } from "./projects.js";

test.each([
  ["specification", damagedSpecification, 100],
  ["description", damagedDescription, 250],
])("a damaged %s is accepted, or gets messages that have their places", (_, damaged, count) => {
  const counts = { accepted: 0, refused: 0 };
  for (let seed = 1; seed <= count; seed++) {
    expect(
      () => counts[verdictOnProject(damaged(numbersFrom(seed)))]++,
      `seed ${seed}`,
    ).not.toThrow();
  }
  for (const each of Object.values(counts)) expect(each).toBeGreaterThan(count / 20);
});
