import { reject, type Span } from "@knotml/source";
import type { Con, Variable } from "../syntax/constructors.js";
import { builtInException, type Phrase } from "../syntax/phrases.js";
import { baseCon } from "../syntax/standard-types.js";
import type {
  Binding,
  CoreTerm,
  Extension,
  Lambda,
  NoExtension,
  RecursiveFunction,
  Rule,
  Term,
} from "../syntax/terms.js";
import { operators, referenceKeywords } from "./notation.js";
import { PatternParser } from "./parse-patterns.js";

const atomStarts = `( { % true false case let fold unfold construct newtag tag rec fetch ref get
  assign vector`.split(/\s+/);

const operatorLevels = [operators.comparison, operators.sum, operators.product];

/** Parses terms, bindings and phrases. An extension overrides the protected methods. */
export class Parser<X extends Extension = NoExtension> extends PatternParser<X> {
  phrase(): Phrase<X> {
    const { cursor } = this;
    if (cursor.accept("assume")) return this.assumption();
    if (cursor.accept("check")) return this.question();
    const binding = this.binding();
    return binding === undefined ? { tag: "Term", term: this.term() } : { tag: "Binding", binding };
  }

  /** The word `type` or `val` is needed only where the rest could be read either way. */
  private assumption(): Phrase<X> {
    const { cursor } = this;
    const sort = cursor.acceptOneOf(["type", "val"]);
    const isValue = sort === undefined ? cursor.at(":", 1) && !this.atKind(2) : sort === "val";
    if (isValue) return { tag: "AssumeValue", ...this.typed() };
    return { tag: "Assume", variable: this.conVariable(), kind: this.optionalKind() };
  }

  private question(): Phrase<X> {
    const { cursor } = this;
    if (this.atName("kind")) {
      cursor.next();
      return {
        tag: "CheckKinds",
        left: this.kind(),
        relation: this.relation(),
        right: this.kind(),
      };
    }
    const con = this.con();
    if (cursor.at("?", 1) && cursor.accept(":"))
      return this.after("?", () => ({ tag: "FindKind", con }));
    if (cursor.at("?", 1) && cursor.accept("≡")) {
      cursor.expect("?");
      return { tag: "Normalise", con, kind: cursor.accept(":") ? this.kind() : undefined };
    }
    const other = cursor.accept("≡") ? this.con() : undefined;
    return { tag: "CheckCon", con, other, kind: this.optionalKind() };
  }

  protected relation(): "≡" | "≤" {
    return this.cursor.acceptOneOf(["≡", "≤"] as const) ?? this.cursor.fail("`≡` or `≤`");
  }

  term(): Term<X> {
    return this.located(() => this.termForm());
  }

  /** `term`, or `term : type`. */
  protected annotated(): { body: Term<X>; type: Con | undefined } {
    return { body: this.term(), type: this.cursor.accept(":") ? this.con() : undefined };
  }

  protected termForm(): Term<X> {
    const { cursor } = this;
    const part = (): Term<X> => this.term();
    if (cursor.at("λ")) return this.lambda();
    if (cursor.accept("Λ")) {
      const [variable, kind] = [this.conVariable(), this.optionalKind()];
      return { tag: "TypeLambda", variable, kind, body: this.after(".", part) };
    }
    if (cursor.accept("if")) {
      const [condition, consequent] = [part(), this.after("then", part)];
      return { tag: "If", condition, consequent, alternative: this.after("else", part) };
    }
    if (cursor.accept("try")) {
      const [body, variable] = [part(), this.after("handle", () => cursor.expectName())];
      return { tag: "Handle", body, variable, handler: this.after("⇒", part) };
    }
    if (cursor.accept("pack")) {
      const contents = cursor.between("[", "]", () => ({
        witness: this.con(),
        term: this.after(",", part),
      }));
      return { tag: "Pack", ...contents, type: this.after("as", () => this.con()) };
    }
    return this.negativeLiteral() ?? this.operation(0);
  }

  protected lambda(): Lambda<X> {
    return this.located(() => ({ tag: "Lambda", ...this.after("λ", () => this.abstraction()) }));
  }

  /** `x:C. e`. */
  private abstraction(): { variable: Variable; type: Con; body: Term<X> } {
    const [variable, type] = [this.cursor.expectName(), this.after(":", () => this.con())];
    return { variable, type, body: this.after(".", () => this.term()) };
  }

