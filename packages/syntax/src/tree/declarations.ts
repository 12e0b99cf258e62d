import type { Located, LongName, Name, TypeVariable } from "./common.js";
import type { Expression, Pattern, TypeExpression } from "./core.js";
import type { Ascription, ModuleExpression, SignatureExpression } from "./modules.js";

export interface ValueBinding extends Located {
  /** True from the first `rec` of the declaration on. */
  readonly recursive: boolean;
  readonly pattern: Pattern;
  readonly expression: Expression;
}

/** One clause of a `fun`. An infix clause has one `Tuple` as its first parameter. */
export interface Clause extends Located {
  readonly name: Name;
  readonly params: readonly Pattern[];
  readonly resultType?: TypeExpression;
  readonly body: Expression;
}

/** The parser has checked that all clauses agree on the name and on the number of parameters. */
export interface FunctionBinding extends Located {
  readonly name: Name;
  readonly clauses: readonly Clause[];
}

export interface TypeBinding extends Located {
  readonly params: readonly Name[];
  readonly name: Name;
  readonly definition: TypeExpression;
}

/** A constructor of a datatype, or an exception in a specification. */
export interface ConstructorBinding extends Located {
  readonly name: Name;
  readonly argument?: TypeExpression;
}

export interface DatatypeBinding extends Located {
  readonly params: readonly Name[];
  readonly name: Name;
  readonly constructors: readonly ConstructorBinding[];
}

/** `exception E [of ty]`, or `exception E = copied`. */
export interface ExceptionBinding extends ConstructorBinding {
  readonly copied?: LongName;
}

/** The word that introduced a module binding or specification. */
export type ModuleKeyword = "structure" | "functor" | "module";

/** `X [seal sigexp] = modexp`. In `functor F (X : S) : R = M`, `module` is the whole functor. */
export interface ModuleBinding extends Located {
  readonly name: Name;
  readonly ascription?: Ascription;
  readonly module: ModuleExpression;
}

export interface RecursiveBinding extends ModuleBinding {
  readonly ascription: Ascription;
}

export interface SignatureBinding extends Located {
  readonly name: Name;
  readonly signature: SignatureExpression;
}

/** The forms that are written alike as a declaration and as a specification. */
export type TypeDefinition =
  | {
      readonly tag: "Datatype";
      readonly bindings: readonly DatatypeBinding[];
      readonly withtype: readonly TypeBinding[];
    }
  | { readonly tag: "Replication"; readonly name: Name; readonly original: LongName }
  | { readonly tag: "Packtype"; readonly name: Name; readonly signature: SignatureExpression };

/** Core and module declarations are one sort, since either may stand in any `struct` or `let`. */
export type Declaration = Located &
  (
    | TypeDefinition
    | {
        readonly tag: "Val";
        readonly typeVariables: readonly TypeVariable[];
        readonly bindings: readonly ValueBinding[];
      }
    | {
        readonly tag: "Fun";
        readonly typeVariables: readonly TypeVariable[];
        readonly bindings: readonly FunctionBinding[];
      }
    | { readonly tag: "Do"; readonly expression: Expression }
    | { readonly tag: "Type"; readonly bindings: readonly TypeBinding[] }
    | {
        readonly tag: "Abstype";
        readonly bindings: readonly DatatypeBinding[];
        readonly withtype: readonly TypeBinding[];
        readonly body: readonly Declaration[];
      }
    | { readonly tag: "Exception"; readonly bindings: readonly ExceptionBinding[] }
    | {
        readonly tag: "Local";
        readonly hidden: readonly Declaration[];
        readonly body: readonly Declaration[];
      }
    | { readonly tag: "Open"; readonly structures: readonly LongName[] }
    | {
        readonly tag: "Fixity";
        readonly keyword: "infix" | "infixr" | "nonfix";
        readonly precedence?: number;
        readonly names: readonly Name[];
      }
    | {
        readonly tag: "Module";
        readonly keyword: ModuleKeyword;
        readonly bindings: readonly ModuleBinding[];
      }
    | {
        readonly tag: "RecursiveModules";
        readonly keyword: "structure" | "module";
        readonly bindings: readonly RecursiveBinding[];
      }
    /** SML/NJ's `funsig F (X : S) = R` binds the signature of a partial functor. */
    | {
        readonly tag: "Signature";
        readonly isFunsig?: true;
        readonly bindings: readonly SignatureBinding[];
      }
    /** A top-level `exp ;`, which binds `it`. */
    | { readonly tag: "Expression"; readonly expression: Expression }
  );

/** Top-level declarations up to a semicolon, or up to the end of the file. */
export interface Phrase extends Located {
  readonly declarations: readonly Declaration[];
}

export interface Program extends Located {
  readonly phrases: readonly Phrase[];
}
