import { contextsUsed, type Derivation } from "./derivation.js";
import type { Spelling } from "../text/notation.js";

const drawings = {
  unicode: { branch: "├─ ", last: "└─ ", through: "│  ", failed: "✗ ", more: "…" },
  ascii: { branch: "+- ", last: "`- ", through: "|  ", failed: "FAILED ", more: "..." },
} as const;

/** Below this depth the outline stops moving right, so that its size stays linear. */
const maxMargin = 40 * 3;

/**
 * A derivation as an outline: each conclusion above its premises, with its rule in brackets, and
 * the path to a failure marked. `spelling` chooses the characters that draw the tree.
 */
export function derivationToText(derivation: Derivation, spelling: Spelling = "unicode"): string {
  const drawing = drawings[spelling];
  const lines: string[] = [];
  const pending = [{ node: derivation, lead: "", margin: "" }];
  for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
    const { node, lead, margin } = item;
    const rule = node.rule === "" ? "" : `   [${node.rule}]`;
    const omitted = node.omitted === 0 ? "" : `   (${drawing.more} ${node.omitted} not shown)`;
    lines.push(`${lead}${node.failed ? drawing.failed : ""}${node.judgment}${rule}${omitted}`);
    node.premises.toReversed().forEach((premise, index) => {
      const [branch, below] =
        index === 0 ? [drawing.last, "   "] : [drawing.branch, drawing.through];
      const deeper = margin.length < maxMargin ? margin + below : margin;
      pending.push({ node: premise, lead: margin + branch, margin: deeper });
    });
  }
  const contexts = contextsUsed(derivation).map(
    ({ name, entries }, index) =>
      `${index === 0 ? "where" : "     "} ${name} = ${entries.join(", ")}`,
  );
  return [...lines, ...contexts].join("\n");
}
