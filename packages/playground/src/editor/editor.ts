import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { lintKeymap, setDiagnostics, type Diagnostic as Underline } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import type { Diagnostic, Span } from "@knotml/source";
import { classHighlighter } from "@lezer/highlight";

export interface EditorListener {
  changed(text: string): void;
  cursorMoved(offset: number): void;
}

/** The editor of the program. Tab is not bound, so that it always moves the focus. */
export class Editor {
  readonly view: EditorView;
  private readonly basics: Extension;

  constructor(parent: HTMLElement, listener: EditorListener) {
    this.view = new EditorView({ parent });
    this.basics = [
      lineNumbers(),
      EditorView.lineWrapping,
      history(),
      bracketMatching(),
      syntaxHighlighting(classHighlighter),
      placeholder("Write a program here."),
      keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
      EditorView.contentAttributes.of({ "aria-label": "Program text" }),
      EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
        if (docChanged) listener.changed(state.doc.toString());
        else if (selectionSet) listener.cursorMoved(state.selection.main.head);
      }),
    ];
  }

  /** Starts afresh on `text`, with nothing to undo. */
  open(text: string, mode: Extension): void {
    this.view.setState(EditorState.create({ doc: text, extensions: [mode, this.basics] }));
    this.view.scrollDOM.scrollTo(0, 0);
  }

  reveal(span: Span): void {
    const { from, to } = this.rangeOf(span);
    this.view.dispatch({ selection: { anchor: to, head: from }, scrollIntoView: true });
    this.view.focus();
  }

  insert(text: string): void {
    this.view.dispatch(this.view.state.replaceSelection(text));
    this.view.focus();
  }

  /** An edit that can be undone, after which the cursor stands at the end of the new text. */
  replace(from: number, to: number, insert: string): void {
    const selection = { anchor: from + insert.length };
    this.view.dispatch({ changes: { from, to, insert }, selection, scrollIntoView: true });
  }

  /** Takes the same text in another layout. The cursor stays after the same character. */
  layOut(text: string): void {
    const { doc, selection } = this.view.state;
    if (text === doc.toString()) return;
    let passed = doc.sliceString(0, selection.main.head).replace(/\s+/g, "").length;
    let anchor = 0;
    while (passed > 0 && anchor < text.length) if (/\S/.test(text.charAt(anchor++))) passed -= 1;
    const changes = { from: 0, to: doc.length, insert: text };
    this.view.dispatch({
      changes,
      selection: { anchor },
      scrollIntoView: true,
      annotations: isolateHistory.of("full"),
    });
    this.view.focus();
  }

  /** Marks each diagnostic's place in `file`, and more faintly the places of its causes. */
  underline(diagnostics: readonly Diagnostic[], file: string): void {
    const underlines = diagnostics.flatMap(({ span, severity, message, labels = [] }) => {
      const isMain = (other: Span): boolean => other.start === span.start && other.end === span.end;
      const inFile = labels.filter((label) => label.span.file === file);
      const captions = inFile.filter((label) => isMain(label.span)).map(({ text }) => text);
      const causes = inFile
        .filter((label) => !isMain(label.span))
        .map((label): Underline => ({
          ...this.rangeOf(label.span),
          severity: "hint",
          message: label.text,
        }));
      const main = { ...this.rangeOf(span), severity, message: [message, ...captions].join("\n") };
      return span.file === file ? [main, ...causes] : causes;
    });
    this.view.dispatch(setDiagnostics(this.view.state, underlines));
  }

  /** Keeps the cursor in sight, if it is now, through a change that may make the editor shorter. */
  holdCursor(): void {
    const { view } = this;
    const cursor = view.coordsAtPos(view.state.selection.main.head);
    const { top, bottom } = view.scrollDOM.getBoundingClientRect();
    const isInSight = cursor && top <= cursor.top && cursor.top < bottom;
    if (view.hasFocus && isInSight) view.dispatch({ scrollIntoView: true });
  }

  private rangeOf({ start, end }: Span): { from: number; to: number } {
    const { length } = this.view.state.doc;
    return { from: Math.min(start, length), to: Math.min(end, length) };
  }
}
