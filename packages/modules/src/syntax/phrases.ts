import type * as Core from "@knotml/core";
import type { Located } from "@knotml/core";
import type { ModuleExtension, Signature } from "./tree.js";

/** The core's phrases, and two about signatures. */
export type Phrase =
  | Core.Phrase<ModuleExtension>
  | (Located &
      (
        | {
            /** `signature name = …`. Later phrases may write the name for the signature's text. */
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
