/** Types on hover, at the cursor and at the ends of lines; completion; going to a declaration. */
import {
  autocompletion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
import { StateEffect, StateField, type EditorState, type Extension } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  hoverTooltip,
  keymap,
  ViewPlugin,
  type DecorationSet,
  type Tooltip,
} from "@codemirror/view";
import type { Span } from "@knotml/source";
import { html } from "../page/dom.js";

export interface NameInfo {
  readonly span: Span;
  readonly description: string;
  /** Absent if the name is declared outside the program. */
  readonly declaration: Span | undefined;
}

export interface Candidate {
  readonly name: string;
  readonly kind: string;
  readonly description: string;
}

/** A text for the end of the line that holds `offset`. */
export interface Hint {
  readonly offset: number;
  readonly text: string;
}

export interface Assistant {
  nameAt(text: string, offset: number): Promise<NameInfo | undefined>;
  candidates(text: string, offset: number, qualifiers: readonly string[]): Promise<Candidate[]>;
  showType(description: string): void;
}

export function assistance(assistant: Assistant): Extension {
  return [
    hints,
    hoverTooltip((view, offset) => hover(assistant, view.state, offset)),
    autocompletion({ override: [(context) => complete(assistant, context)], icons: false }),
    typeAtCursor(assistant),
    keymap.of([{ key: "Mod-b", run: (view) => (void goToDeclaration(assistant, view), true) }]),
  ];
}

/** A failure is not reported here, since the check of the same text reports it. */
function nameAt(
  assistant: Assistant,
  state: EditorState,
  offset = state.selection.main.head,
): Promise<NameInfo | undefined> {
  return assistant.nameAt(state.doc.toString(), offset).catch(() => undefined);
}

async function hover(
  assistant: Assistant,
  state: EditorState,
  offset: number,
): Promise<Tooltip | null> {
  const name = await nameAt(assistant, state, offset);
  if (!name) return null;
  const dom = html("pre", { class: "hover" }, name.description);
  return { pos: name.span.start, end: name.span.end, above: true, create: () => ({ dom }) };
}

async function goToDeclaration(assistant: Assistant, view: EditorView): Promise<void> {
  const { state } = view;
  const span = (await nameAt(assistant, state))?.declaration;
  if (!span || view.state.doc !== state.doc) return;
  view.dispatch({ selection: { anchor: span.end, head: span.start }, scrollIntoView: true });
}

function typeAtCursor(assistant: Assistant): Extension {
  return ViewPlugin.define((view) => {
    let pause: ReturnType<typeof setTimeout> | undefined;
    const refresh = async (): Promise<void> => {
      const asked = pause;
      const name = await nameAt(assistant, view.state);
      if (pause === asked) assistant.showType(name?.description ?? "");
    };
    return {
      update({ docChanged, selectionSet }) {
        if (!docChanged && !selectionSet) return;
        clearTimeout(pause);
        pause = setTimeout(refresh, docChanged ? 300 : 60);
      },
      destroy() {
        clearTimeout(pause);
        pause = undefined;
      },
    };
  });
}

/** Opens by itself only after a dot, so that Enter after a keyword such as `in` is a new line. */
async function complete(
  assistant: Assistant,
  context: CompletionContext,
): Promise<CompletionResult | null> {
  const { state, pos, explicit } = context;
  if (/comment|string/.test(syntaxTree(state).resolveInner(pos, -1).name)) return null;
  const typed = context.matchBefore(/(?:[A-Za-z][\w']*\.)*[\w']*/)?.text ?? "";
  const qualifiers = typed.split(".");
  const from = pos - (qualifiers.pop() ?? "").length;
  if (qualifiers.length === 0 && !explicit) return null;
  const found = await assistant.candidates(state.doc.toString(), pos, qualifiers).catch(() => []);
  const options = found.map(({ name, kind, description }) => ({
    label: name,
    detail: description.startsWith("val ") ? description.replace(/^val \S+ /, "") : kind,
  }));
  return { from, options, validFor: /^[\w']*$/ };
}

const setHints = StateEffect.define<DecorationSet>();

const hints = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { effects, changes }) =>
    effects.find((effect) => effect.is(setHints))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

const longestHint = 200;

/** Hints are attributes that the style sheet shows, so the cursor and the clipboard miss them. */
export function showHints(view: EditorView, list: readonly Hint[]): void {
  const byLine = new Map<number, string[]>();
  for (const { offset, text } of list.toSorted((left, right) => left.offset - right.offset)) {
    const { from } = view.state.doc.lineAt(offset);
    byLine.set(from, [...(byLine.get(from) ?? []), text]);
  }
  const decorations = [...byLine].map(([from, texts]) => {
    const text = texts.join(", ");
    const hint = text.length > longestHint ? `${text.slice(0, longestHint)}…` : text;
    return Decoration.line({ attributes: { "data-hint": hint } }).range(from);
  });
  view.dispatch({ effects: setHints.of(Decoration.set(decorations)) });
}
