/** Types as they are written: their names are looked up, and their kinds checked. */
import { formula, linear, type Formula, type Linear } from "@knotml/dependent";
import { isTrue } from "@knotml/dependent/internal";
import { reject, type Span } from "@knotml/source";
import type { Kind, Type, TypeOf } from "../syntax.js";
import { quoteType } from "../text/print.js";
import { addVariable, requireSystem, type Context } from "./context.js";
import { isUnique } from "./types.js";

const descriptions: Readonly<Record<Kind, string>> = {
  word: "the type of a word",
  seq: "a sequence of types",
  int: "an index",
};

function wrongKind(found: Type, kind: Kind, span: Span | undefined): never {
  return reject(span, "wrong-kind", `expected ${descriptions[kind]}, found ${quoteType(found)}`, {
    note: "A variable is one word, unless it is bound as `s : seq` or `i : int`.",
  });
}

function lookUpIndex(context: Context, name: string, span: Span | undefined): Linear {
  const argument =
    context.scope.get(name) ?? reject(span, "unbound-type", `the index \`${name}\` is not bound`);
  return argument.tag === "Index" ? argument.index : wrongKind({ tag: "Name", name }, "int", span);
}

function resolveIndex(context: Context, index: Linear, span: Span | undefined): Linear {
  requireSystem(context, "dtal", span);
  return linear.substitute(index, (name) => lookUpIndex(context, name, span));
}

function resolveCondition(context: Context, condition: Formula, span: Span | undefined): Formula {
  if (!isTrue(condition)) requireSystem(context, "dtal", span);
  return formula.substitute(condition, (name) => lookUpIndex(context, name, span));
}

/** The type of a register, which alone may be a unique pointer. */
export function resolveType(context: Context, type: Type): Type {
  const { span } = type;
  context.fuel.spend();
  switch (type.tag) {
    case "Int":
      return { tag: "Int", ...(type.index && { index: resolveIndex(context, type.index, span) }) };
    case "Name":
      return resolveName(context, type);
    case "Code": {
      const registers = new Map(
        [...type.registers].map(([name, each]) => [name, resolveType(context, each)]),
      );
      return { tag: "Code", registers, condition: resolveCondition(context, type.condition, span) };
    }
    case "Pointer":
      requireSystem(context, "tal1", span);
      return { tag: "Pointer", unique: type.unique, items: resolveItems(context, type.items) };
    case "Array": {
      requireSystem(context, "tal1", span);
      if (context.system === "dtal" && !type.length)
        reject(span, "wrong-kind", "in DTAL an array's type has its length: `arr(τ, n)`");
      return {
        tag: "Array",
        element: resolveCopyable(context, type.element),
        ...(type.length && { length: resolveIndex(context, type.length, span) }),
      };
    }
    case "Binder":
      return resolveBinder(context, type);
    default:
      return wrongKind(type, "word", span);
  }
}

/** The printed rules let α stand for a unique pointer, which could then be copied. */
export function resolveCopyable(context: Context, written: Type): Type {
  const type = resolveType(context, written);
  if (!isUnique(type, context.fuel)) return type;
  return reject(
    written.span,
    "unique-pointer",
    `only a register may hold a unique pointer, such as ${quoteType(type)}`,
    {
      note: "What is in memory, under a quantifier or of a variable type may be copied.",
    },
  );
}

function resolveBinder(outer: Context, type: TypeOf<"Binder">): Type {
  const { form, variable: written, span } = type;
  if (written.kind !== "word" || form !== "∀")
    requireSystem(outer, written.kind === "int" ? "dtal" : "tal1", span);
  if (form === "μ" && written.kind !== "word")
    wrongKind({ tag: "Name", name: written.name }, "word", span);
  if (form !== "∃" && !isTrue(type.condition))
    reject(span, "wrong-kind", "only `∃` may have a condition");
  const { context, variable } = addVariable(outer, written, written.name);
  return {
    tag: "Binder",
    form,
    variable,
    condition: resolveCondition(context, type.condition, span),
    body: resolveCopyable(context, type.body),
  };
}

function resolveName(context: Context, { name, arguments: args = [], span }: TypeOf<"Name">): Type {
  const variable = context.scope.get(name);
  if (variable !== undefined) {
    const isWord = variable.tag !== "Sequence" && variable.tag !== "Index" && args.length === 0;
    return isWord ? variable : wrongKind({ tag: "Name", name, arguments: args }, "word", span);
  }
  const definition =
    context.abbreviations.get(name) ??
    reject(span, "unbound-type", `the type \`${name}\` is not bound`);
  const { parameters } = definition;
  if (args.length !== parameters.length)
    reject(
      span,
      "wrong-arity",
      `\`${name}\` takes ${parameters.length} arguments, not ${args.length}`,
    );
  return {
    tag: "Name",
    name,
    definition,
    arguments: args.map((each, position) =>
      resolveArgument(context, each, parameters[position]?.kind ?? "word"),
    ),
  };
}

function resolveItems(context: Context, items: readonly Type[]): Type[] {
  return items.flatMap((item) => {
    if (item.tag === "Sequence") return resolveItems(context, item.items);
    const variable =
      item.tag === "Rest" || (item.tag === "Name" && !item.arguments)
        ? context.scope.get(item.name)
        : undefined;
    return variable?.tag === "Sequence" ? variable.items : [resolveCopyable(context, item)];
  });
}

export function resolveArgument(context: Context, written: Type, kind: Kind): Type {
  if (kind === "word") return resolveCopyable(context, written);
  if (kind === "seq") return { tag: "Sequence", items: resolveItems(context, [written]) };
  if (written.tag === "Index")
    return { tag: "Index", index: resolveIndex(context, written.index, written.span) };
  if (written.tag !== "Name" || written.arguments) return wrongKind(written, kind, written.span);
  return { tag: "Index", index: lookUpIndex(context, written.name, written.span) };
}
