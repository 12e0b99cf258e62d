import { relations } from "@knotml/dependent/internal";
import { parseSwitch, reject, type Switch, type TokenCursor } from "@knotml/source";
import { parseFunction } from "../compiler/parse.js";
import {
  isRegister,
  type Block,
  type Instruction,
  type Operand,
  type Phrase,
  type Run,
} from "../syntax.js";
import {
  atRegister,
  parseArguments,
  parseRegister,
  parseType,
  parseVariable,
} from "./parse-types.js";
import { parseWord } from "./words.js";

export const switches: readonly Switch[] = [
  {
    name: "system",
    description: "TAL-1, TAL-0 without memory, or DTAL with indexed types",
    values: ["tal1", "tal0", "dtal"],
  },
  {
    name: "checking",
    description: "With `off`, a rejected program still runs",
    values: ["on", "off"],
  },
  {
    name: "convention",
    description: "Where compiled code passes the return address",
    values: ["register", "stack"],
  },
];

/** The most words that one instruction may allocate, free or skip. */
const largestSize = 10_000;

function parseSize(cursor: TokenCursor): number {
  const { span } = cursor.peek();
  const size = cursor.expectInteger();
  return size <= largestSize
    ? size
    : reject(span, "syntax-integer", `a size or an offset may be at most ${largestSize}`);
}

function parseOperand(cursor: TokenCursor): Operand {
  return cursor.nested(() => {
    const start = cursor.peek().span;
    let operand: Operand = { ...parseSimpleOperand(cursor), span: cursor.spanFrom(start) };
    while (cursor.at("["))
      operand = {
        tag: "Instantiate",
        operand,
        arguments: parseArguments(cursor),
        span: cursor.spanFrom(start),
      };
    return operand;
  });
}

function parseSimpleOperand(cursor: TokenCursor): Operand {
  if (cursor.at("(")) return cursor.between("(", ")", () => parseOperand(cursor));
  if (cursor.at("-") || cursor.peek().kind === "integer")
    return { tag: "Integer", value: parseWord(cursor) };
  if (cursor.accept("unroll")) return { tag: "Unroll", operand: parseOperand(cursor) };
  if (cursor.accept("roll"))
    return {
      tag: "Roll",
      operand: parseOperand(cursor),
      type: cursor.expect("as") && parseType(cursor),
    };
  if (cursor.accept("pack")) {
    const witnesses = cursor.at("[") ? parseArguments(cursor) : [];
    return {
      tag: "Pack",
      witnesses,
      operand: parseOperand(cursor),
      type: cursor.expect("as") && parseType(cursor),
    };
  }
  const name = cursor.expectName("an operand");
  return { tag: isRegister(name) ? "Register" : "Label", name };
}

function parseAddress(cursor: TokenCursor): { base: string; offset: number } {
  cursor.expect("Mem");
  return cursor.between("[", "]", () => ({
    base: parseRegister(cursor),
    offset: cursor.accept("+") ? parseSize(cursor) : 0,
  }));
}

/** `(r1, r2)`, as an object with these fields. */
function parseRegisterList<Field extends string>(
  cursor: TokenCursor,
  ...fields: Field[]
): Record<Field, string> {
  const entries = fields.map((field, position) => [
    field,
    cursor.expect(position === 0 ? "(" : ",") && parseRegister(cursor),
  ]);
  cursor.expect(")");
  return Object.fromEntries(entries) as Record<Field, string>;
}

function parseAssignment(cursor: TokenCursor): Instruction {
  const target = atRegister(cursor)
    ? cursor.next().text
    : cursor.fail("an instruction (a block ends with `jump` or `halt`)");
  cursor.expect(":=");
  if (cursor.at("Mem")) return { tag: "Load", target, ...parseAddress(cursor) };
  if (cursor.accept("malloc")) return { tag: "Malloc", target, size: parseSize(cursor) };
  if (cursor.accept("ldarr"))
    return { tag: "LoadArray", target, ...parseRegisterList(cursor, "array", "index") };
  if (cursor.accept("length"))
    return { tag: "Length", target, ...parseRegisterList(cursor, "array") };
  if (cursor.accept("newarray")) {
    const annotation = cursor.at("[") && {
      element: cursor.between("[", "]", () => parseType(cursor)),
    };
    return {
      tag: "NewArray",
      target,
      ...annotation,
      ...parseRegisterList(cursor, "size", "source"),
    };
  }
  const operand = parseOperand(cursor);
  const operator = operand.tag === "Register" ? cursor.acceptOneOf(["+", "-", "×"]) : undefined;
  if (operand.tag !== "Register" || operator === undefined) return { tag: "Move", target, operand };
  return {
    tag: "Arithmetic",
    target,
    source: operand.name,
    operator,
    operand: parseOperand(cursor),
  };
}

