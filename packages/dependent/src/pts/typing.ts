/** Typing in a functional pure type system (Figure 2-9). */
import { reject, type NameMap, type Span } from "@knotml/source";
import { detailsOf, quote, show, within, type Context } from "../terms/context.js";
import { whnf } from "../terms/reduce.js";
import { abstract, instantiate, localFor } from "../terms/substitute.js";
import { binder, sort, type Apply, type Binder, type Term } from "../terms/term.js";
import { isConvertible } from "./conversion.js";
import { axes, axisOf, isInCube, showRule, type Specification } from "./systems.js";

export interface PtsContext extends Context {
  readonly system: Specification;
  /** For each declaration, by its position, the axes of the cube that it needs. */
  readonly needs: NameMap<number>;
  /** The axes that the phrase has needed so far. */
  readonly used: { axes: number };
}

/** Γ ⊢ t : T */
export function typeOf(context: PtsContext, term: Term, minor = false): Term {
  context.fuel.spend();
  context.recorder?.open([show(context, term), " : ?"], "", detailsOf(context, minor));
  const type = typeByForm(context, term);
  context.recorder?.close([show(context, term), " : ", show(context, type)]);
  return type;
}

function typeByForm(context: PtsContext, term: Term): Term {
  const { recorder } = context;
  if (term.tag === "Sort") return sort(axiomFor(context, term.name, term.span));
  if (term.tag === "Apply") return applicationType(context, term);
  if (term.tag === "Binder" && term.form === "λ") return abstractionType(context, term);
  if (term.tag === "Binder" && term.form === "Π") {
    recorder?.rule("T-Pi");
    const domain = sortOf(context, term.domain);
    const variable = localFor(term, [], context.fuel);
    const codomain = sortOf(
      within(context, variable),
      instantiate(term.body, [variable], context.fuel),
    );
    return sort(ruleFor(context, domain, codomain, term.span));
  }
  if (term.tag !== "Local" && term.tag !== "Constant") {
    reject(
      term.span,
      "not-pure",
      "a pure type system has only sorts, variables, `λ`, `Π` and application",
      {
        note: "Nothing is inferred, so every bound variable needs its type. `lf` has blanks and pairs.",
      },
    );
  }
  recorder?.rule("T-Var");
  if (term.tag === "Local") return term.type;
  context.used.axes |= context.needs.get(String(term.declaration.position)) ?? 0;
  return term.declaration.type;
}

function axiomFor(context: PtsContext, name: string, span: Span | undefined): string {
  const [, type] =
    context.system.axioms.find(([subject]) => subject === name) ??
    reject(span, "no-axiom", `this system gives \`${name}\` no type`);
  context.recorder?.rule(type === name ? "T-TypeType" : "T-Star");
  return type;
}

function ruleFor(context: PtsContext, domain: string, codomain: string, span?: Span): string {
  const { system, recorder } = context;
  const pair = showRule([domain, codomain, codomain]);
  recorder?.open(`${pair} is a rule`);
  const rule = system.rules.find(([first, second]) => first === domain && second === codomain);
  if (rule === undefined) {
    const axis = axes.find((each) => isInCube(system) && showRule(each.rule) === pair);
    const note = axis && { note: `That rule allows ${axis.meaning}.` };
    reject(span, "missing-rule", `this needs the rule ${pair}, which the system lacks`, note);
  }
  recorder?.close(`${showRule(rule)} is a rule`);
  context.used.axes |= axisOf(domain, codomain);
  return rule[2];
}

/** Γ ⊢ T : s */
export function sortOf(context: PtsContext, type: Term, span = type.span): string {
  const found = typeOf(context, type, true);
  const reduced = whnf(found, context.fuel);
  if (reduced.tag === "Sort") return reduced.name;
  return reject(
    span,
    "not-a-type",
    `${quote(context, type)} is no type: it has type ${quote(context, found)}`,
  );
}

/** The printed T-Abs never looks at its Π. This one needs the Π to have a sort. */
function abstractionType(context: PtsContext, term: Binder): Term {
  const { fuel } = context;
  context.recorder?.rule("T-Abs");
  const domain = sortOf(context, term.domain);
  const variable = localFor(term, [], fuel);
  const inner = within(context, variable);
  const result = typeOf(inner, instantiate(term.body, [variable], fuel));
  ruleFor(context, domain, sortOf(inner, result, term.span), term.span);
  return binder("Π", { name: term.name, domain: term.domain }, abstract(result, [variable], fuel));
}

function applicationType(context: PtsContext, { callee, argument, span }: Apply): Term {
  context.recorder?.rule("T-App");
  const type = typeOf(context, callee);
  const product = whnf(type, context.fuel);
  if (product.tag !== "Binder" || product.form !== "Π") {
    const message = `${quote(context, callee)} takes no argument: it has type ${quote(context, type)}`;
    reject(span, "not-a-function", message);
  }
  checkType(context, argument, product.domain, span);
  return instantiate(product.body, [argument], context.fuel);
}

/** T-Conv, for an expected type that is well formed. */
export function checkType(context: PtsContext, term: Term, expected: Term, span?: Span): void {
  const { recorder } = context;
  recorder?.open(
    [show(context, term), " : ", show(context, expected)],
    "T-Conv",
    detailsOf(context),
  );
  const found = typeOf(context, term);
  recorder?.open([show(context, found), " ≡ ", show(context, expected)]);
  if (!isConvertible(found, expected, context.fuel)) {
    const [has, wanted] = [found, expected].map((type) => quote(context, type));
    reject(term.span ?? span, "type-mismatch", `this has type ${has}, but ${wanted} is expected`);
  }
  recorder?.close();
  recorder?.close();
}
