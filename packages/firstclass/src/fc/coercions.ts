/** Coercion kinding (Figure 6.4). */
import { find } from "../collections.js";
import { fail, printEquality, type Context, type Equality } from "./context.js";
import { printCoercion } from "./print.js";
import { mapFormer, type Coercion, type Type } from "./syntax.js";
import {
  checkKind,
  kindOfFormer,
  mapFormerIn,
  reduce,
  requireEqual,
  requireKind,
  show,
  substitute,
  synthesizeKind,
} from "./types.js";

const rules = {
  Reflexive: "Refl",
  Symmetric: "Sym",
  Transitive: "Trans",
  Axiom: "CoVar",
  Instantiate: "Inst",
  Apply: "Comp",
  Arrow: "ArrowCo",
  Record: "RecordCo",
  Proxy: "ProxyCo",
  Binder: "BinderCo",
} as const;

/** Γ ⊢co γ : T ~ T′ */
export function synthesizeEquality(context: Context, coercion: Coercion): Equality {
  context.fuel.spend();
  context.recorder?.open(
    [printCoercion(coercion), " : ?"],
    rules[coercion.tag === "Congruence" ? coercion.former.tag : coercion.tag],
    { context: () => context.shown },
  );
  const equality = synthesizeByCases(context, coercion);
  context.recorder?.close([printCoercion(coercion), " : ", printEquality(equality)]);
  return equality;
}

function synthesizeByCases(context: Context, coercion: Coercion): Equality {
  switch (coercion.tag) {
    case "Reflexive": {
      const { type, kind } = synthesizeKind(context, coercion.type);
      return { left: type, right: type, kind };
    }
    case "Symmetric": {
      const { left, right, kind } = synthesizeEquality(context, coercion.coercion);
      return { left: right, right: left, kind };
    }
    case "Transitive": {
      const first = synthesizeEquality(context, coercion.first);
      const second = synthesizeEquality(context, coercion.second);
      requireKind(second.kind, first.kind);
      requireEqual(context, second.left, first.right);
      return { ...first, right: second.right };
    }
    case "Axiom":
      return (
        find(context.axioms, coercion.name) ??
        fail("unbound-axiom", `the axiom \`${coercion.name}\` is not in scope`)
      );
    case "Instantiate": {
      const { left, right } = synthesizeEquality(context, coercion.coercion);
      const [first, second] = [left, right].map((side) =>
        instantiate(context, side, coercion.argument),
      ) as [Type, Type];
      return { left: first, right: second, kind: [] };
    }
    case "Congruence": {
      const former = mapFormerIn(context, coercion.former, synthesizeEquality);
      const kind = kindOfFormer(former);
      const side = (name: "left" | "right"): Type => {
        const parts = mapFormer(former, (part) => part[name]);
        return reduce(context, parts);
      };
      return { left: side("left"), right: side("right"), kind };
    }
  }
}

/** [argument/α]T, for a normal type ∀α:κ. T and an argument that must have the kind κ. */
export function instantiate(context: Context, type: Type, argument: Type): Type {
  if (type.tag !== "Binder" || type.binder !== "∀") {
    return fail("type-mismatch", `expected a universal type, found ${show(type)}`);
  }
  const { name, kind } = type.parameter;
  return substitute(context, type.body, name, checkKind(context, argument, kind));
}
