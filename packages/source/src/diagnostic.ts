import type { Span } from "./span.js";

/** A remark on one stretch of source. */
export interface Label {
  readonly span: Span;
  readonly text: string;
}

/** An error or a warning, as data. Terminal, JSON and editor all start from this record. */
export interface Diagnostic {
  readonly severity: "error" | "warning";
  /** Words joined by hyphens, such as `type-cycle`. */
  readonly code: string;
  /** One line. */
  readonly message: string;
  readonly span: Span;
  /** A label whose span equals `span` captions the main underline; the others show causes. */
  readonly labels?: readonly Label[];
  /** Why this is a problem. May have several lines. */
  readonly note?: string;
  /** A repair. */
  readonly help?: string;
}
