/** Reconstruction of a whole phrase: what is left unsolved is reported, or else quantified. */
import { freshName, inline, reject, type Span } from "@knotml/source";
import { quote, show } from "../../terms/context.js";
import { bindAll } from "../../terms/substitute.js";
import { Holds, local, type Local, type Term, type Unknown } from "../../terms/term.js";
import type { LfContext } from "../context.js";
import { quoteBoth, tidy } from "../errors.js";
import { Elaborator, type Hole } from "./elaborate.js";
import { flexibleHead, forEachUnknown, withSolutions } from "./unknowns.js";

/** A declaration has only a type, and a query may have only a term. */
export interface Subject {
  readonly term?: Term | undefined;
  readonly type?: Term | undefined;
}

/**
 * A subject with no blanks. With `quantify`, each capitalised variable and each blank that nothing
 * fixes becomes an implicit parameter, as in Twelf.
 */
export function reconstruct(context: LfContext, given: Subject, quantify = false): Subject {
  const isExplicit = (part: Term | undefined): boolean =>
    ((part?.holds ?? 0) & (Holds.gap | Holds.unknown)) === 0;
  if (isExplicit(given.term) && isExplicit(given.type)) return given;
  const elaborator = new Elaborator(context);
  const { top } = elaborator;
  let type = given.type && elaborator.classifier(top, given.type);
  let term: Term | undefined;
  if (given.term && type) term = elaborator.check(top, given.term, type);
  else if (given.term) ({ term, type } = elaborator.infer(top, given.term));
  settle(elaborator);
  const unknowns = unsolvedIn(context, [type, term]);
  const parameters = unknowns.map(parameterMaker(context, unknowns, quantify));
  const finish = (form: "λ" | "Π", part: Term | undefined): Term | undefined =>
    part && bindAll(form, parameters, withSolutions(part, context.fuel), context.fuel, true);
  return { term: finish("λ", term), type: given.type && finish("Π", type) };
}

/** A term of a type that is known to be well formed, with no blanks. */
export function reconstructAt(context: LfContext, term: Term, type: Term): Term {
  const elaborator = new Elaborator(context);
  const filled = elaborator.check(elaborator.top, term, type);
  settle(elaborator);
  const solved = withSolutions(filled, context.fuel);
  unsolvedIn(context, [solved]).forEach(rejectArgument);
  return solved;
}

function settle({ unifier, holes }: Elaborator): void {
  unifier.retry();
  const [hole, ...others] = holes;
  if (hole !== undefined) rejectHoles(hole, others);
  const [stuck] = unifier.postponed;
  if (stuck === undefined) return;
  const [left, right] = quoteBoth(stuck.reason.context, stuck.left, stuck.right);
  reject(
    stuck.reason.span,
    "cannot-infer",
    `nothing here says how to make ${left} equal ${right}`,
    {
      note: "A blank is solved only where it is applied to distinct variables.",
      help: "Write out an argument, or the type of a variable.",
    },
  );
}

function rejectHoles(first: Hole, others: readonly Hole[]): never {
  const goalOf = ({ context, goal }: Hole): string => quote(context, tidy(context, goal));
  const describe = (hole: Hole): string[] => {
    const { context, name } = hole;
    const entry = (variable: Local): string =>
      inline([show(context, variable), " : ", show(context, tidy(context, variable.type), false)]);
    const value = tidy(context, hole.value);
    return [
      ...context.locals.map(entry),
      `⊢ ?${name} : ${goalOf(hole).slice(1, -1)}`,
      ...(flexibleHead(value) ? [] : [`  It can only be ${quote(context, value)}.`]),
    ];
  };
  const holes = [first, ...others];
  const labels = holes.flatMap((hole) =>
    hole.span ? [{ span: hole.span, text: goalOf(hole) }] : [],
  );
  const note = holes.map((hole) => describe(hole).join("\n")).join("\n\n");
  return reject(first.span, "hole", `the hole \`?${first.name}\` has the goal ${goalOf(first)}`, {
    labels,
    note,
  });
}

/** The unsolved unknowns, each after those that its type mentions. */
function unsolvedIn({ fuel }: LfContext, parts: readonly (Term | undefined)[]): Unknown[] {
  const started = new Set<Unknown>();
  const found = new Set<Unknown>();
  const search = (term: Term, user?: Unknown): void =>
    forEachUnknown(withSolutions(term, fuel), fuel, (each) => {
      if (found.has(each)) return;
      if (each.role === "type")
        rejectUnsolved(
          user?.span ?? each.span,
          user?.role === "rigid" ? `the type of \`${user.name}\`` : "a type here",
        );
      if (started.has(each)) rejectUnsolved(each.span, "a type here, which would mention itself,");
      started.add(each);
      search(each.type, each);
      found.add(each);
    });
  for (const part of parts) if (part !== undefined) search(part);
  return [...found];
}

function rejectUnsolved(span: Span | undefined, what: string, help = "Write it out."): never {
  return reject(span, "cannot-infer", `${what} cannot be inferred`, { help });
}

function rejectArgument({ name, span }: Unknown): never {
  const what = name === "" ? "this blank" : `the argument \`${name}\``;
  return rejectUnsolved(span, what, "Write it out. `@f` takes the implicit arguments of `f` too.");
}

/** Solves each unknown, in order, by a new variable with a name of its own. */
function parameterMaker(
  context: LfContext,
  unknowns: readonly Unknown[],
  quantify: boolean,
): (each: Unknown) => Local {
  const taken = new Set(unknowns.filter(({ role }) => role === "rigid").map(({ name }) => name));
  return (each) => {
    if (!quantify) rejectArgument(each);
    const name =
      each.role === "rigid" ? each.name : freshName(each.name || "X", (n) => taken.has(n));
    taken.add(name);
    const parameter = local(name, withSolutions(each.type, context.fuel));
    each.solution = parameter;
    return parameter;
  };
}
