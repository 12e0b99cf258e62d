/** The signatures that a session has named. A name means what its text meant where it was defined. */
import type { Con, Variable } from "@knotml/core";
import {
  FreeVariables,
  rewriteData,
  Scope,
  type Environment,
  type Replacements,
} from "@knotml/core/internal";
import type { GenerativeExtension as Target } from "@knotml/generativity";
import { reject } from "@knotml/source";
import type { Context } from "../checker/context.js";
import { packageType } from "../splitting/signatures.js";
import type { Signature } from "../syntax/tree.js";
import { isAbbreviation, isDeferredPackage } from "../text/abbreviations.js";

/** A signature, with what the checker and the splitter took its free variables to mean. */
export interface NamedSignature {
  readonly signature: Signature;
  readonly types: Environment;
  readonly splitTypes: Scope<Con>;
}

/** Replaces the names in one phrase by their signatures. */
export class Expansion {
  private readonly expanded = new Map<string, Signature>();

  /** `context` and `replacements` grow by an entry for each variable that has to be renamed. */
  constructor(
    private readonly signatures: Scope<NamedSignature>,
    public context: Context,
    public replacements: Replacements<Target>,
  ) {}

  expand<Tree extends object>(tree: Tree): Tree {
    let bound: ReadonlySet<Variable> | undefined;
    const change = (node: object): object => {
      if (isDeferredPackage(node)) return packageType(rewriteData(node.packaged, change));
      if (!isAbbreviation(node)) return node;
      const name = node.abbreviation;
      const named =
        this.signatures.lookup(name) ??
        reject(node.span, "unbound-variable", `unknown signature \`${name}\``);
      const signature = this.expanded.get(name) ?? this.protect(named, (bound ??= bindersIn(tree)));
      this.expanded.set(name, signature);
      return signature;
    };
    return rewriteData(tree, change);
  }

  /** Renames each free variable that has been bound again since, or that the phrase may bind. */
  private protect(named: NamedSignature, bound: ReadonlySet<Variable>): Signature {
    const renamed = new Map<Variable, Variable>();
    for (const variable of new FreeVariables(Infinity).ofCon(packageType(named.signature)) ?? []) {
      const entry = named.types.find(variable);
      const isHidden = bound.has(variable) || this.context.types.find(variable) !== entry;
      if (entry === undefined || !isHidden) continue;
      const alias = `${variable}#%hidden${this.context.types.size}`;
      const split = named.splitTypes.lookup(variable) as Con;
      this.context = this.context.bindCon(alias, entry.meaning);
      this.replacements = {
        ...this.replacements,
        types: this.replacements.types.bind(alias, split),
      };
      renamed.set(variable, alias);
    }
    // Renaming the bound occurrences too changes nothing, since the new names are unused.
    return rewriteData(named.signature, (node) => {
      const variable = renamed.get(variableOf(node) ?? "");
      return variable === undefined ? node : { ...node, variable };
    });
  }
}

function variableOf(node: object): Variable | undefined {
  return "variable" in node ? (node.variable as Variable | undefined) : undefined;
}

/** Every variable that some node of `tree` binds. */
function bindersIn(tree: object): Set<Variable> {
  const bound = new Set<Variable>();
  rewriteData(tree, (node) => {
    const binder = node as { tag?: string; typeVariable?: Variable; typeParameters?: Variable[] };
    const variables = [variableOf(node), binder.typeVariable, ...(binder.typeParameters ?? [])];
    if (binder.tag !== "Variable") for (const each of variables) if (each) bound.add(each);
    return node;
  });
  return bound;
}
