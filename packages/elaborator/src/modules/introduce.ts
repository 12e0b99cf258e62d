/** How new type names come into scope: by a declaration, a seal, an application or `unpack`. */
import type { Module as ILModule } from "@knotml/modules";
import type { Span } from "@knotml/source";
import { checkComponents } from "../affine/places.js";
import { declareName, type Context, type Emit } from "../context.js";
import { emitSignature, transparent } from "../emit/signatures.js";
import { bindAbstractTypes, bindModule, emitStructure } from "../emit/structures.js";
import { viewsOf } from "../environment/components.js";
import { locateIn, substituteModule } from "../environment/instances.js";
import type { Role } from "../environment/knot.js";
import { zip } from "../lists.js";
import { conVariable, projectCon, typeLabel } from "../types/cons.js";
import type { Module, Signature } from "../types/modules.js";
import { nameOfArgument, unalias, type Replacements } from "../types/substitute.js";
import { copyName, etaExpand, type Origin, type Type, type TypeName } from "../types/type.js";

/** The abstract types of the total functors between here and the recursive group around them. */
export function liftingOf(context: Context): readonly TypeName[] {
  return context.knot?.lifting ?? [];
}

/** A name like `name`, but a function of `over` as well. */
export function liftName(name: TypeName, over: readonly TypeName[], text = name.text): TypeName {
  const params = [...over.map((each) => each.params), ...name.params];
  return { ...copyName(name, text), params, lifted: over.length + name.lifted };
}

/** What a name that was lifted over `over` stands for where those names are in scope. */
export function liftedAt(name: TypeName, over: readonly TypeName[]): Type | TypeName {
  return over.length === 0 ? name : etaExpand(name, over);
}

/**
 * Brings into scope the names that `node` makes. In a recursive group they belong to the group:
 * they are lifted to its head, and every pass over `node` gets the same ones.
 */
export function introduceNames(
  context: Context,
  node: object,
  templates: readonly TypeName[],
  role: Role,
): readonly TypeName[] {
  if (!context.knot) {
    for (const name of templates) context.block.names.push(declareName(context, name));
    return templates;
  }
  const { knot, lifting } = context.knot;
  const known = knot.namesByNode.get(node);
  if (known?.length === templates.length) return known;
  const names = templates.map((template) => declareName(context, liftName(template, lifting)));
  knot.add(node, names, role, context.knot);
  return names;
}

/** Makes new names for those of a signature, and gives its body in terms of them. */
export function introduceSignature(
  context: Context,
  node: { readonly span: Span },
  signature: Signature,
  how: {
    readonly role: Role;
    readonly origin: (name: TypeName) => Origin | undefined;
    readonly given?: Replacements;
  },
): Signature {
  const templates = signature.names.map((name) => ({
    ...copyName(name, context.prefix + name.text),
    origin: how.origin(name),
  }));
  const names = introduceNames(context, node, templates, how.role);
  const replacements: Replacements = new Map(how.given);
  for (const [before, after] of zip(signature.names, names))
    replacements.set(before, liftedAt(after, liftingOf(context)));
  const instance = { names, body: substituteModule(signature.body, replacements) };
  recordDeclarations(instance);
  checkComponents(context, node.span, instance.body);
  return instance;
}

/** An abstract type counts as declared by the first view of it that its signature shows. */
export function recordDeclarations({ names, body }: Signature): void {
  if (names.length === 0) return;
  const undeclared = new Set(names.filter((name) => !name.declaration));
  for (const view of viewsOf(body)) {
    const type = unalias(view.type);
    if (type.tag !== "Apply" || !undeclared.has(type.name)) continue;
    const params = type.args.map(nameOfArgument).filter((param) => param !== undefined);
    if (params.length !== type.args.length) continue;
    type.name.declaration = { params, view };
    undeclared.delete(type.name);
  }
}

/** Binds an IL module whose abstract types are the names of `instance`, and finds its parts there. */
export function receiveModule(
  context: Context,
  instance: Signature,
  module: Emit<ILModule>,
): Module {
  const isLate = context.knot !== undefined && instance.names.length > 0;
  const variable = bindModule(
    context,
    isLate ? () => emitLate(context, instance, module()) : module,
  );
  if (!isLate) bindAbstractTypes(context, variable, instance.names);
  return locateIn(variable, instance.body);
}

/** `let R = module in set h := R.t in R`, for names that the group has declared with `new`. */
function emitLate(context: Context, { names, body }: Signature, module: ILModule): ILModule {
  const { cons } = context.unit;
  const variable = context.unit.variable("Made");
  const signature = emitSignature(cons, transparent(body));
  const definitions = names.map((name, index) => ({
    variable: cons.variable(name),
    con: projectCon(conVariable(variable), typeLabel(index)),
  }));
  const set: ILModule = {
    tag: "Set",
    definitions,
    body: emitStructure(context, [], locateIn(variable, body)),
    signature,
  };
  return { tag: "Let", bindings: [{ tag: "Module", variable, module }], body: set, signature };
}
