import { elaboratePrelude, elaborateUnit, scopeOf } from "@knotml/elaborator";
import { verifyProgram } from "@knotml/modules";
import { parseProgram } from "@knotml/syntax";

const prelude = elaboratePrelude();

/** Elaborates a file that sees the initial basis alone. */
export function elaborate(name: string, text: string) {
  const file = { name, text };
  const parsed = parseProgram(file);
  const unit = elaborateUnit(parsed.program, scopeOf(prelude.exports), { id: "unit" });
  return {
    ...unit,
    diagnostics: [...parsed.diagnostics, ...unit.diagnostics],
    files: () => file,
    verify: () => verifyProgram([...prelude.bindings, ...unit.bindings]),
  };
}
