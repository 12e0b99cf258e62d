/** Specifications of pure type systems, and the corners of the cube (section 2.7). */
import { reject, type Span } from "@knotml/source";

/** `Πx : S. T` has the third sort if `S` has the first and `T` the second. */
export type Rule = readonly [domain: string, codomain: string, product: string];

export interface Specification {
  readonly sorts: readonly string[];
  readonly axioms: readonly (readonly [sort: string, type: string])[];
  readonly rules: readonly Rule[];
}

/** The three axes of the cube. A corner is a set of them, with one bit for each. */
export const axes: readonly { readonly rule: Rule; readonly meaning: string }[] = [
  { rule: ["□", "∗", "∗"], meaning: "terms that depend on types" },
  { rule: ["□", "□", "□"], meaning: "types that depend on types" },
  { rule: ["∗", "□", "□"], meaning: "types that depend on terms" },
];

/** The names of the corners, by their bits. */
export const corners = [
  "stlc",
  "F",
  "weakFomega",
  "Fomega",
  "LP",
  "LP2",
  "weakLPomega",
  "CC",
] as const;
export type Corner = (typeof corners)[number];

/** The names that the literature gives them. */
export const cornerTitles = ["λ→", "F", "weak Fω", "Fω", "λP", "λP2", "weak λPω", "CC"] as const;

const simpleFunctions: Rule = ["∗", "∗", "∗"];

function corner(bits: number): Specification {
  const rules = axes.filter((_, axis) => bits & (1 << axis)).map(({ rule }) => rule);
  return { sorts: ["∗", "□"], axioms: [["∗", "□"]], rules: [simpleFunctions, ...rules] };
}

/** Girard's system U⁻, with `Delta` for his △. */
const uMinus: Specification = {
  sorts: ["∗", "□", "Delta"],
  axioms: [
    ["∗", "□"],
    ["□", "Delta"],
  ],
  rules: [...corner(3).rules, ["Delta", "□", "□"]],
};

export type SystemName = Corner | "TypeInType" | "U" | "Uminus";

/** The systems that have names. */
export const systems = {
  ...Object.fromEntries(corners.map((name, bits) => [name, corner(bits)])),
  TypeInType: { sorts: ["∗"], axioms: [["∗", "∗"]], rules: [simpleFunctions] },
  U: { ...uMinus, rules: [...uMinus.rules, ["Delta", "∗", "∗"]] },
  Uminus: uMinus,
} as unknown as Readonly<Record<SystemName, Specification>>;

export function showRule([domain, codomain, product]: Rule): string {
  return `(${domain}, ${codomain}${product === codomain ? "" : `, ${product}`})`;
}

/** The bit of the axis that a rule is, or 0. */
export function axisOf(domain: string, codomain: string): number {
  const axis = axes.findIndex(({ rule }) => rule[0] === domain && rule[1] === codomain);
  return axis < 0 ? 0 : 1 << axis;
}

export function isInCube({ axioms, rules }: Specification): boolean {
  const known = systems.CC.rules.map(showRule);
  return axioms.join() === "∗,□" && rules.every((rule) => known.includes(showRule(rule)));
}

/** Refuses a sort that is not listed, and a system in which a term could have two types. */
export function checkSpecification({ sorts, axioms, rules }: Specification, span?: Span): void {
  const stray = [...axioms, ...rules].flat().find((name) => !sorts.includes(name));
  if (stray !== undefined) reject(span, "unknown-sort", `\`${stray}\` is not one of the sorts`);
  const results = new Map<string, string | undefined>();
  for (const entry of [...axioms, ...rules]) {
    const subject = entry.slice(0, -1).join(", ");
    const [earlier = entry.at(-1), result] = [results.get(subject), entry.at(-1)];
    results.set(subject, result);
    if (earlier === result) continue;
    reject(span, "not-functional", `this system gives (${subject}) both ${earlier} and ${result}`, {
      note: "Only in a functional system does a term have one type, which the checker relies on.",
    });
  }
}
