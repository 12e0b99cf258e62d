import { recall, remember } from "../programs/drafts.js";
import { byId } from "./dom.js";

/** The page follows the system, unless the user has switched to the other theme. */
export function setUpTheme(): void {
  const { dataset } = document.documentElement;
  dataset["theme"] = recall("theme") ?? "system";
  byId("theme").addEventListener("click", () => {
    const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    const other = system === "dark" ? "light" : "dark";
    dataset["theme"] = dataset["theme"] === other ? "system" : other;
    remember("theme", dataset["theme"]);
  });
}
