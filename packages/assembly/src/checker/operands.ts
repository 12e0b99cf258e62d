/** Ψ; Γ ⊢ v : τ (Figure 4-4, and section 4.6). */
import { formula, linear } from "@knotml/dependent";
import { inline, reject, unreachable } from "@knotml/source";
import type { Operand, Type, TypeOf } from "../syntax.js";
import { printOperand, printType, quoteType } from "../text/print.js";
import { demand, detailsOf, type Context } from "./context.js";
import { resolveArgument, resolveType } from "./kinding.js";
import { Matcher } from "./matching.js";
import { fits } from "./subsumption.js";
import { expose, instantiate, int, isUnique } from "./types.js";

const rules = {
  Integer: "S-INT",
  Register: "S-REG",
  Label: "S-LAB",
  Instantiate: "S-INST",
  Pack: "S-PACK",
  Roll: "S-ROLL",
  Unroll: "S-UNROLL",
};

export const quoteOperand = (operand: Operand): string =>
  `\`${inline(printOperand(operand), 60)}\``;

/** The operand that is left when the coercions are erased. */
export function erase(
  operand: Operand,
): Extract<Operand, { tag: "Integer" | "Register" | "Label" }> {
  return "operand" in operand ? erase(operand.operand) : operand;
}

export function typeOfOperand(context: Context, operand: Operand): Type {
  context.recorder?.open([printOperand(operand), " : ?"], rules[operand.tag], detailsOf(context));
  const type = typeByForm(context, operand);
  context.recorder?.close([printOperand(operand), " : ", printType(type)]);
  return type;
}

function typeByForm(context: Context, operand: Operand): Type {
  const { span } = operand;
  switch (operand.tag) {
    case "Integer":
      return context.system === "dtal"
        ? { tag: "Int", index: linear.constant(operand.value) }
        : int;
    case "Register":
      return (
        context.registers.get(operand.name) ??
        reject(span, "unbound-register", `\`${operand.name}\` has no type here`)
      );
    case "Label":
      return (
        context.labels.get(operand.name) ??
        reject(span, "unbound-label", `there is no label \`${operand.name}\``)
      );
    case "Instantiate":
      return applyBinders(
        context,
        "∀",
        typeOfOperand(context, operand.operand),
        operand.arguments,
        operand,
      );
    case "Pack":
      return pack(context, operand);
    case "Roll": {
      const type = resolveType(context, operand.type);
      requireFit(
        context,
        operand.operand,
        typeOfOperand(context, operand.operand),
        unroll(context, type, operand),
      );
      return type;
    }
    case "Unroll":
      return unroll(context, typeOfOperand(context, operand.operand), operand);
    default:
      return unreachable(operand);
  }
}

export function exposeBinder(
  context: Context,
  form: "∀" | "∃" | "μ",
  type: Type,
  operand: Operand,
): TypeOf<"Binder"> {
  const exposed = expose(type, context.fuel);
  if (exposed.tag === "Binder" && exposed.form === form) return exposed;
  return reject(
    operand.span,
    "type-mismatch",
    `${quoteOperand(operand)} needs a type that starts with \`${form}\`, not ${quoteType(type)}`,
  );
}

function unroll(context: Context, type: Type, operand: Operand): Type {
  return instantiate(exposeBinder(context, "μ", type, operand), type, context.fuel).body;
}

function applyBinders(
  context: Context,
  form: "∀" | "∃",
  start: Type,
  args: readonly Type[],
  operand: Operand,
): Type {
  return args.reduce((type, written) => {
    const binder = exposeBinder(context, form, type, operand);
    const { body, condition } = instantiate(
      binder,
      resolveArgument(context, written, binder.variable.kind),
      context.fuel,
    );
    demand(context, condition, operand.span, "this witness is not in its range");
    return body;
  }, start);
}

function pack(context: Context, operand: Operand & { tag: "Pack" }): Type {
  const type = resolveType(context, operand.type);
  const found = typeOfOperand(context, operand.operand);
  exposeBinder(context, "∃", type, operand);
  const matcher = new Matcher(context, "∃", type);
  const instance =
    operand.witnesses.length > 0
      ? {
          type: applyBinders(context, "∃", type, operand.witnesses, operand),
          condition: formula.true,
        }
      : matcher.solve([{ pattern: matcher.pattern, type: found }]);
  if ("ambiguous" in instance) {
    reject(
      operand.span,
      "cannot-infer",
      `the witness for \`${instance.ambiguous}\` cannot be inferred`,
      { help: "Write it: `pack[τ] v as …`." },
    );
  }
  demand(context, instance.condition, operand.span, "this witness is not in its range");
  requireFit(context, operand.operand, found, instance.type);
  return type;
}

export function requireFit(context: Context, operand: Operand, found: Type, wanted: Type): void {
  if (fits(context, found, wanted)) return;
  reject(
    operand.span,
    "type-mismatch",
    `${quoteOperand(operand)} has type ${quoteType(found)}, but ${quoteType(wanted)} is wanted`,
  );
}

/** The type of an operand that is about to be copied. */
export function typeOfCopy(context: Context, operand: Operand): Type {
  const type = typeOfOperand(context, operand);
  if (!isUnique(type, context.fuel)) return type;
  return reject(
    operand.span,
    "unique-pointer",
    `${quoteOperand(operand)} has type ${quoteType(type)}, so it cannot be copied`,
    {
      help: "`commit` makes a unique pointer into a shared one.",
    },
  );
}
