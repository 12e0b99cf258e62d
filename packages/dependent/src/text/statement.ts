/** The phrases that `lf` and `pts` share, in the syntax of section 2.9. */
import { doc, unreachable, type Doc, type Located, type TokenCursor } from "@knotml/source";
import type { Expression } from "./expression.js";
import { isName, readExpression, readName } from "./parse.js";
import { showExpression, showName } from "./print.js";

export type Statement = Located &
  /** `x : T`. If `x` is declared already and this is not `assume x : T`, it is an ascription. */
  (
    | {
        readonly tag: "Declare";
        readonly name: string;
        readonly type: Expression;
        readonly assume?: boolean;
      }
    | {
        readonly tag: "Define";
        readonly name: string;
        readonly term: Expression;
        readonly type?: Expression;
      }
    /** `t` or `t : T`, perhaps after `normal`. */
    | {
        readonly tag: "Query";
        readonly term: Expression;
        readonly type?: Expression;
        readonly normal?: boolean;
      }
    | { readonly tag: "Equivalent"; readonly left: Expression; readonly right: Expression }
  );

export function readStatement(cursor: TokenCursor): Statement {
  const readAnnotation = (): { type?: Expression } =>
    cursor.acceptOneOf([":", "::"]) ? { type: readExpression(cursor) } : {};
  if (cursor.accept("check")) {
    const left = readExpression(cursor);
    cursor.expect("≡");
    return { tag: "Equivalent", left, right: readExpression(cursor) };
  }
  if (cursor.accept("assume")) {
    const name = readName(cursor);
    return {
      tag: "Declare",
      name,
      type: readAnnotation().type ?? cursor.fail("`:`"),
      assume: true,
    };
  }
  if (!isName(cursor) || ![":", "::", "="].some((mark) => cursor.at(mark, 1))) {
    const normal = cursor.accept("normal") && { normal: true };
    return { tag: "Query", term: readExpression(cursor), ...readAnnotation(), ...normal };
  }
  const name = readName(cursor);
  const before = readAnnotation();
  if (before.type && !cursor.at("=")) return { tag: "Declare", name, type: before.type };
  cursor.expect("=");
  const term = readExpression(cursor);
  return { tag: "Define", name, term, ...(before.type ? before : readAnnotation()) };
}

export function showStatement(statement: Statement): Doc {
  const annotated = (subject: Doc, type: Expression | undefined): Doc =>
    type ? doc.hang([subject, " :"], showExpression(type)) : subject;
  switch (statement.tag) {
    case "Declare":
      return annotated(
        [statement.assume ? "assume " : "", showName(statement.name)],
        statement.type,
      );
    case "Define":
      return doc.hang(
        [annotated(showName(statement.name), statement.type), " ="],
        showExpression(statement.term),
      );
    case "Query": {
      const term = showExpression(statement.term);
      if (statement.normal) return annotated(["normal ", term], statement.type);
      return annotated(
        statement.term.tag === "Name" && statement.type ? ["(", term, ")"] : term,
        statement.type,
      );
    }
    case "Equivalent":
      return [
        "check ",
        doc.infix(showExpression(statement.left), "≡", showExpression(statement.right)),
      ];
    default:
      return unreachable(statement);
  }
}
