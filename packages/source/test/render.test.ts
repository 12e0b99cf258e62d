import { diagnosticToRecord, renderDiagnostics, type Diagnostic } from "@knotml/source";
import { expect, test } from "vitest";

const texts: Record<string, string> = {
  "a.sml": "structure A = struct\n  type t = B.u list\nend\n\ttype u = 漢 * A.t\n",
  "b.sml": `${"x ".repeat(200)}needle\x1b[0m${" y".repeat(200)}`,
};
const files = (name: string) => (name in texts ? { name, text: texts[name]! } : undefined);

function spanOf(file: string, first: string, last = first) {
  return {
    file,
    start: texts[file]!.indexOf(first),
    end: texts[file]!.indexOf(last) + last.length,
  };
}

const span = spanOf("a.sml", "B.u");
const plain: Diagnostic = { severity: "error", code: "type-cycle", message: "a cycle", span };
const render = (diagnostic: Diagnostic) => `\n${renderDiagnostics([diagnostic], files)}`;

test("labels, a gap, a tab, a wide character, a note and help", () => {
  const labels = [
    { span, text: "here" },
    { span: spanOf("a.sml", "A.t"), text: "and here" },
  ];
  expect(render({ ...plain, labels, note: "One.\nTwo.", help: "Mend it." })).toBe(`
error[type-cycle]: a cycle
  --> a.sml:2:12
   |
 2 |   type t = B.u list
   |            ^^^ here
   :
 4 |     type u = 漢 * A.t
   |                   --- and here
   |
note: One.
      Two.
help: Mend it.
`);
});

test("a span over several lines, and a label in a file that is not at hand", () => {
  const labels = [{ span: { file: "gone.sml", start: 0, end: 1 }, text: "declared there" }];
  expect(render({ ...plain, span: spanOf("a.sml", "= struct", "end"), labels })).toBe(`
error[type-cycle]: a cycle
  --> a.sml:1:13
   |
 1 | structure A = struct
   |             ^^^^^^^^
   :
 3 | end
   | ^^^
   |
  --> gone.sml
   = declared there
`);
});

test("a long line in another file is cut around its label, and made harmless", () => {
  const labels = [{ span: spanOf("b.sml", "needle"), text: "far" }];
  const [heading, , source, underline] = render({ ...plain, labels })
    .split("\n")
    .slice(-5);
  expect(heading).toBe("  --> b.sml:1:401");
  expect(source).toMatch(/^ 1 \| ….{100}…$/);
  expect(source).not.toContain("\x1b");
  expect(underline!.indexOf("------ far")).toBe(source!.indexOf("needle"));
});

test("colour changes nothing else", () => {
  const coloured = renderDiagnostics([plain], files, { colour: true });
  expect(coloured).toContain("\x1b[1;31merror");
  expect(coloured.replaceAll("\x1b", "").replace(/\[[\d;]+m/g, "")).toBe(render(plain).slice(1));
});

test("the JSON form", () => {
  expect(diagnosticToRecord(plain, files)).toEqual({
    ...{ file: "a.sml", line: 2, column: 12, endLine: 2, endColumn: 15 },
    ...{ severity: "error", code: "type-cycle", message: "a cycle" },
  });
});
