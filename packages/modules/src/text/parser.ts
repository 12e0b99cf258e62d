import { typeKind, type Con, type Variable } from "@knotml/core";
import { Parser } from "@knotml/core/internal";
import { parseNew, parseSet } from "@knotml/generativity/extend";
import type { TokenCursor } from "@knotml/source";
import { packageType } from "../splitting/signatures.js";
import type { Phrase } from "../syntax/phrases.js";
import type {
  Binding,
  Component,
  Declaration,
  Member,
  Module,
  ModuleExtension,
  Signature,
  Term,
} from "../syntax/tree.js";
import { abbreviation, deferredPackage } from "./abbreviations.js";
import { isModuleName } from "./notation.js";

const operations = { purify: "Purify", roll: "Roll", unroll: "Unroll", fetch: "Fetch" } as const;

export class ModuleParser extends Parser<ModuleExtension> {
  private abbreviations = 0;

  constructor(
    cursor: TokenCursor,
    private readonly allowsNames = true,
  ) {
    super(cursor);
  }

  modulePhrase(): Phrase {
    const { cursor } = this;
    if (cursor.accept("signature")) {
      const name = cursor.expectName("the name of a signature");
      return { tag: "Signature", name, signature: this.after("=", () => this.signature()) };
    }
    if (this.atModuleAssumption()) {
      this.after("assume", () => cursor.accept("module"));
      return { tag: "AssumeModule", variable: this.conVariable(), signature: this.ascription() };
    }
    if (!cursor.at("check") || !cursor.at("signature", 1)) return this.phrase();
    const left = this.after("check", () => this.after("signature", () => this.signature()));
    return { tag: "CheckSignatures", left, relation: this.relation(), right: this.signature() };
  }

  /** `assume module X : S`, where `module` may be left out before `⟦type …`, `⟦val …` and the like. */
  private atModuleAssumption(): boolean {
    const { cursor } = this;
    const declares =
      cursor.at("⟦", 3) && ["type", "val", "module"].some((sort) => cursor.at(sort, 4));
    return cursor.at("assume") && (cursor.at("module", 1) || declares);
  }

  signature(): Signature {
    return this.located((): Signature => {
      const { cursor } = this;
      if (cursor.at("⟦"))
        return { tag: "Structure", declarations: cursor.list("⟦", "⟧", () => this.declaration()) };
      if (cursor.at("(")) return cursor.between("(", ")", () => this.signature());
      if (cursor.accept("maybe")) return { tag: "Maybe", content: this.signature() };
      if (cursor.accept("Π")) {
        return {
          tag: "Functor",
          ...this.parameter(),
          result: this.after(".", () => this.signature()),
        };
      }
      if (cursor.accept("ρ")) {
        const variable = cursor.between("(", ")", () => this.conVariable());
        return { tag: "Rho", variable, body: this.after(".", () => this.signature()) };
      }
      if (!this.allowsNames) cursor.fail("a signature");
      this.abbreviations += 1;
      return abbreviation(cursor.expectName("a signature"));
    });
  }

  private ascription(): Signature {
    return this.after(":", () => this.signature());
  }

  /** `tot (X : S)` or `par (X : S)`. */
  private parameter(): { total: boolean; variable: Variable; param: Signature } {
    const { cursor } = this;
    const total = (cursor.acceptOneOf(["tot", "par"]) ?? cursor.fail("`tot` or `par`")) === "tot";
    return cursor.between("(", ")", () => ({
      total,
      variable: this.conVariable(),
      param: this.ascription(),
    }));
  }

  private sort(): "type" | "val" | "module" {
    const { cursor } = this;
    return (
      cursor.acceptOneOf(["type", "val", "module"] as const) ??
      cursor.fail("`type`, `val` or `module`")
    );
  }

  private declaration(): Declaration {
    const { cursor } = this;
    const sort = this.sort();
    if (sort === "val")
      return { tag: "Value", label: this.label(), type: this.after(":", () => this.con()) };
    const field = this.field();
    if (sort === "module") return { tag: "Module", ...field, signature: this.ascription() };
    if (cursor.accept("="))
      return { tag: "Con", ...field, kind: { tag: "Singleton", con: this.con() } };
    return { tag: "Con", ...field, kind: cursor.accept(":") ? this.kind() : typeKind };
  }

  private component(): Component {
    const { cursor } = this;
    const isStatic = cursor.at("val", 1) && cursor.accept("static");
    const sort = this.sort();
    const { label, variable } = this.field(sort === "val" ? () => cursor.expectName() : undefined);
    const field = variable === "_" ? { label } : { label, variable };
    cursor.expect("=");
    if (sort === "type") return { tag: "Con", ...field, con: this.con() };
    if (sort === "module") return { tag: "Module", ...field, module: this.module() };
    return { tag: "Value", ...field, term: this.term(), ...(isStatic && { static: true }) };
  }