  private operation(depth: number): Term<X> {
    const table: Readonly<Record<string, string>> | undefined = operatorLevels[depth];
    if (table === undefined) return this.application();
    const start = this.cursor.peek().span;
    let term = this.operation(depth + 1);
    for (;;) {
      const name = table[this.cursor.acceptOneOf(Object.keys(table)) ?? ""];
      if (name === undefined) return term;
      const typeArguments = name === "identical" ? [baseCon("int")] : [];
      const args = [term, this.operation(depth + 1)];
      term = this.from(start, { tag: "Primitive", name, typeArguments, args });
    }
  }

  private application(): Term<X> {
    const start = this.cursor.peek().span;
    let term = this.from(start, this.applicationHead());
    for (;;) {
      if (this.cursor.at("[")) term = this.from(start, this.typeApplication(term));
      else if (!this.atAtom()) return term;
      else term = this.from(start, { tag: "Apply", callee: term, argument: this.atom() });
    }
  }

  private applicationHead(): Term<X> {
    const { cursor } = this;
    if (cursor.accept("raise"))
      return { tag: "Raise", type: this.bracketedCon(), exception: this.atom() };
    if (!cursor.accept("inj")) return this.atom();
    return { tag: "Inject", type: this.bracketedCon(), label: this.label(), argument: this.atom() };
  }

  protected typeApplication(callee: Term<X>): Term<X> {
    return { tag: "TypeApply", callee, argument: this.bracketedCon() };
  }

  protected atAtom(): boolean {
    const { kind, text } = this.cursor.peek();
    return kind === "reserved" ? atomStarts.includes(text) : kind !== "end";
  }

  protected atom(): Term<X> {
    const { cursor } = this;
    const start = cursor.peek().span;
    let term = this.from(start, this.primary());
    for (;;) {
      if (this.atProjection()) {
        term = this.from(start, {
          tag: "Select",
          record: term,
          label: this.after(".", () => this.label()),
        });
      } else if (cursor.at("⟨⟨")) {
        const argument = cursor.between("⟨⟨", "⟩⟩", () => this.term());
        term = this.from(start, { tag: "Coerce", coercion: term, argument });
      } else {
        return term;
      }
    }
  }

  protected primary(): Term<X> {
    const { cursor } = this;
    const part = (): Term<X> => this.term();
    const literal = this.literal();
    if (literal !== undefined) return literal;
    if (cursor.at("(")) return cursor.between("(", ")", () => this.parenthesised());
    if (cursor.at("{")) return { tag: "Record", fields: this.labelled(part) };
    if (cursor.at("let")) return { tag: "Let", ...this.letForm(() => this.annotated()) };
    if (cursor.accept("case")) return this.match();
    if (cursor.accept("fold")) return { tag: "Fold", type: this.bracketedCon() };
    if (cursor.accept("unfold")) return { tag: "Unfold", type: this.bracketedCon() };
    if (cursor.accept("construct")) return this.construct(part);
    if (cursor.accept("newtag"))
      return { tag: "NewTag", content: this.bracketedCon(), name: this.string() };
    if (cursor.accept("rec"))
      return { tag: "Rec", ...cursor.between("(", ")", () => this.abstraction()) };
    if (cursor.accept("fetch")) return { tag: "Fetch", cell: cursor.between("(", ")", part) };
    if (cursor.accept("vector")) return this.sequence("Vector");
    if (cursor.accept("%")) return this.primitive(cursor.expectName("the name of a primitive"));
    if (cursor.accept("tag")) {
      const [exceptionTag, argument] = this.operands(part);
      return { tag: "Tagged", exceptionTag, argument };
    }
    const keyword = cursor.acceptOneOf(["ref", "get", "assign"] as const);
    if (keyword !== undefined) return this.primitive(referenceKeywords[keyword]);
    const variable = cursor.expectName("a term");
    return variable === "list" ? this.sequence("List") : { tag: "Variable", variable };
  }

  private parenthesised(): Term<X> {
    const { cursor } = this;
    if (cursor.at(")")) return this.tuple([]);
    const { body, type } = this.annotated();
    if (type !== undefined) return { tag: "Let", bindings: [], body, type };
    return cursor.accept(",")
      ? this.tuple([body, ...cursor.separated(",", () => this.term())])
      : body;
  }

