import { formula, type Formula } from "@knotml/dependent";
import { readFormula, readIndex } from "@knotml/dependent/internal";
import { reject, type TokenCursor } from "@knotml/source";
import { isRegister, type Kind, type Type, type Variable } from "../syntax.js";

export const atRegister = (cursor: TokenCursor): boolean =>
  cursor.peek().kind === "name" && isRegister(cursor.peek().text);

export function parseRegister(cursor: TokenCursor): string {
  return atRegister(cursor) ? cursor.next().text : cursor.fail("a register, such as `r1` or `sp`");
}

/** `a`, `s : seq` or `i : int` */
export function parseVariable(cursor: TokenCursor): Variable {
  const name = cursor.expectName();
  if (!cursor.accept(":")) return { name, kind: "word" };
  const kinds: readonly Kind[] = ["word", "seq", "int"];
  return {
    name,
    kind: kinds.find((kind) => cursor.acceptWord(kind)) ?? cursor.fail("`word`, `seq` or `int`"),
  };
}

export function parseType(cursor: TokenCursor): Type {
  return cursor.nested(() => {
    const start = cursor.peek().span;
    return { ...parseTypeForm(cursor), span: cursor.spanFrom(start) };
  });
}

const parseCondition = (cursor: TokenCursor): Formula =>
  cursor.accept("|") ? readFormula(cursor) : formula.true;

function parseTypeForm(cursor: TokenCursor): Type {
  const form = cursor.acceptOneOf(["∀", "∃", "μ"]);
  if (form !== undefined) {
    const variables = cursor.separated(",", () => parseVariable(cursor));
    const last =
      form === "∃" && variables.at(-1)?.kind === "int" ? parseCondition(cursor) : formula.true;
    cursor.expect(".");
    return variables.reduceRight<Type>(
      (body, variable, position) => ({
        tag: "Binder",
        form,
        variable,
        condition: position === variables.length - 1 ? last : formula.true,
        body,
      }),
      parseType(cursor),
    );
  }
  switch (cursor.acceptOneOf(["int", "code", "ptr", "uptr", "arr"])) {
    case "int":
      return {
        tag: "Int",
        ...(cursor.at("(") && { index: cursor.between("(", ")", () => readIndex(cursor)) }),
      };
    case "code":
      return cursor.between("{", "}", () => ({
        tag: "Code",
        registers: parseRegisters(cursor),
        condition: parseCondition(cursor),
      }));
    case "ptr":
      return { tag: "Pointer", unique: false, items: parseItems(cursor) };
    case "uptr":
      return { tag: "Pointer", unique: true, items: parseItems(cursor) };
    case "arr":
      return cursor.between("(", ")", () => ({
        tag: "Array",
        element: parseType(cursor),
        ...(cursor.accept(",") && { length: readIndex(cursor) }),
      }));
    case undefined: {
      const name = cursor.expectName("a type");
      return { tag: "Name", name, ...(cursor.at("[") && { arguments: parseArguments(cursor) }) };
    }
  }
}

/** `r1, r2 : int, sp : uptr(s), ...` */
function parseRegisters(cursor: TokenCursor): Map<string, Type> {
  const registers = new Map<string, Type>();
  if (cursor.at("}") || cursor.at("|")) return registers;
  do {
    if (cursor.accept("...")) break;
    const { span } = cursor.peek();
    const names = cursor.separated(",", () => parseRegister(cursor));
    cursor.expect(":");
    const type = parseType(cursor);
    for (const name of names) {
      if (registers.has(name)) reject(span, "syntax-duplicate", `\`${name}\` is given two types`);
      registers.set(name, type);
    }
  } while (cursor.accept(","));
  return registers;
}

/** Adjacency is associative, with the unit ε. */
function parseItems(cursor: TokenCursor): Type[] {
  const parseItem = (): Type[] => {
    if (cursor.accept("ε")) return [];
    return cursor.at("(") ? cursor.nested(() => parseItems(cursor)) : [parseType(cursor)];
  };
  return cursor.list("(", ")", parseItem).flat();
}

/** Each is a type, a sequence in parentheses, or an index. A lone name may be any of them. */
export function parseArguments(cursor: TokenCursor): Type[] {
  return cursor.list("[", "]", (): Type => {
    const start = cursor.peek().span;
    const isIndex =
      cursor.peek().kind === "integer" ||
      cursor.at("-") ||
      ["+", "-", "×"].some((sign) => cursor.at(sign, 1));
    if (isIndex) return { tag: "Index", index: readIndex(cursor), span: cursor.spanFrom(start) };
    if (!cursor.at("(") && !cursor.at("ε")) return parseType(cursor);
    return {
      tag: "Sequence",
      items: cursor.accept("ε") ? [] : parseItems(cursor),
      span: cursor.spanFrom(start),
    };
  });
}
