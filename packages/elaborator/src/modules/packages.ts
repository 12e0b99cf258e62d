/** Modules as values: `pack` and `unpack`. */
import type { Term } from "@knotml/modules";
import type { Expression, LongName, ModuleExpression } from "@knotml/syntax";
import { report, type Context } from "../context.js";
import { checkExpression, inferExpression, withLocalTypes } from "../core/expressions.js";
import { failedExpression, type Inferred } from "../core/identifiers.js";
import { decide, startDeclaration } from "../core/undecided.js";
import { emitCoercion } from "../emit/datatypes.js";
import { emitSignature } from "../emit/signatures.js";
import { emitStructure } from "../emit/structures.js";
import { brokenEnvironment } from "../environment/environment.js";
import { describeNotPacktype } from "../errors/modules.js";
import { longText, lookupLong } from "../lookup.js";
import type { Module, Packtype } from "../types/modules.js";
import { elaborateModule, sortOfModule } from "./expressions.js";
import { introduceSignature, receiveModule } from "./introduce.js";
import { matchModule } from "./match.js";

function findPacktype(context: Context, name: LongName): Packtype | undefined {
  const entry = lookupLong(context, "types", name);
  if (entry?.view?.tag === "Packtype") return entry.view;
  if (entry && !entry.broken) report(context, describeNotPacktype(name.span, longText(name)));
  return undefined;
}

export function inferPack(outer: Context, expression: Expression & { tag: "Pack" }): Inferred {
  const view = findPacktype(outer, expression.type);
  if (!view) return failedExpression;
  return withLocalTypes(outer, expression.span, (context) => {
    const { span } = expression.module;
    const actual = elaborateModule(context, expression.module, sortOfModule(view.signature.body));
    const { types, module } = matchModule(context, actual, view.signature, {
      span,
      module: span,
      asker: "the package",
    });
    const emit = (): Term => ({
      tag: "Coerce",
      coercion: emitCoercion(context, view, "fold", []),
      argument: {
        tag: "PackModule",
        module: emitStructure(context, types, module),
        signature: emitSignature(context.unit.cons, view.signature),
      },
    });
    return { type: view.type, emit };
  });
}

export function elaborateUnpack(
  context: Context,
  expression: ModuleExpression & { tag: "Unpack" },
): Module {
  const { span } = expression;
  const view = findPacktype(context, expression.type);
  const emitPackage =
    context.mode === "check"
      ? checkPackage(context, expression.expression, view)
      : failedExpression.emit;
  if (!view) return brokenEnvironment();
  context.block.impurity ??= { cause: "unpack", span };
  context.unit.evaluatedModules++;
  const instance = introduceSignature(context, expression, view.signature, {
    role: "late",
    origin: () => ({ span }),
  });
  return receiveModule(context, instance, () => ({
    tag: "Unpack",
    term: {
      tag: "Coerce",
      coercion: emitCoercion(context, view, "unfold", []),
      argument: emitPackage(),
    },
    signature: emitSignature(context.unit.cons, view.signature),
    span,
  }));
}

function checkPackage(
  outer: Context,
  expression: Expression,
  view: Packtype | undefined,
): Inferred["emit"] {
  const start = startDeclaration(outer);
  const context = { ...outer, structureLevel: false };
  const emit = view
    ? checkExpression(context, expression, view.type, { tag: "Keyword", keyword: "unpack" })
    : inferExpression(context, expression).emit;
  decide(outer, start);
  return emit;
}
