/** Phase splitting of signatures (thesis Figures 8.7 and 8.8). */
import type { Con, ConField, Kind, KindField, Row } from "@knotml/core";
import { Block, FreshNames, Scope, Substitution, variableCon } from "@knotml/core/internal";
import { unreachable } from "@knotml/source";
import type { Declaration, Signature } from "../syntax/tree.js";

const unitKind: Kind = { tag: "Record", fields: [] };

/** Fst(sig): the kind of a module's static part. */
export function staticKind(signature: Signature): Kind {
  switch (signature.tag) {
    case "Structure":
      return { tag: "Record", fields: signature.declarations.flatMap(staticFields) };
    case "Functor": {
      if (!signature.total) return unitKind;
      const { variable, param, result } = signature;
      return { tag: "Pi", variable, param: staticKind(param), result: staticKind(result) };
    }
    case "Rho":
      return staticKind(signature.body);
    case "Maybe":
      return staticKind(signature.content);
    default:
      return unreachable(signature);
  }
}

function staticFields(declaration: Declaration): KindField[] {
  if (declaration.tag === "Value") return [];
  const { label, variable } = declaration;
  const kind = declaration.tag === "Con" ? declaration.kind : staticKind(declaration.signature);
  return [{ label, variable, kind }];
}

/** Can(K): the one inhabitant of a transparent kind. */
export function canonicalCon(kind: Kind): Con {
  switch (kind.tag) {
    case "Singleton":
      return kind.con;
    case "Pi": {
      const body = canonicalCon(kind.result);
      return { tag: "Lambda", variable: kind.variable, kind: kind.param, body };
    }
    case "Record": {
      const fields = kind.fields.map(({ label, variable, kind }): ConField => ({
        label,
        variable,
        con: canonicalCon(kind),
      }));
      return { tag: "Record", fields };
    }
    case "Type":
      throw new Error("the kind T has no canonical constructor");
    default:
      return unreachable(kind);
  }
}

/** Splits signatures, and substitutes for their free variables on the way. */
export class SignatureSplitter {
  constructor(private readonly substitution: Substitution) {}

  kind(scope: Scope<Con>, signature: Signature): Kind {
    return this.substitution.kind(scope, staticKind(signature));
  }

  /** ⟨sig⟩: the type of a package. */
  packageType(scope: Scope<Con>, signature: Signature): Con {
    const known = scope.recall<Con>(signature);
    if (known !== undefined) return known;
    const variable = this.substitution.rename("self");
    const body = this.type(scope, signature, variableCon(variable));
    const kind = this.kind(scope, signature);
    return scope.remember<Con>(signature, { tag: "Exists", variable, kind, body });
  }

  /** The type of the dynamic part of a module whose static part is `self`. */
  type(scope: Scope<Con>, signature: Signature, self: Con): Con {
    switch (signature.tag) {
      case "Structure":
        return { tag: "Product", rows: this.rows(scope, signature.declarations, self) };
      case "Functor": {
        const variable = this.substitution.rename(signature.variable);
        const argument = variableCon(variable);
        const inner = scope.bind(signature.variable, argument);
        const param = this.type(scope, signature.param, argument);
        const result = signature.total
          ? this.type(inner, signature.result, { tag: "Apply", operator: self, argument })
          : this.packageType(inner, signature.result);
        const kind = this.kind(scope, signature.param);
        return { tag: "Forall", variable, kind, body: { tag: "Arrow", param, result } };
      }
      case "Rho":
        return this.type(scope.bind(signature.variable, self), signature.body, self);
      case "Maybe":
        return { tag: "Maybe", content: this.type(scope, signature.content, self) };
      default:
        return unreachable(signature);
    }
  }

  private rows(scope: Scope<Con>, declarations: readonly Declaration[], self: Con): Row[] {
    const block = new Block(scope);
    const rows: Row[] = [];
    for (const declaration of declarations) {
      const { label } = declaration;
      if (declaration.tag === "Value") {
        rows.push({ label, type: this.substitution.con(block.scope, declaration.type) });
        continue;
      }
      const part: Con = { tag: "Project", record: self, label };
      if (declaration.tag === "Module") {
        rows.push({ label, type: this.type(block.scope, declaration.signature, part) });
      }
      block.define(declaration.variable, part);
    }
    return rows;
  }
}

/** The type `∃α:K. C` of a module of this signature, packed as a value (thesis Figure 8.7). */
export function packageType(signature: Signature): Con {
  const splitter = new SignatureSplitter(new Substitution(new FreshNames().next));
  return splitter.packageType(Scope.empty(), signature);
}
