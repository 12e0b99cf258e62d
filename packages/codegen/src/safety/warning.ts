import type { Analysis } from "@knotml/names";
import type { Diagnostic, Label, Span } from "@knotml/source";

/** Gives back a span that lies in the user's code, and nothing for one in the Basis. */
export type SpanFilter = (span: Span | undefined) => Span | undefined;

const escapeLabels: Record<Analysis.Escape["by"], string> = {
  "unknown-call": "passes a function to code that is not known here, which may call it",
  "long-call": "is too long to follow, so it may call any function that it can reach",
  store: "stores a function where code outside the group can call it",
  raise: "hands a function to a handler or to the host, which may call it",
};

/** A chain of calls longer than twice this is shown by its two ends. */
const endLength = 4;

/** Words an early read. It stands at the expression of the body from which the calls start. */
export function describeEarlyRead(
  read: Analysis.EarlyRead,
  saferOrder: readonly Analysis.Member[] | undefined,
  groupSpan: Span,
  inUserCode: SpanFilter,
): Diagnostic {
  const labels = labelChain(read, inUserCode);
  return {
    severity: "warning",
    code: "unsafe-recursion",
    message: `\`${read.member.name}\` may be read before it is defined`,
    span: labels[0]?.span ?? groupSpan,
    labels,
    note: `${explainChain(read)}\nA read that comes too early raises \`Recursion.Undefined\`.`,
    help: saferOrder === undefined ? suggestDelay(read) : suggestOrder(read, saferOrder),
  };
}

/** One label for each place on the way, numbered if there are several. */
function labelChain(read: Analysis.EarlyRead, inUserCode: SpanFilter): Label[] {
  const { calls, escape, member, span } = read;
  const name = `\`${member.name}\``;
  const steps = calls.map((call) => ({
    span: call.span,
    text: call.name === undefined ? "calls a function" : `calls \`${call.name}\``,
  }));
  if (escape !== undefined) {
    // An escape inside the Basis is laid at the user's call that leads to it.
    const span = inUserCode(escape.span) ?? steps.findLast((step) => inUserCode(step.span))?.span;
    if (span !== escape.span) steps.splice(steps.findLastIndex((step) => step.span === span));
    steps.push({ span, text: escapeLabels[escape.by] });
  }
  steps.push({
    span,
    text: escape === undefined ? `reads ${name}` : `that function reads ${name}`,
  });

  const shown = steps.flatMap(({ span, text }) => {
    const visible = inUserCode(span);
    return visible === undefined ? [] : [{ span: visible, text }];
  });
  const numbered = shown.map(({ span, text }, index) => ({
    span,
    text: shown.length === 1 ? text : `(${index + 1}) ${text}`,
  }));
  const ends = numbered.filter(
    (_, index) => index < endLength || index >= shown.length - endLength,
  );
  return mergeSamePlace(ends);
}

function mergeSamePlace(labels: readonly Label[]): Label[] {
  const byPlace = new Map<string, Label>();
  for (const { span, text } of labels) {
    const place = `${span.start} ${span.end} ${span.file}`;
    const earlier = byPlace.get(place);
    byPlace.set(place, { span, text: earlier === undefined ? text : `${earlier.text}; ${text}` });
  }
  return [...byPlace.values()];
}

function explainChain({ during, member, calls, escape }: Analysis.EarlyRead): string {
  const names = calls.flatMap(({ name }) => (name === undefined ? [] : [`\`${name}\``]));
  const distinct = names.filter((name, index) => name !== names[index - 1]);
  if (distinct.length > 2 * endLength)
    distinct.splice(endLength, distinct.length - 2 * endLength, "…");
  const actions = distinct.map((name) => (name === "…" ? name : `calls ${name}`));
  const reads = `reads \`${member.name}\``;
  actions.push(escape === undefined ? reads : `gives away a function that ${reads}`);
  const timing =
    during === member
      ? `\`${member.name}\` is defined only when that body ends.`
      : `\`${member.name}\` comes later in the group, so its body has not yet run.`;
  return `The body of \`${during.name}\` ${actions.join(", which ")}.\n${timing}`;
}

function suggestOrder(read: Analysis.EarlyRead, order: readonly Analysis.Member[]): string {
  const moved = order.length <= 2 * endLength ? order : [read.member, read.during];
  const names = moved.map(({ name }) => `\`${name}\``);
  return moved === order
    ? `Reordering the members cures this: ${names.join(", ")}.`
    : `Reordering the members cures this: put ${names.join(" before ")}.`;
}

function suggestDelay({ during, member, calls, escape }: Analysis.EarlyRead): string {
  if (escape !== undefined) return "Do this after the group, or inside a function called after it.";
  const delay = "Delay the read: put it in a function that is called only after the group.";
  const direct = `Name the component without \`${member.name}.\` before it, or delay the read.`;
  return during === member && calls.length === 0 ? direct : delay;
}
