import fc from "fast-check";
import { expect, test } from "vitest";
import { anyProgram } from "./programs.js";
import { parse, reprint, tree } from "./support.js";

const name = "test.knot";

test("printing and parsing again gives the same tree", () => {
  fc.assert(
    fc.property(anyProgram, fc.constantFrom(20, 100), (text, width) => {
      expect(tree(reprint(text, name, width), name)).toEqual(tree(text, name));
    }),
    { seed: 1997, numRuns: 1500 },
  );
});

test("the span of a node lies inside the span of its parent", () => {
  const escapes = (node: any, outer: any): boolean => {
    if (typeof node !== "object") return false;
    const span = node.span ?? outer;
    if (span.start < outer.start || span.end > outer.end || span.start > span.end) return true;
    return Object.entries(node).some(([key, child]) => key !== "span" && escapes(child, span));
  };
  fc.assert(
    fc.property(anyProgram, (text) => {
      const { program } = parse(text, name);
      expect(escapes(program, program.span)).toBe(false);
    }),
    { seed: 1990, numRuns: 500 },
  );
});

test("a damaged program gets errors that lie in the file, and still has a printable tree", () => {
  const junk = fc.constantFrom("", " end ", " in ", "(", ")", '"', "(*", " val ", ".", "\\", "é");
  fc.assert(
    fc.property(anyProgram, fc.nat(), fc.nat(12), junk, (text, place, length, inserted) => {
      const cut = place % text.length;
      const damaged = text.slice(0, cut) + inserted + text.slice(cut + length);
      for (const { code, span } of parse(damaged, name).diagnostics) {
        expect(code).toMatch(/^syntax-/);
        expect(0 <= span.start && span.start <= span.end && span.end <= damaged.length).toBe(true);
      }
      expect(reprint(damaged, name)).toMatch(/^$|;\n$/);
    }),
    { seed: 2005, numRuns: 2000 },
  );
});
