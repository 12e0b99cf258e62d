import { assume, bindName, inContext, type Context } from "./context.js";
import { printSupport, printType } from "./print.js";
import { partsOfType, substituteInType, union } from "./substitute.js";
import type { Type } from "./syntax.js";

const rules: Record<Type["tag"], string> = {
  Unit: "14",
  Product: "15",
  Arrow: "16",
  Forall: "17",
  Box: "18",
  Ref: "33",
  Cont: "37",
  Comp: "45",
  Int: "Eq-Base",
  Bool: "Eq-Base",
  Named: "Eq-Base",
  List: "Eq-List",
};

/**
 * Γ ⊢ C₁ ≡ C₂ [S] (thesis Figure 7.3): the types are the same but for names in the support. If
 * they are not, the judgment that failed is left open in the derivation.
 */
export function areEquivalent(context: Context, left: Type, right: Type): boolean {
  if (left === right && context.recorder === undefined) return true;
  context.fuel.spend();
  context.recorder?.open(
    [printType(left), " ≡ ", printType(right), ` [${printSupport(context.support)}]`],
    left.tag === right.tag ? rules[left.tag] : "",
    inContext(context),
  );
  const holds = left.tag === right.tag && partsAreEquivalent(context, left, right);
  if (holds) context.recorder?.close();
  return holds;
}

function partsAreEquivalent(context: Context, left: Type, right: Type): boolean {
  if (left.tag === "Named" && right.tag === "Named") return left.name === right.name;
  if (left.tag === "Forall" && right.tag === "Forall") {
    const [inner, name] = bindName(context, left.name);
    const open = ({ name: bound, body }: typeof left): Type =>
      substituteInType(body, new Map([[bound, [name]]]), context.fuel);
    return areEquivalent(inner, open(left), open(right));
  }
  let inner = context;
  if ("support" in left && "support" in right) {
    // Rules 16, 18 and 45: S ∪ S₁ = T = S ∪ S₂, and the parts are compared modulo T.
    inner = assume(context, left.support);
    if (inner.support.join() !== union(context.support, right.support).join()) return false;
  }
  const rightParts = partsOfType(right);
  return partsOfType(left).every((part, index) =>
    areEquivalent(inner, part, rightParts[index] ?? part),
  );
}
