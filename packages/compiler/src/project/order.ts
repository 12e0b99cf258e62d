/** Advice for a file that names a structure which a later file defines. */
import type { Diagnostic } from "@knotml/source";
import type { Build } from "../build.js";
import { isLibraryPath } from "./paths.js";

/** Rewords those of the build's errors that the order of its files explains. */
export function explainOrder(build: Build): Diagnostic[] {
  const { diagnostics, structures } = build;
  return diagnostics.map((diagnostic) => {
    if (diagnostic.code !== "unbound-structure" || !diagnostic.message.startsWith("unknown"))
      return diagnostic;
    const { span } = diagnostic;
    const name = build.files(span.file)?.text.slice(span.start, span.end) ?? "";
    const user = structures.findIndex(({ file }) => file === diagnostic.span.file);
    const definer = structures.findIndex(
      ({ file, names }, index) =>
        index > user &&
        file !== diagnostic.span.file &&
        !isLibraryPath(file) &&
        names.includes(name),
    );
    if (user < 0 || definer < 0) return diagnostic;
    const files = [...new Set(structures.slice(user, definer + 1).map(({ file }) => file))];
    const [first, last] = [files.at(0), files.at(-1)];
    const listed = files.length > 4 ? `${first} … ${last}` : files.join(" ");
    return {
      ...diagnostic,
      note: `\`${name}\` is defined in ${last}, which comes later.`,
      help:
        "List that file first. If the two need each other, " +
        `give their structures signatures and write \`rec ${listed} end\`.`,
    };
  });
}
