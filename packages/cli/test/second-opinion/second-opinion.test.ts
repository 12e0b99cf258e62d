/**
 * `--verify` shows that what the elaborator accepts is well typed. It cannot see a wrong refusal,
 * or a type that is less general than it should be. `hmx`, which shares no code with it, can.
 *
 * Each program is the last accepted one with one change, so it is close to the border between the
 * two verdicts. KNOT_OPINIONS sets how many there are.
 */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Compiler, Library, memoryHost } from "@knotml/compiler";
import { hmx, type Environment, type Type } from "@knotml/inference";
import { Session } from "@knotml/source";
import fc from "fast-check";
import { expect, test } from "vitest";
import { hmxPrelude, Programs, textOf } from "./programs.js";

const pack = createRequire(import.meta.url).resolve("@knotml/compiler/library.pack");
const library = new Library(readFileSync(pack, "latin1"));

const prelude = new Session(hmx);
Array.from(prelude.run(hmxPrelude));

const refused = "refused";
/** A type so large that `hmx` writes it with equations. */
const large = "large";

/** Numbers the variables and the weak variables in the order of their first use. */
function canonical(type: string): string {
  const names = new Map<string, number>();
  return type.replace(/\s+/g, " ").replace(/(['?])[\w/]*/g, (name, sort) => {
    if (!names.has(name)) names.set(name, names.size);
    return sort + names.get(name);
  });
}

function byKnot(text: string): string {
  const compiler = new Compiler(memoryHost({ "a.sml": text }), library);
  const checked = compiler.check(["a.sml"], { keepIL: true });
  const error = checked.diagnostics.find(({ severity }) => severity === "error");
  if (error === undefined)
    return canonical(compiler.print(checked, "signature").split("val all :")[1]!.trim());
  expect(error.code, text).not.toMatch(/^(syntax|unbound)/);
  return refused;
}

function asSml(type: Type, needed = 0): string {
  if (type.tag === "Variable") return (type.name.startsWith("_") ? "?" : "'") + type.name;
  const [first, second] = type.parts;
  if (first === undefined) return type.head;
  if (second === undefined) return `${asSml(first, 2)} ${type.head}`;
  const isArrow = type.head === "→";
  const text = isArrow
    ? `${asSml(first, 1)} -> ${asSml(second)}`
    : `${asSml(first, 2)} * ${asSml(second, 2)}`;
  return needed > (isArrow ? 0 : 1) ? `(${text})` : text;
}

function byHmx(text: string): string {
  const parsed = hmx.parse(text);
  if (!parsed.ok) throw new Error(`${parsed.diagnostic.message} in ${text}`);
  let environment = prelude.environment as Environment;
  let answer = refused;
  for (const phrase of parsed.value) {
    const verdict = hmx.check(phrase, { environment });
    if (!verdict.ok) {
      expect(verdict.diagnostic.code, text).toMatch(/^type-(clash|cycle)$/);
      return refused;
    }
    const { constraint, body } = verdict.value.scheme!;
    environment = verdict.value.environment;
    answer = constraint.tag === "And" && !constraint.parts.length ? canonical(asSml(body)) : large;
  }
  return answer;
}

test("the elaborator and hmx give the same verdict and the same scheme", () => {
  const count = Number(process.env["KNOT_OPINIONS"] ?? 600);
  const [stream] = fc.sample(fc.noBias(fc.infiniteStream(fc.nat())), { seed: 1978, numRuns: 1 });
  const programs = new Programs(stream![Symbol.iterator]());
  const tally = { refused: 0, polymorphic: 0, weak: 0 };
  let current = programs.smallest();
  for (let round = 0; round < count; round += 1) {
    const candidate = programs.change(current);
    const [sml, calculus] = [textOf(candidate, "sml"), textOf(candidate, "hmx")];
    const [ours, theirs] = [byKnot(sml), byHmx(calculus)];
    if (theirs === large) expect(ours, sml).not.toBe(refused);
    else expect(ours, `${sml}\n${calculus}`).toBe(theirs);
    if (theirs === refused) tally.refused += 1;
    else current = sml.length > 600 || theirs === large ? programs.smallest() : candidate;
    if (theirs.includes("'")) tally.polymorphic += 1;
    if (theirs.includes("?")) tally.weak += 1;
  }
  for (const share of Object.values(tally)) expect(share).toBeGreaterThan(count / 10);
});
