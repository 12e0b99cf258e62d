import type { Con, ConBinding } from "@knotml/core";
import { Parser, type ConParser } from "@knotml/core/internal";
import { reject, type TokenCursor } from "@knotml/source";
import { destinationForall, stableForall } from "../syntax/quantifiers.js";
import type { Definition, ForwardType, GenerativeExtension, Term } from "../syntax/tree.js";

/** `keyword item, … in body end`. */
function parseBlock<Item, Body>(
  cursor: TokenCursor,
  keyword: string,
  item: () => Item,
  body: () => Body,
): [Item[], Body] {
  return cursor.between(keyword, "end", () => {
    const items = cursor.separated(",", item);
    cursor.expect("in");
    return [items, body()];
  });
}

/** `new α ↑ K, … in body end`. */
export function parseNew<Body>(
  cursor: TokenCursor,
  parser: ConParser,
  parseBody: () => Body,
): { tag: "New"; variables: ForwardType[] } & Body {
  const forwardType = (): ForwardType => {
    const variable = parser.conVariable();
    cursor.expect("↑");
    return { variable, kind: parser.kind() };
  };
  const [variables, body] = parseBlock(cursor, "new", forwardType, parseBody);
  return { tag: "New", variables, ...body };
}

/** `set α := A, … in body end`. Only a notation that has `:≈` can define a datatype. */
export function parseSet<Body>(
  cursor: TokenCursor,
  parser: ConParser,
  parseBody: () => Body,
): { tag: "Set"; definitions: ConBinding[] } & Body {
  const definition = (): Definition => {
    const variable = parser.conVariable();
    if (cursor.accept(":≈")) return { variable, con: parser.con(), datatype: true };
    cursor.expect(":=");
    return { variable, con: parser.con() };
  };
  const [definitions, body] = parseBlock(cursor, "set", definition, parseBody);
  return { tag: "Set", definitions, ...body };
}

export class GenerativeParser extends Parser<GenerativeExtension> {
  /** `symbol α ↓ K.` or `symbol α ↑ K.`, if that is next. */
  private quantifier(symbol: string): (ForwardType & { stable: boolean }) | undefined {
    const { cursor } = this;
    if (!cursor.at(symbol) || !(cursor.at("↓", 2) || cursor.at("↑", 2))) return undefined;
    const variable = this.after(symbol, () => this.conVariable());
    const stable = cursor.next().text === "↓";
    const kind = this.kind();
    cursor.expect(".");
    return { variable, kind, stable };
  }

  protected override conForm(): Con {
    const quantifier = this.quantifier("∀");
    if (quantifier === undefined) return super.conForm();
    const { variable, kind, stable } = quantifier;
    const body = this.con();
    if (stable) return stableForall(variable, kind, body);
    if (body.tag === "Arrow") return destinationForall(variable, kind, body.param, body.result);
    return reject(body.span, "syntax-quantifier", "the body of `∀α↑K.` must be a function type");
  }

  protected override termForm(): Term {
    const quantifier = this.quantifier("Λ");
    if (quantifier === undefined) return super.termForm();
    const { variable, kind, stable } = quantifier;
    if (stable) return { tag: "StableLambda", variable, kind, body: this.term() };
    return { tag: "DestinationLambda", variable, kind, lambda: this.lambda() };
  }

  protected override typeApplication(callee: Term): Term {
    if (!this.cursor.at("↑", 1)) return super.typeApplication(callee);
    const destination = this.cursor.between("[", "]", () => this.after("↑", () => this.con()));
    return { tag: "DestinationApply", callee, destination, argument: this.atom() };
  }

  protected override atAtom(): boolean {
    return this.cursor.at("new") || this.cursor.at("set") || super.atAtom();
  }

  protected override primary(): Term {
    const { cursor } = this;
    if (cursor.at("new")) return parseNew(cursor, this, () => this.annotated());
    if (!cursor.at("set")) return super.primary();
    return parseSet(cursor, this, () => ({
      body: this.term(),
      type: this.after(":", () => this.con()),
    }));
  }
}