  private sequence(tag: "List" | "Vector"): Term<X> {
    return {
      tag,
      element: this.bracketedCon(),
      items: this.cursor.list("(", ")", () => this.term()),
    };
  }

  private primitive(name: string): Term<X> {
    const typeArguments: Con[] = [];
    while (this.cursor.at("[")) typeArguments.push(this.bracketedCon());
    return {
      tag: "Primitive",
      name,
      typeArguments,
      args: this.cursor.list("(", ")", () => this.term()),
    };
  }

  private match(): Term<X> {
    const scrutinee = this.term();
    const rule = (): Rule<X> => ({
      pattern: this.pattern(),
      body: this.after("⇒", () => this.term()),
    });
    const rules = this.after("of", () => this.cursor.separated("|", rule));
    const failure = this.failure("Match");
    this.cursor.expect("end");
    return { tag: "Match", scrutinee, rules, failure };
  }

  private failure(usual: string): Term<X> {
    return this.cursor.accept("else") ? this.term() : builtInException(usual);
  }

  /** `let bindings in … end`. */
  protected letForm<Body extends object>(body: () => Body): { bindings: Binding<X>[] } & Body {
    return this.cursor.between("let", "end", () => {
      const bindings: Binding<X>[] = [];
      for (let next = this.binding(); next !== undefined; next = this.binding())
        bindings.push(next);
      return { bindings, ...this.after("in", body) };
    });
  }

  /** The binding that starts here, if one does. */
  private binding(): Binding<X> | undefined {
    const start = this.cursor.peek().span;
    const binding = this.bindingForm();
    return binding && this.from(start, binding);
  }

  protected bindingForm(): Binding<X> | undefined {
    const { cursor } = this;
    const defined = (): Term<X> => this.after("=", () => this.term());
    if (cursor.accept("type")) {
      return { tag: "Con", variable: this.conVariable(), con: this.after("=", () => this.con()) };
    }
    if (cursor.accept("val")) return this.valueBinding();
    if (cursor.accept("fun")) {
      const typeParameters = cursor.at("[") ? cursor.list("[", "]", () => this.conVariable()) : [];
      return {
        tag: "Functions",
        typeParameters,
        functions: cursor.separated("and", () => this.function()),
      };
    }
    if (cursor.accept("open")) {
      const names = cursor.between("[", "]", () => ({
        typeVariable: this.conVariable(),
        variable: this.after(",", () => cursor.expectName()),
      }));
      return { tag: "Open", ...names, term: defined() };
    }
    if (!cursor.accept("letrec")) return undefined;
    return {
      tag: "LetRec",
      cells: cursor.separated("and", () => ({ ...this.typed(), term: defined() })),
    };
  }

  /** `x : C`. */
  private typed(): { variable: Variable; type: Con } {
    return { variable: this.cursor.expectName(), type: this.after(":", () => this.con()) };
  }

  private valueBinding(): Binding<X> {
    const { cursor } = this;
    if (cursor.peek().kind !== "name" || !(cursor.at("=", 1) || cursor.at(":", 1))) {
      const [pattern, term] = [this.pattern(), this.after("=", () => this.term())];
      return { tag: "Destructure", pattern, term, failure: this.failure("Bind") };
    }
    const variable = cursor.expectName();
    const type = cursor.accept(":") ? this.con() : undefined;
    const body = this.after("=", () => this.term());
    return { tag: "Value", variable, term: type ? { tag: "Let", bindings: [], body, type } : body };
  }

  /** `f (x : A) … : C = e`, where `e` must be a λ if there is no parameter. */
  private function(): RecursiveFunction<X> {
    const { cursor } = this;
    const variable = cursor.expectName("the name of a function");
    const parameters: { variable: Variable; type: Con }[] = [];
    while (cursor.at("(")) parameters.push(cursor.between("(", ")", () => this.typed()));
    let type = this.after(":", () => this.con());
    let body = this.after("=", () => this.term()) as CoreTerm<X>;
    const span: Span | undefined = body.span;
    for (const parameter of parameters.toReversed()) {
      type = { tag: "Arrow", param: parameter.type, result: type };
      body = { tag: "Lambda", ...parameter, body, span };
    }
    if (body.tag === "Lambda") return { variable, type, lambda: body };
    return reject(span, "syntax-function", "a `fun` needs a parameter, or a λ to the right of `=`");
  }
}
