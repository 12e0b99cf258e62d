/** Expressions as text, in the chapter's syntax or in Twelf's. */
import { doc, unreachable, type Doc } from "@knotml/source";
import type { Expression } from "./expression.js";
import { notation } from "./notation.js";

export type Dialect = "book" | "twelf";

const Level = { binder: 0, arrow: 1, application: 2, atom: 3 } as const;

/** A name that is no identifier is put in quotes. `…` stands for what was too large to show. */
export function showName(name: string, dialect: Dialect = "book"): string {
  const isPlain =
    /^[\p{L}_][\p{L}\p{N}_'′]*$/u.test(name) && !/[λΠΣ]/.test(name) && !notation.reserved(name);
  return dialect === "twelf" || isPlain || name === "…" ? name : JSON.stringify(name);
}

export function showExpression(shown: Expression, dialect: Dialect = "book", needed = 0): Doc {
  const part =
    (inner: Expression, level = 0): Doc =>
    () =>
      showExpression(inner, dialect, level);
  const isTwelf = dialect === "twelf";
  switch (shown.tag) {
    case "Sort":
      return isTwelf ? "type" : shown.name;
    case "Name":
      return [shown.explicit && !isTwelf ? "@" : "", showName(shown.name, dialect)];
    case "Blank":
      return "_";
    case "Hole":
      return `?${shown.name}`;
    case "Apply": {
      const [head = "", ...args] = shown.parts.map((each) => part(each, Level.atom));
      const row = doc.group(head, doc.indent(args.map((each) => doc.group(doc.line, each))));
      return doc.parenthesise(Level.application, needed, row);
    }
    case "Arrow": {
      const domain = part(shown.domain, Level.application);
      const arrow = doc.infix(domain, isTwelf ? "->" : "→", part(shown.codomain));
      return doc.parenthesise(Level.arrow, needed, arrow);
    }
    case "Binder": {
      const heads: Doc[] = [];
      let body: Expression = shown;
      for (; body.tag === "Binder"; body = body.body) heads.push(showHead(body, dialect));
      const row = heads.map((head, position) => (position ? doc.group(doc.line, head) : head));
      return doc.parenthesise(Level.binder, needed, doc.hang(doc.indent(row), part(body)));
    }
    case "Pair": {
      const type = shown.type ? [" : ", part(shown.type)] : [];
      return doc.list("(", ")", [part(shown.first), [part(shown.second), type]]);
    }
    case "Project":
      return [part(shown.pair, Level.atom), `.${shown.field}`];
    case "Ascribe":
      return doc.list("(", ")", [doc.infix(part(shown.term), ":", part(shown.type))]);
    default:
      return unreachable(shown);
  }
}

function showHead(binder: Expression & { tag: "Binder" }, dialect: Dialect): Doc {
  const { form, name, domain, implicit } = binder;
  const type = domain && (() => showExpression(domain, dialect, Level.arrow));
  if (dialect === "twelf") {
    const [open, close] = form === "λ" ? ["[", "]"] : ["{", "}"];
    return [open, name, type ? [":", type] : [], close];
  }
  const annotation = type ? [implicit ? " | " : " : ", type] : [];
  return [form === "all" ? "all " : form, name === "_" ? name : showName(name), annotation, "."];
}
