/** Arithmetic in each rounding mode, against exact arithmetic on integers. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, install, shell } from "./harness.js";

const modes = ["TO_NEAREST", "TO_NEGINF", "TO_POSINF", "TO_ZERO"];

/** Reads the bytes of pairs of operands, and writes those of every result. */
const program = (structure: string, pack: string, bytes: number) => `
  structure R = ${structure}
  fun results (a : R.real, b) mode =
    (IEEEReal.setRoundingMode mode;
     let val all = [a + b, R.- (a, b), a * b, a / b, R.Math.sqrt a]
     in IEEEReal.setRoundingMode IEEEReal.TO_NEAREST; all
     end)
  fun read () = ${pack}.fromBytes (Byte.stringToBytes (TextIO.inputN (TextIO.stdIn, ${bytes})))
  fun write x = TextIO.output (TextIO.stdOut, Byte.bytesToString (${pack}.toBytes x))
  val () =
    while not (TextIO.endOfStream TextIO.stdIn) do
      let val operands = (read (), read ()) open IEEEReal
      in app (app write o results operands) [${modes}]
      end`;

const view = new DataView(new ArrayBuffer(8));
const unit = 1n << 1074n;

/** A finite double, in units of the least one. */
function exact(x: number) {
  view.setFloat64(0, Math.abs(x));
  const [exponent, fraction] = [view.getBigUint64(0) >> 52n, view.getBigUint64(0) % (1n << 52n)];
  const magnitude = exponent === 0n ? fraction : (fraction + (1n << 52n)) << (exponent - 1n);
  return x < 0 ? -magnitude : magnitude;
}

/** For each operation: its nearest result, and the sign of a candidate less the exact one. */
const operations = (a: number, b: number): [number, (r: bigint) => bigint][] => [
  [a + b, (r) => r - exact(a) - exact(b)],
  [a - b, (r) => r - exact(a) + exact(b)],
  [a * b, (r) => r * unit - exact(a) * exact(b)],
  [a / b, (r) => (r * exact(b) - exact(a) * unit) * BigInt(Math.sign(b))],
  [Math.sqrt(a), (r) => r * r - exact(a) * unit],
];

const double = { Floats: Float64Array, Bits: BigInt64Array, round: (x: number) => x, one: 1n };
const single = { Floats: Float32Array, Bits: Int32Array, round: Math.fround, one: 1 };

function expected(format: any, a: number, b: number, mode: string) {
  const neighbour = (x: number, isUp: boolean) => {
    const floats = format.Floats.of(x);
    new format.Bits(floats.buffer)[0] += isUp === 1 / x > 0 ? format.one : -format.one;
    return floats[0];
  };
  return operations(a, b).map(([result, excess], index) => {
    const nearest = format.round(result);
    const operands = index === 4 ? [a] : [a, b];
    const isSpecial = !operands.every(Number.isFinite) || Number.isNaN(result);
    if (mode === "TO_NEAREST" || isSpecial || (index === 3 && b === 0)) return nearest;
    if (index < 2 && result === 0) {
      const arePlusZeros = Object.is(a, 0) && Object.is(index === 0 ? b : -b, 0);
      return mode === "TO_NEGINF" && !arePlusZeros ? -0 : nearest;
    }
    const isUp = mode === "TO_POSINF" || (mode === "TO_ZERO" && (nearest < 0 || 1 / nearest < 0));
    if (!Number.isFinite(nearest)) {
      const largest = format === double ? Number.MAX_VALUE : 3.4028234663852886e38;
      return isUp === nearest > 0 ? nearest : Math.sign(nearest) * largest;
    }
    const over = excess(exact(nearest));
    return (isUp ? over < 0n : over > 0n) ? neighbour(nearest, isUp) : nearest;
  });
}

test.each([
  ["Real", "PackRealLittle", double, fc.double()],
  ["Real32", "PackReal32Little", single, fc.float()],
] as const)("%s obeys the rounding mode", (structure, pack, format, any) => {
  const edges = [0, -0, 1, -1, 3, 0.1, 5e-324, 1e-45, 3.4028234663852886e38, Number.MAX_VALUE];
  const ordinary = fc.noBias(fc.integer()).map((n) => n / 977);
  const operand = fc.oneof(any, fc.noBias(any), ordinary, fc.constantFrom(...edges, Infinity));
  const pairs = fc.sample(fc.tuple(operand, operand), { seed: 754, numRuns: 2000 });
  const input = format.Floats.from(pairs.flat());
  const folder = install(compile(program(structure, pack, input.BYTES_PER_ELEMENT)));
  const { stdout } = shell(folder, "run", { input });
  const results = new format.Floats(Uint8Array.from(Buffer.from(stdout, "latin1")).buffer);
  pairs.forEach((_, index) => {
    const [a, b] = input.subarray(2 * index);
    const wanted = modes.flatMap((mode) => expected(format, a!, b!, mode));
    expect([...results.subarray(20 * index, 20 * index + 20)], `${a}, ${b}`).toEqual(wanted);
  });
});

test("what is built on arithmetic is right in every mode", () => {
  const source = `open IEEEReal
    fun under mode = (setRoundingMode mode; list bool
      [Real.class (Real.nextAfter (Real.maxFinite, Real.posInf)) = INF,
       Real.fromManExp {man = 0.5, exp = ~2000} > 0.0,
       Real.isFinite (Real.fromManExp {man = 0.5, exp = valOf Int.maxInt}),
       getRoundingMode () = mode])
    val () = print (under TO_NEAREST ^ under TO_POSINF ^ under TO_ZERO)`;
  expect(shell(install(compile(source))).stdout).toBe(
    "[true, false, false, true][true, true, false, true][true, false, true, true]",
  );
});

test("a program that never sets the mode has plain arithmetic", () => {
  const source = `val x = real (length (CommandLine.arguments ()))
    val () = print (Real.toString (Math.sqrt (x * x + 1.0)))
    val () = if IEEEReal.getRoundingMode () = IEEEReal.TO_ZERO then print "?" else ()`;
  expect(compile(source)).not.toContain("Directed");
});
