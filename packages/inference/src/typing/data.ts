/** Declarations of types: the prologue of section 10.7. */
import { reject, type Span } from "@knotml/source";
import { constraints } from "../syntax/constraints.js";
import type { DataType } from "../syntax/phrases.js";
import { types, variablesIn, type Type } from "../syntax/types.js";
import type { Environment } from "./environment.js";
import { checkScheme, isDeclared } from "./kinding.js";

/** D X̄ */
export const typeOfData = ({ name, parameters }: DataType): Type =>
  types.apply(name, ...parameters.map(types.variable));

/** A constructor is known by its name alone, so no name may be declared again. */
export function declareType(
  environment: Environment,
  { name, parameters, span }: Pick<DataType, "name" | "parameters" | "span">,
): Environment {
  if (isDeclared(name, environment)) rejectRepeat(`the type \`${name}\``, span);
  return { ...environment, arities: environment.arities.set(name, parameters.length) };
}

/** The definitions may all mention one another. */
export function declareData(outer: Environment, definitions: readonly DataType[]): Environment {
  const environment = definitions.reduce(declareType, outer);
  let { owners } = environment;
  for (const definition of definitions) {
    for (const { label, type, span } of definition.components) {
      if (owners.has(label)) rejectRepeat(`\`${label}\``, span);
      owners = owners.set(label, definition);
      checkComponent(type, definition, environment);
    }
  }
  return { ...environment, owners };
}

function checkComponent(type: Type, definition: DataType, environment: Environment): void {
  const { name, parameters } = definition;
  const stranger = variablesIn(type).find((variable) => !parameters.includes(variable.name));
  if (stranger !== undefined) {
    const message = `\`${stranger.name}\` is not a parameter of \`${name}\``;
    reject(stranger.span, "unbound-type-variable", message);
  }
  // Beside D X̄, each parameter must be an ordinary type.
  const body = types.arrow([typeOfData(definition)], type);
  checkScheme(constraints.scheme(parameters, body), environment);
}

function rejectRepeat(what: string, span: Span | undefined): never {
  return reject(span, "declared-twice", `${what} is declared already`, {
    help: "Choose another name.",
  });
}
