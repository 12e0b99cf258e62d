/**
 * A short way to write IL, as S-expressions. Erasure looks at no type, so none is written.
 *
 *     declaration  (val PATTERN TERM)   (fun (F PATTERN…) TERM …)   (exception E)   (show TERM)
 *                  (structure S MODULE)   (functor F X MODULE)   (rec S MODULE …)
 *     module       S   (F MODULE)   (struct DECLARATION…)
 *     term         1   "text"   true   x   S.x   [TERM…]   (#1 TERM)   (%primitive TERM…)
 *                  (C TERM…)   (list TERM…)   (vector TERM…)   (fn PATTERN TERM)   (TERM TERM…)
 *                  (if …)   (do TERM…)   (let DECLARATION… TERM)   (case TERM PATTERN TERM …)
 *                  (exn E TERM)   (raise TERM)   (handle TERM PATTERN TERM …)
 *     pattern      the same data, with   _   (as x PATTERN)   (or PATTERN…)   (ref PATTERN)
 *
 * Brackets make a tuple, a constructor of several terms takes their tuple, and `;` starts a comment.
 */
import type { Layout } from "@knotml/core";
import type { Binding } from "@knotml/modules";

type Tree = string | Tree[];

export const layouts: Layout[] = [
  [
    { name: "::", argument: ["1", "2"] },
    { name: "nil", argument: "none" },
  ],
  [
    { name: "NONE", argument: "none" },
    { name: "SOME", argument: "value" },
  ],
  ["Blue", "Green", "Red"].map((name) => ({ name, argument: "none" })),
  [
    { name: "Blank", argument: "none" },
    { name: "Box", argument: ["1", "2", "3"] },
    { name: "Dot", argument: "none" },
    { name: "Line", argument: "value" },
  ],
];

const operators: Record<string, string> = {
  "+": "%int_add",
  "-": "%int_subtract",
  "*": "%int_multiply",
  "<": "%int_less",
  "=": "%equal",
  ref: "%ref_new",
  "!": "%ref_get",
  ":=": "%ref_set",
  show: "%stdout_write",
};

function readTrees(text: string): Tree[] {
  const open: Tree[][] = [[]];
  for (const [token] of text.matchAll(/;.*|"[^"]*"|[()[\]]|[^\s()[\]]+/g)) {
    if (token === "(" || token === "[") open.push(token === "[" ? ["tuple"] : []);
    else if (token === ")" || token === "]") open.at(-2)!.push(open.pop()!);
    else if (!token.startsWith(";")) open.at(-1)!.push(token);
  }
  if (open.length !== 1) throw new Error("a bracket is not closed");
  return open[0]!;
}

const pairs = (trees: Tree[]) =>
  trees.flatMap((tree, at) => (at % 2 ? [] : [[tree, trees[at + 1]!] as [any, any]]));

const variable = (name: string) => ({ tag: "Variable", variable: name });
const builtin = (name: string) => ({ tag: "Primitive", name, args: [] });
const failure = (name: string) => ({ tag: "Tagged", exceptionTag: builtin(name) });
const isVariable = (tree: Tree) =>
  typeof tree === "string" && /^(?!nil$|true$|false$)[a-z_]/.test(tree);

export function readProgram(text: string, datatypes: readonly Layout[] = layouts): Binding[] {
  return new Translator(datatypes).declarations(readTrees(text));
}

class Translator {
  /** The members whose bodies are being read. They are reached through their cells. */
  private cells: string[] = [];
  private temporaries = 0;

  constructor(private readonly datatypes: readonly Layout[]) {}

  declarations(trees: Tree[]): any[] {
    return trees.map((tree) => this.declaration(tree as any[]));
  }

  private declaration([keyword, ...parts]: any[]): any {
    const [name, body] = parts;
    switch (keyword) {
      case "val": {
        const term = this.term(body);
        if (isVariable(name)) return { tag: "Value", variable: name, term };
        return { tag: "Destructure", pattern: this.pattern(name), term, failure: failure("Bind") };
      }
      case "fun": {
        const functions = pairs(parts).map(([[variable, ...params], result]) => ({
          variable,
          lambda: this.term(
            params.reduceRight((rest: Tree, each: Tree) => ["fn", each, rest], result),
          ),
        }));
        return { tag: "Functions", functions };
      }
      case "exception":
        return { tag: "Value", variable: name, term: { tag: "NewTag", name } };
      case "structure":
        return { tag: "Module", variable: name, module: this.module(body) };
      case "functor": {
        const module = { tag: "PartialFunctor", variable: body, body: this.module(parts[2]) };
        return { tag: "Module", variable: name, module };
      }
      case "rec":
        return this.group(pairs(parts));
      default:
        return { tag: "Value", variable: "_", term: this.term([keyword, ...parts]) };
    }
  }

  private group(declared: [string, Tree][]): any {
    const { cells } = this;
    this.cells = [...cells, ...declared.map(([name]) => name)];
    const members = declared.map(([variable, body]) => ({ variable, module: this.module(body) }));
    this.cells = cells;
    return { tag: "Recursive", members };
  }

