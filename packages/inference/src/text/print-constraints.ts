import { doc, unreachable, type Doc } from "@knotml/source";
import { isTrue, type Constraint, type Scheme } from "../syntax/constraints.js";
import type { Type } from "../syntax/types.js";
import { printTerm } from "./print-terms.js";
import { printType } from "./print-types.js";

const isMonotype = ({ variables, constraint }: Scheme): boolean =>
  variables.length === 0 && isTrue(constraint);

export function printScheme(scheme: Scheme): Doc {
  const { variables, constraint, body } = scheme;
  if (isMonotype(scheme)) return printType(body);
  const guard = isTrue(constraint) ? "" : printGuard(printConstraint(constraint));
  return doc.hang(["∀", printVariables(variables), guard, "."], printType(body));
}

export const printGuard = (constraint: Doc): Doc =>
  doc.group("[", doc.indent(doc.softLine, constraint), doc.softLine, "]");

/** A long list fills its lines. */
export const printVariables = (variables: readonly string[]): Doc =>
  doc.indent(variables.map((name, index) => (index === 0 ? name : doc.group(doc.line, name))));

export const printEquation = (members: readonly Type[]): Doc =>
  doc.join(
    " = ",
    members.map((member) => doc.indent(printType(member))),
  );

/** `∃` and `let` reach far to the right, so they need parentheses unless `isLast`. */
export function printConstraint(constraint: Constraint, isLast = true): Doc {
  const openEnded = (text: Doc): Doc => doc.parenthesise(0, isLast ? 0 : 1, text);
  return () => {
    switch (constraint.tag) {
      case "And": {
        const last = constraint.parts.length - 1;
        const parts = constraint.parts.map((part, index) =>
          printConstraint(part, isLast && index === last),
        );
        return isTrue(constraint) ? "true" : doc.group(doc.join([doc.line, "∧ "], parts));
      }
      case "Equal":
        return printEquation(constraint.members);
      case "Exists": {
        const head = ["∃", printVariables(constraint.variables), "."];
        return openEnded(doc.hang(head, printConstraint(constraint.body)));
      }
      case "Let": {
        const head = doc.hang(`let ${constraint.name} :`, printScheme(constraint.scheme));
        return openEnded(doc.group(head, " in", doc.line, printConstraint(constraint.body)));
      }
      case "Instance": {
        const { subject, type } = constraint;
        if (typeof subject === "string") return [subject, " ⪯ ", printType(type)];
        if (isMonotype(subject)) return printEquation([subject.body, type]);
        return doc.infix(printScheme(subject), "⪯", printType(type));
      }
      case "At":
        return printConstraint(constraint.body, isLast);
      case "Typing":
        return ["⟦", printTerm(constraint.term), " : ", printType(constraint.type), "⟧"];
      default:
        return unreachable(constraint);
    }
  };
}
