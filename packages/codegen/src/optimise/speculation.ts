/**
 * Some passes select a field before the program would. While the code is the erasure of a typed
 * program, that cannot fail: what is selected from on one path is a record on all.
 *
 * Defunctionalisation ends that. In `fun apply (f, x) = f x`, the call becomes a switch on `f`, and
 * the type of `x` depends on the arm (Pottier and Gauthier, "Polymorphic Typed Defunctionalization").
 * A selection that is moved out of its arm may then meet any value at all, whose field is not used.
 */
import type { Atom, Select } from "../untyped/tree.js";

export type Stage = "typed" | "defunctionalised";

export function selectEarly(stage: Stage, subject: Atom, label: string): Select {
  return stage === "typed"
    ? { tag: "Select", subject, label }
    : { tag: "Select", subject, label, isSpeculative: true };
}
