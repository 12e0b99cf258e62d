/** The algorithm of Figure 1-6, extended to Figures 1-10, 1-13, 1-15, 1-16 and 1-21. */
import {
  doc,
  earlierEntries,
  inline,
  reject,
  unreachable,
  type Doc,
  type JudgmentDetails,
  type Span,
} from "@knotml/source";
import {
  bindTypeVariable,
  requireStackable,
  resolveArgument,
  resolveDefinition,
  resolveQualifier,
  resolveType,
  type Context,
} from "./context.js";
import { printTerm, printType, quoteType } from "./print.js";
import {
  describeQualifier,
  isQualifierVariable,
  mayContain,
  type Qualifier,
} from "./qualifiers.js";
import { force } from "./substitute.js";
import {
  unrolled,
  type Allocation,
  type Elimination,
  type Pretype,
  type Term,
  type Type,
} from "./syntax.js";
import { areEqual, instantiate, requalify } from "./types.js";
import { describeBinding, type Binding } from "./usage.js";

const unrestricted = (pretype: Pretype): Type => ({ qualifier: "un", pretype });
const unit = unrestricted({ tag: "Unit" });
const int = unrestricted({ tag: "Int" });
const finalizerOf = (left: Type): Type => unrestricted({ tag: "Arrow", left, right: unit });
const linearPair = (left: Type, right: Type): Type => ({
  qualifier: "lin",
  pretype: { tag: "Pair", left, right },
});

/** The rules whose names are not `T-` and the term's tag. */
const ruleNames: Partial<Record<Term["tag"], string>> = {
  Variable: "T-Var",
  Location: "T-Var",
  Constant: "T-Const",
  Lambda: "T-Abs",
  Apply: "T-App",
  Fun: "T-TFun",
};

function ruleFor(term: Term): string {
  if (term.tag === "Abstract") return isQualifierVariable(term.variable) ? "T-QAbs" : "T-PAbs";
  if (term.tag === "Instantiate") return typeof term.argument === "string" ? "T-QApp" : "T-PApp";
  if (term.tag === "Constant" && typeof term.value === "boolean") return "T-Bool";
  return ruleNames[term.tag] ?? `T-${term.tag}`;
}

/** Δ, and what is left of Γ at this moment. Only unrestricted definitions are ever left unsaid. */
function inContext({ boundTypeVariables, variables, earlier, usage }: Context): JudgmentDetails {
  const isBackground = (binding: Binding): boolean =>
    binding.type.qualifier === "un" && earlier.get(binding.name) === binding;
  const held = [...variables.values()].filter(
    (binding) => binding.type.qualifier === "un" || usage.holds(binding),
  );
  const show = ({ name, type }: Binding): Doc => [name, " : ", printType(type)];
  const context = (): Doc[] => {
    const background = held.filter(isBackground);
    return [
      ...earlierEntries(background.length, () => background.map(show)),
      ...boundTypeVariables,
      ...held.filter((binding) => !isBackground(binding)).map(show),
    ];
  };
  return { context };
}

/** The restricted variables that Γ still holds. */
function printRemaining({ variables, usage }: Context): Doc {
  const held = [...variables.values()].filter((binding) => usage.holds(binding));
  return held.length === 0
    ? "∅"
    : doc.join(
        ", ",
        held.map(({ name }) => name),
      );
}

/** Γin ⊢ t : T; Γout. If T is ordered, the result lies on top of what is left of the stack. */
export function synthesize(context: Context, term: Term): Type {
  if (term.tag === "Suspended") return synthesize(context, force(term));
  context.recorder?.open([printTerm(term), " : ?"], ruleFor(term), inContext(context));
  const type = synthesizeByCases(context, term);
  context.recorder?.close([printTerm(term), " : ", printType(type), "; ", printRemaining(context)]);
  return type;
}

function synthesizeByCases(context: Context, term: Exclude<Term, { tag: "Suspended" }>): Type {
  if (term.tag === "Variable" || term.tag === "Location") return synthesizeVariable(context, term);
  if ("qualifier" in term) return synthesizeAllocation(context, term);
  if (term.tag !== "Roll") return synthesizeElimination(context, term);
  const type = synthesize(context, term.operands[0]);
  const rolled = requalify(resolveDefinition(context, term.pretype), type.qualifier);
  requireType(context, term.operands[0], type, unroll(context, term, rolled));
  return rolled;
}

function synthesizeVariable(context: Context, term: Term): Type {
  const binding =
    lookUp(context, term) ??
    reject(term.span, "unbound-variable", `\`${inline(printTerm(term))}\` is not defined`);
  // q(Γ): each abstraction between the binder and this use captures the variable.
  for (const closure of context.closures.slice(binding.depth)) {
    if (mayContain(closure, binding.type.qualifier)) continue;
    const holder = `a function that is ${describeQualifier(closure)}`;
    reject(term.span, "containment", `${holder} cannot capture ${describeBinding(binding)}`);
  }
  context.usage.use(binding, term.span);
  context.usage.pop(binding, term.span);
  return binding.type;
}

