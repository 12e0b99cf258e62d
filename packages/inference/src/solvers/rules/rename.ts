/** α-conversion, by which the side conditions of Figure 10-11 on capture always hold. */
import { NameMap, unreachable } from "@knotml/source";
import { constraints, type Constraint, type Scheme } from "../../syntax/constraints.js";
import { renameType, type Type } from "../../syntax/types.js";

type Renaming = NameMap<string>;

/**
 * A constraint in which each bound variable has the name that `choose` gives it. Places are left
 * out, and σ ⪯ T is spelled out as ∃X̄.(C ∧ T′ = T), since no rule speaks of either.
 */
export function renameBinders(root: Constraint, choose: (name: string) => string): Constraint {
  const inType = (type: Type, renaming: Renaming): Type =>
    renameType(type, (name) => renaming.get(name) ?? name);

  const bind = (names: readonly string[], renaming: Renaming): [string[], Renaming] => {
    const chosen = names.map((name) => choose(name));
    const inner = names.reduce((map, name, index) => map.set(name, chosen[index] ?? ""), renaming);
    return [chosen, inner];
  };

  const inScheme = (scheme: Scheme, renaming: Renaming): Scheme => {
    const [variables, inner] = bind(scheme.variables, renaming);
    return constraints.scheme(
      variables,
      inType(scheme.body, inner),
      visit(scheme.constraint, inner),
    );
  };

  const visit = (constraint: Constraint, renaming: Renaming): Constraint => {
    switch (constraint.tag) {
      case "And":
        return constraints.and(constraint.parts.map((part) => visit(part, renaming)));
      case "Equal":
        return constraints.equal(...constraint.members.map((member) => inType(member, renaming)));
      case "Exists": {
        const [variables, inner] = bind(constraint.variables, renaming);
        return constraints.exists(variables, visit(constraint.body, inner));
      }
      case "Let": {
        const scheme = inScheme(constraint.scheme, renaming);
        return constraints.let(constraint.name, scheme, visit(constraint.body, renaming));
      }
      case "Instance": {
        const [{ subject }, type] = [constraint, inType(constraint.type, renaming)];
        if (typeof subject === "string") return constraints.instance(subject, type);
        return spellOut(inScheme(subject, renaming), type);
      }
      case "At":
        return visit(constraint.body, renaming);
      case "Typing":
        throw new Error("a constraint is generated before it is solved");
      default:
        return unreachable(constraint);
    }
  };
  return visit(root, NameMap.of());
}

/** Definition 10.2.3 */
function spellOut({ variables, constraint, body }: Scheme, type: Type): Constraint {
  const premises = constraint.tag === "And" ? constraint.parts : [constraint];
  return constraints.exists(
    variables,
    constraints.and([...premises, constraints.equal(body, type)]),
  );
}
