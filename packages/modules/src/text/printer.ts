import type { Con } from "@knotml/core";
import { level, place, Printer, type Form } from "@knotml/core/internal";
import { newForm, setForm } from "@knotml/generativity/extend";
import { doc, unreachable, type Doc } from "@knotml/source";
import type {
  Component,
  Declaration,
  Module,
  ModuleBinding,
  ModuleExtension,
  ModuleTerm,
  Signature,
  Term,
} from "../syntax/tree.js";
import { isAbbreviation, isDeferredPackage } from "./abbreviations.js";
import { isModuleName, moduleNotation } from "./notation.js";

const totality = (total: boolean): string => (total ? "tot" : "par");

export class ModulePrinter extends Printer<ModuleExtension> {
  constructor() {
    super(moduleNotation);
  }

  signature(signature: Signature, needed: number = level.binder): Doc {
    return () => place(this.signatureForm(signature), needed);
  }

  module(module: Module, needed: number = level.binder): Doc {
    return () => place(this.moduleForm(module), needed);
  }

  override term(term: Term, needed: number = level.binder): Doc {
    if (term.tag !== "Select" || term.record.tag !== "Variable") return super.term(term, needed);
    const name = this.name(term.record.variable);
    return isModuleName(name) ? `(${name}).${this.label(term.label)}` : super.term(term, needed);
  }

  private parameter(symbol: string, total: boolean, variable: string, param: Signature): Doc {
    return [symbol, totality(total), " (", this.name(variable), " : ", this.signature(param), ")"];
  }

  protected override conForm(con: Con): Form {
    if (!isDeferredPackage(con)) return super.conForm(con);
    return [level.binder, ["package ", this.signature(con.packaged)]];
  }

  private signatureForm(signature: Signature): Form {
    if (isAbbreviation(signature)) return [level.atom, signature.abbreviation];
    switch (signature.tag) {
      case "Structure":
        return [
          level.atom,
          doc.list(
            "⟦",
            "⟧",
            signature.declarations.map((item) => this.declarationText(item)),
          ),
        ];
      case "Functor": {
        const head = this.parameter("Π", signature.total, signature.variable, signature.param);
        return [level.binder, doc.hang([head, "."], this.signature(signature.result))];
      }
      case "Rho":
        return [
          level.binder,
          doc.hang(`ρ(${this.name(signature.variable)}).`, this.signature(signature.body)),
        ];
      case "Maybe":
        return [level.application, ["maybe ", this.signature(signature.content, level.atom)]];
      default:
        return unreachable(signature);
    }
  }

  private declarationText(declaration: Declaration): Doc {
    if (declaration.tag === "Value") {
      return doc.hang(["val ", this.label(declaration.label), " :"], this.con(declaration.type));
    }
    const field = this.field(declaration.label, declaration.variable);
    if (declaration.tag === "Module")
      return doc.hang(["module ", field, " :"], this.signature(declaration.signature));
    const { kind } = declaration;
    if (kind.tag === "Type") return ["type ", field];
    if (kind.tag === "Singleton" && !kind.kind)
      return doc.hang(["type ", field, " ="], this.con(kind.con));
    return doc.hang(["type ", field, " :"], this.kind(kind));
  }

  private component(component: Component): Doc {
    const field = [this.field(component.label, component.variable ?? "_"), " ="];
    if (component.tag === "Con") return doc.hang(["type ", field], this.con(component.con));
    if (component.tag === "Module")
      return doc.hang(["module ", field], this.module(component.module));
    return doc.hang([component.static ? "static val " : "val ", field], this.term(component.term));
  }

  private ascribed(module: Module, signature: Signature): Doc {
    return doc.infix(this.module(module, level.arrow), ":", this.signature(signature));
  }

  private operation(keyword: Doc, operand: Doc): Form {
    return [level.atom, [keyword, doc.list("(", ")", [operand])]];
  }

  private moduleForm(module: Module): Form {
    switch (module.tag) {
      case "Variable":
        return [level.atom, this.name(module.variable)];
      case "Structure":
        return [
          level.atom,
          doc.list(
            "[",
            "]",
            module.components.map((item) => this.component(item)),
          ),
        ];
      case "Project":
        return [
          level.atom,
          [this.module(module.module, level.atom), ".", this.label(module.label)],
        ];
      case "TotalFunctor": {
        const head = this.parameter("λ", true, module.variable, module.param);
        return [level.binder, doc.hang([head, "."], this.module(module.body))];
      }
      case "PartialFunctor": {
        const head = this.parameter("λ", false, module.variable, module.param);
        const result = doc.infix(head, ":", this.signature(module.result, level.arrow));
        return [level.binder, doc.hang([result, "."], this.module(module.body))];
      }
      case "Apply": {
        const functor = [this.module(module.functor, level.atom), " ", totality(module.total)];
        return this.operation(functor, this.module(module.argument));
      }
      case "Seal": {
        const sign = module.impure ? ":>>" : ":>";
        return [
          level.binder,
          doc.infix(
            this.module(module.module, level.arrow),
            sign,
            this.signature(module.signature),
          ),
        ];
      }
      case "Unpack":
        return [
          level.binder,
          doc.infix(
            ["unpack ", this.term(module.term, level.arrow)],
            "as",
            this.signature(module.signature),
          ),
        ];
      case "Purify":
      case "Roll":
      case "Unroll":
      case "Fetch":
        return this.operation(module.tag.toLowerCase(), this.module(module.module));
      case "Let":
        return this.letForm(module.bindings, this.ascribed(module.body, module.signature));
      case "Rec": {
        const head = [
          this.name(module.variable),
          " : ",
          this.signature(module.signature, level.arrow),
          ".",
        ];
        return this.operation("rec", doc.hang(head, this.module(module.body)));
      }
      case "New":
        return newForm(this, module.variables, this.ascribed(module.body, module.signature));
      case "Set":
        return setForm(this, module.definitions, this.ascribed(module.body, module.signature));
      default:
        return unreachable(module);
    }
  }

  /** Whether a module is `X.A.B`, with names that a term's parser takes for modules. */
  private isPlainPath(module: Module): boolean {
    if (module.tag === "Variable") return isModuleName(this.name(module.variable));
    return (
      module.tag === "Project" &&
      isModuleName(this.label(module.label)) &&
      this.isPlainPath(module.module)
    );
  }

  protected override extensionTerm(term: ModuleTerm): Form {
    if (term.tag === "PackModule") {
      const contents = ["package ", this.module(term.module, level.arrow)];
      return [level.binder, doc.infix(contents, "as", this.signature(term.signature))];
    }
    const [module, label] = [this.module(term.module), this.label(term.label)];
    const plain = this.isPlainPath(term.module) && !isModuleName(label);
    return [level.atom, [plain ? module : ["module(", module, ")"], ".", label]];
  }

  protected override extensionBinding(binding: ModuleBinding): Doc {
    if (binding.tag === "Module") {
      return doc.hang(["module ", this.name(binding.variable), " ="], this.module(binding.module));
    }
    const members = binding.members.map(({ variable, signature, module }) =>
      doc.hang([this.name(variable), " : ", this.signature(signature), " ="], this.module(module)),
    );
    return this.group("module rec", members);
  }
}
