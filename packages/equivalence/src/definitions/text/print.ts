import { doc, unreachable, type Doc } from "@knotml/source";
import { mentions, suspensions } from "../binders.js";
import type { Binder, Node } from "../syntax.js";

/** How tightly a form binds. */
const precedence = { binder: 0, seal: 1, sum: 2, product: 3, application: 4, prefix: 5, atom: 6 };

/** Prints a kind, a type, a term, a module or an interface. */
export function show(node: Node, needed = 0): Doc {
  return () => {
    if (node.tag === "Suspended") return show(suspensions.force(node), needed);
    if (node.tag === "Closed") return show(node.inner, needed);
    const [own, body] = showForm(node);
    return doc.parenthesise(own, needed, body);
  };
}

type Shown = [precedence: number, Doc];

function showForm(node: Exclude<Node, { tag: "Suspended" | "Closed" }>): Shown {
  const { binder, seal, sum, product, application, prefix, atom } = precedence;
  switch (node.tag) {
    case "Variable":
    case "InterfaceName":
      return [atom, node.name];
    case "Star":
      return [atom, "∗"];
    case "Nat":
    case "Bool":
    case "Unit":
      return [atom, node.tag];
    case "Constant":
      return [atom, String(node.value)];
    case "Singleton":
      return [atom, ["S(", show(node.operands[0]), ")"]];
    case "Pi":
      return showDependent(node, "Π", "::", "⇒");
    case "Sigma":
      return showDependent(node, "Σ", "::", "×");
    case "PiInterface":
      return showDependent(node, "Π", ":", "→");
    case "SigmaInterface":
      return showDependent(node, "Σ", ":", "×");
    case "All":
      return showBinder(node, "∀", "::");
    case "TypeLambda":
      return showBinder(node, "λ", "::");
    case "Lambda":
    case "Functor":
      return showBinder(node, "λ", ":");
    case "Arrow":
      return showInfix(binder, "→", ...node.operands);
    case "Times":
      return showInfix(product, "×", ...node.operands);
    case "Plus":
      return [sum, doc.infix(show(node.operands[0], sum), "+", show(node.operands[1], product))];
    case "Apply": {
      const [callee, argument] = node.operands;
      return [application, doc.hang(show(callee, application), show(argument, prefix))];
    }
    case "Instantiate":
      return [application, [show(node.operands[0], application), " [", show(node.argument), "]"]];
    case "Pair":
      return [
        atom,
        doc.list(
          "{",
          "}",
          node.operands.map((part) => show(part)),
        ),
      ];
    case "FirstType":
    case "SecondType":
      return [
        application,
        [node.tag === "FirstType" ? "π1 " : "π2 ", show(node.operands[0], prefix)],
      ];
    case "First":
    case "Second":
      return [atom, [show(node.operands[0], atom), node.tag === "First" ? ".1" : ".2"]];
    case "Extract":
      return [prefix, ["!", show(node.operands[0], atom)]];
    case "If": {
      const ifTrue = doc.hang(["if ", show(node.operands[0]), " then"], show(node.ifTrue));
      return [binder, doc.infix(ifTrue, "else", show(node.ifFalse))];
    }
    case "Let":
    case "TypeLet": {
      const bound = show(node.tag === "Let" ? node.operands[0] : node.domain);
      const binding = doc.hang(`let ${node.name} =`, bound);
      return [binder, doc.group(binding, " in", doc.line, show(node.body))];
    }
    case "Seal":
      return [seal, doc.infix(show(node.module, sum), ":>", show(node.interface))];
    case "TermModule":
    case "TermInterface":
    case "Opaque":
    case "ModulePair":
      return [
        atom,
        doc.list(
          "⦇",
          "⦈",
          node.operands.map((part) => show(part)),
        ),
      ];
    case "TypeModule":
    case "Transparent": {
      const [left, right] = node.operands;
      return [
        atom,
        ["⦇", show(left), node.tag === "TypeModule" ? " :: " : " = ", show(right), "⦈"],
      ];
    }
    default:
      return unreachable(node);
  }
}

/** An operator that associates to the right. */
function showInfix(own: number, operator: string, left: Node, right: Node): Shown {
  return [own, doc.infix(show(left, own + 1), operator, show(right, own))];
}

function showBinder(node: Binder<string, Node, Node>, mark: string, colon: string): Shown {
  const isNested = "body" in node.domain && mentions(node.domain.body, node.domain.name);
  const head = [mark, node.name, ` ${colon} `, show(node.domain, isNested ? 1 : 0), "."];
  return [precedence.binder, doc.hang(head, show(node.body))];
}

/** A Π or Σ whose body does not use its variable is written with an operator. */
function showDependent(
  node: Binder<string, Node, Node>,
  mark: string,
  colon: string,
  operator: string,
): Shown {
  if (mentions(node.body, node.name)) return showBinder(node, mark, colon);
  const own = operator === "×" ? precedence.product : precedence.binder;
  return showInfix(own, operator, node.domain, node.body);
}

/** `left relation right`, as in a judgment. */
export function showRelation(left: Node, relation: string, right: Node | undefined): Doc {
  return doc.infix(show(left), relation, right ? show(right) : "?");
}
