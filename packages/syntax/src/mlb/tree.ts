/** ML Basis files, as MLton defines them, with `rec … end`. */
import type { Located, Name } from "../tree/common.js";

/** The name of a file, without quotes or escapes. It may hold path variables: `$(NAME)`. */
export type Path = Name;

export type BasisExpression = Located &
  (
    | { readonly tag: "Bas"; readonly declarations: readonly BasisDeclaration[] }
    | { readonly tag: "Name"; readonly name: Name }
    | {
        readonly tag: "Let";
        readonly declarations: readonly BasisDeclaration[];
        readonly body: BasisExpression;
      }
  );

export interface BasisBinding extends Located {
  readonly name: Name;
  readonly basis: BasisExpression;
}

/** `A = B`, or `A` alone for `A = A`. */
export interface Renaming extends Located {
  readonly name: Name;
  readonly original: Name;
}

export type BasisDeclaration = Located &
  (
    | { readonly tag: "File"; readonly path: Path }
    /** `annotations` has, for each path, those of the `ann`s around it inside the group. */
    | {
        readonly tag: "Group";
        readonly paths: readonly Path[];
        readonly annotations: readonly (readonly Name[])[];
      }
    | { readonly tag: "Basis"; readonly bindings: readonly BasisBinding[] }
    | { readonly tag: "Open"; readonly names: readonly Name[] }
    | {
        readonly tag: "Local";
        readonly hidden: readonly BasisDeclaration[];
        readonly body: readonly BasisDeclaration[];
      }
    | {
        readonly tag: "Filter";
        readonly keyword: "structure" | "signature" | "functor";
        readonly bindings: readonly Renaming[];
      }
    | {
        readonly tag: "Annotated";
        readonly annotations: readonly Name[];
        readonly body: readonly BasisDeclaration[];
      }
  );