  module(): Module {
    return this.located((): Module => {
      const { cursor } = this;
      if (cursor.accept("λ")) return this.functor();
      if (cursor.accept("unpack")) {
        return {
          tag: "Unpack",
          term: this.term(),
          signature: this.after("as", () => this.signature()),
        };
      }
      const start = cursor.peek().span;
      let module = this.modulePath();
      while (cursor.at(":>") || cursor.at(":>>")) {
        const impure = cursor.next().text === ":>>";
        module = this.from(start, { tag: "Seal", impure, module, signature: this.signature() });
      }
      return module;
    });
  }

  private functor(): Module {
    const { total, ...parameter } = this.parameter();
    const body = (): Module => this.after(".", () => this.module());
    if (total) return { tag: "TotalFunctor", ...parameter, body: body() };
    return { tag: "PartialFunctor", ...parameter, result: this.ascription(), body: body() };
  }

  private operand(): Module {
    return this.cursor.between("(", ")", () => this.module());
  }

  private modulePath(): Module {
    const { cursor } = this;
    const start = cursor.peek().span;
    let module = this.from(start, this.primaryModule());
    for (;;) {
      if (this.atProjection()) {
        module = this.from(start, {
          tag: "Project",
          module,
          label: this.after(".", () => this.label()),
        });
      } else if (cursor.at("tot") || cursor.at("par")) {
        const total = cursor.next().text === "tot";
        module = this.from(start, {
          tag: "Apply",
          total,
          functor: module,
          argument: this.operand(),
        });
      } else {
        return module;
      }
    }
  }

  private primaryModule(): Module {
    const { cursor } = this;
    const ascribed = (): { body: Module; signature: Signature } => ({
      body: this.module(),
      signature: this.ascription(),
    });
    if (cursor.at("(")) return this.operand();
    if (cursor.at("["))
      return { tag: "Structure", components: cursor.list("[", "]", () => this.component()) };
    if (cursor.at("let")) return { tag: "Let", ...this.letForm(ascribed) };
    if (cursor.at("new")) return parseNew(cursor, this, ascribed);
    if (cursor.at("set")) return parseSet(cursor, this, ascribed);
    if (cursor.accept("rec")) {
      return cursor.between("(", ")", () => {
        const [variable, signature] = [this.conVariable(), this.ascription()];
        return { tag: "Rec", variable, signature, body: this.after(".", () => this.module()) };
      });
    }
    const operation = cursor.acceptOneOf(["purify", "roll", "unroll", "fetch"] as const);
    if (operation !== undefined) return { tag: operations[operation], module: this.operand() };
    return { tag: "Variable", variable: cursor.expectName("a module") };
  }

  protected override conForm(): Con {
    if (!this.cursor.accept("package")) return super.conForm();
    const before = this.abbreviations;
    const signature = this.signature();
    return this.abbreviations === before ? packageType(signature) : deferredPackage(signature);
  }

  protected override termForm(): Term {
    if (!this.cursor.accept("package")) return super.termForm();
    return {
      tag: "PackModule",
      module: this.module(),
      signature: this.after("as", () => this.signature()),
    };
  }

  protected override atAtom(): boolean {
    return (this.cursor.at("module") && this.cursor.at("(", 1)) || super.atAtom();
  }

  /** `module(M).x`, or `X.A.x` where the names of the modules start with capitals. */
  protected override primary(): Term {
    const { cursor } = this;
    const { kind, text, span } = cursor.peek();
    const label = (): string => this.after(".", () => this.label());
    if (cursor.accept("module"))
      return { tag: "Component", module: this.operand(), label: label() };
    if (kind !== "name" || !isModuleName(text) || !this.atProjection(1)) return super.primary();
    let module: Module = { tag: "Variable", variable: cursor.next().text, span };
    while (
      cursor.peek(1).kind === "name" &&
      isModuleName(cursor.peek(1).text) &&
      this.atProjection(2)
    ) {
      module = this.from(span, { tag: "Project", module, label: label() });
    }
    return { tag: "Component", module, label: label() };
  }

  protected override bindingForm(): Binding | undefined {
    const { cursor } = this;
    if (cursor.at("(", 1) && cursor.at("module")) return undefined;
    if (!cursor.accept("module")) return super.bindingForm();
    const defined = (): Module => this.after("=", () => this.module());
    if (!cursor.accept("rec"))
      return { tag: "Module", variable: this.conVariable(), module: defined() };
    const member = (): Member =>
      this.located(() => ({
        variable: this.conVariable(),
        signature: this.ascription(),
        module: defined(),
      }));
    return { tag: "Recursive", members: cursor.separated("and", member) };
  }
}
