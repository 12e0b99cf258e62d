/** Kinds, types and coercions. A type is read as a coercion that turns out to be reflexive. */
import { reject, type TokenCursor } from "@knotml/source";
import { baseTypes, mapFormer } from "./syntax.js";
import type { Coercion, Former, Kind, Type, TypeParameter } from "./syntax.js";
import { atWord, expectDot, parseFields, parseName } from "./tokens.js";

/** The names that stand for axioms. Any other name is a type. */
export type Axioms = ReadonlySet<string>;

export function parseKind(cursor: TokenCursor): Kind {
  const parts = cursor.separated("→", (): Kind => {
    if (cursor.at("("))
      return cursor.between("(", ")", () => cursor.nested(() => parseKind(cursor)));
    cursor.expect("type");
    return [];
  });
  return [...parts.slice(0, -1), ...(parts.at(-1) ?? [])];
}

/** `α`, or `α : κ` */
export function parseParameter(cursor: TokenCursor): TypeParameter {
  return { name: parseName(cursor, "type"), kind: cursor.accept(":") ? parseKind(cursor) : [] };
}

export function parseType(cursor: TokenCursor): Type {
  return asType(cursor, () => parseCoercion(cursor, new Set()));
}

function asType(cursor: TokenCursor, parse: () => Coercion): Type {
  const start = cursor.peek().span;
  const coercion = parse();
  if (coercion.tag === "Reflexive") return coercion.type;
  return reject(cursor.spanFrom(start), "syntax-coercion", "expected a type, found a coercion");
}

/** A former of types is a type. */
function congruence(former: Former<Coercion>): Coercion {
  let isType = true;
  const type = mapFormer(former, (part): Type => {
    isType &&= part.tag === "Reflexive";
    return part.tag === "Reflexive" ? part.type : { tag: "Base", name: "int" };
  });
  return isType ? { tag: "Reflexive", type } : { tag: "Congruence", former };
}

export function parseCoercion(cursor: TokenCursor, axioms: Axioms): Coercion {
  return cursor.nested(() => {
    const binder = cursor.acceptOneOf(["∀", "∃", "λ"]);
    if (binder !== undefined) {
      const parameter = parseParameter(cursor);
      expectDot(cursor);
      const visible = new Set([...axioms].filter((name) => name !== parameter.name));
      return congruence({ tag: "Binder", binder, parameter, body: parseCoercion(cursor, visible) });
    }
    const domain = cursor
      .separated("∘", () => parseApplication(cursor, axioms))
      .reduce((first, second) => ({ tag: "Transitive", first, second }));
    if (!cursor.accept("→")) return domain;
    return congruence({ tag: "Arrow", domain, codomain: parseCoercion(cursor, axioms) });
  });
}

function atAtom(cursor: TokenCursor, ahead = 0): boolean {
  const opens = (token: string): boolean => cursor.at(token, ahead);
  return cursor.peek(ahead).kind === "name" || ["(", "{", "[", ...baseTypes].some(opens);
}

function parseApplication(cursor: TokenCursor, axioms: Axioms): Coercion {
  const isSymmetric = atWord(cursor, "sym") && atAtom(cursor, 1) && cursor.acceptWord("sym");
  let coercion = parseAtom(cursor, axioms);
  if (isSymmetric) coercion = { tag: "Symmetric", coercion };
  for (;;) {
    if (cursor.accept("@")) {
      const argument = asType(cursor, () => parseAtom(cursor, new Set()));
      coercion = { tag: "Instantiate", coercion, argument };
    } else if (atAtom(cursor)) {
      const argument = parseAtom(cursor, axioms);
      coercion = congruence({ tag: "Apply", operator: coercion, argument });
    } else {
      return coercion;
    }
  }
}

function parseAtom(cursor: TokenCursor, axioms: Axioms): Coercion {
  const inner = (): Coercion => parseCoercion(cursor, axioms);
  if (cursor.at("(")) return cursor.between("(", ")", inner);
  if (cursor.at("{")) return congruence({ tag: "Record", fields: parseFields(cursor, ":", inner) });
  if (cursor.accept("["))
    return congruence({ tag: "Proxy", carried: cursor.between("=", "]", inner) });
  const base = cursor.acceptOneOf(baseTypes);
  if (base !== undefined) return { tag: "Reflexive", type: { tag: "Base", name: base } };
  const name = parseName(cursor, "type");
  if (axioms.has(name)) return { tag: "Axiom", name };
  return { tag: "Reflexive", type: { tag: "Variable", name } };
}
