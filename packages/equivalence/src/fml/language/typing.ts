/** Γ ⊢ t : T (Figure 7-1). An operand that is no value is typed as its A-normal form would be. */
import { reject, unreachable, type Doc } from "@knotml/source";
import { derive, quote } from "../../shared/rules.js";
import { bindType, bindValue, resolveType, type Context } from "./context.js";
import { isLogical, isRelation } from "./operators.js";
import { showTerm, showType } from "./print.js";
import { isValue, type Term, type TermOf } from "./terms.js";
import { instantiate, mapFields, sameType, type, typeBinders, type Type } from "./types.js";

export function typeOf(context: Context, term: Term): Type {
  const judgment = (found?: Type): Doc => [showTerm(term), " : ", found ? showType(found) : "?"];
  const by = (name: string, premises: () => Type): Type =>
    derive(context, { name, judgment, minor: true }, premises);
  switch (term.tag) {
    case "Variable":
      return by(
        "T-Var",
        () =>
          context.scope.get(term.name) ??
          reject(term.span, "unbound-variable", `\`${term.name}\` is not defined`),
      );
    case "Constant":
      return by("T-Const", () => (typeof term.value === "bigint" ? type.int : type.bool));
    case "Function":
      return by("T-Fun", () => typeOfFunction(context, term));
    case "Record":
      return by("T-Rcd", () =>
        type.record(mapFields(term.fields, (each) => typeOf(context, each))),
      );
    case "Generalise":
      return by("T-Tabs", () => typeOfGeneralisation(context, term));
    case "Pack":
      return by("T-Pack", () => typeOfPackage(context, term));
    case "If":
      return by("T-If", () => {
        checkType(context, term.test, type.bool);
        return checkType(context, term.ifFalse, typeOf(context, term.ifTrue));
      });
    case "Operation":
      return by("T-Op", () => typeOfOperation(context, term));
    case "Apply":
      return by("T-App", () => {
        const callee = typeOf(context, term.callee);
        if (callee.tag !== "Arrow") return mismatch(term.callee, "a function", callee);
        checkType(context, term.argument, callee.parameter);
        return callee.result;
      });
    case "Project":
      return by("T-Proj", () => {
        const record = typeOf(context, term.record);
        const field = record.tag === "Record" ? record.fields.get(term.label) : undefined;
        return field ?? mismatch(term.record, `a record with the field \`${term.label}\``, record);
      });
    case "Instantiate":
      return by("T-Tapp", () => {
        const callee = typeOf(context, term.callee);
        if (callee.tag !== "All") return mismatch(term.callee, "a polymorphic value", callee);
        return instantiate(callee, resolveType(context, term.argument), context.fuel);
      });
    case "Let": {
      const { typeName, name, bound, body } = term;
      if (typeName) return by("T-Unpack", () => typeOfUnpacking(context, term, typeName));
      return by("T-Seq", () => typeOf(bindValue(context, name, typeOf(context, bound)), body));
    }
    case "Diverge":
      return by("T-Diverge", () => resolveType(context, term.type));
    default:
      return unreachable(term);
  }
}

/** Gives `expected` back, if the term has that type. */
export function checkType(context: Context, term: Term, expected: Type): Type {
  const found = typeOf(context, term);
  if (sameType(found, expected, context.fuel)) return expected;
  return mismatch(term, quote(showType(expected)), found);
}

export function mismatch(term: Term, expected: string, found: Type): never {
  const message = `expected ${expected}, but this has type ${quote(showType(found))}`;
  const help = "`diverge` has type `Bool`. For another, write `diverge [T]`.";
  return reject(term.span, "type-mismatch", message, term.tag === "Diverge" ? { help } : {});
}

function typeOfFunction(context: Context, code: TermOf<"Function">): Type {
  const { self, name, body } = code;
  const parameter = resolveType(context, code.parameter);
  if (!self) return type.arrow(parameter, typeOf(bindValue(context, name, parameter), body));
  const result = resolveType(context, self.result);
  const whole = type.arrow(parameter, result);
  checkType(bindValue(bindValue(context, self.name, whole), name, parameter), body, result);
  return whole;
}

/** Only a value may be generalised (Remark 7.4.1). */
function typeOfGeneralisation(context: Context, { name, body }: TermOf<"Generalise">): Type {
  if (!isValue(body)) {
    reject(body.span, "not-a-value", `the body of \`λ${name}\` must be a value`, {
      help: `Delay it: \`λ${name}. λu : {}. …\`.`,
    });
  }
  const [inner, variable] = bindType(context, name);
  return type.all(variable, typeOf(inner, body));
}

function typeOfPackage(context: Context, pack: TermOf<"Pack">): Type {
  const witness = resolveType(context, pack.witness);
  const whole = resolveType(context, pack.type);
  if (whole.tag !== "Exists") {
    const message = `a package needs a type \`{∃X, T}\`, not ${quote(showType(whole))}`;
    return reject(pack.type.span, "type-mismatch", message);
  }
  checkType(context, pack.body, instantiate(whole, witness, context.fuel));
  return whole;
}

function typeOfUnpacking(context: Context, unpacking: TermOf<"Let">, typeName: string): Type {
  const { name, bound, body } = unpacking;
  const whole = typeOf(context, bound);
  if (whole.tag !== "Exists") return mismatch(bound, "a package", whole);
  const [inner, variable] = bindType(context, typeName);
  const contents = instantiate(whole, type.variable(variable), context.fuel);
  const result = typeOf(bindValue(inner, name, contents), body);
  if (!typeBinders.free(result).has(variable)) return result;
  const message = `\`${variable}\` escapes its scope, in the type ${quote(showType(result))}`;
  return reject(body.span, "escaping-type", message);
}

/** `=` and `≠` compare integers or truth values. */
function typeOfOperation(
  context: Context,
  { operator, operands, span }: TermOf<"Operation">,
): Type {
  const [first, ...others] = operands;
  if (first === undefined || others.length !== (operator === "not" ? 0 : 1)) {
    return reject(span, "arity", `\`${operator}\` has the wrong number of operands`);
  }
  const found = typeOf(context, first);
  const comparesTruths = (operator === "=" || operator === "≠") && found.tag === "Bool";
  const ground = isLogical(operator) || comparesTruths ? type.bool : type.int;
  if (found.tag !== ground.tag) mismatch(first, quote(showType(ground)), found);
  for (const operand of others) checkType(context, operand, ground);
  return isRelation(operator) ? type.bool : ground;
}
