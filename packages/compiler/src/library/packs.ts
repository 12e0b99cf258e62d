/** The types that `int` may be. Each has its own pack of the library. */
export const defaultInts = ["int32", "int64", "intinf"] as const;

export type DefaultInt = (typeof defaultInts)[number];

/** The name of the file that holds the library for `defaultInt`. */
export function packName(defaultInt: DefaultInt = "int32"): string {
  return defaultInt === "int32" ? "library.pack" : `library-${defaultInt}.pack`;
}
