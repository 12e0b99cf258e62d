/** The algorithm of thesis Figure 7.6, extended to Figures 7.9 and 7.11. */
import { reject, unreachable, type Doc } from "@knotml/source";
import {
  assume,
  bindName,
  bindVariable,
  inContext,
  resolveSupport,
  resolveType,
  type Context,
} from "./context.js";
import { areEquivalent } from "./equivalence.js";
import { printSupport, printTerm, printType, quoteType } from "./print.js";
import { force, freeNames, substituteInType } from "./substitute.js";
import { isValue, type Operation, type Support, type Term, type Type } from "./syntax.js";

const unit: Type = { tag: "Unit" };
const int: Type = { tag: "Int" };
const bool: Type = { tag: "Bool" };

const rules: Record<Exclude<Term["tag"], "Closed" | "Suspended">, string> = {
  Variable: "1",
  Location: "1",
  Unit: "2",
  Pair: "3",
  First: "4",
  Second: "4",
  Lambda: "5",
  Apply: "6",
  NameLambda: "7",
  Instantiate: "8",
  Box: "9",
  Unbox: "10",
  Let: "11",
  SafeRec: "12",
  Ascribe: "Ascribe",
  Backpatch: "32",
  Ref: "34",
  Get: "35",
  Set: "36",
  Callcc: "38",
  Throw: "39",
  Delay: "46",
  Force: "47",
  Fill: "52",
  Rec: "Rec",
  Integer: "Constant",
  Boolean: "Constant",
  Arithmetic: "Arithmetic",
  If: "If",
  Nil: "Nil",
  Cons: "Cons",
  Case: "Case",
};

function judgment(context: Context, term: Term, arrow: string, type: Doc): Doc {
  return [printTerm(term), arrow, type, ` [${printSupport(context.support)}]`];
}

/** Γ ⊢ e ⇐ C [S], which is Rule 13. */
export function check(context: Context, term: Term, expected: Type): void {
  context.recorder?.open(
    judgment(context, term, " ⇐ ", printType(expected)),
    "13",
    inContext(context),
  );
  requireEquivalent(context, term, synthesize(context, term), expected);
  context.recorder?.close();
}

function requireEquivalent(context: Context, term: Term, found: Type, expected: Type): void {
  if (areEquivalent(context, found, expected)) return;
  const message = `expected ${quoteType(expected)}, found ${quoteType(found)}`;
  const names = [found, expected].flatMap(freeNames);
  const support = printSupport(context.support);
  const note = `Types may differ only by the names in the support, which here is ${support}.`;
  reject(term.span, "type-mismatch", message, names.length > 0 ? { note } : {});
}

/** Γ ⊢ e ⇒ C [S] */
export function synthesize(context: Context, term: Term): Type {
  if (term.tag === "Closed") return synthesize(context, term.value);
  if (term.tag === "Suspended") return synthesize(context, force(term));
  context.recorder?.open(judgment(context, term, " ⇒ ", "?"), rules[term.tag], inContext(context));
  const type =
    "operands" in term ? synthesizeOperation(context, term) : synthesizeForm(context, term);
  context.recorder?.close(judgment(context, term, " ⇒ ", printType(type)));
  return type;
}

const descriptions = {
  Product: "a pair",
  Arrow: "a function",
  Forall: "a name abstraction",
  Box: "a box",
  Comp: "a delayed computation",
  Ref: "a reference",
  Cont: "a continuation",
  List: "a list",
} as const;

/** Synthesizes the type of a term that is about to be taken apart, so must have the form `tag`. */
function synthesizeAs<Tag extends keyof typeof descriptions>(
  context: Context,
  term: Term,
  tag: Tag,
): Type & { tag: Tag } {
  const type = synthesize(context, term);
  if (type.tag === tag) return type as Type & { tag: Tag };
  const message = `expected ${descriptions[tag]}, found ${quoteType(type)}`;
  return reject(term.span, "type-mismatch", message);
}

/** T ⊆ S: the premise that makes recursion safe. */
function requireDefined(context: Context, term: Term, needed: Support, action: string): void {
  context.recorder?.open(`${printSupport(needed)} ⊆ ${printSupport(context.support)}`);
  const missing = needed.find((name) => !context.support.includes(name));
  if (missing !== undefined) {
    const message = `${action} needs \`${missing}\`, which may not be defined yet`;
    reject(term.span, "missing-support", message, {
      note: `The support here is ${printSupport(context.support)}.`,
      help: `Move it into a function that declares the name: \`λ{${missing}} x : …\`.`,
    });
  }
  context.recorder?.close();
}

