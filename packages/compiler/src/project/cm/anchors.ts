/** The paths of description files, in which `$anchor/` stands for a folder. */
import type { DescriptionPath } from "@knotml/syntax";
import { resolveBeside } from "../paths.js";

/** The folder of each anchor. One that is missing stands for the libraries that come with Knot. */
export type Anchors = ReadonlyMap<string, string>;

export type Resolution = { readonly path: string } | { readonly anchor: string };

/** `holder` is the file, or the folder with its `/`, that a relative path starts from. */
export function resolvePath(
  { text, isNative }: DescriptionPath,
  holder: string,
  anchors: Anchors,
): Resolution {
  if (isNative) return { path: resolveBeside(holder, text.replaceAll("\\", "/")) };
  if (!text.startsWith("$")) return { path: resolveBeside(holder, text) };
  const [first = "", ...arcs] = text.slice(1).split("/");
  const anchor = first || (arcs[0] ?? "");
  const folder = anchors.get(anchor);
  if (folder !== undefined) return { path: resolveBeside("", [folder || ".", ...arcs].join("/")) };
  return { anchor };
}
