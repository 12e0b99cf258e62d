/** Phase-splitting (Figure 9-11): from translucent sums to singleton kinds. */
import { freshName, unreachable, type Fuel } from "@knotml/source";
import { instantiate, mapParts, mentions, singletonAt, substitute } from "./binders.js";
import { kind, type, variable } from "./syntax.js";
import type { Interface, Kind, Let, Module, Node, Term, Type } from "./syntax.js";
import { mapTrees, type Phrase } from "./text/phrase.js";

/** Xₘ and xₘ */
const staticName = (module: string): string => `X_${module}`;
const dynamicName = (module: string): string => `x_${module}`;

/**
 * A name that looks like one of those gains a prime, and so does one that looks like the result.
 */
const keptName = (name: string): string => name.replace(/^([Xx])('*_)/, "$1'$2");

/** Stands for a static part until it is substituted. No program can write it. */
const self = "#self";

class Splitter {
  constructor(private readonly fuel: Fuel) {}

  /** |K| and |T| */
  type<Sort extends Kind | Type>(node: Sort): Sort {
    this.fuel.spend();
    if (node.tag === "Extract") return this.staticPart(node.operands[0]) as Sort;
    return keepNames(mapParts(node, (part) => this.type(part as Kind | Type))) as Sort;
  }

  /** |t| */
  term(node: Term): Term {
    this.fuel.spend();
    if (node.tag === "Extract") return this.dynamicPart(node.operands[0]);
    const annotation = "domain" in node ? node.domain : "argument" in node && node.argument;
    const translate = (part: Node): Node =>
      part === annotation ? this.type(annotation) : this.term(part as Term);
    return keepNames(mapParts(node, translate)) as Term;
  }

  /** |M|ₛ. A module that holds a term has the arbitrary type `Unit`. */
  staticPart(module: Module): Type {
    this.fuel.spend();
    switch (module.tag) {
      case "Variable":
        return variable(staticName(module.name));
      case "TermModule":
        return type.unit;
      case "TypeModule":
        return this.type(module.operands[0]);
      case "ModulePair":
        return type.pair(this.staticPart(module.operands[0]), this.staticPart(module.operands[1]));
      case "First":
        return type.first(this.staticPart(module.operands[0]));
      case "Second":
        return type.second(this.staticPart(module.operands[0]));
      case "Functor": {
        const { name, domain, body } = module;
        return type.lambda(staticName(name), this.kindFor(domain), this.staticPart(body));
      }
      case "Apply":
        return type.apply(this.staticPart(module.operands[0]), this.staticPart(module.operands[1]));
      case "Let":
        return this.withStaticPart(module, this.staticPart(module.body));
      case "Seal":
        return this.staticPart(module.module);
      default:
        return unreachable(module);
    }
  }

  /** |M|d. A module that holds a type has the arbitrary term `unit`. */
  dynamicPart(module: Module): Term {
    this.fuel.spend();
    switch (module.tag) {
      case "Variable":
        return variable(dynamicName(module.name));
      case "TermModule":
        return this.term(module.operands[0]);
      case "TypeModule":
        return { tag: "Constant", value: "unit" };
      case "ModulePair": {
        const [first, second] = module.operands;
        return { tag: "Pair", operands: [this.dynamicPart(first), this.dynamicPart(second)] };
      }
      case "First":
      case "Second":
        return { tag: module.tag, operands: [this.dynamicPart(module.operands[0])] };
      case "Functor":
        return this.dynamicFunctor(module);
      case "Apply": {
        const [functor, argument] = module.operands;
        const instance: Term = {
          tag: "Instantiate",
          operands: [this.dynamicPart(functor)],
          argument: this.staticPart(argument),
        };
        return { tag: "Apply", operands: [instance, this.dynamicPart(argument)] };
      }
      case "Let": {
        const body = this.withStaticPart(module, this.dynamicPart(module.body));
        const bound = this.dynamicPart(module.operands[0]);
        return { tag: "Let", name: dynamicName(module.name), operands: [bound], body };
      }
      case "Seal":
        return this.dynamicPart(module.module);
      default:
        return unreachable(module);
    }
  }

  /** In `λm : ⦇!m⦈. …` the interface means an outer m, which Xₘ must not capture. */
  private dynamicFunctor(functor: Extract<Module, { tag: "Functor" }>): Term {
    const { domain } = functor;
    const name = this.apart(functor);
    const body: Term = {
      tag: "Lambda",
      name: dynamicName(name),
      domain: this.typeFor(domain, variable(staticName(name))),
      body: this.dynamicPart(instantiate(functor, variable(name), this.fuel)),
    };
    return { tag: "TypeLambda", name: staticName(name), domain: this.kindFor(domain), body };
  }

  /** A name for a binder's variable that its interface does not use. */
  private apart(binder: Extract<Node, { tag: "Functor" | "PiInterface" }>): string {
    return freshName(binder.name || "m", (name) => mentions(binder, name));
  }

  private withStaticPart<Sort extends Node>({ name, operands }: Let<Module>, body: Sort): Sort {
    return instantiate({ name: staticName(name), body }, this.staticPart(operands[0]), this.fuel);
  }

  /** |I|ₛ */
  kindFor(specified: Interface): Kind {
    this.fuel.spend();
    switch (specified.tag) {
      case "Opaque":
        return this.type(specified.operands[0]);
      case "Transparent": {
        const [at, definition] = specified.operands;
        return singletonAt(this.type(definition), this.type(at), this.fuel);
      }
      case "PiInterface":
      case "SigmaInterface": {
        const { tag, name, domain, body } = specified;
        const build = tag === "PiInterface" ? kind.pi : kind.sigma;
        return build(name && staticName(name), this.kindFor(domain), this.kindFor(body));
      }
      default:
        return kind.star;
    }
  }

  /** |I|d(Tₛ) */
  typeFor(specified: Interface, staticPart: Type): Type {
    const { fuel } = this;
    fuel.spend();
    if (specified.tag === "TermInterface") return this.type(specified.operands[0]);
    if (specified.tag === "SigmaInterface") {
      const first = type.first(staticPart);
      const parts = new Map([
        [staticName(specified.name), first],
        [self, type.second(staticPart)],
      ]);
      const second = substitute(this.typeFor(specified.body, variable(self)), parts, fuel);
      return type.times(this.typeFor(specified.domain, first), second);
    }
    if (specified.tag !== "PiInterface") return type.unit;
    const name = this.apart(specified);
    const argument = variable(staticName(name));
    const result = instantiate(specified, variable(name), fuel);
    const arrow = type.arrow(
      this.typeFor(specified.domain, argument),
      this.typeFor(result, type.apply(variable(self), argument)),
    );
    const body = type.all(argument.name, this.kindFor(specified.domain), arrow);
    return instantiate({ name: self, body }, staticPart, fuel);
  }
}

function keepNames(node: Node): Node {
  return "name" in node ? { ...node, name: keptName(node.name) } : node;
}

/** The phrases of λS that do the work of an accepted one. A module's comes with its interface. */
export function splitPhrase(phrase: Phrase, found: Interface | undefined, fuel: Fuel): Phrase[] {
  const splitter = new Splitter(fuel);
  switch (phrase.tag) {
    case "Switch":
    case "Interface":
      return [];
    case "AssumeModule": {
      const name = staticName(phrase.name);
      const dynamic = splitter.typeFor(phrase.interface, variable(name));
      return [
        { tag: "AssumeType", name, kind: splitter.kindFor(phrase.interface) },
        { tag: "AssumeTerm", name: dynamicName(phrase.name), type: dynamic },
      ];
    }
    case "Module": {
      if (found === undefined) throw new Error("a module is split after it is checked");
      const { name, module } = phrase;
      const statics = { type: splitter.staticPart(module), kind: splitter.kindFor(found) };
      const term = splitter.dynamicPart(module);
      if (name === undefined)
        return [
          { tag: "HasKind", ...statics },
          { tag: "Term", term },
        ];
      const dynamic = splitter.typeFor(found, variable(staticName(name)));
      return [
        { tag: "Type", name: staticName(name), ...statics },
        { tag: "Term", name: dynamicName(name), type: dynamic, term },
      ];
    }
    case "Interfaces": {
      const [left, right] = [splitter.kindFor(phrase.left), splitter.kindFor(phrase.right)];
      return [{ tag: "Kinds", left, relation: phrase.relation, right }];
    }
    default: {
      const translated = mapTrees(phrase, (tree) =>
        phrase.tag === "Term" && tree === phrase.term
          ? splitter.term(phrase.term)
          : splitter.type(tree as Kind | Type),
      );
      const isNamed = "name" in translated && translated.name !== undefined;
      return [isNamed ? { ...translated, name: keptName(translated.name ?? "") } : translated];
    }
  }
}