function synthesizeForm(
  context: Context,
  term: Exclude<Term, Operation | { tag: "Closed" | "Suspended" }>,
): Type {
  switch (term.tag) {
    case "Variable":
      return (
        context.variables.get(term.variable) ??
        reject(term.span, "unbound-variable", `\`${term.variable}\` is not defined`)
      );
    case "Location":
      return (
        context.locations.get(term.location) ??
        reject(term.span, "unbound-variable", `location ${term.location} has no type`)
      );
    case "Unit":
      return unit;
    case "Integer":
      return int;
    case "Boolean":
      return bool;
    case "Nil":
      return { tag: "List", content: resolveType(context, term.type) };
    case "Lambda": {
      const support = resolveSupport(context, term.support, term.span);
      const param = resolveType(context, term.type);
      const inner = bindVariable(assume(context, support), term.variable, param);
      return { tag: "Arrow", support, param, result: synthesize(inner, term.body) };
    }
    case "NameLambda": {
      const [inner, name] = bindName(context, term.name);
      return { tag: "Forall", name, body: synthesize(inner, term.body) };
    }
    case "SafeRec": {
      // The body runs without X in the support, but its type is compared modulo X.
      const content = resolveType(context, term.type);
      const [named, name] = bindName(context, term.name);
      const inner = bindVariable(named, term.variable, { tag: "Box", support: [name], content });
      requireEquivalent(assume(named, [name]), term.body, synthesize(inner, term.body), content);
      return content;
    }
    case "Rec":
    case "Callcc": {
      const content = resolveType(context, term.type);
      const bound: Type =
        term.tag === "Rec" ? { tag: "Comp", support: [], content } : { tag: "Cont", content };
      check(bindVariable(context, term.variable, bound), term.body, content);
      return content;
    }
    case "Delay": {
      const support = resolveSupport(context, term.support, term.span);
      return { tag: "Comp", support, content: synthesize(assume(context, support), term.body) };
    }
    default:
      return unreachable(term);
  }
}

function synthesizeOperation(context: Context, term: Operation): Type {
  const [first, second = first] = term.operands;
  switch (term.tag) {
    case "Pair":
      return {
        tag: "Product",
        first: synthesize(context, first),
        second: synthesize(context, second),
      };
    case "First":
      return synthesizeAs(context, first, "Product").first;
    case "Second":
      return synthesizeAs(context, first, "Product").second;
    case "Apply": {
      const { support, param, result } = synthesizeAs(context, first, "Arrow");
      check(context, second, param);
      requireDefined(context, term, support, "this call");
      return result;
    }
    case "Instantiate": {
      const { name, body } = synthesizeAs(context, first, "Forall");
      const support = resolveSupport(context, term.support, term.span);
      return substituteInType(body, new Map([[name, support]]), context.fuel);
    }
    case "Box": {
      // Only a value may assume the box's support: any other operand is evaluated at once.
      const support = resolveSupport(context, term.support, term.span);
      const inner = isValue(first) ? assume(context, support) : context;
      return { tag: "Box", support, content: synthesize(inner, first) };
    }
    case "Unbox":
    case "Force": {
      const { support, content } = synthesizeAs(
        context,
        first,
        term.tag === "Unbox" ? "Box" : "Comp",
      );
      requireDefined(context, term, support, `this \`${term.tag.toLowerCase()}\``);
      return content;
    }
    case "Let":
      return synthesize(
        bindVariable(context, term.variable, synthesize(context, first)),
        term.body,
      );
    case "Ascribe": {
      const type = resolveType(context, term.type);
      check(context, first, type);
      return type;
    }
    case "Ref":
      return { tag: "Ref", content: synthesize(context, first) };
    case "Get":
      return synthesizeAs(context, first, "Ref").content;
    case "Set":
      check(context, second, synthesizeAs(context, first, "Ref").content);
      return unit;
    case "Throw":
      check(context, second, synthesizeAs(context, first, "Cont").content);
      return resolveType(context, term.type);
    case "Arithmetic":
      check(context, first, int);
      check(context, second, int);
      return term.operator === "=" || term.operator === "≤" ? bool : int;
    case "If": {
      check(context, first, bool);
      const type = synthesize(context, term.consequent);
      check(context, term.alternative, type);
      return type;
    }
    case "Cons": {
      const list: Type = { tag: "List", content: synthesize(context, first) };
      check(context, second, list);
      return list;
    }
    case "Case": {
      const list = synthesizeAs(context, first, "List");
      const type = synthesize(context, term.ifNil);
      const inner = bindVariable(bindVariable(context, term.head, list.content), term.tail, list);
      check(inner, term.ifCons, type);
      return type;
    }
    case "Backpatch": {
      const { content } = synthesizeAs(
        context,
        { tag: "Location", location: term.location },
        "Box",
      );
      requireEquivalent(assume(context, [term.name]), first, synthesize(context, first), content);
      return content;
    }
    case "Fill": {
      const cell = synthesizeAs(context, { tag: "Location", location: term.location }, "Comp");
      requireDefined(context, term, cell.support, "this frame");
      check(context, first, cell.content);
      return cell.content;
    }
    default:
      return unreachable(term);
  }
}
