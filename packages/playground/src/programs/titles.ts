/** What a draft is called, until the user calls it something else. */
import type { Program } from "./program.js";

const longestTitle = 48;
/** A title comes from the start of a text, so that a keystroke in a long one costs little. */
const searched = 4000;

const comment = /\(\*[^]*?(?:\*\)|$)/g;
const keyword = "structure|signature|functor|datatype|data|type|fun|val";
/** A declaration at the start of a line. Type variables may stand before its name. */
const declaration = new RegExp(
  String.raw`^(?:${keyword}) +(?:rec +)?(?:'\w+ +|\('[^)]*\) *)?(\p{L}[\p{L}\p{N}_']*)`,
  "gmu",
);

/** A short comment at the top; or else the first names declared; or else the first line of code. */
export function titleOf({ language, text }: Program): string {
  const start = text.slice(0, searched);
  const heading = /^\s*\(\*+([^\n]*?)\*+\)/.exec(start)?.[1]?.trim() ?? "";
  const code = start.replace(comment, " ");
  const names = new Set([...code.matchAll(declaration)].map(([, name]) => name));
  const title =
    (heading.length <= longestTitle && heading) ||
    [...names].slice(0, 3).join(", ") ||
    /\S.*/.exec(code)?.[0] ||
    "Empty program";
  return shorten(language === "knot" || language === "sml" ? title : `${language}: ${title}`);
}

/** One line, of a length that fits the menu. */
export function shorten(title: string): string {
  const characters = [...title.replace(/\s+/g, " ").trim()];
  const isLong = characters.length > longestTitle;
  return characters.slice(0, longestTitle).join("") + (isLong ? "…" : "");
}
