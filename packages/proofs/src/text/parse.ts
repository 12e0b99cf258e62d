import type { Expression } from "@knotml/dependent";
import type { Located, TokenCursor } from "@knotml/source";
import type {
  Assignment,
  Contract,
  GoalProof,
  Instruction,
  Line,
  Phrase,
  PolicyItem,
  Run,
} from "../syntax.js";
import { parseFormula } from "./parse-formulas.js";

/** `{ item; item; … }` */
function parseBraced<Item>(cursor: TokenCursor, parseItem: (cursor: TokenCursor) => Item): Item[] {
  const items: Item[] = [];
  cursor.expect("{");
  while (!cursor.accept("}")) {
    items.push(parseItem(cursor));
    if (!cursor.at("}")) cursor.expect(";");
  }
  return items;
}

function located<Item>(
  cursor: TokenCursor,
  parseItem: (cursor: TokenCursor) => Item,
): Item & Located {
  const start = cursor.peek().span;
  return { ...parseItem(cursor), span: cursor.spanFrom(start) };
}

const after = (cursor: TokenCursor, token: string): Expression =>
  cursor.expect(token) && parseFormula(cursor);
const optional = (cursor: TokenCursor, token: string): Expression | undefined =>
  cursor.at(token) ? after(cursor, token) : undefined;
const parseNames = (cursor: TokenCursor): string[] =>
  cursor.separated(",", () => cursor.expectName());

function parseContract(cursor: TokenCursor): Contract {
  return {
    name: cursor.expectName(),
    requires: optional(cursor, "requires"),
    ensures: optional(cursor, "ensures"),
  };
}

function parsePolicyItem(cursor: TokenCursor): PolicyItem {
  const parseAssignment = (): Assignment => ({
    register: cursor.expectName("a register"),
    value: after(cursor, ":="),
  });
  switch (cursor.acceptOneOf(["forward", "register", "entry", "service"])) {
    case "forward":
      return { tag: "Forward", rules: parseNames(cursor) };
    case "register":
      return {
        tag: "Register",
        name: cursor.expectName(),
        type: after(cursor, ":"),
        initial: after(cursor, ":="),
      };
    case "entry":
      return { tag: "Entry", ...parseContract(cursor) };
    case "service":
      return {
        tag: "Service",
        name: cursor.expectName(),
        requires: optional(cursor, "requires"),
        does: cursor.accept("does")
          ? cursor.separated(",", () => located(cursor, parseAssignment))
          : [],
        gives: cursor.accept("gives") ? parseNames(cursor) : [],
        exits: cursor.accept("exits"),
      };
    case undefined: {
      const [name = "", ...others] = parseNames(cursor);
      const type = others.length > 0 ? after(cursor, ":") : optional(cursor, ":");
      if (type && (others.length > 0 || !cursor.at(":=")))
        return { tag: "Declare", names: [name, ...others], type };
      return { tag: "Define", name, type, term: after(cursor, ":=") };
    }
  }
}

const parseAddress = (cursor: TokenCursor): Expression =>
  cursor.expect("Mem") && cursor.between("[", "]", () => parseFormula(cursor));

function parseInstruction(cursor: TokenCursor): Instruction {
  if (cursor.at("Mem"))
    return { tag: "Store", address: parseAddress(cursor), value: after(cursor, ":=") };
  switch (cursor.acceptOneOf(["jump", "if", "call", "return", "INV", "UNREACHABLE", "function"])) {
    case "jump":
      if (!cursor.at("at")) return { tag: "Jump", label: cursor.expectName("a label") };
      return {
        tag: "JumpAt",
        address: after(cursor, "at"),
        labels: cursor.expect("to") && parseNames(cursor),
      };
    case "if":
      return {
        tag: "Branch",
        test: parseFormula(cursor),
        label: cursor.expect("jump") && cursor.expectName("a label"),
      };
    case "call":
      return { tag: "Call", name: cursor.expectName() };
    case "return":
      return { tag: "Return" };
    case "UNREACHABLE":
      return { tag: "Unreachable" };
    case "INV":
      cursor.accept("=");
      return { tag: "Invariant", formula: parseFormula(cursor) };
    case "function":
      return {
        tag: "Function",
        ...parseContract(cursor),
        keeps: cursor.accept("keeps") ? parseNames(cursor) : [],
      };
    case undefined: {
      const register = cursor.expectName("an instruction");
      cursor.expect(":=");
      return cursor.at("Mem")
        ? { tag: "Load", register, address: parseAddress(cursor) }
        : { tag: "Assign", register, value: parseFormula(cursor) };
    }
  }
}

function parseLine(cursor: TokenCursor): Line {
  const labels: Line["labels"][number][] = [];
  while (cursor.at(":", 1)) {
    labels.push(located(cursor, () => ({ name: cursor.expectName("a label") })));
    cursor.next();
  }
  return { labels, instruction: located(cursor, parseInstruction) };
}

function parseProofs(cursor: TokenCursor): GoalProof[] {
  return parseBraced(cursor, () =>
    located(cursor, () => ({ goal: cursor.expectInteger(), proof: after(cursor, ":=") })),
  );
}

function parseRun(cursor: TokenCursor, unchecked: boolean): Run {
  const parseWord = (): bigint => {
    const sign = cursor.accept("-") ? -1n : 1n;
    return (
      sign *
      BigInt(cursor.peek().kind === "integer" ? cursor.next().text : cursor.fail("an integer"))
    );
  };
  const parseWords = (): bigint[] =>
    cursor.expect("=") && (cursor.at("[") ? cursor.list("[", "]", parseWord) : [parseWord()]);
  const registers = new Map<string, bigint>();
  const memory: [bigint, bigint[]][] = [];
  let input: bigint[] = [];
  const parseSetting = (): void => {
    if (cursor.accept("Mem")) memory.push([cursor.between("[", "]", parseWord), parseWords()]);
    else if (cursor.acceptWord("input")) input = parseWords();
    else registers.set(cursor.expectName("a register"), cursor.expect("=") && parseWord());
  };
  if (cursor.accept("with")) cursor.separated(",", parseSetting);
  return { tag: "Run", unchecked, registers, memory, input };
}

export function parsePhrase(cursor: TokenCursor): Phrase {
  switch (
    cursor.acceptOneOf([
      "policy",
      "agent",
      "evaluate",
      "prove",
      "proof",
      "theorem",
      "run",
      "unchecked",
    ])
  ) {
    case "policy": {
      const base = cursor.at("{") ? undefined : cursor.expectName("`{`, or the name of a policy");
      return {
        tag: "Policy",
        base,
        items: cursor.at("{") ? parseBraced(cursor, () => located(cursor, parsePolicyItem)) : [],
      };
    }
    case "agent":
      return {
        tag: "Agent",
        entry: cursor.expectName("the name of an entry"),
        lines: parseBraced(cursor, parseLine),
      };
    case "evaluate":
      return { tag: "Evaluate", lines: parseBraced(cursor, parseLine) };
    case "prove":
      return { tag: "Prove", proofs: cursor.at("{") ? parseProofs(cursor) : [] };
    case "proof":
      return { tag: "Proof", proofs: parseProofs(cursor) };
    case "theorem":
      return { tag: "Theorem", formula: parseFormula(cursor), proof: optional(cursor, ":=") };
    case "run":
      return parseRun(cursor, false);
    case "unchecked":
      return cursor.expect("run") && parseRun(cursor, true);
    case undefined:
      return cursor.fail("`policy`, `agent`, `prove`, `proof`, `run`, `evaluate` or `theorem`");
  }
}
