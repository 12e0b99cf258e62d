/** `knot explain`: prints a section of docs/errors.md, which is installed beside the command. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { UsageError } from "../status.js";

export function explain(args: readonly string[], installation: string): string {
  const sections = sectionsOf(readFileSync(join(installation, "errors.md"), "utf8"));
  const [written, ...extra] = args;
  if (written === undefined) return `${[...sections.keys()].join("\n")}\n`;
  if (extra.length > 0) throw new UsageError("`knot explain` takes one code");
  // A code may be pasted with what surrounds it in a message.
  const code = /\[(.*)\]/.exec(written)?.[1] ?? written;
  const section = sections.get(code);
  if (section !== undefined) return `${code}\n\n${asPlainText(section)}\n`;
  const similar = [...sections.keys()].filter((each) => each.includes(code));
  const advice = similar.length > 0 ? `try ${similar.join(", ")}` : "`knot explain` lists them";
  throw new UsageError(`there is no code \`${code}\`; ${advice}`);
}

function sectionsOf(page: string): Map<string, string> {
  const sections = page.split(/^## /m).slice(1);
  return new Map(
    sections.map((section) => {
      const end = section.indexOf("\n");
      return [section.slice(0, end), section.slice(end).trim()];
    }),
  );
}

/** Indents the examples in place of their fences, and spells links out. */
function asPlainText(markdown: string): string {
  const indent = (_: string, code: string): string => code.trimEnd().replace(/^/gm, "    ");
  return markdown
    .replace(/^```.*\n([^]*?)^```$/gm, indent)
    .replace(/\[([^\]\n]+)\]\(([\w-]+\.md)[^)]*\)/g, "$1 (docs/$2)");
}
