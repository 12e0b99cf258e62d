/** Signature equivalence and subtyping (thesis rules 8.107–8.124): no width, and no reordering. */
import {
  areEqualTypes,
  inContext,
  judgment,
  quoted,
  quotedValue,
  relateKinds,
  showKindValue,
  type KindValue,
  type Relation,
} from "@knotml/core/internal";
import { unreachable, type Doc } from "@knotml/source";
import type { Context } from "./context.js";
import { showSignature } from "./show.js";
import { selfify, type Entry, type SignatureValue } from "./signature-values.js";

const rules = {
  "≡": { Structure: "8.111", total: "8.112", partial: "8.113", Rho: "8.114", Maybe: "8.115" },
  "≤": { Structure: "8.120", total: "8.121", partial: "8.122", Rho: "8.123", Maybe: "8.124" },
} as const;

const formNames = {
  Structure: "a structure",
  total: "a total functor",
  partial: "a partial functor",
  Rho: "a recursively dependent signature",
  Maybe: "a recursive variable",
} as const;

const entryNames = { Con: "a type", Value: "a value", Module: "a module" } as const;

function formOf(signature: SignatureValue): keyof typeof formNames {
  if (signature.tag !== "Functor") return signature.tag;
  return signature.total ? "total" : "partial";
}

/** `⊢ found ≤ wanted`, or a refusal that names the component at fault. */
export function requireSubsignature(
  context: Context,
  found: SignatureValue,
  wanted: SignatureValue,
): void {
  new Comparison(context, "≤", []).signatures(found, wanted);
}

/** `⊢ found ≡ wanted`, likewise. */
export function requireEquivalent(
  context: Context,
  found: SignatureValue,
  wanted: SignatureValue,
): void {
  new Comparison(context, "≡", []).signatures(found, wanted);
}

class Comparison {
  /** `path` leads from the outermost signatures to those being compared. */
  constructor(
    private readonly context: Context,
    private readonly relation: Relation,
    private readonly path: readonly string[],
  ) {}

  signatures(found: SignatureValue, wanted: SignatureValue): void {
    const { context, relation } = this;
    const { recorder } = context.checker;
    recorder?.open(
      judgment(showSignature(context, found), relation, showSignature(context, wanted)),
      "",
      inContext(context),
    );
    if (formOf(found) !== formOf(wanted))
      this.refuse(formNames[formOf(wanted)], formNames[formOf(found)]);
    recorder?.rule(rules[relation][formOf(found)]);
    if (found !== wanted) this.parts(found, wanted);
    recorder?.close();
  }

  private at(step: string, relation = this.relation): Comparison {
    return new Comparison(this.context, relation, [...this.path, step]);
  }

  private within(context: Context): Comparison {
    return new Comparison(context, this.relation, this.path);
  }

  private refuse(wanted: Doc, found: Doc): never {
    const place = this.path.length === 0 ? "" : `in ${this.path.join(", in ")}: `;
    return this.context.refuse("signature-mismatch", place, "expected ", wanted, ", found ", found);
  }

  /** The two signatures have the same form. */
  private parts(found: SignatureValue, other: SignatureValue): void {
    switch (found.tag) {
      case "Structure":
        return this.structures(found, other as typeof found);
      case "Functor": {
        const wanted = other as typeof found;
        this.at("the parameter", "≡").signatures(found.param, wanted.param);
        const { inner, value } = this.context.suppose(found.name, found.param.kind);
        const comparison = this.within(inner).at("the result", found.total ? this.relation : "≡");
        return comparison.signatures(found.result(value), wanted.result(value));
      }
      case "Rho": {
        const wanted = other as typeof found;
        this.kinds(found.kind, wanted.kind);
        const { inner, value: self } = this.context.suppose(found.name, found.kind);
        return this.within(inner).signatures(
          selfify(self, found.body(self)),
          selfify(self, wanted.body(self)),
        );
      }
      case "Maybe":
        return this.signatures(found.content, (other as typeof found).content);
      default:
        return unreachable(found);
    }
  }

  private structures(
    found: Extract<SignatureValue, { tag: "Structure" }>,
    wanted: typeof found,
  ): void {
    const [own, asked] = [found.shape.labels.names, wanted.shape.labels.names];
    if (!found.shape.labels.equals(wanted.shape.labels)) {
      const differs = own.findIndex((label, index) => label !== asked[index]);
      const index = differs < 0 ? own.length : differs;
      const describe = (label: string | undefined): string =>
        label === undefined ? "no more components" : `the component \`${label}\``;
      this.refuse(describe(asked[index]), describe(own[index]));
    }
    const { inner, value: self } = this.context.suppose("self", found.kind);
    const comparison = this.within(inner);
    const [left, right] = [found.entries(self), wanted.entries(self)];
    own.forEach((label, index) =>
      comparison.at(`\`${label}\``).entries(left.at(index), right.at(index)),
    );
  }

  private entries(found: Entry, wanted: Entry): void {
    if (found.tag === "Con" && wanted.tag === "Con") return this.kinds(found.kind, wanted.kind);
    if (found.tag === "Module" && wanted.tag === "Module") {
      return this.signatures(found.signature, wanted.signature);
    }
    if (found.tag !== "Value" || wanted.tag !== "Value") {
      return this.refuse(entryNames[wanted.tag], entryNames[found.tag]);
    }
    if (areEqualTypes(this.context, found.type, wanted.type)) return;
    this.refuse(quotedValue(this.context, wanted.type), quotedValue(this.context, found.type));
  }

  private kinds(found: KindValue, wanted: KindValue): void {
    const { context } = this;
    if (relateKinds(context, found, this.relation, wanted)) return;
    this.refuse(
      ["kind ", quoted(showKindValue(context, wanted))],
      quoted(showKindValue(context, found)),
    );
  }
}
