import type * as Core from "@knotml/core";
import type { Located, Variable } from "@knotml/core";
import type { ModuleExtension, Signature } from "./tree.js";

/** `assume module variable : signature`. */
export interface ModuleAssumption extends Located {
  readonly tag: "AssumeModule";
  readonly variable: Variable;
  readonly signature: Signature;
}

/** The core's phrases, and those about modules and signatures. */
export type Phrase =
  | Core.Phrase<ModuleExtension>
  | ModuleAssumption
  | (Located &
      (
        | {
            /** `signature name = …`. Later phrases may write the name for the signature. */
            readonly tag: "Signature";
            readonly name: string;
            readonly signature: Signature;
          }
        /** `check signature left ≤ right`, or the same with `≡`. */
        | {
            readonly tag: "CheckSignatures";
            readonly left: Signature;
            readonly relation: "≡" | "≤";
            readonly right: Signature;
          }
      ));
