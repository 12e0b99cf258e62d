/** The JavaScript for a switch: a conditional expression, an `if` or a `switch`. */
import { block, itemAt } from "../untyped/build.js";
import type { Block, Scalar, Switch } from "../untyped/tree.js";
import { Code, line, Lines, member, not, ternary, word } from "./code.js";
import type { Destination } from "./destination.js";
import { soleStatement } from "./print.js";
import { representationOf } from "./representation.js";
import type { Emitter } from "./statements.js";
import { scalar, tagOf, testFor } from "./values.js";
import type { Writer } from "./writer.js";

/** In a longer chain of `else`, each branch leaves by a jump, so that the chain does not nest. */
const longestElseChain = 16;

/** The widest conditional expression that is returned, and that is bound to a variable. */
const widestReturned = 72;
const widestBound = 240;

/** V8 fills a table of cases by counting past the last one, and so aborts on this one. */
const greatestInt32 = 2 ** 31 - 1;

/** `source` is the writer that may hold the subject. */
export function emitSwitch(
  emitter: Emitter,
  node: Switch,
  to: Destination,
  writer: Writer,
  source: Writer,
): void {
  const branches = branchesOf(node);
  if (branches.length > 2 && node.arms.some(({ key }) => key === greatestInt32)) {
    // The subject is read twice, so it must not be written in line.
    source.flush();
    return emitSwitch(emitter, testedFirst(node, greatestInt32), to, writer, source);
  }
  const subject = emitter.values.atom(node.subject, source);
  if (branches.length !== 2) return emitCases(emitter, node, subject, to, writer);
  const test = testFor(node.layout, itemAt(node.arms, 0).key, subject);
  const consequent = itemAt(branches, 0);
  const alternative = itemAt(branches, 1);
  const early = { ...to, next: undefined };
  const yes = emitter.block(consequent, startsLongChain(alternative) ? early : to);
  const no = emitter.block(alternative, startsLongChain(consequent) ? early : to);
  if (yes.value && no.value && to.target !== "drop") {
    const code = ternary(test, yes.value, no.value);
    const widest = to.target === "return" ? widestReturned : widestBound;
    if (code.width <= widest) return emitter.deliver(code, to, writer);
  }
  addIf(test, yes, no, writer.flush());
}

function branchesOf({ arms, fallback }: Switch): Block[] {
  const bodies = arms.map(({ body }) => body);
  return fallback ? [...bodies, fallback] : bodies;
}

/** The same choice, with one key tested by itself. */
function testedFirst(node: Switch, first: Scalar): Switch {
  const others = { ...node, arms: node.arms.filter(({ key }) => key !== first) };
  return { ...node, arms: node.arms.filter(({ key }) => key === first), fallback: block(others) };
}

function startsLongChain(block: Block): boolean {
  let { result } = block;
  for (let length = 0; length < longestElseChain; length++) {
    if (result.tag !== "Switch") return false;
    result = (result.fallback ?? itemAt(result.arms, result.arms.length - 1).body).result;
  }
  return true;
}

/** A branch that never falls through needs no `else`. Of two such, the shorter is nested. */
function addIf(test: Code, yes: Lines, no: Lines, lines: Lines): void {
  const swap = yes.count === 0 || (no.ends && (!yes.ends || no.count < yes.count));
  const [condition, first, second] = swap ? [not(test), no, yes] : [test, yes, no];
  const inner = second.count === 0 ? soleStatement(first) : undefined;
  const nested = inner instanceof Code || inner?.length !== 1 ? undefined : inner[0];
  if (nested?.condition && condition.width + nested.condition.width <= widestReturned) {
    return addIf(ternary(condition, nested.condition, word("false")), nested.body, second, lines);
  }
  const head = line("if (", condition, ")");
  if (first.ends || second.count === 0) {
    lines.addClauses({ head, body: first, condition }).append(second);
  } else {
    lines.addClauses({ head, body: first }, { head: line("else"), body: second }).ends = false;
  }
}

function emitCases(
  emitter: Emitter,
  node: Switch,
  subject: Code,
  to: Destination,
  writer: Writer,
): void {
  const { layout, arms } = node;
  const branches = branchesOf(node);
  const cases = new Lines();
  let ends = true;
  branches.forEach((branch, index) => {
    const body = emitter.block(branch, to);
    const isLast = index === branches.length - 1;
    ends &&= body.ends;
    if (!body.ends && !isLast) body.add(line("break;"));
    const key = arms[index]?.key;
    const label = layout && index < arms.length ? tagOf(layout, Number(key)) : scalar(key);
    cases.addClauses({ head: isLast ? line("default:") : line("case ", label, ":"), body });
  });
  const isTagged = layout && representationOf(layout).kind === "tagged";
  const head = line("switch (", isTagged ? member(subject, "tag") : subject, ")");
  writer.flush().addClauses({ head, body: cases }).ends = ends;
}
