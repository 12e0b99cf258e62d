/** Term typing (Figure 6.2). It shares no judgment with the elaborator, whose output it checks. */
import { attempt, reject, type Recorder } from "@knotml/source";
import { find, mapFields } from "../collections.js";
import { instantiate, synthesizeEquality } from "./coercions.js";
import { declareType, defineType, eitherBranch, underFunction } from "./consistency.js";
import {
  bindAxiom,
  bindType,
  bindVariable,
  bindVariables,
  contextOf,
  fail,
  type Context,
} from "./context.js";
import { printTerm, printType } from "./print.js";
import { baseTypeOf, resultOf, type Program, type Term, type Type } from "./syntax.js";
import {
  checkKind,
  requireAvoids,
  requireEqual,
  show,
  substitute,
  synthesizeKind,
} from "./types.js";

type Form<Tag> = Extract<Term, { tag: Tag }>;

const rules: Partial<Record<Term["tag"], string>> = {
  Variable: "Var",
  Lambda: "Abs",
  Apply: "App",
  TypeLambda: "AbsT",
  TypeApply: "AppT",
  NewType: "Type",
};

/**
 * The type of a program that is well typed and has consistent axioms, and the assumed variables
 * that it uses. Rejects any other, at the innermost term that is at fault.
 */
export function checkProgram(
  program: Program,
  recorder?: Recorder,
): { readonly type: Type; readonly uses: ReadonlySet<string> } {
  let context = contextOf(program.assumptions ?? {}, recorder);
  for (const parameter of program.types) [context] = declareType(context, parameter);
  const result = attempt(() => synthesize(context, program.term));
  if (result.ok) return { type: result.value, uses: context.uses };
  const { code, message, help } = result.diagnostic;
  return reject(context.places.findLast(Boolean), code, message, { help });
}

/** Γ ⊢ e : T */
function synthesize(context: Context, term: Term): Type {
  context.fuel.spend();
  context.recorder?.open([printTerm(term), " : ?"], rules[term.tag] ?? term.tag, {
    context: () => context.shown,
  });
  context.places.push(term.span);
  const type = synthesizeByCases(context, term);
  context.places.pop();
  context.recorder?.close([printTerm(term), " : ", printType(type)]);
  return type;
}

function check(context: Context, term: Term, type: Type): void {
  context.places.push(term.span);
  requireEqual(context, synthesize(context, term), type);
  context.places.pop();
}

function synthesizeByCases(context: Context, term: Term): Type {
  switch (term.tag) {
    case "Variable":
      return find(context.variables, term.name) ?? assumedType(context, term.name);
    case "Literal":
      return { tag: "Base", name: baseTypeOf(term.value) };
    case "Proxy":
      return { tag: "Proxy", carried: checkKind(context, term.type) };
    case "Lambda": {
      const domain = checkKind(context, term.type);
      const inner = bindVariable(underFunction(context), term.variable, domain);
      return { tag: "Arrow", domain, codomain: synthesize(inner, term.body) };
    }
    case "Apply": {
      const callee = synthesize(context, term.callee);
      if (callee.tag !== "Arrow") return expected("a function", callee);
      check(context, term.argument, callee.domain);
      return callee.codomain;
    }
    case "TypeLambda": {
      const [inner, parameter] = bindType(underFunction(context), term.parameter);
      return { tag: "Binder", binder: "∀", parameter, body: synthesize(inner, term.body) };
    }
    case "TypeApply":
      return instantiate(context, synthesize(context, term.term), term.argument);
    case "Pack": {
      const type = existential(checkKind(context, term.type));
      const witness = checkKind(context, term.witness, type.parameter.kind);
      check(context, term.term, substitute(context, type.body, type.parameter.name, witness));
      return type;
    }
    case "Unpack":
      return synthesizeUnpack(context, term);
    case "Let": {
      const type = synthesize(context, term.term);
      return synthesize(bindVariable(context, term.variable, type), term.body);
    }
    case "LetRec":
      return synthesizeLetRec(context, term);
    case "NewType": {
      const [inner, { name }] = declareType(context, term.parameter);
      const type = synthesize(inner, term.body);
      requireAvoids(context, type, name);
      return type;
    }
    case "Axiom": {
      const { type: left, kind } = synthesizeKind(context, term.left);
      const right = checkKind(context, term.right, kind);
      defineType(context, left);
      return synthesize(bindAxiom(context, term.name, { left, right, kind }), term.body);
    }
    case "Cast": {
      const type = synthesize(context, term.term);
      const { left, right, kind } = synthesizeEquality(context, term.coercion);
      if (kind.length > 0) return expected("a coercion between proper types", left);
      requireEqual(context, type, left);
      return right;
    }
    case "Record":
      return { tag: "Record", fields: mapFields(term.fields, (part) => synthesize(context, part)) };
    case "Select": {
      const type = synthesize(context, term.term);
      const field = type.tag === "Record" ? type.fields.get(term.label) : undefined;
      return field ?? expected(`a record with the field \`${term.label}\``, type);
    }
    case "If": {
      check(context, term.condition, { tag: "Base", name: "bool" });
      const [yes, no] = eitherBranch(
        context,
        (branch) => synthesize(branch, term.yes),
        (branch) => synthesize(branch, term.no),
      );
      requireEqual(context, no, yes);
      return yes;
    }
    case "Operation":
      check(context, term.left, { tag: "Base", name: "int" });
      check(context, term.right, { tag: "Base", name: "int" });
      return { tag: "Base", name: resultOf(term.operator) };
  }
}

function synthesizeUnpack(context: Context, term: Form<"Unpack">): Type {
  const { parameter, body } = existential(synthesize(context, term.term));
  const [inner, { name }] = bindType(context, { name: term.typeVariable, kind: parameter.kind });
  const contents = substitute(context, body, parameter.name, { tag: "Variable", name });
  const type = synthesize(bindVariable(inner, term.variable, contents), term.body);
  requireAvoids(context, type, name);
  return type;
}

function synthesizeLetRec(context: Context, { bindings, body }: Form<"LetRec">): Type {
  const entries = new Map(
    bindings.map(({ variable, type }) => [variable, checkKind(context, type)]),
  );
  if (entries.size < bindings.length) fail("duplicate-name", "`let rec` binds a variable twice");
  const inner = bindVariables(context, entries);
  for (const { variable, term } of bindings) check(inner, term, entries.get(variable) as Type);
  return synthesize(inner, body);
}

function assumedType(context: Context, name: string): Type {
  const type = context.assumed.variables.get(name);
  if (type === undefined) return fail("unbound-variable", `\`${name}\` is not in scope`);
  context.uses.add(name);
  return checkKind({ ...context, types: context.assumed.types, recorder: undefined }, type);
}

function existential(type: Type): Extract<Type, { tag: "Binder" }> {
  return type.tag === "Binder" && type.binder === "∃" ? type : expected("an existential", type);
}

function expected(description: string, found: Type): never {
  return fail("type-mismatch", `expected ${description}, found ${show(found)}`);
}
