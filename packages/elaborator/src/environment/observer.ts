/** What the judgments tell an editor as they go. */
import type { Span } from "@knotml/source";
import type { Declaration } from "@knotml/syntax";
import type { Entries, Environment, Space, Spaces } from "../types/modules.js";
import type { Scope } from "./frame.js";

export interface Observer {
  noteUse(span: Span, space: Space, name: string, entry: Entries[Space]): void;
  /** A later sighting has the more general type, so it replaces an earlier one. */
  noteDeclaration(space: Space, name: string, entry: Entries[Space], extent?: Span): void;
  /** Notes those of `bindings` that are written inside `within`. */
  noteBindings(bindings: Partial<Spaces>, within: Span): void;
  noteComponents(bindings: Environment, declaration: Declaration): void;
  /** Makes a declared name a component, whose binding ends with `last`. */
  noteExtent(name: Span, last: Span): void;
  /** A declared name written again, in a later clause or alternative. */
  noteRepeat(span: Span, name: string, entry: Entries["values"]): void;
  noteMatch(name: string, specified: Span, declared: Span): void;
  notePun(span: Span): void;
  noteScope(span: Span, scope: Scope): void;
}
