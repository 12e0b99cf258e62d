/** The two new quantifiers. Each is a base type around an ordinary `∀`, which the core compares. */
import { baseCon, type Con, type Kind, type Variable } from "@knotml/core";

export const stableMark = "∀↓";
export const destinationMark = "∀↑";

/** `∀variable ↓ kind. body`. */
export function stableForall(variable: Variable, kind: Kind, body: Con): Con {
  return baseCon(stableMark, { tag: "Forall", variable, kind, body });
}

/** `∀variable ↑ kind. param → result`, the type of a function that sets its type argument. */
export function destinationForall(variable: Variable, kind: Kind, param: Con, result: Con): Con {
  const body: Con = { tag: "Arrow", param, result };
  return baseCon(destinationMark, { tag: "Forall", variable, kind, body });
}
