import { byId } from "./page/dom.js";
import { Playground } from "./page/playground.js";
import { setUpTheme } from "./page/theme.js";

setUpTheme();
const playground = new Playground();
const { desk } = playground;

byId("run").addEventListener("click", () => desk.run());
byId("stop").addEventListener("click", () => desk.stop());
byId("format").addEventListener("click", () => desk.format());
byId("share").addEventListener("click", () => void playground.share());
byId("rename").addEventListener("click", () => playground.askForTitle());
byId("delete").addEventListener("click", ({ detail: clicks }) => {
  // The second half of a double click would meet another draft.
  if (clicks < 2) playground.deleteDraft();
});

/** With Ctrl or Command. They are caught on the way down, before the editor sees them. */
const shortcuts = new Map([
  ["Enter", () => desk.run()],
  [".", () => desk.stop()],
  ["s", () => void playground.share()],
]);

function takeShortcut(event: KeyboardEvent): void {
  const action = shortcuts.get(event.key);
  if (!action || !(event.ctrlKey || event.metaKey) || event.altKey) return;
  event.preventDefault();
  event.stopPropagation();
  action();
}

addEventListener("keydown", takeShortcut, { capture: true });
addEventListener("hashchange", () => void playground.addressChanged());
addEventListener("beforeunload", (event) => {
  if (playground.hasUnsavedWork) event.preventDefault();
});

void playground.start();
