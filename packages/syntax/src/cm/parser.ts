import type { Diagnostic, SourceFile } from "@knotml/source";
import { parseCondition } from "./conditions.js";
import { Scanner, Stopped } from "./scanner.js";
import type {
  Condition,
  Description,
  DescriptionPath,
  ExportSet,
  Guarded,
  Member,
  ToolOption,
} from "./tree.js";

export interface ParsedDescription {
  /** Absent after an error. */
  readonly description: Description | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

/** Parses a `.cm` file. Privileges, versions and a group's owner are read, and then dropped. */
export function parseDescription(file: SourceFile): ParsedDescription {
  const scanner = new Scanner(file);
  const { diagnostics } = scanner;
  try {
    const description = parseFile(scanner);
    return { description: diagnostics.length === 0 ? description : undefined, diagnostics };
  } catch (thrown) {
    if (!(thrown instanceof Stopped)) throw thrown;
    return { description: undefined, diagnostics };
  }
}

function parseFile(scanner: Scanner): Description {
  const { keyword, span } = parseHeading(scanner);
  const exports = parseList(scanner, parseDifference);
  if (!scanner.acceptKeyword("is")) {
    scanner.expected("an export, such as `structure A`, or `is`", "The members follow `is`.");
  }
  const members = parseList(scanner, parseMember);
  if (!scanner.atEnd()) {
    const stray = scanner.peekDirective();
    const help = "A path with other characters, or that is a keyword, goes in quotes.";
    scanner.expected("a member", stray ? `This \`#${stray}\` has no \`#if\`.` : help);
  }
  return { keyword, exports: exports.length > 0 ? exports : undefined, members, span };
}

function parseHeading(scanner: Scanner): Pick<Description, "keyword" | "span"> {
  const first = scanner.skip();
  while (scanner.path() || scanner.accept("(") || scanner.accept(")"));
  const start = scanner.skip();
  const keyword = scanner.acceptKeyword("library", "group");
  if (!keyword) {
    scanner.offset = first;
    return scanner.expected("`Group` or `Library`", "The shortest beginning is `Group is`.");
  }
  const span = scanner.span(start);
  const hasRemark = scanner.accept("(") && scanner.path() && scanner.accept(")");
  if (!hasRemark) scanner.offset = span.end;
  return { keyword, span };
}

/** Items and directives, up to something that is neither. */
function parseList<Item>(
  scanner: Scanner,
  parseItem: (scanner: Scanner) => Item | undefined,
): Guarded<Item>[] {
  const items: Guarded<Item>[] = [];
  for (;;) {
    const directive = scanner.peekDirective();
    if (directive === "if") {
      items.push(scanner.nested(() => parseIf(scanner, parseItem)));
    } else if (directive === "error") {
      const start = scanner.offset;
      const message = scanner.directive(() => scanner.restOfLine());
      items.push({ tag: "Error", message, span: scanner.span(start) });
    } else {
      const item = parseItem(scanner);
      if (!item) return items;
      items.push(item);
    }
  }
}

function parseIf<Item>(
  scanner: Scanner,
  parseItem: (scanner: Scanner) => Item | undefined,
): Guarded<Item> {
  const opening = scanner.span(scanner.offset, scanner.offset + "#if".length);
  const branches: { condition: Condition | undefined; items: Guarded<Item>[] }[] = [];
  const addBranch = (parse: () => Condition | undefined): void => {
    branches.push({ condition: scanner.directive(parse), items: parseList(scanner, parseItem) });
  };
  do addBranch(() => parseCondition(scanner));
  while (scanner.peekDirective() === "elif");
  if (scanner.peekDirective() === "else") addBranch(() => undefined);
  if (scanner.atEnd()) scanner.fail("this `#if` has no `#endif`", opening);
  if (scanner.peekDirective() !== "endif") scanner.expected("`#endif`");
  scanner.directive(() => undefined);
  return { tag: "If", branches };
}

function parseDifference(scanner: Scanner): ExportSet | undefined {
  return parseChain(scanner, "Difference", "-", () => {
    return parseChain(scanner, "Intersection", "*", () => parseAtomicSet(scanner));
  });
}

function parseChain(
  scanner: Scanner,
  tag: "Difference" | "Intersection",
  operator: string,
  parsePart: () => ExportSet | undefined,
): ExportSet | undefined {
  const first = parsePart();
  if (!first) return undefined;
  const parts = [first];
  while (scanner.acceptKeyword(operator)) parts.push(parsePart() ?? scanner.expected("an export"));
  return parts.length === 1 ? first : { tag, parts };
}

function parseAtomicSet(scanner: Scanner): ExportSet | undefined {
  if (scanner.accept("(")) {
    const parts = scanner.nested(() => parseList(scanner, parseDifference));
    scanner.expect(")");
    return { tag: "Union", parts };
  }
  const by = scanner.acceptKeyword("source", "group", "library");
  if (!by) return scanner.symbol();
  scanner.expect("(");
  const path = by !== "library" && scanner.acceptKeyword("-") ? undefined : expectPath(scanner);
  const options = by === "library" ? parseOptions(scanner) : undefined;
  scanner.expect(")");
  return { tag: "Exported", by, path, options: options ?? [] };
}

function parseMember(scanner: Scanner): Member | undefined {
  const path = scanner.path();
  if (!path) return undefined;
  const toolClass = scanner.accept(":")
    ? (scanner.path() ?? scanner.expected("a class"))
    : undefined;
  return { tag: "Member", path, toolClass, options: parseOptions(scanner) ?? [], span: path.span };
}

/** In parentheses, if there are any. */
function parseOptions(scanner: Scanner): ToolOption[] | undefined {
  if (!scanner.accept("(")) return undefined;
  const options: ToolOption[] = [];
  while (!scanner.accept(")")) {
    const name = scanner.path() ?? scanner.expected("an option, or `)`");
    options.push({ name, options: scanner.accept(":") ? parseSuboptions(scanner) : undefined });
  }
  return options;
}

function parseSuboptions(scanner: Scanner): ToolOption[] {
  const several = scanner.nested(() => parseOptions(scanner));
  return several ?? [{ name: expectPath(scanner), options: undefined }];
}

function expectPath(scanner: Scanner): DescriptionPath {
  return scanner.path() ?? scanner.expected("a path");
}
