import { doc, unreachable, type Doc } from "@knotml/source";
import type { Con } from "../syntax/constructors.js";
import { forced } from "../syntax/suspended.js";
import type {
  Binding,
  CoreBinding,
  CoreTerm,
  Extension,
  Labelled,
  Layout,
  Literal,
  NoExtension,
  Pattern,
  Term,
} from "../syntax/terms.js";
import { operators, referenceKeywords } from "./notation.js";
import { ConPrinter, isTuple, level, place, type Form } from "./print-constructors.js";

const invert = (table: Readonly<Record<string, string>>): [string, string][] =>
  Object.entries(table).map(([written, primitive]) => [primitive, written]);

const keywords = new Map(invert(referenceKeywords));
const infixes = new Map<string, readonly [string, number]>([
  ...invert(operators.comparison).map(([name, sign]) => [name, [sign, level.arrow]] as const),
  ...invert(operators.sum).map(([name, sign]) => [name, [sign, level.sum]] as const),
  ...invert(operators.product).map(([name, sign]) => [name, [sign, level.product]] as const),
]);

/** Prints terms, patterns and bindings. An extension overrides the last two methods. */
export class Printer<X extends Extension = NoExtension> extends ConPrinter {
  term(term: Term<X>, needed: number = level.binder): Doc {
    return () => {
      const open = forced(term);
      return this.abbreviate(open) ?? place(this.termForm(open as CoreTerm<X>), needed);
    };
  }

  /** What to write for a term instead of looking into it, if anything. */
  abbreviate(_term: Term<X>): Doc | undefined {
    return undefined;
  }

  pattern(pattern: Pattern<X>, needed: number = level.binder): Doc {
    return () => place(this.patternForm(pattern), needed);
  }

  binding(binding: Binding<X>): Doc {
    return () => this.bindingText(binding as CoreBinding<X>);
  }

  /** `let bindings in body end`. */
  letForm(bindings: readonly Binding<X>[], body: Doc): Form {
    const items = doc.indent(bindings.map((binding) => [doc.line, this.binding(binding)]));
    return [level.atom, doc.group("let", items, doc.line, doc.hang("in", body), doc.line, "end")];
  }

  /** `term : type`, or the term alone. */
  annotated(term: Term<X>, type: Con | undefined): Doc {
    if (type === undefined) return this.term(term);
    return doc.infix(this.term(term, level.arrow), ":", this.con(type));
  }

  /** `keyword first and second …`. */
  group(keyword: Doc, items: readonly Doc[]): Doc {
    return doc.group(keyword, " ", doc.join([doc.line, "and "], items));
  }

  private bracketed(keyword: string, con: Con): Doc {
    return [keyword, "[", this.con(con), "]"];
  }

  private record<Item>(fields: readonly Labelled<Item>[], print: (item: Item) => Doc): Form {
    if (fields.length === 0 || isTuple(fields)) {
      return [
        level.atom,
        doc.list(
          "(",
          ")",
          fields.map(({ value }) => print(value)),
        ),
      ];
    }
    const items = fields.map(({ label, value }) =>
      doc.hang([this.label(label), " ="], print(value)),
    );
    return [level.atom, doc.list("{", "}", items)];
  }

  private literal({ type, value }: Literal): Form {
    if (type === "bool" || (type === "int" && !value.startsWith("-"))) return [level.atom, value];
    if (type === "int") return [level.binder, value];
    const text = JSON.stringify(value);
    return [level.atom, type === "string" ? text : `%${type} ${text}`];
  }

  /** `construct{layout} label (coercion, argument)`. */
  private construct(
    node: { layout: Layout; label: string; coercion: Term<X> },
    argument?: Doc,
  ): Form {
    const layout = node.layout.map(({ name, argument }): Doc => {
      if (typeof argument === "string") return [this.label(name), argument === "none" ? "" : " _"];
      return [
        this.label(name),
        doc.list(
          "(",
          ")",
          argument.map((label) => this.label(label)),
        ),
      ];
    });
    const head = [doc.list("construct{", "}", layout), " ", this.label(node.label), " "];
    return this.call(head, [this.term(node.coercion), argument]);
  }

  private call(head: Doc, args: readonly (Doc | undefined)[]): Form {
    return [
      level.atom,
      [
        head,
        doc.list(
          "(",
          ")",
          args.filter((arg) => arg !== undefined),
        ),
      ],
    ];
  }

