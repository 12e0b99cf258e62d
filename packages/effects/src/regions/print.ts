import { doc, inline, operatorPrecedence, unreachable, type Doc } from "@knotml/source";
import { force } from "./substitute.js";
import type { Effect, Phrase, Term, Type } from "./syntax.js";

/** Precedences, from the loosest. Those of the operators lie between 1 and 3. */
const level = { open: 0, placed: 0.5, application: 4, atom: 5 } as const;

export const printEffect = (effect: Effect): string => `{${effect.join(", ")}}`;
export const quoteType = (type: Type): string => `\`${inline(printType(type))}\``;
const latent = (effect: Effect): string => (effect.length === 0 ? "" : printEffect(effect));

export function printConstant(value: boolean | number | null): string {
  if (value === null) return "()";
  if (typeof value === "boolean") return value ? "tt" : "ff";
  return String(value).replace("-", "~");
}

/** The variables of a run of binders with one tag, and what lies under them. */
function gather<Tree extends Type | Term>(
  first: Tree,
  bodyOf: (binder: Tree) => Tree,
): [variables: string, body: Tree] {
  const variables: string[] = [];
  let tree = first;
  while (tree.tag === first.tag && "variable" in tree) {
    variables.push(tree.variable);
    tree = bodyOf(tree);
  }
  const isEffect = first.tag === "ForallEffect" || first.tag === "EffectLambda";
  return [isEffect ? printEffect(variables) : variables.join(", "), tree];
}

export function printType(type: Type, needed: number = level.open): Doc {
  const open = (printed: Doc): Doc => doc.parenthesise(level.open, needed, printed);
  return () => {
    switch (type.tag) {
      case "Bool":
      case "Int":
      case "Unit":
        return type.tag.toLowerCase();
      case "Variable":
        return type.variable;
      case "List":
      case "Ref":
        return [printType(type.element, level.atom), type.tag === "List" ? " list" : " ref"];
      case "Pair":
      case "Sum": {
        const symbol = type.tag === "Pair" ? "×" : "+";
        const own = operatorPrecedence[symbol];
        const parts = doc.infix(printType(type.left, own + 1), symbol, printType(type.right, own));
        return doc.parenthesise(own, needed, parts);
      }
      case "Arrow":
        return open(
          doc.infix(
            printType(type.param, level.placed),
            `→${latent(type.effect)}`,
            printType(type.result),
          ),
        );
      case "Pi":
        return open(
          doc.hang(`Π${type.variables.join(", ")}.${latent(type.effect)}`, printType(type.body)),
        );
      case "At":
        if (type.tagged !== true)
          return ["(", doc.indent(printType(type.content)), `, ${type.place})`];
        return doc.parenthesise(level.placed, needed, [
          printType(type.content, level.placed),
          ` at ${type.place}`,
        ]);
      case "ForallType":
      case "ForallEffect": {
        const [variables, body] = gather<Type>(type, (binder) =>
          "body" in binder ? binder.body : binder,
        );
        return open([`∀${variables}. `, printType(body)]);
      }
      default:
        return unreachable(type);
    }
  };
}

/** Prints terms with their types, or without them as the book does. */
export class TermPrinter {
  constructor(private readonly showTypes: boolean) {}

  print(term: Term, needed: number = level.open): Doc {
    return () => {
      if (term.tag === "Suspended") return this.print(force(term), needed);
      if (term.tag === "Stored" && term.place === undefined) return this.print(term.value, needed);
      if (!this.showTypes && "operands" in term && typeLevelTags.has(term.tag)) {
        return this.print(term.operands[0], needed);
      }
      const [own, printed] = this.printByCases(term);
      return doc.parenthesise(own, needed, printed);
    };
  }

  private annotation(type: Type | undefined): Doc {
    return type === undefined || !this.showTypes ? "" : [" : ", printType(type)];
  }

  private binder(head: Doc, body: Term): [number, Doc] {
    return [level.open, doc.hang([head, "."], this.print(body))];
  }

  private applied(operator: Term, argument: Doc): [number, Doc] {
    return [level.application, [this.print(operator, level.application), argument]];
  }

