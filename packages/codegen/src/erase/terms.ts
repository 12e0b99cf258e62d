/** Erases terms. Each function appends the bindings that it needs to `out`. */
import { compareLabels, primitives, type Labelled } from "@knotml/core";
import type * as IL from "@knotml/modules";
import { bind, block, boolean, call, conditional, constant, itemAt } from "../untyped/build.js";
import { lambda, listLayout, nil, primitive, unit } from "../untyped/build.js";
import type { Atom, Binding, Block, Expression, Lambda, RecordValue } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";
import { eraseBindings } from "./bindings.js";
import type { Eraser } from "./eraser.js";
import { scalarOf } from "./literals.js";
import { eraseMatch } from "./matches.js";
import { eraseModule } from "./modules.js";

export type TermOf<Tag extends string> = Extract<IL.Term, { tag: Tag }>;

/** A longer list literal is built by the run time, from an array. */
const longestInlineList = 16;

export function eraseAtom(eraser: Eraser, term: IL.Term, out: Binding[]): Atom {
  eraser.termDepth++;
  const atom = bind(out, eraseTerm(eraser, term, out));
  eraser.termDepth--;
  return atom;
}

export function eraseBlock(eraser: Eraser, term: IL.Term): Block {
  const bindings: Binding[] = [];
  return block(eraseTerm(eraser, term, bindings), bindings);
}

export function eraseTerm(eraser: Eraser, term: IL.Term, out: Binding[]): Expression {
  switch (term.tag) {
    case "Literal":
      return term.type === "bool" ? boolean(term.value === "true") : constant(scalarOf(term));
    case "Variable":
      return eraser.lookup(term.variable);
    case "Lambda": {
      const variable = new Variable();
      out.push({ tag: "Functions", functions: [eraseLambda(eraser, variable, term)] });
      return variable;
    }
    case "Apply": {
      const callee = eraseAtom(eraser, term.callee, out);
      return call(callee, [eraseAtom(eraser, term.argument, out)], term.span);
    }
    case "Primitive":
      return erasePrimitive(eraser, term, out);
    case "TypeLambda":
      return eraseTerm(eraser, term.body, out);
    case "TypeApply":
      return eraseTerm(eraser, term.callee, out);
    case "Record":
      return term.fields.length === 0 ? unit : eraseRecord(eraser, term.fields, out);
    case "Select":
    case "Component":
      return eraseSelection(eraser, term, out);
    case "List":
    case "Vector": {
      const items = term.items.map((item) => eraseAtom(eraser, item, out));
      if (term.tag === "List") return buildList(items, out);
      return { tag: "Sequence", kind: "vector", args: items };
    }
    case "Fold":
    case "Unfold":
      return unit;
    case "Coerce":
      return eraseTerm(eraser, term.argument, out);
    case "Construct":
      return eraseConstruct(eraser, term, out);
    case "If": {
      const condition = eraseAtom(eraser, term.condition, out);
      const consequent = eraseBlock(eraser, term.consequent);
      return conditional(condition, consequent, eraseBlock(eraser, term.alternative));
    }
    case "Match":
      return eraseMatch(eraser, term, out);
    case "Let":
      eraseBindings(eraser, term.bindings, out);
      return eraseTerm(eraser, term.body, out);
    case "NewTag":
      return primitive("tag_new", [constant(term.name)]);
    case "Tagged": {
      const tag = eraseAtom(eraser, term.exceptionTag, out);
      const argument = term.argument ? eraseAtom(eraser, term.argument, out) : unit;
      return primitive("exn_new", [tag, argument]);
    }
    case "Raise":
      return { tag: "Raise", subject: eraseAtom(eraser, term.exception, out), span: term.span };
    case "Handle": {
      const body = eraseBlock(eraser, term.body);
      const variable = eraser.declare(term.variable);
      return { tag: "Handle", body, variable, handler: eraseBlock(eraser, term.handler) };
    }
    case "PackModule":
      return eraseModule(eraser, term.module, out);
    default:
      throw new Error(`elaboration makes no \`${term.tag}\` term`);
  }
}

