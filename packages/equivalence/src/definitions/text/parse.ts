import type { TokenCursor } from "@knotml/source";
import { phraseFuel } from "../../shared/rules.js";
import { placed } from "../../shared/text.js";
import { singletonAt } from "../binders.js";
import { kind, pairInterface, type, variable } from "../syntax.js";
import type { Interface, Kind, Module, Term, Type } from "../syntax.js";
import { acceptTimes } from "./notation.js";

/** Reads a form that can hold itself, and gives it its place. */
function read<Tree>(cursor: TokenCursor, readTree: () => Tree): Tree {
  const start = cursor.peek().span;
  return cursor.nested(() => placed(cursor, start, readTree()));
}

/** `x : D. B`, after its λ, ∀, Π or Σ. */
function readBinder<Domain, Body>(
  cursor: TokenCursor,
  colon: string,
  readDomain: (cursor: TokenCursor) => Domain,
  readBody: (cursor: TokenCursor) => Body,
): { name: string; domain: Domain; body: Body } {
  const name = cursor.expectName("a variable");
  const domain = cursor.between(colon, ".", () => readDomain(cursor));
  return { name, domain, body: readBody(cursor) };
}

/** Factors joined by `×`, to the right. */
function readProduct<Tree>(
  cursor: TokenCursor,
  readFactor: (cursor: TokenCursor) => Tree,
  times: (left: Tree, right: Tree) => Tree,
): Tree {
  const start = cursor.peek().span;
  const left = placed(cursor, start, readFactor(cursor));
  if (!acceptTimes(cursor)) return left;
  const right = cursor.nested(() => readProduct(cursor, readFactor, times));
  return placed(cursor, start, times(left, right));
}

/** `a, b` between brackets. */
function readPair<Tree>(cursor: TokenCursor, brackets: string, readPart: () => Tree): [Tree, Tree] {
  const first = cursor.between(brackets.charAt(0), ",", readPart);
  const second = readPart();
  cursor.expect(brackets.charAt(1));
  return [first, second];
}

function startsWith(cursor: TokenCursor, ...marks: string[]): boolean {
  return cursor.peek().kind === "name" || marks.some((mark) => cursor.at(mark));
}

export function readKind(cursor: TokenCursor): Kind {
  return read(cursor, (): Kind => {
    if (cursor.accept("Π")) return { tag: "Pi", ...readBinder(cursor, "::", readKind, readKind) };
    if (cursor.accept("Σ"))
      return { tag: "Sigma", ...readBinder(cursor, "::", readKind, readKind) };
    const left = readProduct(cursor, readAtomicKind, kind.times);
    return cursor.acceptOneOf(["⇒", "→"]) ? kind.arrow(left, readKind(cursor)) : left;
  });
}

/** `S(T :: K)` is a derived form, and is expanded here. */
function readAtomicKind(cursor: TokenCursor): Kind {
  if (cursor.accept("∗")) return kind.star;
  if (cursor.at("(")) return cursor.between("(", ")", () => readKind(cursor));
  if (!cursor.at("S(")) cursor.fail("a kind");
  return cursor.between("S(", ")", () => {
    const subject = readType(cursor);
    return singletonAt(subject, cursor.accept("::") ? readKind(cursor) : kind.star, phraseFuel());
  });
}

export function readType(cursor: TokenCursor): Type {
  return read(cursor, (): Type => {
    const mark = cursor.acceptOneOf(["∀", "λ"]);
    if (mark !== undefined) {
      const { name, domain, body } = readBinder(cursor, "::", readKind, readType);
      return mark === "∀" ? type.all(name, domain, body) : type.lambda(name, domain, body);
    }
    const left = readProduct(cursor, readTypeApplication, type.times);
    return cursor.accept("→") ? type.arrow(left, readType(cursor)) : left;
  });
}

function readTypeApplication(cursor: TokenCursor): Type {
  const start = cursor.peek().span;
  let callee = readAtomicType(cursor);
  while (startsWith(cursor, "(", "{", "!", "Nat", "Bool", "Unit", "π1", "π2")) {
    callee = placed(cursor, start, type.apply(callee, readAtomicType(cursor)));
  }
  return callee;
}

