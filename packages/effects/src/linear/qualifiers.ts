/** The qualifiers of Figures 1-2 and 1-16, and qualifier variables, which are written `#p`. */
export type Qualifier = "ord" | "lin" | "rel" | "aff" | "rc" | "un" | `#${string}`;

export const constantQualifiers = ["ord", "lin", "rel", "aff", "rc", "un"] as const;

export function isQualifierVariable(name: string): name is `#${string}` {
  return name.startsWith("#");
}

/**
 * q₁ ⊑ q₂: a structure qualified by `outer` may hold data qualified by `inner`. `rel`, `aff`, `rc`
 * and each variable lie between `lin` and `un`, and are unrelated to each other.
 */
export function mayContain(outer: Qualifier, inner: Qualifier): boolean {
  if (outer === inner || outer === "ord" || inner === "un") return true;
  return outer === "lin" && inner !== "ord";
}

/** Weakening: whether a variable may go unused. */
export function mayDrop(qualifier: Qualifier): boolean {
  return qualifier === "un" || qualifier === "aff";
}

/** Contraction: whether a variable may be used again. The use of such data never frees it. */
export function mayCopy(qualifier: Qualifier): boolean {
  return qualifier === "un" || qualifier === "rel";
}

const adjectives: Partial<Record<Qualifier, string>> = {
  ord: "ordered",
  lin: "linear",
  rel: "relevant",
  aff: "affine",
  rc: "reference-counted",
  un: "unrestricted",
};

export function describeQualifier(qualifier: Qualifier): string {
  return adjectives[qualifier] ?? `\`${qualifier}\`-qualified`;
}
