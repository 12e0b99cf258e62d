import { doc, unreachable, type Doc } from "@knotml/source";
import { infixLevels } from "./operators.js";
import type { Term, TermOf } from "./terms.js";
import type { Fields, Type } from "./types.js";

/** How tightly a form binds. The infix operators lie between the first two. */
export const precedence = { binder: 0, prefix: 6, application: 7, atom: 8 } as const;

/** What to print for free variables: a machine's state is a term with a substitution pending. */
export interface Replacements {
  show(sort: "term" | "type", name: string, needed: number): Doc | undefined;
}

export function hiding(
  outer: Replacements | undefined,
  hiddenSort: "term" | "type",
  ...hidden: (string | undefined)[]
): Replacements | undefined {
  const show: Replacements["show"] = (sort, name, needed) =>
    sort === hiddenSort && hidden.includes(name) ? undefined : outer?.show(sort, name, needed);
  return outer && { show };
}

export function showFields<Field>(
  fields: Fields<Field>,
  sign: string,
  show: (field: Field) => Doc,
): Doc {
  const items = [...fields].map(([label, field]) => [label, ` ${sign} `, show(field)]);
  return doc.list("{", "}", items);
}

export function showType(type: Type, needed = 0, free?: Replacements): Doc {
  return () => {
    if (type.alias !== undefined) return type.alias;
    const body = (quantified: { name: string; body: Type }): Doc =>
      showType(quantified.body, 0, hiding(free, "type", quantified.name));
    switch (type.tag) {
      case "Variable":
        return free?.show("type", type.name, needed) ?? type.name;
      case "Int":
      case "Bool":
        return type.tag;
      case "Arrow": {
        const parameter = showType(type.parameter, 1, free);
        const arrow = doc.infix(parameter, "→", showType(type.result, 0, free));
        return doc.parenthesise(0, needed, arrow);
      }
      case "Record":
        return showFields(type.fields, ":", (field) => showType(field, 0, free));
      case "All":
        return doc.parenthesise(0, needed, doc.hang(`∀${type.name}.`, body(type)));
      case "Exists":
        return [`{∃${type.name}, `, body(type), "}"];
      default:
        return unreachable(type);
    }
  };
}

export function showConstant(value: bigint | boolean, needed: number): Doc {
  const text = String(value);
  return text.startsWith("-") ? doc.parenthesise(precedence.prefix, needed, text) : text;
}

export function showPackage(witness: Doc, body: Doc, type: Doc, needed: number): Doc {
  return doc.parenthesise(precedence.binder, needed, ["{*", witness, ", ", body, "} as ", type]);
}

export function showTerm(term: Term, needed = 0, free?: Replacements): Doc {
  const part = (inner: Term, tightness = 0): Doc => showTerm(inner, tightness, free);
  const annotation = (type: Type): Doc => showType(type, 0, free);
  const at = (own: number, body: Doc): Doc => doc.parenthesise(own, needed, body);
  const { binder, application, atom } = precedence;
  return () => {
    switch (term.tag) {
      case "Variable":
        return free?.show("term", term.name, needed) ?? term.name;
      case "Constant":
        return showConstant(term.value, needed);
      case "Function":
        return at(binder, showFunction(term, free));
      case "Record":
        return showFields(term.fields, "=", (field) => part(field));
      case "Generalise": {
        const body = showTerm(term.body, 0, hiding(free, "type", term.name));
        return at(binder, doc.hang(`λ${term.name}.`, body));
      }
      case "Pack":
        return showPackage(
          annotation(term.witness),
          part(term.body),
          annotation(term.type),
          needed,
        );
      case "If": {
        const ifTrue = doc.hang(["if ", part(term.test), " then"], part(term.ifTrue));
        return at(binder, doc.infix(ifTrue, "else", part(term.ifFalse)));
      }
      case "Operation":
        return showOperation(term, needed, free);
      case "Apply":
        return at(application, doc.hang(part(term.callee, application), part(term.argument, atom)));
      case "Project":
        return [part(term.record, atom), ".", term.label];
      case "Instantiate": {
        const callee = part(term.callee, application);
        return at(application, [callee, " [", annotation(term.argument), "]"]);
      }
      case "Let":
        return at(binder, showLet(term, free));
      case "Diverge": {
        const argument = term.type.tag === "Bool" ? "" : [" [", annotation(term.type), "]"];
        return at(precedence.prefix, ["diverge", argument]);
      }
      default:
        return unreachable(term);
    }
  };
}

function showFunction(code: TermOf<"Function">, free: Replacements | undefined): Doc {
  const { self, name } = code;
  const parameter = [name, " : ", showType(code.parameter, 0, free)];
  const body = showTerm(code.body, 0, hiding(free, "term", self?.name, name));
  if (self === undefined) return doc.hang(["λ", parameter, "."], body);
  const result = showType(self.result, 0, free);
  return doc.hang(["fun ", self.name, "(", parameter, ") ="], [body, " : ", result]);
}

function showLet(node: TermOf<"Let">, free: Replacements | undefined): Doc {
  const { typeName, name } = node;
  const pattern = typeName === undefined ? name : `{*${typeName}, ${name}}`;
  const inner = hiding(hiding(free, "type", typeName), "term", name);
  const binding = doc.hang(`let ${pattern} =`, showTerm(node.bound, 0, free));
  return doc.group(binding, " in", doc.line, showTerm(node.body, 0, inner));
}

function showOperation(node: TermOf<"Operation">, needed: number, free?: Replacements): Doc {
  const { operator } = node;
  const level = infixLevels.findIndex((operators) => operators.includes(operator));
  const own = level < 0 ? precedence.prefix : level + 1;
  const [left = "", right] = node.operands.map((operand, i) => showTerm(operand, own + i, free));
  const body = right === undefined ? [operator, " ", left] : doc.infix(left, operator, right);
  return doc.parenthesise(own, needed, body);
}
