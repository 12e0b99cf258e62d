import type { Located, LongName, Name, TypeVariable } from "./common.js";
import type { Expression, TypeExpression } from "./core.js";
import type {
  ConstructorBinding,
  Declaration,
  ModuleKeyword,
  TypeDefinition,
} from "./declarations.js";

export type Seal = ":" | ":>" | ":>>";

export interface Ascription extends Located {
  readonly seal: Seal;
  /** The span of the seal's own token. */
  readonly sealSpan: Located["span"];
  readonly signature: SignatureExpression;
}

/** `X : S`. Without a name it is SML's `(specs)`: `signature` is a `Sig`, opened in what follows. */
export interface FunctorParameter extends Located {
  readonly name?: Name;
  readonly signature: SignatureExpression;
  /** Set on all but the first of SML/NJ's `F (X : S) (Y : T)`. */
  readonly isCurried?: true;
}

export type ModuleExpression = Located &
  /** `struct … end`, and the declarations in `F (dec)`. */
  (
    | { readonly tag: "Struct"; readonly declarations: readonly Declaration[] }
    | { readonly tag: "Name"; readonly name: LongName }
    /** `modexp . X`, where `modexp` is more than a long identifier. */
    | { readonly tag: "Project"; readonly module: ModuleExpression; readonly name: Name }
    | {
        readonly tag: "Ascribe";
        readonly module: ModuleExpression;
        readonly ascription: Ascription;
      }
    | {
        readonly tag: "Let";
        readonly declarations: readonly Declaration[];
        readonly body: ModuleExpression;
      }
    /** SML's `functor F (X : S) : R = M` binds a partial functor whose body is an `Ascribe`. */
    | {
        readonly tag: "Functor";
        readonly total: boolean;
        readonly parameter: FunctorParameter;
        readonly body: ModuleExpression;
      }
    | {
        readonly tag: "Apply";
        readonly functor: ModuleExpression;
        readonly argument: ModuleExpression;
      }
    | {
        readonly tag: "Rec";
        readonly name: Name;
        readonly signature: SignatureExpression;
        readonly body: ModuleExpression;
      }
    | { readonly tag: "Unpack"; readonly expression: Expression; readonly type: LongName }
  );

/** `type tyvarseq longtycon = ty`, after `where` or `and`. */
export interface TypeRefinement extends Located {
  readonly params: readonly Name[];
  readonly name: LongName;
  readonly definition: TypeExpression;
}

/** SML/NJ's `where A = B`. Without a `name` it is the `= B` of `structure A : S = B`. */
export interface StructureRefinement extends Located {
  readonly name?: LongName;
  readonly structure: LongName;
}

export type Refinement = TypeRefinement | StructureRefinement;

export type SignatureExpression = Located &
  (
    | { readonly tag: "Sig"; readonly specifications: readonly Specification[] }
    | { readonly tag: "Name"; readonly name: Name }
    | {
        readonly tag: "Where";
        readonly signature: SignatureExpression;
        readonly refinements: readonly Refinement[];
      }
    | {
        readonly tag: "Functor";
        readonly total: boolean;
        readonly parameter: FunctorParameter;
        readonly result: SignatureExpression;
      }
    | { readonly tag: "Rec"; readonly name: Name; readonly signature: SignatureExpression }
  );

export interface ValueDescription extends Located {
  readonly name: Name;
  readonly type: TypeExpression;
}

export interface TypeDescription extends Located {
  /** Set for `type t : affine`, which has no definition. */
  readonly isAffine?: true;
  readonly params: readonly TypeVariable[];
  readonly name: Name;
  readonly definition?: TypeExpression;
}

/** `X : sigexp`. In `functor F (X : S) : R`, `signature` is the whole partial functor signature. */
export interface ModuleDescription extends Located {
  readonly name: Name;
  readonly signature: SignatureExpression;
}

/** A sharing constraint applies to the specifications before it in the same `sig`. */
export type Specification = Located &
  (
    | TypeDefinition
    /** The thesis's `val ('a) id : 'a -> 'a` names the variables that it quantifies. */
    | {
        readonly tag: "Val";
        readonly typeVariables?: readonly TypeVariable[];
        readonly descriptions: readonly ValueDescription[];
      }
    | {
        readonly tag: "Type";
        readonly equality: boolean;
        readonly descriptions: readonly TypeDescription[];
      }
    | { readonly tag: "Exception"; readonly descriptions: readonly ConstructorBinding[] }
    | {
        readonly tag: "Module";
        readonly keyword: ModuleKeyword;
        readonly descriptions: readonly ModuleDescription[];
      }
    | {
        readonly tag: "RecursiveModules";
        readonly keyword: "structure" | "module";
        readonly descriptions: readonly ModuleDescription[];
      }
    | { readonly tag: "Include"; readonly signatures: readonly SignatureExpression[] }
    | { readonly tag: "SharingTypes"; readonly names: readonly LongName[] }
    | { readonly tag: "SharingStructures"; readonly names: readonly LongName[] }
  );
