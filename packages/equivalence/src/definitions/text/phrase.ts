import {
  doc,
  parseSwitch,
  printSwitch,
  unreachable,
  type Doc,
  type Located,
  type Switch,
  type SwitchPhrase,
  type TokenCursor,
} from "@knotml/source";
import type { Interface, Kind, Module, Node, Term, Type } from "../syntax.js";
import { readInterface, readKind, readModule, readTerm, readType } from "./parse.js";
import { show, showRelation } from "./print.js";

export const switches = [
  { name: "definitions", description: "Definitions in the context", values: ["on", "off"] },
  { name: "sums", description: "Translucent sums: modules and interfaces", values: ["off", "on"] },
  { name: "singletons", description: "Singleton kinds, and pairs of types", values: ["off", "on"] },
] as const satisfies readonly Switch[];

export type Feature = (typeof switches)[number]["name"];

type Named<Tag, Fields> = { readonly tag: Tag; readonly name: string } & Readonly<Fields>;
type Query<Tag, Fields> = { readonly tag: Tag } & Readonly<Fields>;

export type Phrase = Located &
  (
    | SwitchPhrase
    | Named<"AssumeType", { kind: Kind }>
    | Named<"AssumeTerm", { type: Type }>
    | Named<"AssumeModule", { interface: Interface }>
    | Named<"Type", { type: Type; kind?: Kind }>
    | Named<"Interface", { interface: Interface }>
    | Query<"Term", { name?: string; term: Term; type?: Type }>
    | Query<"Module", { name?: string; module: Module }>
    /** `kind T`, `normal T` and `reduce T` */
    | Query<"Kind" | "Normal" | "Reduce", { type: Type; kind?: Kind }>
    | Query<"HasKind", { type: Type; kind: Kind }>
    | Query<"Equivalent", { left: Type; right: Type; kind?: Kind }>
    | Query<"Kinds", { left: Kind; relation: "<:" | "≡"; right: Kind }>
    | Query<"Interfaces", { left: Interface; relation: "<:" | "≡"; right: Interface }>
  );

/** A phrase around `change` of each of its trees, which keeps their sorts. */
export function mapTrees(phrase: Phrase, change: (tree: Node) => Node): Phrase {
  const isTree = (field: unknown): field is Node => field instanceof Object && "tag" in field;
  const fields = Object.entries(phrase).map(([key, field]) => [
    key,
    isTree(field) ? change(field) : field,
  ]);
  return Object.fromEntries(fields) as Phrase;
}

const readOptionalKind = (cursor: TokenCursor): Kind | undefined =>
  cursor.accept("::") ? readKind(cursor) : undefined;

export function readPhrase(cursor: TokenCursor): Phrase {
  const setting = parseSwitch(cursor, switches);
  if (setting !== undefined) return setting;
  if (cursor.accept("assume")) return readAssumption(cursor);
  if (cursor.accept("check")) return readCheck(cursor);
  if (cursor.accept("module")) return readModulePhrase(cursor);
  const query = cursor.acceptOneOf(["kind", "normal", "reduce"] as const);
  if (query !== undefined) {
    const tag = ({ kind: "Kind", normal: "Normal", reduce: "Reduce" } as const)[query];
    const type = readType(cursor);
    return { tag, type, kind: tag === "Normal" ? readOptionalKind(cursor) : undefined };
  }
  const keyword = cursor.acceptOneOf(["type", "interface", "val"]);
  if (keyword === undefined) return { tag: "Term", term: readTerm(cursor) };
  const name = cursor.expectName();
  const kind = keyword === "type" ? readOptionalKind(cursor) : undefined;
  const type = keyword === "val" && cursor.accept(":") ? readType(cursor) : undefined;
  cursor.expect("=");
  if (keyword === "type") return { tag: "Type", name, kind, type: readType(cursor) };
  if (keyword === "val") return { tag: "Term", name, type, term: readTerm(cursor) };
  return { tag: "Interface", name, interface: readInterface(cursor) };
}

