/** SML's names, as TypeScript allows them. */

/** Words that cannot name a constant or a type, and the names that the declarations mention. */
const reserved = new Set(
  `any arguments as await bigint boolean break case catch class const continue
  debugger default delete do else enum eval export extends false finally for function if implements
  import in infer instanceof interface keyof let never new null number object package private
  protected public readonly return static string super switch symbol this throw true try typeof
  undefined unique unknown var void while with yield brand Promise Uint8Array globalThis`.split(
    /\s+/,
  ),
);

export function isPlain(name: string): boolean {
  return /^[A-Za-z]\w*$/.test(name) && !reserved.has(name);
}

export function propertyName(name: string): string {
  return /^[A-Za-z]\w*$/.test(name) && name !== "new" ? name : JSON.stringify(name);
}

export function generics(items: readonly string[]): string {
  return items.length === 0 ? "" : `<${items.join(", ")}>`;
}

/** The names of one scope. */
export class Names {
  private readonly taken = new Set<string>();

  has(name: string): boolean {
    return this.taken.has(name);
  }

  /** The first of the hints that is free, or else the last with a number. */
  fresh(...hints: string[]): string {
    // A name starts with no digit, and is no type variable's.
    const stems = hints
      .map((hint) => hint.replace(/\W+/g, "_").replace(/^(?=\d|T\d+$|$)/, "_"))
      .map((stem) => (reserved.has(stem) ? `${stem}_` : stem));
    let name = stems.find((stem) => !this.taken.has(stem));
    for (let count = 2; !name || this.taken.has(name); count++) name = `${stems.at(-1)}${count}`;
    this.taken.add(name);
    return name;
  }
}

/** A documentation comment on the lines before a declaration, if there is anything to say. */
export function documented(comment: string | undefined, text: string, indentation = ""): string {
  if (!comment) return indentation + text;
  const lines = comment.replaceAll("*/", "*\\/").split("\n");
  const block =
    lines.length === 1
      ? [`/** ${lines.join("")} */`]
      : ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"];
  return [...block, text].map((line) => indentation + line).join("\n");
}
