/**
 * Representation independence: what a hidden type is defined as changes neither whether a client
 * is accepted nor what it prints. The kernel sees every definition in a group, so it cannot tell.
 */
import fc from "fast-check";
import { expect, test } from "vitest";
import { compilerFor, run, type Files } from "../support.js";
import { client, programOf } from "./clients.js";
import { hidings, noHiding, representation, representations, type Hiding } from "./secrets.js";

const seed = 2005;

const isAccepted = (files: Files) => compilerFor(files).check(["main.mlb"]).accepted;

/** A client, and two definitions that should look the same to it. It guesses the first. */
function experiment(hiding: Hiding) {
  const pairs = representations.flatMap((guess) =>
    representations
      .filter((other) => other !== guess && hiding.confuses(guess, other))
      .map((other) => ({ guess, other })),
  );
  return fc.tuple(client, fc.constantFrom(...pairs)).map(([chosen, { guess, other }]) => ({
    chosen,
    rightGuess: programOf(chosen, guess, hiding.provide(guess)),
    wrongGuess: programOf(chosen, guess, hiding.provide(other)),
  }));
}

test.each(hidings)("no client is accepted for what is behind $name", (hiding) => {
  const verdicts = new Set<boolean>();
  const property = fc.property(experiment(hiding), ({ rightGuess, wrongGuess }) => {
    const verdict = isAccepted(rightGuess);
    verdicts.add(verdict);
    expect(verdict).toBe(isAccepted(wrongGuess));
  });
  fc.assert(property, { seed, numRuns: 60 });
  expect(verdicts).toEqual(new Set([true, false]));
});

test("an accepted client prints the same for every definition", async () => {
  const accepted = fc
    .constantFrom(...hidings)
    .chain(experiment)
    // A package is read when it is made, which is before its member is defined.
    .filter(({ chosen, rightGuess }) => chosen.road !== "a package" && isAccepted(rightGuess));
  const property = fc.asyncProperty(accepted, async ({ rightGuess, wrongGuess }) => {
    expect([await run(rightGuess), await run(wrongGuess)]).toEqual(["1", "1"]);
  });
  await fc.assert(property, { seed, numRuns: 12 });
});

test("where nothing is hidden, a right guess is accepted by every road", () => {
  const guesses = fc.sample(fc.tuple(client, representation), { seed, numRuns: 150 });
  const refused = guesses.filter(
    ([chosen, guess]) =>
      chosen.seal === ":" &&
      (chosen.claim === "its declaration" || (chosen.claim.includes("inside") && guess.type)) &&
      !isAccepted(programOf(chosen, guess, noHiding.provide(guess))),
  );
  expect(refused).toEqual([]);
});