/** A path that starts at a module is followed as far as it is known now. */
function eraseSelection(
  eraser: Eraser,
  term: TermOf<"Select" | "Component">,
  out: Binding[],
): Expression {
  const path = [term.label];
  let start: IL.Term = term;
  while (start.tag === "Select") {
    start = start.record;
    if (start.tag === "Select" || start.tag === "Component") path.unshift(start.label);
  }
  if (start.tag === "Component")
    return eraser.component(eraseModule(eraser, start.module, out), path, out);
  const label = itemAt(path, path.length - 1);
  const subject = path
    .slice(0, -1)
    .reduce(
      (record, step) => bind(out, { tag: "Select", subject: record, label: step }),
      eraseAtom(eraser, start, out),
    );
  return { tag: "Select", subject, label };
}

export function eraseLambda(eraser: Eraser, variable: Variable, term: TermOf<"Lambda">): Lambda {
  const param = eraser.declare(term.variable);
  return lambda(variable, [param], eraseBlock(eraser, term.body), "function", term.span);
}

export function eraseRecord(
  eraser: Eraser,
  fields: readonly Labelled<IL.Term>[],
  out: Binding[],
): RecordValue {
  const sorted = fields
    .map(({ label, value }) => ({ label, atom: eraseAtom(eraser, value, out) }))
    .sort((left, right) => compareLabels(left.label, right.label));
  const labels = sorted.map(({ label }) => label);
  return { tag: "Record", labels, args: sorted.map(({ atom }) => atom) };
}

function erasePrimitive(eraser: Eraser, term: TermOf<"Primitive">, out: Binding[]): Expression {
  if (term.args.length === 0) return { tag: "Builtin", name: term.name };
  const [name, show] = term.args;
  // The optimiser knows a tag by the one primitive that makes it.
  if (term.name === "tag_shown" && name?.tag === "NewTag" && show) {
    return primitive("tag_new", [constant(name.name), callback(eraseAtom(eraser, show, out), out)]);
  }
  const parameters = primitives.get(term.name)?.parameters;
  const args = term.args.map((arg, index) => {
    const atom = eraseAtom(eraser, arg, out);
    const isCallback = parameters?.[index]?.tag === "Arrow" && term.name !== "stack_pause";
    return isCallback ? callback(atom, out) : atom;
  });
  return primitive(term.name, args, term.span);
}

/** Only `stack_pause` resumes suspended calls, so the others get a function that makes none. */
function callback(target: Atom, out: Binding[]): Atom {
  const [variable, param] = [new Variable(), new Variable()];
  const bindings: Binding[] = [];
  const result = bind(bindings, call(target, [param]));
  const body = block(primitive("result_keep", [result]), bindings);
  out.push({ tag: "Functions", functions: [lambda(variable, [param], body)] });
  return variable;
}

function buildList(items: Atom[], out: Binding[]): Expression {
  if (items.length > longestInlineList) return { tag: "Sequence", kind: "list", args: items };
  return items.reduceRight<Expression>(
    (rest, item) => ({
      tag: "Construct",
      layout: listLayout,
      index: 0,
      args: [item, bind(out, rest)],
    }),
    nil,
  );
}

function eraseConstruct(eraser: Eraser, term: TermOf<"Construct">, out: Binding[]): Expression {
  const { argument } = term;
  if (term.layout.length === 1) return argument ? eraseTerm(eraser, argument, out) : unit;
  const layout = eraser.layouts.intern(term.layout);
  const index = eraser.layouts.indexOf(layout, term.label);
  const shown = itemAt(layout, index).argument;
  if (shown === "none") return { tag: "Nullary", layout, index };
  if (shown !== "value" && argument?.tag === "Record") {
    const { args } = eraseRecord(eraser, argument.fields, out);
    return { tag: "Construct", layout, index, args };
  }
  const subject = argument ? eraseAtom(eraser, argument, out) : unit;
  const args =
    shown === "value"
      ? [subject]
      : shown.map((label) => bind(out, { tag: "Select", subject, label }));
  return { tag: "Construct", layout, index, args };
}
