/**
 * Constructors are static, so a member's can be used before the member runs. That is safe only if
 * each datatype or packtype in its signature is, by the real definitions, one that was declared so.
 */
import { report, trial, type Context } from "../context.js";
import type { View } from "../environment/environment.js";
import { substituteView } from "../environment/substitute.js";
import { forEachTypeEntry } from "../environment/walk.js";
import type { Component } from "../errors/matching.js";
import { describeDatatypeMismatch } from "../errors/recursion.js";
import { contains } from "../errors/wording.js";
import { checkView } from "../modules/match-types.js";
import { ascriptionSite } from "../modules/sealing.js";
import { printType } from "../types/print.js";
import { pairUp, realDefinition } from "../types/substitute.js";
import type { Type } from "../types/type.js";
import type { OutlinedMember } from "./members.js";

/** The caller has opened all the seals of the group. */
export function checkSpecifiedViews(context: Context, member: OutlinedMember): void {
  const { module, ascription, name } = member.syntax;
  const site = ascriptionSite(module, ascription);
  forEachTypeEntry(member.instance.body, ({ view, span }, path) => {
    if (!view) return;
    const real = realDefinition(view.type);
    const difference =
      real.tag === "Error"
        ? undefined
        : differenceFrom(context, real, view, { site, path, specified: span });
    if (difference === undefined) return;
    const declared = real.tag === "Apply" ? real.name.origin?.span : undefined;
    const place = contains(module.span, declared) ? declared : name.span;
    report(
      context,
      describeDatatypeMismatch(
        place,
        `${name.text}.${path}`,
        view.tag.toLowerCase(),
        difference,
        span,
      ),
    );
    member.isReported = true;
  });
}

/** How the real type falls short of its specification, if it does. */
function differenceFrom(
  outer: Context,
  real: Type,
  specified: View,
  component: Component,
): string | undefined {
  if (real.tag !== "Apply" || !real.name.declaration) return `It is really \`${printType(real)}\`.`;
  const { params, view } = real.name.declaration;
  const atArguments = substituteView(view, pairUp(params, real.args));
  // The declaration's own parameters are gone: it is now in terms of the specification's.
  const declared =
    atArguments.tag === "Datatype" && specified.tag === "Datatype"
      ? { ...atArguments, params: specified.params }
      : atArguments;
  const context = trial(outer);
  checkView(context, declared, specified, component);
  const [first] = context.unit.diagnostics;
  return first && (first.note ?? `The ${first.message}.`);
}
