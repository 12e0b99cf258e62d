/** Hides the run time that stands before a program's own JavaScript, until it is asked for. */
import { StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, EditorView, WidgetType, type DecorationSet } from "@codemirror/view";
import { button } from "../page/dom.js";

const unfold = StateEffect.define();

class Unfolder extends WidgetType {
  override toDOM(view: EditorView): HTMLElement {
    const press = (): void => {
      view.dispatch({ effects: unfold.of(null) });
      view.focus();
    };
    return button("Show the run time", press, { class: "unfolder" });
  }
}

function foldBeforeMain(code: Text): DecorationSet {
  const end = code.toString().indexOf("\nfunction main() {\n");
  const fold = Decoration.replace({ widget: new Unfolder() });
  return Decoration.set(end > 0 ? [fold.range(0, end)] : []);
}

/** Has no value once the run time has been shown. */
export const foldedRunTime = StateField.define<DecorationSet | undefined>({
  create: ({ doc }) => foldBeforeMain(doc),
  update(fold, { effects, docChanged, newDoc }) {
    if (!fold || effects.some((effect) => effect.is(unfold))) return undefined;
    return docChanged ? foldBeforeMain(newDoc) : fold;
  },
  provide: (field) => EditorView.decorations.from(field, (fold) => fold ?? Decoration.none),
});
