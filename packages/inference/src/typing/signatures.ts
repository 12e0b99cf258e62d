/** Γ₀: the type scheme of each constant. */
import { freshName, reject, unreachable, type Span } from "@knotml/source";
import type { Constant } from "../syntax/constants.js";
import { constraints, type Scheme } from "../syntax/constraints.js";
import type { DataType } from "../syntax/phrases.js";
import { types, variablesIn, type Type } from "../syntax/types.js";
import { typeOfData } from "./data.js";
import type { Environment } from "./environment.js";

const { apply, arrow, row, uniform, variable } = types;

const [X, Y, Z, R] = [variable("X"), variable("Y"), variable("Z"), variable("R")];
const [int, bool, abs] = [apply("int"), apply("bool"), apply("abs")];
const to = (parameter: Type, result: Type): Type => arrow([parameter], result);
const pre = (type: Type): Type => apply("pre", type);
const ref = (type: Type): Type => apply("ref", type);

/** Quantifies all the variables of a type. */
export const closeOver = (type: Type): Scheme =>
  constraints.scheme([...new Set(variablesIn(type).map(({ name }) => name))], type);

export function schemeOf(constant: Constant, environment: Environment, span?: Span): Scheme {
  const seen = new Set<string>();
  for (const label of constant.labels) {
    if (seen.has(label)) reject(span, "repeated-label", `the label \`${label}\` is here twice`);
    seen.add(label);
  }
  return closeOver(typeOf(constant, environment, span));
}

function typeOf(constant: Constant, environment: Environment, span: Span | undefined): Type {
  const { name, labels } = constant;
  const [label = ""] = labels;
  /** `head (ℓ : content; R)` */
  const having = (head: string, content: Type): Type => apply(head, row([[label, content]], R));
  const fields = labels.map((each, index) => [each, variable(`X${index + 1}`)] as const);
  const contents = fields.map(([, type]) => type);
  switch (name) {
    case "unit":
      return apply("unit");
    case "true":
    case "false":
      return bool;
    case "+": // Exercise 10.7.2
    case "-":
    case "×":
      return arrow([int, int], int);
    case "=":
    case "≤":
    case "<":
      return arrow([int, int], bool);
    case "pair": // Exercise 10.7.3
      return arrow([X, Y], apply("×", X, Y));
    case "π1":
    case "π2":
      return to(apply("×", X, Y), name === "π1" ? X : Y);
    case "inj1": // Exercise 10.7.4
    case "inj2":
      return to(name === "inj1" ? X : Y, apply("+", X, Y));
    case "case":
      return arrow([apply("+", X, Y), to(X, Z), to(Y, Z)], Z);
    case "ref": // Exercise 10.7.5
      return to(X, ref(X));
    case "!":
      return to(ref(X), X);
    case ":=":
      return arrow([ref(X), X], X);
    case "fix": // Exercise 10.7.6
      return arrow([to(to(X, Y), to(X, Y)), X], Y);
    case "construct":
    case "match":
    case "make":
    case "project":
      return typeOfDataConstant(constant, environment, span);
    case "fullRecord": // Example 10.8.25
      return arrow([...contents, X], apply("Π", row(fields, uniform(X))));
    case "update":
      return arrow([having("Π", X), Y], having("Π", Y));
    case "access":
      return to(having("Π", X), X);
    case "rapply": // Example 10.8.28
      return arrow([apply("Π", to(X, Y)), apply("Π", X)], apply("Π", Y));
    case "finiteRecord": {
      // Example 10.8.30
      const present = fields.map(([each, type]) => [each, pre(type)] as const);
      return arrow(contents, apply("Π∘", row(present, uniform(abs))));
    }
    case "extend":
    case "extendStrictly": // Exercise 10.8.33
      return arrow([having("Π∘", name === "extend" ? X : abs), Y], having("Π∘", pre(Y)));
    case "remove":
    case "removeStrictly":
      return to(having("Π∘", name === "remove" ? X : pre(X)), having("Π∘", abs));
    case "select":
      return to(having("Π∘", pre(X)), X);
    case "variant": // Example 10.8.36
      return to(X, having("Σ∘", pre(X)));
    case "filter":
      return arrow([to(X, Y), to(having("Σ∘", Z), Y), having("Σ∘", pre(X))], Y);
    case "emptyFilter":
      return to(apply("Σ∘", uniform(abs)), X);
    case "message": // Example 10.8.39
      return to(X, having("Σ", X));
    case "send":
      return arrow([apply("Π", to(X, uniform(Y))), apply("Σ", X)], Y);
    default:
      return unreachable(name);
  }
}

/** The constants that a data type brings: ℓ and case_D for a variant, ℓ and make_D for a record. */
function typeOfDataConstant(
  { name, labels }: Constant,
  { owners }: Environment,
  span: Span | undefined,
): Type {
  const [first = ""] = labels;
  const isVariant = name === "construct" || name === "match";
  const owner = owners.get(first);
  if (owner?.shape !== (isVariant ? "Σ" : "Π")) return rejectLabel(first, isVariant, span);
  const declared = new Map(owner.components.map(({ label, type }) => [label, type]));
  const components = labels.map(
    (label) => declared.get(label) ?? rejectStranger(label, owner, span),
  );
  const whole = typeOfData(owner);
  if (name === "construct") return arrow(components, whole);
  if (name === "project") return to(whole, components[0] as Type);
  if (labels.length < declared.size) {
    const missing = [...declared.keys()].find((label) => !labels.includes(label));
    reject(
      span,
      "missing-label",
      `\`${owner.name}\` has \`${missing}\` too, which is missing here`,
    );
  }
  if (name === "make") return arrow(components, whole);
  const result = variable(freshName("Z", (each) => owner.parameters.includes(each)));
  return arrow([whole, ...components.map((component) => to(component, result))], result);
}

function rejectLabel(label: string, isVariant: boolean, span: Span | undefined): never {
  const message = `no data type has the ${isVariant ? "constructor" : "field"} \`${label}\``;
  const help = isVariant
    ? `Declare one with \`data\`. A variant, written with a backquote before ${label}, needs none.`
    : `Declare one with \`data\`. A finite record, read by \`t.⟨${label}⟩\`, needs none.`;
  return reject(span, "unbound-label", message, { help });
}

function rejectStranger(label: string, { name }: DataType, span: Span | undefined): never {
  return reject(span, "unbound-label", `\`${name}\` has no \`${label}\``);
}