/** The assumption that `term` names, if it is a variable or a location. */
function lookUp(context: Context, term: Term): Binding | undefined {
  if (term.tag === "Variable") return context.variables.get(term.variable);
  return term.tag === "Location" ? context.locations.get(term.location) : undefined;
}

/**
 * Checks operands as if each that is not a variable were first bound by a `let` (rule T-OLet).
 * Then the ordered ones among them must be the top of the stack, in order (rule T-OPair).
 */
function synthesizeOperands(context: Context, operands: readonly Term[]): Type[] {
  const { usage } = context;
  const results = operands.map((operand) => {
    const named = lookUp(context, unrolled(operand));
    if (named !== undefined) usage.push(named); // Its true place is checked below.
    const type = synthesize(context, operand);
    const binding = named ?? { name: "", type, depth: 0, copies: 1 };
    if (named === undefined) usage.push(binding);
    return { type, binding, span: operand.span };
  });
  for (const { binding, span } of results.toReversed()) usage.pop(binding, span);
  return results.map(({ type }) => type);
}

/** Γ, x : T ⊢ t, and then Γ ÷ (x : T). */
function synthesizeUnder(
  context: Context,
  assumptions: readonly (readonly [string, Type])[],
  body: Term,
  span: Span | undefined,
): Type {
  const depth = context.closures.length;
  const bindings = assumptions.map(([name, type]) => ({ name, type, depth, copies: 1, span }));
  const variables = new Map(context.variables);
  for (const binding of bindings) {
    variables.set(binding.name, binding);
    context.usage.push(binding);
  }
  const type = synthesize({ ...context, variables }, body);
  for (const binding of bindings) context.usage.remove(binding);
  return type;
}

function requireType(context: Context, term: Term, found: Type, expected: Type): void {
  if (areEqual(found, expected, context.fuel)) return;
  reject(term.span, "type-mismatch", `expected ${quoteType(expected)}, found ${quoteType(found)}`);
}

const descriptions = {
  Bool: "a Boolean",
  Int: "an integer",
  Unit: "`unit`",
  Pair: "a pair",
  Sum: "a sum",
  Arrow: "a function",
  Array: "an array",
  Rec: "a recursive type",
  Forall: "a polymorphic value",
} as const;

/** The pretype of `term`'s type, which must have the form `tag`. */
function expectForm<Tag extends keyof typeof descriptions>(
  term: Term,
  type: Type,
  tag: Tag,
): Pretype & { tag: Tag } {
  if (type.pretype.tag === tag) return type.pretype as Pretype & { tag: Tag };
  return reject(
    term.span,
    "type-mismatch",
    `expected ${descriptions[tag]}, found ${quoteType(type)}`,
  );
}

/** From q (rec a. q P) to [a ↦ rec a. q P](q P). `dec` may have turned an `rc` value `lin`. */
function unroll(context: Context, term: Term, type: Type): Type {
  const recursive = expectForm(term, type, "Rec");
  const body = instantiate(recursive, recursive, context.fuel);
  if (body.qualifier === type.qualifier) return body;
  if (body.qualifier === "rc" && type.qualifier === "lin") return requalify(body, "lin");
  const message = `this recursive type needs a value that is ${describeQualifier(body.qualifier)}`;
  return reject(term.span, "type-mismatch", message);
}

/** q(T) */
function requireContainment(context: Context, term: Term, outer: Qualifier, inner: Type): void {
  context.recorder?.open([outer, "(", printType(inner), ")"], "", { minor: true });
  if (!mayContain(outer, inner.qualifier)) {
    const holder = `data that is ${describeQualifier(outer)}`;
    reject(term.span, "containment", `${holder} cannot contain ${quoteType(inner)}`);
  }
  context.recorder?.close();
}

function synthesizeAllocation(context: Context, term: Allocation): Type {
  const qualifier = resolveQualifier(context, term.qualifier, term.span);
  const inClosure = { ...context, closures: [...context.closures, qualifier] };
  const pretype =
    "body" in term ? synthesizeClosure(inClosure, term) : synthesizeData(context, term, qualifier);
  requireStackable(qualifier, pretype.tag, term.span);
  return { qualifier, pretype };
}