  private primitive({
    name,
    typeArguments,
    args,
  }: Extract<CoreTerm<X>, { tag: "Primitive" }>): Form {
    const [left, right] = args;
    const [type] = typeArguments;
    const infix = infixes.get(name);
    const onIntegers =
      type === undefined ? name !== "identical" : type.tag === "Base" && type.name === "int";
    if (infix !== undefined && onIntegers && left !== undefined && right !== undefined) {
      const [sign, own] = infix;
      const first = this.term(left, own === level.arrow ? own + 1 : own);
      return [own, doc.infix(first, sign, this.term(right, own + 1))];
    }
    const types = typeArguments.map((argument) => this.bracketed("", argument));
    const head = [keywords.get(name) ?? `%${name}`, types];
    return this.call(
      head,
      args.map((arg) => this.term(arg)),
    );
  }

  /** ` else failure`, unless the failure is the built-in exception `usual`. */
  private failure(failure: Term<X>, usual: string): Doc {
    const term = failure as CoreTerm<X>;
    const tag = term.tag === "Tagged" && !term.argument ? (term.exceptionTag as CoreTerm<X>) : term;
    const isUsual = tag !== term && tag.tag === "Primitive" && tag.name === usual;
    return isUsual ? "" : [doc.line, "else ", this.term(failure)];
  }

  private termForm(term: CoreTerm<X>): Form {
    const part = (item: Term<X> | undefined): Doc | undefined => item && this.term(item);
    switch (term.tag) {
      case "Literal":
        return this.literal(term);
      case "Variable":
        return [level.atom, this.name(term.variable)];
      case "Lambda": {
        const head = ["λ", this.name(term.variable), ":", this.con(term.type, level.arrow), "."];
        return [level.binder, doc.hang(head, this.term(term.body))];
      }
      case "TypeLambda": {
        const head = ["Λ", this.declaration(term.variable, term.kind), "."];
        return [level.binder, doc.hang(head, this.term(term.body))];
      }
      case "Apply": {
        const callee = this.term(term.callee, level.application);
        return [level.application, doc.hang(callee, this.term(term.argument, level.atom))];
      }
      case "TypeApply":
        return [
          level.application,
          [this.term(term.callee, level.application), this.bracketed(" ", term.argument)],
        ];
      case "Primitive":
        return this.primitive(term);
      case "Record":
        return this.record(term.fields, (field) => this.term(field));
      case "Select":
        return [level.atom, [this.term(term.record, level.atom), ".", this.label(term.label)]];
      case "List":
      case "Vector":
        return this.call(
          this.bracketed(term.tag === "List" ? "list" : "vector", term.element),
          term.items.map(part),
        );
      case "Fold":
      case "Unfold":
        return [level.atom, this.bracketed(term.tag.toLowerCase(), term.type)];
      case "Coerce":
        return [
          level.atom,
          [this.term(term.coercion, level.atom), doc.list("⟨⟨", "⟩⟩", [this.term(term.argument)])],
        ];
      case "Construct":
        return this.construct(term, part(term.argument));
      case "Inject": {
        const head = [this.bracketed("inj", term.type), " ", this.label(term.label)];
        return [level.application, doc.hang(head, this.term(term.argument, level.atom))];
      }
      case "If": {
        const parts = [
          doc.hang("if", this.term(term.condition)),
          doc.hang("then", this.term(term.consequent)),
          doc.hang("else", this.term(term.alternative)),
        ];
        return [level.binder, doc.group(doc.join(doc.line, parts))];
      }
      case "Match": {
        const rules = term.rules.map(({ pattern, body }) =>
          doc.hang([this.pattern(pattern), " ⇒"], this.term(body)),
        );
        const body = doc.indent(
          doc.line,
          doc.join([doc.line, "| "], rules),
          this.failure(term.failure, "Match"),
        );
        return [
          level.atom,
          doc.group("case ", this.term(term.scrutinee), " of", body, doc.line, "end"),
        ];
      }
      case "Let":
        if (term.bindings.length === 0 && term.type !== undefined) {
          return [level.atom, ["(", this.annotated(term.body, term.type), ")"]];
        }
        return this.letForm(term.bindings, this.annotated(term.body, term.type));
      case "NewTag":
        return [
          level.atom,
          [this.bracketed("newtag", term.content), " ", JSON.stringify(term.name)],
        ];
      case "Tagged":
        return this.call("tag", [part(term.exceptionTag), part(term.argument)]);
      case "Raise":
        return [
          level.application,
          doc.hang(this.bracketed("raise", term.type), this.term(term.exception, level.atom)),
        ];
      case "Handle": {
        const handler = doc.hang(
          ["handle ", this.name(term.variable), " ⇒"],
          this.term(term.handler),
        );
        return [level.binder, doc.group(doc.hang("try", this.term(term.body)), doc.line, handler)];
      }
      case "Pack": {
        const contents = doc.list("pack [", "]", [this.con(term.witness), this.term(term.term)]);
        return [level.binder, doc.infix(contents, "as", this.con(term.type))];
      }
      case "Rec": {
        const head = [this.name(term.variable), ":", this.con(term.type, level.arrow), "."];
        return this.call("rec", [doc.hang(head, this.term(term.body))]);
      }
      case "Fetch":
        return this.call("fetch", [this.term(term.cell)]);
      default:
        return this.extensionTerm(term satisfies never);
    }
  }

