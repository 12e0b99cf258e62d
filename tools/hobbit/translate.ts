/** Reads a pair of programs in Hobbit's syntax, and writes the question for `fml`. */
import { apply, at, conditional, field, infix, nil, tuple, type Expression } from "./phrases.js";
import { bool, contains, int, make, unify, unit, unknown, Untranslatable } from "./types.js";
import type { Type } from "./types.js";

type Scope = ReadonlyMap<string, Type>;

/** From the loosest to the tightest. Only `::` must associate to the right. */
const levels = ["::", "||", "&&", "= == <> < > <= >=", "+ -", "* / mod"].map((l) => l.split(" "));
const keywords = "let rec in fun if then else match with mod not end".split(" ");
const tokenPattern = /\|\|\|_?|[\w']+|\(\)|\[\]|->|::|&&|\|\||[<>=]=|<>|\S/g;

/** Keeps clear of the keywords of F_ML. */
const variable = (name: string): string => `${name}_`;

class Reader {
  private readonly tokens: string[];

  constructor(text: string) {
    this.tokens = [...(text.match(tokenPattern) ?? [])].reverse();
  }

  private get next(): string {
    return this.tokens.at(-1) ?? "";
  }

  private take(): string {
    return this.tokens.pop() ?? "";
  }

  private accept(token: string): boolean {
    return this.next === token && this.take() === token;
  }

  private expect(token: string): void {
    if (!this.accept(token)) throw new Untranslatable(`it has \`${this.next}\` for \`${token}\``);
  }

  private before<Item>(token: string, item: Item): Item {
    this.expect(token);
    return item;
  }

  private separated<Item>(separator: string, read: () => Item): Item[] {
    const items = [read()];
    while (this.accept(separator)) items.push(read());
    return items;
  }

  question(): string {
    const left = this.sequence(new Map());
    if (this.accept("|||_")) unify(left.type, this.type());
    else this.expect("|||");
    const right = this.sequence(new Map());
    if (this.next !== "") this.expect("the end");
    // A context could pass a record that stands for no list.
    if (contains(unify(left.type, right.type), ({ form }) => form === "list")) {
      throw new Untranslatable("its type has lists");
    }
    return `compare ${left.text()}\n≡ ${right.text()};`;
  }

  private type(): Type {
    const factors = this.separated("*", () => {
      let type = this.accept("(") ? this.before(")", this.type()) : this.baseType(this.take());
      while (this.accept("list")) type = make("list", type);
      return type;
    });
    const left = factors.length > 1 ? make("tuple", ...factors) : (factors[0] as Type);
    return this.accept("->") ? make("arrow", left, this.type()) : left;
  }

  private baseType(name: string): Type {
    return name === "int" ? int : name === "bool" ? bool : unit;
  }

  private sequence(scope: Scope): Expression {
    const first = this.tuple(scope);
    if (!this.accept(";")) return first;
    const rest = this.sequence(scope);
    return at(rest.type)`let _ = ${first} in ${rest}`;
  }

  private tuple(scope: Scope): Expression {
    const items = this.separated(",", () => this.operators(scope, 0));
    return items.length > 1 ? tuple(items) : (items[0] as Expression);
  }

  private operators(scope: Scope, level: number): Expression {
    const operators = levels[level];
    if (operators === undefined) return this.operand(scope);
    let left = this.operators(scope, level + 1);
    while (operators.includes(this.next)) {
      left = infix(left, this.take(), this.operators(scope, level === 0 ? 0 : level + 1));
    }
    return left;
  }

  private operand(scope: Scope): Expression {
    if (this.accept("let")) return this.definition(scope);
    if (this.accept("match")) return this.match(scope);
    if (this.accept("fun")) {
      const self = this.tokens.at(-2) === "->" ? "_" : this.take();
      return this.function(scope, self, "->");
    }
    if (this.accept("if")) {
      const test = this.before("then", this.sequence(scope));
      const yes = this.tuple(scope);
      return conditional(test, yes, this.accept("else") ? this.tuple(scope) : tuple([]));
    }
    if (this.accept("-")) return infix(at(int)`0`, "-", this.operand(scope));
    if (this.accept("not"))
      return conditional(this.operand(scope), at(bool)`false`, at(bool)`true`);
    let callee = this.atom(scope);
    while (/^([\w(]|\[\])/.test(this.next) && !keywords.includes(this.next)) {
      callee = apply(callee, this.atom(scope));
    }
    if (!this.accept("[")) return callee;
    return field(
      callee,
      Number(this.before("/", this.take())),
      Number(this.before("]", this.take())),
    );
  }

  private atom(scope: Scope): Expression {
    const token = this.take();
    const [type, any] = [scope.get(token), unknown()];
    if (type !== undefined) return at(type)`${variable(token)}`;
    if (/^\d+$/.test(token)) return at(int)`${token}`;
    if (token === "true" || token === "false") return at(bool)`${token}`;
    if (token === "(") return this.before(")", this.sequence(scope));
    if (token === "begin") return this.before("end", this.sequence(scope));
    if (token === "()") return tuple([]);
    if (token === "[]") return nil();
    if (token === "_bot_") return at(any)`diverge [${any}]`;
    if (token === "_sync_") return at(make("arrow", unit, unit))`λu : {}. u`;
    throw new Untranslatable(`it has \`${token}\``);
  }

  /** The parameter, `divider` and the body. */
  private function(scope: Scope, self: string, divider: string): Expression {
    const written = this.before(divider, this.take());
    const [name, parameter] = written === "()" ? ["_", unit] : [written, unknown()];
    const result = unknown();
    const type = make("arrow", parameter, result);
    const body = this.sequence(new Map(scope).set(self, type).set(name, parameter));
    unify(body.type, result);
    return at(type)`fun ${variable(self)}(${variable(name)} : ${parameter}) = ${body} : ${result}`;
  }

  private definition(scope: Scope): Expression {
    if (this.accept("(")) {
      const names = this.before(
        ")",
        this.separated(",", () => this.take()),
      );
      this.expect("=");
      const bound = this.before("in", this.sequence(scope));
      const parts = names.map((_, index) => field(at(bound.type)`ι`, index, names.length));
      const body = this.bind(scope, names, parts);
      return at(body.type)`let ι = ${bound} in ${body}`;
    }
    const isRecursive = this.accept("rec");
    const name = this.take();
    const self = isRecursive ? name : "_";
    const bound = this.accept("=") ? this.sequence(scope) : this.function(scope, self, "=");
    return this.bind(scope, [name], [this.before("in", bound)]);
  }

  /** Reads a body, in which each name stands for one of the values. */
  private bind(
    scope: Scope,
    [name, ...names]: string[],
    [value, ...values]: Expression[],
  ): Expression {
    if (name === undefined || value === undefined) return this.sequence(scope);
    const body = this.bind(new Map(scope).set(name, value.type), names, values);
    return at(body.type)`let ${variable(name)} = ${value} in ${body}`;
  }

  private match(scope: Scope): Expression {
    const [subject, item] = [this.before("with", this.tuple(scope)), unknown()];
    const list = unify(subject.type, make("list", item));
    this.accept("|");
    for (const token of ["[]", "->"]) this.expect(token);
    const ifEmpty = this.before("|", this.tuple(scope));
    const names = [this.before("::", this.take()), this.before("->", this.take())];
    const parts = [at(item)`ι.at (ι.length - 1)`, at(list)`{length = ι.length - 1, at = ι.at}`];
    const cases = conditional(at(bool)`ι.length = 0`, ifEmpty, this.bind(scope, names, parts));
    return at(cases.type)`let ι = ${subject} in ${cases}`;
  }
}

/** The phrase `compare … ≡ …;`. Throws `Untranslatable` if there is none. */
export function translate(text: string): string {
  const code = text.replace(/\(\*[^]*?\*\)|#.*/g, "");
  if (/\bref\b/.test(code)) throw new Untranslatable("it uses references");
  return new Reader(code).question();
}
