import type { Con, Kind, Located, Variable } from "./constructors.js";
import type { Binding, CoreBinding, Extension, NoExtension, Pattern, Term } from "./terms.js";

/** `assume variable : kind`, or `assume val variable : type`. */
export type Assumption = Located &
  (
    | { readonly tag: "Assume"; readonly variable: Variable; readonly kind: Kind }
    | { readonly tag: "AssumeValue"; readonly variable: Variable; readonly type: Con }
  );

/** What a file or a prompt holds: a definition, a term to run, an assumption or a question. */
export type Phrase<X extends Extension = NoExtension> = Located &
  (
    | { readonly tag: "Binding"; readonly binding: Binding<X> }
    | { readonly tag: "Term"; readonly term: Term<X> }
    | Assumption
    /** `check con : ?` asks for the principal kind. */
    | { readonly tag: "FindKind"; readonly con: Con }
    /** `check con ≡ ?`, or `check con ≡ ? : kind`, asks for the normal form. */
    | { readonly tag: "Normalise"; readonly con: Con; readonly kind?: Kind }
    /** `check con : kind`, or `check con ≡ other : kind`. */
    | { readonly tag: "CheckCon"; readonly con: Con; readonly other?: Con; readonly kind: Kind }
    /** `check kind left ≤ right`, or the same with `≡`. */
    | {
        readonly tag: "CheckKinds";
        readonly left: Kind;
        readonly relation: "≡" | "≤";
        readonly right: Kind;
      }
  );

/** The term variables that one of the core's bindings binds. */
export function termVariables<X extends Extension>(node: Binding<X>): Variable[] {
  const binding = node as CoreBinding<X>;
  const named = (variables: readonly Variable[]): Variable[] =>
    [...new Set(variables)].filter((variable) => variable !== "_");
  switch (binding.tag) {
    case "Value":
    case "Open":
      return named([binding.variable]);
    case "Destructure":
      return named(patternVariables(binding.pattern));
    case "Functions":
      return named(binding.functions.map(({ variable }) => variable));
    case "LetRec":
      return named(binding.cells.map(({ variable }) => variable));
    default:
      return [];
  }
}

function patternVariables<X extends Extension>(pattern: Pattern<X> | undefined): Variable[] {
  switch (pattern?.tag) {
    case "Bind":
      return [pattern.variable, ...patternVariables(pattern.pattern)];
    case "Record":
      return pattern.fields.flatMap(({ value }) => patternVariables(value));
    case "Inject":
    case "Construct":
    case "Tagged":
      return patternVariables(pattern.argument);
    case "Ref":
      return patternVariables(pattern.content);
    case "List":
    case "Vector":
      return pattern.items.flatMap(patternVariables);
    case "Or":
      return patternVariables(pattern.alternatives[0]);
    default:
      return [];
  }
}

/** The built-in exception with this name, such as `Match`. */
export function builtInException<X extends Extension>(name: string): Term<X> {
  return { tag: "Tagged", exceptionTag: { tag: "Primitive", name, typeArguments: [], args: [] } };
}
