import type { Con } from "../syntax/constructors.js";
import type {
  ConstructorLayout,
  Extension,
  Labelled,
  Layout,
  Literal,
  Pattern,
  Term,
} from "../syntax/terms.js";
import { ConParser, numbered } from "./parse-constructors.js";

/** Parses patterns, and the pieces of syntax that they share with terms. */
export abstract class PatternParser<X extends Extension> extends ConParser {
  abstract term(): Term<X>;

  protected bracketedCon(): Con {
    return this.cursor.between("[", "]", () => this.con());
  }

  protected string(): string {
    return this.cursor.peek().kind === "string"
      ? this.cursor.next().text
      : this.cursor.fail("a string");
  }

  /** `1`, `"text"`, `true`, or `%word "255"` for any other type. */
  protected literal(): Literal | undefined {
    const { cursor } = this;
    const { kind } = cursor.peek();
    if (kind === "integer")
      return { tag: "Literal", type: "int", value: BigInt(cursor.next().text).toString() };
    if (kind === "string") return { tag: "Literal", type: "string", value: cursor.next().text };
    const value = cursor.acceptOneOf(["true", "false"]);
    if (value !== undefined) return { tag: "Literal", type: "bool", value };
    if (!cursor.at("%") || cursor.peek(2).kind !== "string") return undefined;
    return {
      tag: "Literal",
      type: this.after("%", () => cursor.expectName()),
      value: this.string(),
    };
  }

  protected negativeLiteral(): Literal | undefined {
    if (!this.cursor.accept("-")) return undefined;
    return { tag: "Literal", type: "int", value: `${0 - this.cursor.expectInteger()}` };
  }

  /** `{label = item, …}`. */
  protected labelled<Item>(item: () => Item): Labelled<Item>[] {
    return this.cursor.list("{", "}", () => ({
      label: this.label(),
      value: this.after("=", item),
    }));
  }

  protected tuple<Item>(items: readonly Item[]): { tag: "Record"; fields: Labelled<Item>[] } {
    return { tag: "Record", fields: numbered(items, (label, value) => ({ label, value })) };
  }

  /** `(term)` or `(term, argument)`. */
  protected operands<Item>(item: () => Item): [Term<X>, Item | undefined] {
    return this.cursor.between("(", ")", () => [
      this.term(),
      this.cursor.accept(",") ? item() : undefined,
    ]);
  }

  /** What follows `construct`: `{layout} label (coercion, argument)`. */
  protected construct<Item>(item: () => Item): {
    tag: "Construct";
    layout: Layout;
    label: string;
    coercion: Term<X>;
    argument: Item | undefined;
  } {
    const layout = this.cursor.list("{", "}", () => this.constructorLayout());
    const label = this.label();
    const [coercion, argument] = this.operands(item);
    return { tag: "Construct", layout, label, coercion, argument };
  }

  private constructorLayout(): ConstructorLayout {
    const { cursor } = this;
    const name = this.label();
    if (cursor.at("(")) return { name, argument: cursor.list("(", ")", () => this.label()) };
    if (!this.atName("_")) return { name, argument: "none" };
    cursor.next();
    return { name, argument: "value" };
  }

  pattern(): Pattern<X> {
    return this.located((): Pattern<X> => {
      const { cursor } = this;
      if (cursor.accept("inj"))
        return { tag: "Inject", label: this.label(), argument: this.atomicPattern() };
      if (cursor.peek().kind !== "name" || !cursor.at("as", 1)) {
        return this.negativeLiteral() ?? this.atomicPattern();
      }
      return {
        tag: "Bind",
        variable: cursor.expectName(),
        pattern: this.after("as", () => this.pattern()),
      };
    });
  }

  private atomicPattern(): Pattern<X> {
    const { cursor } = this;
    const part = (): Pattern<X> => this.pattern();
    const literal = this.literal();
    if (literal !== undefined) return literal;
    if (cursor.at("{")) return { tag: "Record", fields: this.labelled(part) };
    if (cursor.at("(")) return cursor.between("(", ")", () => this.parenthesisedPattern());
    if (cursor.accept("construct")) return this.construct(part);
    if (cursor.accept("ref")) return { tag: "Ref", content: cursor.between("(", ")", part) };
    if (cursor.accept("vector")) return { tag: "Vector", items: cursor.list("(", ")", part) };
    if (cursor.accept("tag")) {
      const [exceptionTag, argument] = this.operands(part);
      return { tag: "Tagged", exceptionTag, argument };
    }
    const variable = cursor.expectName("a pattern");
    if (variable === "list") return { tag: "List", items: cursor.list("(", ")", part) };
    return variable === "_" ? { tag: "Wildcard" } : { tag: "Bind", variable };
  }

  private parenthesisedPattern(): Pattern<X> {
    const { cursor } = this;
    if (cursor.at(")")) return this.tuple([]);
    const first = this.pattern();
    const separator = cursor.acceptOneOf([",", "|"]);
    if (separator === undefined) return first;
    const items = [first, ...cursor.separated(separator, () => this.pattern())];
    return separator === "," ? this.tuple(items) : { tag: "Or", alternatives: items };
  }
}