  private module(tree: Tree): any {
    if (typeof tree === "string") {
      return this.cells.includes(tree) ? { tag: "Fetch", module: variable(tree) } : variable(tree);
    }
    const [head, ...parts] = tree;
    if (head !== "struct") {
      return { tag: "Apply", functor: this.module(head!), argument: this.module(parts[0]!) };
    }
    const bindings = this.declarations(parts);
    const components = bindings
      .flatMap((each) => each.functions ?? (each.tag === "Value" ? [each] : []))
      .filter((each) => each.variable !== "_")
      .map((each) => ({ tag: "Value", label: each.variable, term: variable(each.variable) }));
    return { tag: "Let", bindings, body: { tag: "Structure", components } };
  }

  /** The forms that terms and patterns share. */
  private data(tree: Tree, inner: (part: Tree) => any): any {
    const [head, ...parts] = typeof tree === "string" ? [tree] : tree;
    if (typeof head !== "string") return undefined;
    if (/^-?\d+$/.test(head)) return { tag: "Literal", type: "int", value: head };
    if (head.startsWith('"')) return { tag: "Literal", type: "string", value: head.slice(1, -1) };
    if (head === "true" || head === "false") return { tag: "Literal", type: "bool", value: head };
    if (head === "list") return { tag: "List", items: parts.map(inner) };
    if (head === "vector") return { tag: "Vector", items: parts.map(inner) };
    if (head === "tuple") {
      const fields = parts.map((part, at) => ({ label: `${at + 1}`, value: inner(part) }));
      return { tag: "Record", fields };
    }
    if (head === "exn") {
      const argument = parts[1] && inner(parts[1]);
      return { tag: "Tagged", exceptionTag: this.term(parts[0]!), argument };
    }
    const layout = this.datatypes.find((each) => each.some(({ name }) => name === head));
    const argument = parts.length > 1 ? ["tuple", ...parts] : parts[0];
    return (
      layout && { tag: "Construct", layout, label: head, argument: argument && inner(argument) }
    );
  }

  private pattern(tree: Tree): any {
    if (tree === "_") return { tag: "Wildcard" };
    if (isVariable(tree)) return { tag: "Bind", variable: tree };
    const [head, ...parts] = tree as any[];
    if (head === "as") return { tag: "Bind", variable: parts[0], pattern: this.pattern(parts[1]) };
    if (head === "or") return { tag: "Or", alternatives: parts.map((each) => this.pattern(each)) };
    if (head === "ref") return { tag: "Ref", content: this.pattern(parts[0]) };
    return this.data(tree, (part) => this.pattern(part));
  }

  private match(scrutinee: any, rules: Tree[], otherwise: any): any {
    const cases = pairs(rules).map(([left, right]) => ({
      pattern: this.pattern(left),
      body: this.term(right),
    }));
    return { tag: "Match", scrutinee, rules: cases, failure: otherwise };
  }

  private name(text: string): any {
    if (text.startsWith("%")) return builtin(text.slice(1));
    const [module, label] = text.split(".");
    return label ? { tag: "Component", module: this.module(module!), label } : variable(text);
  }

  private term(tree: Tree): any {
    const data = this.data(tree, (part) => this.term(part));
    if (data) return data;
    if (typeof tree === "string") return this.name(tree);
    const [head, ...parts] = tree as any[];
    const [first, second, third] = parts;
    switch (head) {
      case "fn": {
        if (isVariable(first)) return { tag: "Lambda", variable: first, body: this.term(second) };
        const name = `arg${++this.temporaries}`;
        return this.term(["fn", name, ["case", name, first, second]]);
      }
      case "if": {
        const [condition, consequent, alternative] = [first, second, third].map((each) =>
          this.term(each),
        );
        return { tag: "If", condition, consequent, alternative };
      }
      case "do":
        return this.term([
          "let",
          ...parts.slice(0, -1).map((each) => ["val", "_", each]),
          parts.at(-1),
        ]);
      case "let":
        return {
          tag: "Let",
          bindings: this.declarations(parts.slice(0, -1)),
          body: this.term(parts.at(-1)),
        };
      case "case":
        return this.match(this.term(first), parts.slice(1), failure("Match"));
      case "raise":
        return { tag: "Raise", exception: this.term(first) };
      case "handle": {
        const name = `thrown${++this.temporaries}`;
        const handler = this.match(variable(name), parts.slice(1), variable(name));
        return { tag: "Handle", body: this.term(first), variable: name, handler };
      }
      default:
        return this.application(operators[head] ?? head, parts);
    }
  }

  private application(head: Tree, parts: Tree[]): any {
    const args = parts.map((each) => this.term(each));
    if (head[0] === "%") return { tag: "Primitive", name: head.slice(1), args };
    if (head[0] === "#") return { tag: "Select", label: head.slice(1), record: args[0] };
    return args.reduce((callee, argument) => ({ tag: "Apply", callee, argument }), this.term(head));
  }
}
