/** MLton's names for parts of the top-level environment. An ML Basis file could not select them. */
import { Basis, type BasisSpace } from "../project/basis.js";

const equality = ["=", "<>"];
const overloaded = ["+", "-", "*", "/", "div", "mod", "~", "abs", "<", "<=", ">", ">="];
const constructors = [
  "false",
  "true",
  "nil",
  "::",
  "ref",
  "NONE",
  "SOME",
  "LESS",
  "EQUAL",
  "GREATER",
];

/** The file that has a name. Among values, only an exception starts with a capital. */
function fileOf(space: BasisSpace, name: string): string {
  if (space === "fixities") return "infixes.mlb";
  if (space === "types" || constructors.includes(name)) return "pervasive-types.mlb";
  if (equality.includes(name)) return "equal.mlb";
  if (overloaded.includes(name)) return "overloads.mlb";
  return /^[A-Z]/.test(name) ? "pervasive-exns.mlb" : "pervasive-vals.mlb";
}

/** By their paths under `$(SML_LIB)`. `whole` is the Basis Library. */
export function pervasiveBases(whole: Basis): Map<string, Basis> {
  const bases = new Map<string, Basis>();
  for (const space of ["types", "values", "fixities"] as const) {
    for (const [name, meaning] of whole.own(space)) {
      const isInNone = space === "types" || constructors.includes(name) || name === "=";
      for (const file of [
        "pervasive.mlb",
        fileOf(space, name),
        ...(isInNone ? ["basis-none.mlb"] : []),
      ]) {
        const basis = bases.get(`basis/${file}`) ?? new Basis();
        bases.set(`basis/${file}`, basis);
        (basis.own(space) as Map<string, unknown>).set(name, meaning);
      }
    }
  }
  return bases;
}
