/** Ascription: `:`, `:>` and `:>>`. */
import type { Module as ILModule } from "@knotml/modules";
import type { Ascription, ModuleExpression } from "@knotml/syntax";
import { apart, enclose, type Context } from "../context.js";
import { awaitingSignature } from "../core/undecided.js";
import { emitSignature } from "../emit/signatures.js";
import { bindModule, emitStructure, letModule, purified } from "../emit/structures.js";
import { isInstance, locateIn } from "../environment/instances.js";
import type { MatchSite } from "../errors/matching.js";
import { defineNames } from "../recursion/definitions.js";
import { isFunctor, type Module, type Signature } from "../types/modules.js";
import type { Origin, TypeName } from "../types/type.js";
import { elaborateModule, sortOfModule } from "./expressions.js";
import { introduceSignature, receiveModule } from "./introduce.js";
import { matchModule, type Matched } from "./match.js";
import { elaborateSignature, keptSignature } from "./signatures.js";

export function ascriptionSite(
  module: ModuleExpression,
  { signature, sealSpan }: Ascription,
): MatchSite {
  return {
    span: signature.tag === "Name" ? signature.span : sealSpan,
    module: module.span,
    signature: signature.span,
    asker: "the signature",
  };
}

export function sealOrigin(context: Context, { sealSpan }: Ascription): (name: TypeName) => Origin {
  const seal = { span: sealSpan, owner: context.prefix.slice(0, -1) };
  return () => ({ span: sealSpan, seal });
}

export function elaborateAscription(
  context: Context,
  written: ModuleExpression,
  ascription: Ascription,
): Module {
  const signature = keptSignature(context, ascription, () =>
    elaborateSignature(context, ascription.signature),
  );
  if (signature.names.length === 0)
    return ascribeWithoutNames(context, written, ascription, signature);
  // Rule 52
  if (ascription.seal === ":")
    return enclose(context, (inside) =>
      bindMatched(inside, elaborateAndMatch(inside, written, ascription, signature)),
    );
  // Rule 53, and for `:>>` thesis rule 9.54
  if (ascription.seal === ":>>")
    context.block.impurity ??= { cause: "seal", span: ascription.span };
  const introduce = (): Signature =>
    introduceSignature(context, ascription, signature, {
      role: "defined",
      origin: sealOrigin(context, ascription),
    });
  // Inside a recursive group the IL sees every definition, and only the elaborator keeps the seal.
  if (context.knot) return defineNames(context, introduce(), written, ascription);

  const inner = apart(context);
  const matched =
    context.mode === "check" ? elaborateAndMatch(inner, written, ascription, signature) : undefined;
  context.block.impurity ??= inner.block.impurity;
  return receiveModule(context, introduce(), () => {
    const emitted = emitSignature(context.unit.cons, signature);
    const module = letModule(
      inner.block,
      emitStructure(context, matched?.types ?? [], matched?.module ?? signature.body),
      emitted,
    );
    return {
      tag: "Seal",
      impure: ascription.seal === ":>>",
      module,
      signature: emitted,
      span: ascription.span,
    };
  });
}

/** Gives a matched module records of its own, so that it is an instance of its signature. */
function bindMatched(context: Context, { target, module }: Matched): Module {
  if (context.mode !== "check" || isFunctor(module) || isInstance(module)) return module;
  return locateIn(
    bindModule(context, () => emitStructure(context, [], module)),
    target,
  );
}

function elaborateAndMatch(
  context: Context,
  written: ModuleExpression,
  ascription: Ascription,
  signature: Signature,
): Matched {
  return awaitingSignature(context, (inside) => {
    const actual = elaborateModule(inside, written, sortOfModule(signature.body));
    return matchModule(inside, actual, signature, ascriptionSite(written, ascription));
  });
}

/**
 * Thesis rule 9.51. A signature without abstract types says all there is to know of the module's
 * types. So the module is pure whatever it does, and its types are its own, even in a group.
 */
function ascribeWithoutNames(
  context: Context,
  written: ModuleExpression,
  ascription: Ascription,
  signature: Signature,
): Module {
  if (context.mode !== "check") return signature.body;
  const inner = apart(context);
  const matched = elaborateAndMatch(inner, written, ascription, signature);
  const { target, module } = matched;
  if (ascription.seal === ":" && !inner.block.impurity) {
    context.block.add(() => inner.block.emit());
    return bindMatched(context, matched);
  }
  const emit = (): ILModule =>
    purified(
      inner.block,
      letModule(
        inner.block,
        emitStructure(context, [], module),
        emitSignature(context.unit.cons, signature),
      ),
    );
  return locateIn(bindModule(context, emit), target);
}
