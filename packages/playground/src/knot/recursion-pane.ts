import { html, placeholder } from "../page/dom.js";
import type { Problem } from "../page/problem.js";
import type { Analysis } from "./compiler.worker.js";
import { drawCycle } from "./cycle-drawing.js";
import type { Reveal } from "./labels.js";
import { drawOrder, placeEarlyRead } from "./order-drawing.js";

/** The program's type cycles, and then the order of each of its recursive groups. */
export function drawRecursion({ accepted, problems, groups }: Analysis, reveal: Reveal): Node {
  const withCode = (wanted: string): Problem[] => problems.filter(({ code }) => code === wanted);
  const cycles = withCode("type-cycle").flatMap((cycle) => drawCycle(cycle, reveal) ?? []);
  const warnings = withCode("unsafe-recursion");
  const reads = warnings.flatMap((warning) => placeEarlyRead(warning, groups));
  const verdict = !accepted
    ? "Early reads are looked for once the program has no errors."
    : reads.length < warnings.length
      ? "See the warnings for early reads."
      : "Proved safe: no member is read before it is defined.";
  const orders = groups.map((group) => {
    const own = reads.filter((read) => read.group === group);
    return drawOrder(group, own, verdict, reveal);
  });
  if (cycles.length + orders.length === 0) {
    return placeholder(
      "Write a `structure rec` to see the order in which its members are defined.",
    );
  }
  return html("div", {}, ...cycles, ...orders);
}
