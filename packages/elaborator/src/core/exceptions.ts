/** Exception declarations. */
import type { Term } from "@knotml/modules";
import type { ExceptionBinding } from "@knotml/syntax";
import { forbidAffine } from "../affine/places.js";
import { report, type Context } from "../context.js";
import { brokenValue, isBrokenValue } from "../environment/environment.js";
import { describeNotException } from "../errors/names.js";
import { zip } from "../lists.js";
import { longText, lookupLong } from "../lookup.js";
import { readException } from "../recursion/forwarding.js";
import type { Environment, ValueEntry } from "../types/modules.js";
import { unitType } from "../types/standard.js";
import { checkConstructorName, checkDistinctBindings } from "./restrictions.js";
import { elaborateType } from "./type-expressions.js";
import { prepareToShow } from "../foreign/show-argument.js";

export function elaborateExceptions(
  context: Context,
  bindings: readonly ExceptionBinding[],
  target: Environment,
): void {
  checkDistinctBindings(context, bindings, "exception");
  const entries = bindings.map((binding) => elaborateException(context, binding));
  for (const [{ name }, entry] of zip(bindings, entries))
    target.values.set(name.text, { ...entry, span: name.span });
}

function elaborateException(
  context: Context,
  { name, argument: written, copied }: ExceptionBinding,
): ValueEntry {
  checkConstructorName(context, name);
  if (copied) {
    // Rule 31
    const entry = lookupLong(context, "values", copied, "exception");
    if (entry?.tag === "Exception")
      return { ...entry, access: readException(context, entry.access, name.text, copied.span) };
    if (entry && !isBrokenValue(entry))
      report(context, describeNotException(copied.span, longText(copied)));
    return brokenValue;
  }
  // Rule 30
  const argument = written && elaborateType(context, written);
  if (written && argument) forbidAffine(context, written.span, argument, { tag: "Exception" });
  const variable = context.unit.variable(name.text);
  // The library words its own exceptions, in less code.
  const isOwn = !name.span.file.startsWith("$(SML_LIB)");
  const emitShow = argument && isOwn ? prepareToShow(context, argument) : undefined;
  context.block.add(() => {
    const content = context.unit.cons.type(argument ?? unitType);
    const tag: Term = { tag: "NewTag", name: name.text, content };
    const term: Term = emitShow
      ? { tag: "Primitive", name: "tag_shown", typeArguments: [content], args: [tag, emitShow()] }
      : tag;
    return { tag: "Value", variable, term };
  });
  return { tag: "Exception", argument, access: { tag: "Variable", variable } };
}