  private printByCases(term: Exclude<Term, { tag: "Suspended" }>): [number, Doc] {
    switch (term.tag) {
      case "Variable":
        return [level.atom, term.variable];
      case "Constant":
        return [level.atom, printConstant(term.value)];
      case "Nil":
        return [
          level.atom,
          term.type && this.showTypes ? ["nil[", printType(term.type), "]"] : "nil",
        ];
      case "Stored":
        return [level.atom, ["⟨", doc.indent(this.print(term.value)), `⟩${term.place}`]];
      case "Lambda": {
        const effect = term.effect && this.showTypes ? `${printEffect(term.effect)} ` : "";
        return this.binder([`λ${effect}${term.variable}`, this.annotation(term.type)], term.body);
      }
      case "RegionLambda":
        return this.binder(`λ⟦${term.variables.join(", ")}⟧`, term.body);
      case "Fix":
        return this.binder([`fix ${term.variable}`, this.annotation(term.type)], term.operands[0]);
      case "New":
      case "TypeLambda":
      case "EffectLambda": {
        const [variables, body] = gather<Term>(term, scopeOf);
        return this.binder(`${term.tag === "New" ? "new " : "Λ"}${variables}`, body);
      }
      case "Region":
        return this.binder(`new ${term.place}`, term.operands[0]);
      case "Apply": {
        const [callee, argument] = term.operands;
        const head = this.print(callee, level.application);
        return [level.application, doc.hang(head, this.print(argument, level.atom))];
      }
      case "RegionApply":
        return this.applied(term.operands[0], `⟦${term.places.join(", ")}⟧`);
      case "TypeApply":
        return this.applied(term.operands[0], ["[", printType(term.type), "]"]);
      case "EffectApply":
        return this.applied(term.operands[0], printEffect(term.effect));
      case "At":
      case "Untag": {
        const suffix = ` ${term.tag === "At" ? "at" : "!"} ${term.place}`;
        return [level.placed, [this.print(term.operands[0], level.application), suffix]];
      }
      case "Cons":
      case "Arithmetic": {
        const symbol = "operator" in term ? term.operator : "::";
        const own = symbol === "::" ? level.open : operatorPrecedence[symbol];
        const [left, right] = symbol === "::" ? [level.placed, level.open] : [own, own + 1];
        return [
          own,
          doc.infix(
            this.print(term.operands[0], left),
            symbol,
            this.print(term.operands[1], right),
          ),
        ];
      }
      case "Cell":
        return [level.atom, `ℓ${term.address}`];
      case "Pair":
        return [
          level.atom,
          doc.list(
            "(",
            ")",
            term.operands.map((part) => this.print(part)),
          ),
        ];
      case "Inl":
      case "Inr":
      case "First":
      case "Second":
      case "Ref":
      case "Deref": {
        const type =
          "type" in term && term.type && this.showTypes ? ["[", printType(term.type), "]"] : "";
        const gap = term.tag === "Deref" ? "" : " ";
        return [
          level.application,
          [prefixes[term.tag], type, gap, this.print(term.operands[0], level.atom)],
        ];
      }
      case "Assign":
        return [
          level.open,
          doc.infix(this.print(term.operands[0], level.placed), ":=", this.print(term.operands[1])),
        ];
      case "Let":
      case "If":
      case "Case":
      case "CaseSum":
        return [level.open, doc.group(doc.join(doc.line, this.printClauses(term)))];
      default:
        return unreachable(term);
    }
  }

  private printClauses(term: Extract<Term, { tag: "Let" | "If" | "Case" | "CaseSum" }>): Doc[] {
    const subject = this.print(term.operands[0]);
    const clause = (head: string, body: Term): Doc => doc.hang(head, this.print(body));
    if (term.tag === "Let") {
      return [[doc.hang(`let ${term.variable} =`, subject), " in"], this.print(term.body)];
    }
    if (term.tag === "If") {
      return [["if ", subject], clause("then", term.consequent), clause("else", term.alternative)];
    }
    if (term.tag === "CaseSum") {
      const { left, right } = term;
      return [
        ["case ", subject],
        clause(`of inl ${left.variable} ⇒`, left.body),
        clause(`| inr ${right.variable} ⇒`, right.body),
      ];
    }
    const ifCons = clause(`| ${term.head} :: ${term.tail} ⇒`, term.ifCons);
    return [["case ", subject], clause("of nil ⇒", term.ifNil), ifCons];
  }
}

const prefixes = {
  Inl: "inl",
  Inr: "inr",
  First: "#1",
  Second: "#2",
  Ref: "ref",
  Deref: "!",
} as const;

const typeLevelTags: ReadonlySet<Term["tag"]> = new Set([
  "TypeLambda",
  "EffectLambda",
  "TypeApply",
  "EffectApply",
]);

function scopeOf(binder: Term): Term {
  if ("body" in binder) return force(binder.body);
  return "operands" in binder ? force(binder.operands[0]) : binder;
}

export const printTerm = (term: Term): Doc => new TermPrinter(true).print(term);
export const printWithoutTypes = (term: Term): Doc => new TermPrinter(false).print(term);

export function printPhrase(phrase: Phrase): Doc {
  if (phrase.tag === "System") return `system ${phrase.system}`;
  const text = printTerm(phrase.term);
  return phrase.variable === undefined ? text : doc.hang(`val ${phrase.variable} =`, text);
}