  private patternForm(pattern: Pattern<X>): Form {
    const part = (item: Pattern<X> | undefined): Doc | undefined => item && this.pattern(item);
    switch (pattern.tag) {
      case "Wildcard":
        return [level.atom, "_"];
      case "Literal":
        return this.literal(pattern);
      case "Bind": {
        const name = this.name(pattern.variable);
        if (pattern.pattern === undefined) return [level.atom, name];
        return [level.binder, [name, " as ", this.pattern(pattern.pattern)]];
      }
      case "Record":
        return this.record(pattern.fields, (field) => this.pattern(field));
      case "Inject":
        return [
          level.application,
          ["inj ", this.label(pattern.label), " ", this.pattern(pattern.argument, level.atom)],
        ];
      case "Construct":
        return this.construct(pattern, part(pattern.argument));
      case "Tagged":
        return this.call("tag", [this.term(pattern.exceptionTag), part(pattern.argument)]);
      case "Ref":
        return this.call("ref", [part(pattern.content)]);
      case "List":
      case "Vector":
        return this.call(pattern.tag.toLowerCase(), pattern.items.map(part));
      case "Or":
        return [
          level.atom,
          [
            "(",
            doc.join(
              " | ",
              pattern.alternatives.map((item) => this.pattern(item)),
            ),
            ")",
          ],
        ];
      default:
        return unreachable(pattern);
    }
  }

  private bindingText(binding: CoreBinding<X>): Doc {
    const typed = (variable: string, type: Con, term: Term<X>): Doc =>
      doc.hang([this.name(variable), " : ", this.con(type), " ="], this.term(term));
    switch (binding.tag) {
      case "Con":
        return doc.hang(["type ", this.name(binding.variable), " ="], this.con(binding.con));
      case "Value":
        return doc.hang(["val ", this.name(binding.variable), " ="], this.term(binding.term));
      case "Destructure": {
        const bare =
          binding.pattern.tag === "Wildcard" ||
          (binding.pattern.tag === "Bind" && !binding.pattern.pattern);
        const pattern = bare
          ? ["(", this.pattern(binding.pattern), ")"]
          : this.pattern(binding.pattern);
        return doc.hang(
          ["val ", pattern, " ="],
          [this.term(binding.term), this.failure(binding.failure, "Bind")],
        );
      }
      case "Functions": {
        const names = binding.typeParameters.map((parameter) => this.name(parameter));
        const keyword = names.length === 0 ? "fun" : `fun [${names.join(", ")}]`;
        return this.group(
          keyword,
          binding.functions.map((item) => typed(item.variable, item.type, item.lambda)),
        );
      }
      case "Open": {
        const names = `[${this.name(binding.typeVariable)}, ${this.name(binding.variable)}]`;
        return doc.hang(`open ${names} =`, this.term(binding.term));
      }
      case "LetRec":
        return this.group(
          "letrec",
          binding.cells.map((cell) => typed(cell.variable, cell.type, cell.term)),
        );
      default:
        return this.extensionBinding(binding satisfies never);
    }
  }

  protected extensionTerm(term: X["term"]): Form {
    throw new Error(`the core has no term ${term.tag}`);
  }

  protected extensionBinding(binding: X["binding"]): Doc {
    throw new Error(`the core has no binding ${binding.tag}`);
  }
}
