import { compilerFor, rendered } from "../support.js";

/** Compiles with `verify`, which keeps every check, and runs. A proved check that fails gives 70. */
export function runWithChecks(name: string, text: string) {
  const compiled = compilerFor({ [name]: text }).compile([name], {
    verify: true,
    output: { start: "caller", optimise: false },
  });
  const { javascript, diagnostics } = compiled;
  if (javascript === undefined) throw new Error(rendered(compiled));
  let output = "";
  const knotStreams = { write: (_: number, bytes: string) => (output += bytes), read: () => "" };
  Object.assign(globalThis, { knotStreams });
  try {
    const { status } = new Function(javascript)();
    return { status, output, diagnostics, rendered: rendered(compiled) };
  } finally {
    Reflect.deleteProperty(globalThis, "knotStreams");
  }
}
