/** Copies a function, so that the copy can be changed in place. */
import { twinOf } from "../analysis/census.js";
import { block } from "./build.js";
import type { Atom, Binding, Block, Expression, Lambda } from "./tree.js";
import type { Variable } from "./variable.js";

/**
 * Every variable that the function binds gets a twin, with the same counts. The original's
 * `replacement` is left pointing to it. The function must not mention itself.
 */
export function cloneLambda(original: Lambda, variable: Variable = original.variable): Lambda {
  const { params, body, kind, span, measure } = original;
  return { variable, params: params.map(twin), body: cloneBlock(body), kind, span, measure };
}

/** The same for an expression. Those of its free variables that have a replacement give way to it. */
export function cloneExpression(node: Expression): Expression {
  switch (node.tag) {
    case "Record":
      return { tag: "Record", labels: node.labels, args: node.args.map(renamed) };
    case "Select":
      if (node.isSpeculative) return { ...node, subject: renamed(node.subject) };
      return { tag: "Select", subject: renamed(node.subject), label: node.label };
    case "Construct": {
      const { layout, index } = node;
      return { tag: "Construct", layout, index, args: node.args.map(renamed) };
    }
    case "Field": {
      const { layout, index, position } = node;
      return { tag: "Field", subject: renamed(node.subject), layout, index, position };
    }
    case "Sequence":
      return { tag: "Sequence", kind: node.kind, args: node.args.map(renamed) };
    case "Primitive":
      return { tag: "Primitive", name: node.name, args: node.args.map(renamed), span: node.span };
    case "Call": {
      const callee = renamed(node.callee);
      return {
        tag: "Call",
        callee,
        args: node.args.map(renamed),
        span: node.span,
        mode: node.mode,
      };
    }
    case "Switch":
      return {
        tag: "Switch",
        subject: renamed(node.subject),
        layout: node.layout,
        arms: node.arms.map(({ key, body }) => ({ key, body: cloneBlock(body) })),
        fallback: node.fallback && cloneBlock(node.fallback),
      };
    case "Join":
      return {
        tag: "Join",
        label: twin(node.label),
        params: node.params.map(twin),
        body: cloneBlock(node.body),
        target: cloneBlock(node.target),
      };
    case "Loop":
      return {
        tag: "Loop",
        label: twin(node.label),
        params: node.params.map(twin),
        args: node.args.map(renamed),
        body: cloneBlock(node.body),
      };
    case "Jump":
      return { tag: "Jump", label: renamed(node.label) as Variable, args: node.args.map(renamed) };
    case "Raise":
      return { tag: "Raise", subject: renamed(node.subject), span: node.span, mode: node.mode };
    case "Handle":
      return {
        tag: "Handle",
        body: cloneBlock(node.body),
        variable: twin(node.variable),
        handler: cloneBlock(node.handler),
      };
    case "Fetch":
      throw new Error("recursive modules must be lowered first");
    default:
      return renamed(node);
  }
}

export function renamed(atom: Atom): Atom {
  return atom.tag === "Variable" ? (atom.replacement ?? atom) : atom;
}

function twin(variable: Variable): Variable {
  return (variable.replacement = twinOf(variable));
}

function cloneBlock({ bindings, result }: Block): Block {
  const copies = bindings.map(cloneBinding);
  return block(cloneExpression(result), copies);
}

function cloneBinding(binding: Binding): Binding {
  if (binding.tag === "Recursive") throw new Error("recursive modules must be lowered first");
  if (binding.tag === "Let") {
    return { tag: "Let", variable: twin(binding.variable), value: cloneExpression(binding.value) };
  }
  for (const { variable } of binding.functions) twin(variable);
  return { tag: "Functions", functions: binding.functions.map(cloneMember) };
}

function cloneMember(original: Lambda): Lambda {
  const variable = renamed(original.variable) as Variable;
  return (variable.lambda = cloneLambda(original, variable));
}