function readAssumption(cursor: TokenCursor): Phrase {
  const isModule = cursor.accept("module");
  const name = cursor.expectName();
  if (!isModule && cursor.accept("::")) return { tag: "AssumeType", name, kind: readKind(cursor) };
  cursor.expect(":");
  if (isModule) return { tag: "AssumeModule", name, interface: readInterface(cursor) };
  return { tag: "AssumeTerm", name, type: readType(cursor) };
}

function readModulePhrase(cursor: TokenCursor): Phrase {
  const name = cursor.at("=", 1) ? cursor.expectName() : undefined;
  if (name !== undefined) cursor.expect("=");
  return { tag: "Module", name, module: readModule(cursor) };
}

function readCheck(cursor: TokenCursor): Phrase {
  const readComparison = <Tree>(read: (cursor: TokenCursor) => Tree): Comparison<Tree> => ({
    left: read(cursor),
    relation: cursor.acceptOneOf(["<:", "≡"] as const) ?? cursor.fail("`<:` or `≡`"),
    right: read(cursor),
  });
  if (cursor.accept("kind")) return { tag: "Kinds", ...readComparison(readKind) };
  if (cursor.accept("interface")) return { tag: "Interfaces", ...readComparison(readInterface) };
  const left = readType(cursor);
  if (cursor.accept("::")) return { tag: "HasKind", type: left, kind: readKind(cursor) };
  if (!cursor.accept("≡")) cursor.fail("`≡` (or `==`) or `::`");
  return { tag: "Equivalent", left, right: readType(cursor), kind: readOptionalKind(cursor) };
}

interface Comparison<Tree> {
  readonly left: Tree;
  readonly relation: "<:" | "≡";
  readonly right: Tree;
}

const annotation = (colon: string, tree: Node | undefined): Doc =>
  tree ? [` ${colon} `, show(tree)] : "";

/** What a `check` asks. */
export function showClaim(phrase: Phrase): Doc {
  if (phrase.tag === "HasKind") return showRelation(phrase.type, "::", phrase.kind);
  if (phrase.tag === "Equivalent") {
    return [showRelation(phrase.left, "≡", phrase.right), annotation("::", phrase.kind)];
  }
  return "relation" in phrase ? showRelation(phrase.left, phrase.relation, phrase.right) : "";
}

export function showPhrase(phrase: Phrase): Doc {
  const definition = (head: Doc, body: Node): Doc => doc.hang([head, " ="], show(body));
  switch (phrase.tag) {
    case "Switch":
      return printSwitch(phrase);
    case "AssumeType":
      return ["assume ", phrase.name, annotation("::", phrase.kind)];
    case "AssumeTerm":
      return ["assume ", phrase.name, annotation(":", phrase.type)];
    case "AssumeModule":
      return ["assume module ", phrase.name, annotation(":", phrase.interface)];
    case "Type":
      return definition(["type ", phrase.name, annotation("::", phrase.kind)], phrase.type);
    case "Interface":
      return definition(["interface ", phrase.name], phrase.interface);
    case "Term":
      if (phrase.name === undefined) return show(phrase.term);
      return definition(["val ", phrase.name, annotation(":", phrase.type)], phrase.term);
    case "Module":
      if (phrase.name === undefined) return doc.hang("module", show(phrase.module));
      return definition(["module ", phrase.name], phrase.module);
    case "Kind":
    case "Normal":
    case "Reduce":
      return doc.hang(phrase.tag.toLowerCase(), [show(phrase.type), annotation("::", phrase.kind)]);
    case "HasKind":
    case "Equivalent":
      return doc.hang("check", showClaim(phrase));
    case "Kinds":
      return doc.hang("check kind", showClaim(phrase));
    case "Interfaces":
      return doc.hang("check interface", showClaim(phrase));
    default:
      return unreachable(phrase);
  }
}