function readAtomicType(cursor: TokenCursor): Type {
  if (cursor.at("(")) return cursor.between("(", ")", () => readType(cursor));
  return read(cursor, (): Type => {
    const base = cursor.acceptOneOf(["Nat", "Bool", "Unit"] as const);
    if (base !== undefined) return { tag: base };
    if (cursor.accept("π1")) return type.first(readAtomicType(cursor));
    if (cursor.accept("π2")) return type.second(readAtomicType(cursor));
    if (cursor.accept("!")) return type.extract(readModuleProjections(cursor));
    if (cursor.at("{")) return type.pair(...readPair(cursor, "{}", () => readType(cursor)));
    return variable(cursor.expectName("a type"));
  });
}

export function readTerm(cursor: TokenCursor): Term {
  return read(cursor, (): Term => {
    if (cursor.accept("λ")) {
      return cursor.at("::", 1)
        ? { tag: "TypeLambda", ...readBinder(cursor, "::", readKind, readTerm) }
        : { tag: "Lambda", ...readBinder(cursor, ":", readType, readTerm) };
    }
    if (cursor.accept("let")) return readLet(cursor);
    if (!cursor.at("if")) return readSum(cursor);
    const test = cursor.between("if", "then", () => readTerm(cursor));
    const ifTrue = readTerm(cursor);
    cursor.expect("else");
    return { tag: "If", operands: [test], ifTrue, ifFalse: readTerm(cursor) };
  });
}

/** It defines a type if the name starts with a capital. */
function readLet(cursor: TokenCursor): Term {
  const name = cursor.expectName("a variable");
  if (/^\p{Lu}/u.test(name)) {
    const domain = cursor.between("=", "in", () => readType(cursor));
    return { tag: "TypeLet", name, domain, body: readTerm(cursor) };
  }
  const bound = cursor.between("=", "in", () => readTerm(cursor));
  return { tag: "Let", name, operands: [bound], body: readTerm(cursor) };
}

function readSum(cursor: TokenCursor): Term {
  const start = cursor.peek().span;
  let sum = readApplication(cursor);
  while (cursor.accept("+")) {
    sum = placed<Term>(cursor, start, { tag: "Plus", operands: [sum, readApplication(cursor)] });
  }
  return sum;
}

function readApplication(cursor: TokenCursor): Term {
  const start = cursor.peek().span;
  const readOperand = (): Term => readProjections(cursor, readAtomicTerm);
  let callee = readOperand();
  for (;;) {
    if (cursor.at("[")) {
      const argument = cursor.between("[", "]", () => readType(cursor));
      callee = placed<Term>(cursor, start, { tag: "Instantiate", operands: [callee], argument });
    } else if (cursor.peek().kind === "integer" || startsWith(cursor, ...termStarts)) {
      callee = placed<Term>(cursor, start, { tag: "Apply", operands: [callee, readOperand()] });
    } else return callee;
  }
}

const termStarts = ["(", "{", "!", "true", "false", "unit"];

function readProjections<Tree extends Term | Module>(
  cursor: TokenCursor,
  readAtom: (cursor: TokenCursor) => Tree,
): Tree {
  const start = cursor.peek().span;
  let pair = placed(cursor, start, readAtom(cursor));
  while (isAtProjection(cursor)) {
    cursor.next();
    const tag = cursor.next().text === "1" ? "First" : "Second";
    pair = placed(cursor, start, { tag, operands: [pair] } as unknown as Tree);
  }
  return pair;
}

/** A dot also ends a binder, as in `λx : !m. 1`. The dot of a projection touches its digit. */
function isAtProjection(cursor: TokenCursor): boolean {
  const [dot, digit] = [cursor.peek(), cursor.peek(1)];
  return cursor.at(".") && ["1", "2"].includes(digit.text) && dot.span.end === digit.span.start;
}

function readAtomicTerm(cursor: TokenCursor): Term {
  if (cursor.peek().kind === "integer") return { tag: "Constant", value: cursor.expectInteger() };
  const word = cursor.acceptOneOf(["true", "false", "unit"] as const);
  if (word !== undefined)
    return { tag: "Constant", value: word === "unit" ? word : word === "true" };
  if (cursor.accept("!")) return { tag: "Extract", operands: [readModuleProjections(cursor)] };
  if (cursor.at("(")) return cursor.between("(", ")", () => readTerm(cursor));
  if (!cursor.at("{")) return variable(cursor.expectName("a term"));
  return { tag: "Pair", operands: readPair(cursor, "{}", () => readTerm(cursor)) };
}

