/** The δ-rules: what each destructor does with all of its arguments. */
import { applyOperator, type Operator, type Span, type Store } from "@knotml/source";
import type { Constant, ConstantName } from "../syntax/constants.js";
import { terms, type Form, type Term } from "../syntax/terms.js";

export interface Reduct {
  readonly rule: string;
  readonly term: Term;
  /** The new store, if the rule changes it. */
  readonly store?: Store<Term>;
}

export const value = (
  name: ConstantName,
  values: readonly Term[] = [],
  labels: readonly string[] = [],
): Term => ({ tag: "Value", constant: { name, labels }, values });

/** A value that the constructor `name` made, with everything that it takes. */
export function madeBy(name: ConstantName, term: Term): Form<"Value"> | undefined {
  if (term.tag !== "Value" || term.constant.name !== name) return undefined;
  const needsOne = ["inj1", "inj2", "construct", "variant", "message"].includes(name);
  return needsOne && term.values.length === 0 ? undefined : term;
}

const labelOf = ({ constant }: Form<"Value">): string => constant.labels[0] ?? "";
const contentOf = ({ values }: Form<"Value">): Term => values[0] as Term;

/** A record's own field. */
const fieldOf = (record: Form<"Value"> | undefined, label: string): Term | undefined =>
  record?.values[record.constant.labels.indexOf(label)];

const defaultOf = (record: Form<"Value">): Term => record.values.at(-1) as Term;

/** V[ℓ ↦ v]. A full record's default stays last. */
function withField({ constant, values }: Form<"Value">, label: string, content: Term): Term {
  const { name, labels } = constant;
  const index = labels.indexOf(label);
  if (index >= 0) return value(name, values.with(index, content), labels);
  return value(name, values.toSpliced(labels.length, 0, content), [...labels, label]);
}

function withoutField(record: Form<"Value">, label: string): Term {
  const { name, labels } = record.constant;
  const index = labels.indexOf(label);
  if (index < 0) return record;
  return value(name, record.values.toSpliced(index, 1), labels.toSpliced(index, 1));
}

const by = (rule: string, term: Term | undefined | false): Reduct | undefined =>
  term ? { rule, term } : undefined;

/** The reduct, or `undefined` if no rule applies to such arguments. */
export function reduceConstant(
  constant: Constant,
  operands: readonly Term[],
  store: Store<Term>,
  span: Span | undefined,
): Reduct | undefined {
  const [first, second] = operands as [Term, Term];
  const cell = first.tag === "Location" ? first.address : undefined;
  switch (constant.name) {
    case "+":
    case "-":
    case "×":
    case "=":
    case "≤":
    case "<":
      return calculate(constant.name, first, second, span);
    case "π1":
    case "π2":
      return by("R-Proj", madeBy("pair", first)?.values[constant.name === "π1" ? 0 : 1]);
    case "ref": {
      const term: Term = { tag: "Location", address: store.nextLocation };
      return { rule: "R-Ref", term, store: store.allocate(first) };
    }
    case "!":
      return by("R-Deref", cell !== undefined && store.get(cell));
    case ":=":
      if (cell === undefined) return undefined;
      return { rule: "R-Assign", term: second, store: store.set(cell, second) };
    case "fix":
      return by("R-Fix", terms.apply(first, value("fix", [first]), second));
    default:
      return reduceChoice(constant, operands) ?? reduceRecord(constant, first, second);
  }
}

function calculate(
  operator: Operator,
  left: Term,
  right: Term,
  span: Span | undefined,
): Reduct | undefined {
  if (left.tag !== "Integer" || right.tag !== "Integer") return undefined;
  const result = applyOperator(operator, left.value, right.value, span);
  const term = typeof result === "number" ? terms.integer(result) : value(`${result}`);
  return by(operator === "+" ? "R-Add" : "R-Arithmetic", term);
}

/** The destructors that choose a function by a tag. */
function reduceChoice({ name, labels }: Constant, operands: readonly Term[]): Reduct | undefined {
  const [first, second, third] = operands as [Term, Term, Term];
  const call = (arm: Term | undefined, tagged: Form<"Value"> | undefined): Term | undefined =>
    arm && tagged && terms.apply(arm, contentOf(tagged));
  switch (name) {
    case "case":
      return by(
        "R-Case",
        call(second, madeBy("inj1", first)) ?? call(third, madeBy("inj2", first)),
      );
    case "match": {
      const tagged = madeBy("construct", first);
      const arm = tagged && operands.slice(1)[labels.indexOf(labelOf(tagged))];
      return by("R-Alg-Case", call(arm, tagged));
    }
    case "filter": {
      const tagged = madeBy("variant", third);
      if (tagged === undefined) return undefined;
      if (labelOf(tagged) === labels[0]) return by("R-Filter-1", call(first, tagged));
      return by("R-Filter-2", terms.apply(second, tagged));
    }
    case "send": {
      const message = madeBy("message", second);
      const method = message && terms.constant("access", [first], [labelOf(message)]);
      return by("R-Send", call(method, message));
    }
    default:
      return undefined;
  }
}

function reduceRecord({ name, labels }: Constant, first: Term, second: Term): Reduct | undefined {
  const [label = ""] = labels;
  const [full, finite] = [madeBy("fullRecord", first), madeBy("finiteRecord", first)];
  switch (name) {
    case "project":
      return by("R-Alg-Proj", fieldOf(madeBy("make", first), label));
    case "update":
      return by("R-Update", full && withField(full, label, second));
    case "access":
      return by("R-Access-1", fieldOf(full, label)) ?? by("R-Access-2", full && defaultOf(full));
    case "rapply": {
      const arguments_ = madeBy("fullRecord", second);
      return full && arguments_ && applyPointwise(full, arguments_);
    }
    case "extend":
      return by("R-Extend", finite && withField(finite, label, second));
    case "extendStrictly":
      return by("R-Extend", finite && !fieldOf(finite, label) && withField(finite, label, second));
    case "remove":
      return by("R-Remove", finite && withoutField(finite, label));
    case "removeStrictly":
      return by("R-Remove", finite && fieldOf(finite, label) && withoutField(finite, label));
    case "select":
      return by("R-Access", fieldOf(finite, label));
    default:
      return undefined;
  }
}

/** Example 10.8.28. A label that only one record has is first copied from the other's default. */
function applyPointwise(functions: Form<"Value">, inputs: Form<"Value">): Reduct {
  const lackedBy = (record: Form<"Value">, other: Form<"Value">): string | undefined => {
    const own = new Set(record.constant.labels);
    return other.constant.labels.find((label) => !own.has(label));
  };
  const [noInput, noFunction] = [lackedBy(inputs, functions), lackedBy(functions, inputs)];
  if (noInput !== undefined) {
    const widened = withField(inputs, noInput, defaultOf(inputs));
    return { rule: "R-Apply-2", term: terms.constant("rapply", [functions, widened]) };
  }
  if (noFunction !== undefined) {
    const widened = withField(functions, noFunction, defaultOf(functions));
    return { rule: "R-Apply-3", term: terms.constant("rapply", [widened, inputs]) };
  }
  const { labels } = functions.constant;
  const calls = functions.values.map((callee, index) =>
    terms.apply(callee, fieldOf(inputs, labels[index] ?? "") ?? defaultOf(inputs)),
  );
  return { rule: "R-Apply-1", term: terms.constant("fullRecord", calls, labels) };
}
