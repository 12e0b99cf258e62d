/** Long normal forms. They are found as equivalence is decided: by kind first, and then by form. */
import { instantiate } from "../binders.js";
import { kind, type, type Kind, type Type } from "../syntax.js";
import { enter, extend, typeEntry, type Context } from "./context.js";
import { dependent, naturalKind, normaliseHead } from "./reduction.js";

/** Two types are equivalent at a kind just when these are the same. */
export function normalForm(context: Context, subject: Type, at: Kind): Type {
  const { fuel } = context;
  if (at.tag === "Pi") {
    const hint = subject.tag === "TypeLambda" ? subject.name : at.name;
    const [inner, bound] = extend(context, hint, typeEntry(at.domain));
    const body = normalForm(inner, type.apply(subject, bound), instantiate(at, bound, fuel));
    return type.lambda(bound.name, normalKind(context, at.domain), body);
  }
  if (at.tag !== "Sigma") return normaliseParts(context, normaliseHead(context, subject));
  const first = type.first(subject);
  return type.pair(
    normalForm(context, first, at.domain),
    normalForm(context, type.second(subject), instantiate(at, first, fuel)),
  );
}

function normaliseParts(context: Context, head: Type): Type {
  switch (head.tag) {
    case "Arrow":
    case "Times": {
      const [left, right] = head.operands;
      const normal = (part: Type): Type => normalForm(context, part, kind.star);
      return { tag: head.tag, operands: [normal(left), normal(right)] };
    }
    case "All": {
      const { inner, name, body } = enter(context, head, typeEntry(head.domain));
      return type.all(name, normalKind(context, head.domain), normalForm(inner, body, kind.star));
    }
    case "Apply": {
      const [callee, argument] = head.operands;
      const { domain } = dependent(naturalKind(context, callee));
      return type.apply(normaliseParts(context, callee), normalForm(context, argument, domain));
    }
    case "FirstType":
    case "SecondType":
      return { tag: head.tag, operands: [normaliseParts(context, head.operands[0])] };
    default:
      return head;
  }
}

export function normalKind(context: Context, subject: Kind): Kind {
  context.fuel.spend();
  if (subject.tag === "Star") return subject;
  if (subject.tag === "Singleton") {
    return kind.singleton(normalForm(context, subject.operands[0], kind.star));
  }
  const { inner, name, body } = enter(context, subject, typeEntry(subject.domain));
  const domain = normalKind(context, subject.domain);
  return { tag: subject.tag, name, domain, body: normalKind(inner, body) };
}
