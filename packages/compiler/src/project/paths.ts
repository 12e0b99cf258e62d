/** Paths as ML Basis files write them: with `/`, and with variables. */

/** Stands for the libraries that come with Knot. It stays in the names of their files. */
export const libraryRoot = "$(SML_LIB)";
export const basisPath = `${libraryRoot}/basis/basis.mlb`;
export const controlPath = `${libraryRoot}/basis/control.mlb`;

/** The one library with affine types. Only a program that names it pays for their check. */
export const ownedPath = `${libraryRoot}/knot/owned.mlb`;

/** All the other libraries, as a file outside any project sees them. No project can name it. */
export const everythingPath = `${libraryRoot}/everything`;

export function isLibraryPath(path: string): boolean {
  return path.startsWith(`${libraryRoot}/`);
}

export function isBasisPath(path: string): boolean {
  return /\.mlb$/i.test(path);
}

export function isDescriptionPath(path: string): boolean {
  return /\.cm$/i.test(path);
}

export function isSourcePath(path: string): boolean {
  return /\.(sml|sig|fun|knot|ml)$/i.test(path);
}

/** The path of the file that `path` names when it is written in the file `holder`. */
export function resolveBeside(holder: string, path: string): string {
  const absolute = /^(\/|[A-Za-z]:\/)/.test(path) || isLibraryPath(path);
  const whole = absolute ? path : holder.slice(0, holder.lastIndexOf("/") + 1) + path;
  const parts: string[] = [];
  for (const part of whole.split("/")) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== "." && part !== "") parts.push(part);
  }
  return (whole.startsWith("/") ? "/" : "") + parts.join("/");
}

const predefined: Readonly<Record<string, string>> = {
  MLTON_ROOT: "$(SML_LIB)",
  TARGET_ARCH: "js",
  TARGET_OS: "node",
  DEFAULT_CHAR: "char8",
  DEFAULT_REAL: "real64",
  DEFAULT_WORD: "word32",
  SEQINDEX_INT: "int32",
};

export type Expansion =
  | { readonly path: string }
  | { readonly variable: string; readonly problem: "undefined" | "circular" };

/** Where `path` would be in the user's own `SML_LIB`, if there is one. The Basis is always Knot's. */
export function inUserLibrary(
  path: string,
  given: Readonly<Record<string, string>>,
): string | undefined {
  const { SML_LIB: root } = given;
  if (root === undefined || !isLibraryPath(path) || path.startsWith(`${libraryRoot}/basis/`))
    return undefined;
  const folder = expandVariables(root || ".", given);
  return resolveBeside(
    "",
    ("path" in folder ? folder.path : root) + path.slice(libraryRoot.length),
  );
}

/** Replaces each `$(NAME)` but `$(SML_LIB)` by its value, which may itself hold variables. */
export function expandVariables(path: string, given: Readonly<Record<string, string>>): Expansion {
  const values = new Map(Object.entries({ ...predefined, ...given }));
  let failure: Expansion | undefined;
  const expand = (text: string, within: readonly string[]): string =>
    text.replace(/\$\(([\w-]+)\)/g, (written, variable: string) => {
      const value = values.get(variable);
      if (failure || written === libraryRoot) return written;
      if (value !== undefined && !within.includes(variable)) {
        return expand(value, [...within, variable]);
      }
      failure = { variable, problem: value === undefined ? "undefined" : "circular" };
      return written;
    });
  const expanded = expand(path, []);
  return failure ?? { path: expanded };
}