export function readModule(cursor: TokenCursor): Module {
  return read(cursor, (): Module => {
    if (cursor.accept("λ")) {
      return { tag: "Functor", ...readBinder(cursor, ":", readInterface, readModule) };
    }
    if (cursor.accept("let")) {
      const name = cursor.expectName("a variable");
      const bound = cursor.between("=", "in", () => readModule(cursor));
      return { tag: "Let", name, operands: [bound], body: readModule(cursor) };
    }
    const start = cursor.peek().span;
    let module = readModuleProjections(cursor);
    while (startsWith(cursor, "(", "⦇")) {
      const argument = readModuleProjections(cursor);
      module = placed<Module>(cursor, start, { tag: "Apply", operands: [module, argument] });
    }
    while (cursor.accept(":>")) {
      module = placed<Module>(cursor, start, {
        tag: "Seal",
        module,
        interface: readInterface(cursor),
      });
    }
    return module;
  });
}

const readModuleProjections = (cursor: TokenCursor): Module =>
  readProjections(cursor, readAtomicModule);

function readAtomicModule(cursor: TokenCursor): Module {
  if (cursor.at("(")) return cursor.between("(", ")", () => readModule(cursor));
  if (!cursor.at("⦇")) return variable(cursor.expectName("a module"));
  const divider = dividerAhead(cursor);
  if (divider === ",") {
    return { tag: "ModulePair", operands: readPair(cursor, "⦇⦈", () => readModule(cursor)) };
  }
  return cursor.between("⦇", "⦈", (): Module => {
    if (divider === undefined) return { tag: "TermModule", operands: [readTerm(cursor)] };
    const component = readType(cursor);
    cursor.expect("::");
    return { tag: "TypeModule", operands: [component, readKind(cursor)] };
  });
}

/** What tells `⦇M, M⦈` and `⦇T :: K⦈` from `⦇t⦈`, if the brackets that are next hold it. */
function dividerAhead(cursor: TokenCursor): "," | "::" | undefined {
  const isAt = (ahead: number, ...marks: string[]): boolean =>
    marks.some((mark) => cursor.at(mark, ahead));
  for (let ahead = 1, depth = 0; depth >= 0 && cursor.peek(ahead).kind !== "end"; ahead += 1) {
    if (isAt(ahead, "⦇", "(", "S(", "{", "[")) depth += 1;
    else if (isAt(ahead, "⦈", ")", "}", "]", ";")) depth -= 1;
    else if (depth === 0 && isAt(ahead, ",")) return ",";
    else if (depth === 0 && isAt(ahead, "::") && !isAt(ahead - 2, "λ", "∀", "Π", "Σ")) return "::";
  }
  return undefined;
}

export function readInterface(cursor: TokenCursor): Interface {
  return read(cursor, (): Interface => {
    const mark = cursor.acceptOneOf(["Π", "Σ"]);
    if (mark !== undefined) {
      const binder = readBinder(cursor, ":", readInterface, readInterface);
      return { tag: mark === "Π" ? "PiInterface" : "SigmaInterface", ...binder };
    }
    const domain = readProduct(cursor, readAtomicInterface, pairInterface);
    if (!cursor.accept("→")) return domain;
    return { tag: "PiInterface", name: "", domain, body: readInterface(cursor) };
  });
}

function readAtomicInterface(cursor: TokenCursor): Interface {
  if (cursor.at("(")) return cursor.between("(", ")", () => readInterface(cursor));
  if (!cursor.at("⦇")) return { tag: "InterfaceName", name: cursor.expectName("an interface") };
  return cursor.between("⦇", "⦈", (): Interface => {
    let ahead = 0;
    while (cursor.at("(", ahead)) ahead += 1;
    const isKind = ["∗", "S(", "Π", "Σ"].some((mark) => cursor.at(mark, ahead));
    if (!isKind) return { tag: "TermInterface", operands: [readType(cursor)] };
    const component = readKind(cursor);
    if (!cursor.accept("=")) return { tag: "Opaque", operands: [component] };
    return { tag: "Transparent", operands: [component, readType(cursor)] };
  });
}
