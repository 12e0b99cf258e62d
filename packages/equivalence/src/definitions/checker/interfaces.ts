/** The judgments about interfaces, of Figure 9-6. */
import { reject, unreachable, type Doc } from "@knotml/source";
import { derive } from "../../shared/rules.js";
import { instantiate } from "../binders.js";
import { firstOf, kind, pairInterface, secondOf, type } from "../syntax.js";
import type { Interface, Module } from "../syntax.js";
import { show, showRelation } from "../text/print.js";
import { demand, enter, moduleEntry, type Context } from "./context.js";
import { bodies, compareKinds, compareTypes, refuse } from "./equivalence.js";
import { checkHasKind, checkKind } from "./kinding.js";

/** Γ ⊢ I */
export function checkInterface(context: Context, subject: Interface): void {
  demand(context, "sums", subject.span);
  const judgment = (): Doc => show(subject);
  const by = (name: string, premises: () => void): void =>
    derive(context, { name, judgment, minor: true }, premises);
  switch (subject.tag) {
    case "InterfaceName":
      return reject(subject.span, "unbound-interface", `no interface is named \`${subject.name}\``);
    case "TermInterface":
      return by("I-Term", () => checkHasKind(context, subject.operands[0], kind.star));
    case "Opaque":
      return by("I-Opaque", () => checkKind(context, subject.operands[0]));
    case "Transparent":
      return by("I-Transp", () => {
        const [at, definition] = subject.operands;
        checkKind(context, at);
        checkHasKind(context, definition, at);
      });
    case "PiInterface":
    case "SigmaInterface":
      return by(subject.tag === "PiInterface" ? "I-Pi" : "I-Sigma", () => {
        checkInterface(context, subject.domain);
        const { inner, body } = enter(context, subject, moduleEntry(subject.domain));
        checkInterface(inner, body);
      });
    default:
      return unreachable(subject);
  }
}

/** Γ ⊢ I <: I′ */
export function checkSubinterface(context: Context, left: Interface, right: Interface): void {
  const judgment = (): Doc => showRelation(left, "<:", right);
  const by = (name: string, premises: () => void): void =>
    derive(context, { name, judgment }, premises);
  if (left.tag === "TermInterface" && right.tag === "TermInterface") {
    return by("SI-Term", () =>
      compareTypes(context, left.operands[0], right.operands[0], kind.star),
    );
  }
  if ((left.tag === "Opaque" || left.tag === "Transparent") && right.tag === "Opaque") {
    return by(left.tag === "Opaque" ? "SI-Opaque" : "SI-Forget", () =>
      compareKinds(context, left.operands[0], right.operands[0]),
    );
  }
  if (left.tag === "Transparent" && right.tag === "Transparent") {
    return by("SI-Transp", () => {
      compareKinds(context, left.operands[0], right.operands[0]);
      compareTypes(context, left.operands[1], right.operands[1], left.operands[0]);
    });
  }
  if (left.tag === "PiInterface" && right.tag === "PiInterface") {
    return by("SI-Pi", () => {
      compareInterfaces(context, right.domain, left.domain);
      checkSubinterface(...bodies(context, left, right, moduleEntry(right.domain)));
    });
  }
  if (left.tag === "SigmaInterface" && right.tag === "SigmaInterface") {
    return by("SI-Sigma", () => {
      checkSubinterface(context, left.domain, right.domain);
      checkSubinterface(...bodies(context, left, right, moduleEntry(left.domain)));
    });
  }
  return by("", () => refuse(left, "is no subinterface of", right));
}

/** Γ ⊢ I ≡ I′ */
export function compareInterfaces(context: Context, left: Interface, right: Interface): void {
  derive(context, { name: "QI-Eqv", judgment: () => showRelation(left, "≡", right) }, () => {
    checkSubinterface(context, left, right);
    checkSubinterface(context, right, left);
  });
}

/** M-Self, M-Self1 and M-Self2, wherever they apply: each type of W is specified to be its own. */
export function selfify(context: Context, module: Module, specified: Interface): Interface {
  context.fuel.spend();
  if (specified.tag === "Opaque") {
    return { tag: "Transparent", operands: [specified.operands[0], type.extract(module)] };
  }
  if (specified.tag !== "SigmaInterface") return specified;
  const second = instantiate(specified, firstOf(module), context.fuel);
  return pairInterface(
    selfify(context, firstOf(module), specified.domain),
    selfify(context, secondOf(module), second),
  );
}
