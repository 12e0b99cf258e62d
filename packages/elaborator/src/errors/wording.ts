/** Helpers for the files of this folder, which word what the checker has found. */
import type { Diagnostic, Label, Span } from "@knotml/source";

export interface Details {
  /** The caption of the main underline. */
  readonly caption?: string;
  readonly causes?: readonly (Label | undefined)[];
  readonly note?: string;
  readonly help?: string;
}

export function error(
  code: string,
  span: Span,
  message: string,
  details: Details = {},
): Diagnostic {
  const { caption, causes = [], note, help } = details;
  const labels = [
    ...(caption ? [{ span, text: caption }] : []),
    ...causes.filter((cause) => cause !== undefined),
  ];
  return { severity: "error", code, message, span, labels, note, help };
}

export function warning(code: string, span: Span, message: string, details?: Details): Diagnostic {
  return { ...error(code, span, message, details), severity: "warning" };
}

/** A label on a place that may be unknown. */
export function cause(span: Span | undefined, text: string): Label | undefined {
  return span && { span, text };
}

export function count(amount: number, noun: string): string {
  return `${amount === 0 ? "no" : amount} ${noun}${amount === 1 ? "" : "s"}`;
}

/** `a`, `b` and `c`. */
export function quotedList(items: readonly string[], conjunction = "and"): string {
  const quoted = items.map((item) => `\`${item}\``);
  const last = quoted.pop() ?? "";
  return quoted.length === 0 ? last : `${quoted.join(", ")} ${conjunction} ${last}`;
}

export function lines(...parts: readonly (string | undefined)[]): string | undefined {
  return parts.filter((part) => part !== undefined).join("\n") || undefined;
}

export function contains(outer: Span, inner: Span | undefined): inner is Span {
  return inner?.file === outer.file && outer.start <= inner.start && inner.end <= outer.end;
}