function synthesizeData(
  context: Context,
  term: Exclude<Allocation, { body: Term }>,
  qualifier: Qualifier,
): Pretype {
  if (term.tag === "Constant") {
    return { tag: term.value === null ? "Unit" : typeof term.value === "number" ? "Int" : "Bool" };
  }
  const types = synthesizeOperands(context, term.operands);
  const [first = unit, second = unit] = types;
  const containing = (pretype: Pretype, ...parts: Type[]): Pretype => {
    for (const part of parts) requireContainment(context, term, qualifier, part);
    return pretype;
  };
  if (term.tag === "Pair")
    return containing({ tag: "Pair", left: first, right: second }, first, second);
  if (term.tag === "Array") {
    const element = resolveType(context, term.element);
    term.operands.forEach((item, index) =>
      requireType(context, item, types[index] ?? unit, element),
    );
    return containing({ tag: "Array", element }, element);
  }
  const written = resolveDefinition(context, term.pretype);
  const sum = expectForm(
    term,
    written.pretype.tag === "Rec" ? unroll(context, term, written) : written,
    "Sum",
  );
  requireType(context, term.operands[0], first, term.tag === "Inl" ? sum.left : sum.right);
  return containing(sum, sum.left, sum.right);
}

function synthesizeClosure(context: Context, term: Extract<Allocation, { body: Term }>): Pretype {
  requireStackable(term.qualifier, "Arrow", term.span);
  if (term.tag === "Abstract") {
    const [inner, variable] = bindTypeVariable(context, term.variable);
    return { tag: "Forall", variable, body: synthesize(inner, term.body) };
  }
  const left = resolveType(context, term.type);
  if (term.tag === "Lambda") {
    const right = synthesizeUnder(context, [[term.variable, left]], term.body, term.span);
    return { tag: "Arrow", left, right };
  }
  if (term.qualifier !== "un")
    reject(term.span, "ill-formed", "a recursive function is unrestricted");
  const arrow = { tag: "Arrow", left, right: resolveType(context, term.result) } as const;
  const assumptions = [
    [term.self, unrestricted(arrow)],
    [term.variable, left],
  ] as const;
  const found = synthesizeUnder(context, assumptions, term.body, term.span);
  requireType(context, term.body, found, arrow.right);
  return arrow;
}

/** Both branches start from the same Γ, and must agree on their type and on what they leave. */
function synthesizeBranches(context: Context, term: Term, branches: readonly [Arm, Arm]): Type {
  const [left, right] = branches;
  const other = { ...context, usage: context.usage.copy() };
  const type = synthesizeUnder(context, left.assumptions, left.body, term.span);
  requireType(
    context,
    right.body,
    synthesizeUnder(other, right.assumptions, right.body, term.span),
    type,
  );
  context.usage.join(other.usage, term.span);
  return type;
}

interface Arm {
  readonly assumptions: readonly (readonly [string, Type])[];
  readonly body: Term;
}

function synthesizeElimination(context: Context, term: Elimination): Type {
  const [subject, operand = subject, lastOperand = subject] = term.operands;
  const [first = unit, second = unit, third = unit] = synthesizeOperands(context, term.operands);
  switch (term.tag) {
    case "Let":
      return synthesizeUnder(context, [[term.variable, first]], term.body, term.span);
    case "Sequence":
      expectForm(subject, first, "Unit");
      return synthesize(context, term.body);
    case "Split": {
      const { left, right } = expectForm(subject, first, "Pair");
      const [x, y] = term.variables;
      return synthesizeUnder(
        context,
        [
          [x, left],
          [y, right],
        ],
        term.body,
        term.span,
      );
    }
    case "If":
      expectForm(subject, first, "Bool");
      return synthesizeBranches(context, term, [
        { assumptions: [], body: term.consequent },
        { assumptions: [], body: term.alternative },
      ]);
    case "Case": {
      const { left, right } = expectForm(subject, first, "Sum");
      return synthesizeBranches(context, term, [
        { assumptions: [[term.left.variable, left]], body: term.left.body },
        { assumptions: [[term.right.variable, right]], body: term.right.body },
      ]);
    }
    case "Apply": {
      const { left, right } = expectForm(subject, first, "Arrow");
      requireType(context, operand, second, left);
      return right;
    }
    case "Instantiate": {
      const forall = expectForm(subject, first, "Forall");
      const argument = resolveArgument(context, forall.variable, term.argument, term.span);
      return instantiate(forall, argument, context.fuel);
    }
    case "Unroll":
      return unroll(context, subject, first);
    case "Arithmetic":
      expectForm(subject, first, "Int");
      expectForm(operand, second, "Int");
      return "+-×".includes(term.operator) ? int : unrestricted({ tag: "Bool" });
    case "Swap": {
      const { element } = expectForm(subject, first, "Array");
      expectForm(operand, second, "Int");
      requireType(context, lastOperand, third, element);
      return linearPair(first, element);
    }
    case "Length":
      expectForm(subject, first, "Array");
      return linearPair(first, int);
    case "Free":
      requireType(
        context,
        operand,
        second,
        finalizerOf(expectForm(subject, first, "Array").element),
      );
      return unit;
    case "Inc":
    case "Dec":
      requireType(context, subject, first, requalify(first, "rc"));
      if (term.tag === "Inc") return linearPair(first, first);
      requireType(context, operand, second, finalizerOf(requalify(first, "lin")));
      return unit;
    default:
      return unreachable(term);
  }
}