function parseInstruction(cursor: TokenCursor): Instruction {
  if (cursor.at("Mem"))
    return {
      tag: "Store",
      ...parseAddress(cursor),
      source: cursor.expect(":=") && parseRegister(cursor),
    };
  switch (
    cursor.acceptOneOf(["jump", "halt", "if", "commit", "salloc", "sfree", "unpack", "starr"])
  ) {
    case "jump":
      return { tag: "Jump", destination: parseOperand(cursor) };
    case "halt":
      return { tag: "Halt" };
    case "if": {
      const source = parseRegister(cursor);
      const relation = cursor.acceptOneOf(relations);
      const test = relation && { test: { relation, operand: parseOperand(cursor) } };
      return {
        tag: "Branch",
        source,
        ...test,
        destination: cursor.expect("jump") && parseOperand(cursor),
      };
    }
    case "commit":
      return {
        tag: "Commit",
        target: parseRegister(cursor),
        ...(cursor.accept("as") && { type: parseType(cursor) }),
      };
    case "salloc":
      return { tag: "Salloc", size: parseSize(cursor) };
    case "sfree":
      return { tag: "Sfree", size: parseSize(cursor) };
    case "unpack": {
      const variables = cursor.list("[", "]", () => cursor.expectName());
      return {
        tag: "Unpack",
        variables,
        target: parseRegister(cursor),
        operand: cursor.expect(":=") && parseOperand(cursor),
      };
    }
    case "starr":
      return { tag: "StoreArray", ...parseRegisterList(cursor, "source", "array", "index") };
    case undefined:
      return parseAssignment(cursor);
  }
}

/** The `;` between two instructions may be left out. */
function parseBlock(cursor: TokenCursor): Block {
  const { span } = cursor.peek();
  const label = atRegister(cursor) ? cursor.fail("a label") : cursor.expectName("a label");
  cursor.expect(":");
  const type = parseType(cursor);
  if (cursor.accept("="))
    return { label, type, data: cursor.list("[", "]", () => parseOperand(cursor)), span };
  const code: Instruction[] = [];
  while (!["Jump", "Halt"].includes(code.at(-1)?.tag ?? "")) {
    cursor.accept(";");
    const start = cursor.peek().span;
    code.push({ ...parseInstruction(cursor), span: cursor.spanFrom(start) });
  }
  return { label, type, code, span };
}

/** `{ item item … }`, where a `;` may follow each. */
function parseBraced<Item>(cursor: TokenCursor, parseItem: (cursor: TokenCursor) => Item): Item[] {
  const items: Item[] = [];
  cursor.expect("{");
  while (!cursor.accept("}")) {
    items.push(parseItem(cursor));
    cursor.accept(";");
  }
  return items;
}

function parseRun(cursor: TokenCursor): Run {
  const entry = parseOperand(cursor);
  const registers = new Map<string, Operand>();
  let stack: Operand[] = [];
  const parseSetting = (): void => {
    const name = parseRegister(cursor);
    cursor.expect("=");
    if (name === "sp") stack = cursor.list("[", "]", () => parseOperand(cursor));
    else registers.set(name, parseOperand(cursor));
  };
  if (cursor.accept("with")) cursor.separated(",", parseSetting);
  return { tag: "Run", entry, registers, stack };
}

export function parsePhrase(cursor: TokenCursor): Phrase {
  if (cursor.accept("program")) return { tag: "Program", blocks: parseBraced(cursor, parseBlock) };
  if (cursor.accept("compile"))
    return { tag: "Compile", functions: parseBraced(cursor, parseFunction) };
  if (cursor.accept("run")) return parseRun(cursor);
  if (!cursor.accept("type"))
    return parseSwitch(cursor, switches) ?? cursor.fail("`program`, `run`, `type` or `compile`");
  const name = cursor.expectName();
  const parameters = cursor.at("[") ? cursor.list("[", "]", () => parseVariable(cursor)) : [];
  return { tag: "Type", name, parameters, body: cursor.expect("=") && parseType(cursor) };
}
