/** The initial basis (Definition, appendix C), and the structure `Primitive`, for the Basis Library. */
import { boolCon, primitives, type Con, type Primitive } from "@knotml/core";
import type { Binding } from "@knotml/modules";
import { rootContext, UnitState } from "./context.js";
import { operators, operatorType } from "./core/operators.js";
import { emitWitness } from "./emit/datatypes.js";
import { addType, emptyEnvironment } from "./environment/environment.js";
import { scopeOf } from "./environment/frame.js";
import type { Environment, TypeEntry, ValueEntry } from "./types/modules.js";
import { typeVariableText } from "./types/print.js";
import {
  baseName,
  baseNames,
  baseType,
  boolDatatype,
  boolType,
  listDatatype,
  refDatatype,
  restrictedNames,
  unitType,
} from "./types/standard.js";
import {
  applyName,
  applyToNames,
  arrow,
  monomorphic,
  newTypeVariable,
  record,
  tuple,
  type Type,
  type TypeName,
} from "./types/type.js";
import type { Unit } from "./unit.js";

const topLevelTypes = ["int", "word", "real", "char", "string", "exn", "array", "vector"];

export function elaboratePrelude(): Unit {
  const exports = emptyEnvironment();
  exports.types.set("unit", monomorphic(unitType));
  for (const name of topLevelTypes) exports.types.set(name, typeEntry(baseName(name)));
  for (const [name, view] of Object.entries({
    bool: boolDatatype,
    list: listDatatype,
    ref: refDatatype,
  })) {
    addType(exports, name, { params: view.params, body: view.type, view });
  }
  for (const [name, operator] of operators) {
    // An overloaded operator's scheme is only for show: each use makes a type of its own.
    const params = operator.families ? [] : [newTypeVariable("''a")];
    const operand = params[0] ? applyName(params[0]) : baseType(operator.families?.[0] ?? "int");
    exports.values.set(name, {
      tag: "Value",
      scheme: { params, body: operatorType(operator, operand) },
      access: { tag: "Operator", name },
    });
  }
  exports.structures.set("Primitive", primitiveStructure());

  const context = rootContext(new UnitState("prelude"), scopeOf());
  const bindings = [boolDatatype, listDatatype].flatMap((view): Binding[] =>
    view.access.tag === "Variable"
      ? [{ tag: "Value", variable: view.access.variable, term: emitWitness(context, view) }]
      : [],
  );
  return { diagnostics: [], exports, bindings };
}

function typeEntry(name: TypeName): TypeEntry {
  const params = name.params.map((_, index) => newTypeVariable(typeVariableText(index, false)));
  return { params, body: applyToNames(name, params) };
}

function primitiveStructure(): Environment {
  const structure = emptyEnvironment();
  for (const [text, name] of baseNames) structure.types.set(text, typeEntry(name));
  for (const [text, name] of restrictedNames) structure.types.set(text, typeEntry(name));
  structure.structures.set("Show", showStructure());
  for (const [name, primitive] of primitives)
    structure.values.set(name, primitiveEntry(name, primitive));
  return structure;
}

/** What these do depends on the type of each use. A structure gets them by `open`, with no signature. */
function showStructure(): Environment {
  const structure = emptyEnvironment();
  const param = newTypeVariable("'a");
  for (const [name, result] of [
    ["makestring", baseType("string")],
    ["print", applyName(param)],
  ] as const) {
    const scheme = { params: [param], body: arrow(applyName(param), result) };
    structure.values.set(name, { tag: "Value", scheme, access: { tag: "Operator", name } });
  }
  return structure;
}

function primitiveEntry(
  name: string,
  { typeParameters, parameters, result }: Primitive,
): ValueEntry {
  const variables = new Map(
    typeParameters.map((variable, index) => [
      variable,
      newTypeVariable(typeVariableText(index, false)),
    ]),
  );
  const access = { tag: "Primitive", name } as const;
  const [content] =
    result.tag === "Base" && result.name === "tag" && parameters.length === 0 ? result.args : [];
  if (content) {
    const isNullary = content.tag === "Product" && content.rows.length === 0;
    return {
      tag: "Exception",
      argument: isNullary ? undefined : typeOfCon(content, variables),
      access,
    };
  }
  const [first, ...others] = parameters.map((parameter) => typeOfCon(parameter, variables));
  const resultType = typeOfCon(result, variables);
  const body = first
    ? arrow(others.length === 0 ? first : tuple([first, ...others]), resultType)
    : resultType;
  return { tag: "Value", scheme: { params: [...variables.values()], body }, access };
}

function typeOfCon(con: Con, variables: ReadonlyMap<string, TypeName>): Type {
  const convert = (inner: Con): Type => typeOfCon(inner, variables);
  const variable = con.tag === "Variable" && variables.get(con.variable);
  if (variable) return applyName(variable);
  if (con === boolCon) return boolType;
  if (con.tag === "Base") return baseType(con.name, ...con.args.map(convert));
  if (con.tag === "Arrow") return arrow(convert(con.param), convert(con.result));
  if (con.tag === "Product")
    return record(con.rows.map(({ label, type }) => ({ label, type: convert(type) })));
  throw new Error(`a primitive's type cannot hold a \`${con.tag}\``);
}
