import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Compiler, Library, memoryHost } from "@knotml/compiler";
import { renderDiagnostics } from "@knotml/source";

const pack = join(import.meta.dirname, "../../generated/library.pack");
const library = new Library(readFileSync(pack, "latin1"));

/** Compiles with `verify`, which keeps every check, and runs. A proved check that fails gives 70. */
export function runWithChecks(name: string, text: string) {
  const compiler = new Compiler(memoryHost({ [name]: text }), library);
  const { javascript, diagnostics, files } = compiler.compile([name], {
    verify: true,
    output: { start: "caller", optimise: false },
  });
  const rendered = renderDiagnostics(diagnostics, files, { colour: false });
  if (javascript === undefined) throw new Error(rendered);
  let output = "";
  const knotStreams = { write: (_: number, bytes: string) => (output += bytes), read: () => "" };
  Object.assign(globalThis, { knotStreams });
  try {
    const { status } = new Function(javascript)();
    return { status, output, diagnostics, rendered };
  } finally {
    Reflect.deleteProperty(globalThis, "knotStreams");
  }
}
