import fc from "fast-check";
import { expect, test } from "vitest";
import { observe } from "../optimiser/execute.js";
import { application, choice, constant, generateNumericProgram, parameter } from "./generator.js";
import { programOf, type NumericProgram, type Trial } from "./generator.js";
import { operations } from "./operations.js";
import { edgesOf, exactTypes, holds, int, type NumericType, type Value } from "./types.js";

function expectAgreement({ text, expected }: NumericProgram, optimise = true) {
  const { status, message, printed } = observe(text, { optimise });
  expect(status, message).toBe(0);
  expect(printed.trimEnd().split("\n")).toEqual(expected);
}

test("generated programs compute what the Basis says, with the optimiser on and off", () => {
  const programs = fc.noShrink(fc.noBias(fc.infiniteStream(fc.nat()))).map(generateNumericProgram);
  const printed = new Set<string>();
  fc.assert(
    fc.property(programs, (program) => {
      expectAgreement(program, true);
      expectAgreement(program, false);
      for (const line of program.expected) printed.add(line);
    }),
    { seed: 754, numRuns: 6 },
  );
  expect([...printed]).toEqual(expect.arrayContaining(["Overflow", "Div", "Domain", "Chr", "nan"]));
});

test("every operation of one operand is right at every edge", () => {
  const unary = operations.filter(({ operands }) => operands.length === 1);
  const trials = unary.map((operation): Trial => {
    const { operands: params, result } = operation;
    const samples = edgesOf(params[0]!).map((edge) => [edge]);
    return { params, result, body: application(operation, [parameter(0)]), samples };
  });
  expectAgreement(programOf(trials));
});

/** Eight consecutive constants that end or start at an edge, each tried with its neighbours. */
function runAt(type: NumericType, edge: Value, step: bigint): Trial {
  const near = Array.from({ length: 10 }, (_, n) => (edge as bigint) + step * BigInt(n - 1));
  const keys = near.slice(1, -1).filter((key) => holds(type, key));
  const rules = keys.map((key, index) => [key, constant(int, BigInt(index))] as const);
  const samples = near.filter((value) => holds(type, value)).map((value) => [value]);
  const body = choice(type, parameter(0), rules, constant(int, -1n));
  return { params: [type], result: int, body, samples };
}

test.for(exactTypes)("a match tells apart constants at the edges of $structure", (type) => {
  const edges = edgesOf(type);
  const around31Bits = [2n ** 31n - 1n, 2n ** 31n].filter((edge) => holds(type, edge));
  const starts = [edges[0]!, edges.at(-1)!, ...around31Bits];
  const program = programOf(
    starts.flatMap((edge) => [runAt(type, edge, 1n), runAt(type, edge, -1n)]),
  );
  expectAgreement(program, true);
  expectAgreement(program, false);
});
