/** From JavaScript to SML, one layer of a type. Every value is checked. */
import type { Labelled } from "@knotml/core";
import type { Term } from "@knotml/modules";
import { tupleTerm } from "../emit/terms.js";
import { isTuple, tuple, type Type, type TypeField } from "../types/type.js";
import { ifThen, integer, intType, match, select, sequence, text, valueType } from "./builder.js";
import type { Next } from "./builder.js";
import type { Converter, Job } from "./converter.js";
import type { CrossingOf } from "./crossing.js";
import { variablesInHandles } from "./instances.js";
import { argumentsOutward } from "./outward.js";

export function layerInward(code: Converter, job: Job): Term {
  const crossing = code.crossings.of(job.type);
  switch (crossing.tag) {
    case "Record":
      return recordInward(code, job, crossing.fields);
    case "List":
      return listInward(code, job, crossing);
    case "Vector":
      return vectorInward(code, job, crossing);
    case "Option":
      return optionInward(code, job, crossing);
    case "Datatype":
      return datatypeInward(code, job, crossing);
    case "Function":
      return functionInward(code, job, crossing);
    case "Promise":
      return promiseInward(code, job, crossing);
    default:
      throw new Error(`a \`${crossing.tag}\` has no layers`);
  }
}

/** The parameter of an SML function, from the array of the arguments that JavaScript gave. */
export function argumentsInward(
  code: Converter,
  { param }: CrossingOf<"Function">,
  args: Term,
  place: Term,
): Term {
  const argument = (type: Type, index: number): Term => {
    const here = code.primitive("place_call", place, text(`argument ${index + 1}`));
    return code.convert("ofJs", type, code.primitive("js_item", args, integer(index)), here);
  };
  const items = code.crossings.spread(param);
  if (items.length <= 1) return argument(param, 0);
  return buildRecord(
    code,
    (tuple(items) as CrossingOf<"Record">).fields,
    identity,
    (field, index, next) => code.let("argument", argument(field.type, index), next),
  );
}

const identity: Next = (value) => value;

/** Fields with handles are read first, since those may say how the others are to be converted. */
function buildRecord(
  code: Converter,
  fields: readonly TypeField[],
  finish: Next,
  read: (field: TypeField, index: number, next: Next) => Term,
): Term {
  const { crossings, polymorphism } = code;
  const rank = ({ type }: TypeField): number =>
    polymorphism.hasUnknowns && variablesInHandles(crossings, type).size > 0 ? 0 : 1;
  const order = [...fields.entries()].sort(([, left], [, right]) => rank(left) - rank(right));
  const values: Labelled<Term>[] = [];
  const from = (position: number): Term => {
    const [index, field] = order[position] ?? [];
    if (index === undefined || !field) return finish({ tag: "Record", fields: values });
    return read(field, index, (value) => {
      values[index] = { label: field.label, value };
      return from(position + 1);
    });
  };
  return from(0);
}

function recordInward(code: Converter, job: Job, fields: readonly TypeField[]): Term {
  const { input, place, finish } = job;
  const isArray = isTuple(fields);
  const read = ({ label, type }: TypeField, index: number): [Term, Term] => {
    if (isArray) return itemAt(code, job, integer(index));
    const getter = code.crossings.of(type).tag === "Function" ? "js_method" : "js_get";
    const name = text(label);
    return [code.primitive(getter, input, name), code.primitive("place_field", place, name)];
  };
  const record = buildRecord(code, fields, finish, (field, index, next) =>
    code.convertPart("ofJs", field.type, ...read(field, index), next),
  );
  const check = isArray
    ? code.primitive("js_checkArray", input, place, integer(fields.length))
    : code.primitive("js_checkObject", input, place);
  return sequence(check, record);
}

/** An item of the input, and its place. */
function itemAt(code: Converter, { input, place }: Job, index: Term): [Term, Term] {
  return [code.primitive("js_item", input, index), code.primitive("place_item", place, index)];
}

function lengthOf(code: Converter, { input, place }: Job): Term {
  return code.primitive("js_checkArray", input, place, integer(-1));
}

/** The list is built from its end. */
function listInward(code: Converter, job: Job, list: CrossingOf<"List">): Term {
  const initial = tupleTerm([lengthOf(code, job), code.construct(list, "nil")]);
  return code.loop(tuple([intType, job.type]), initial, job.answer, (state, again) => {
    const [count, tail] = [select(state, 1), select(state, 2)];
    const step = code.let("index", code.primitive("int_subtract", count, integer(1)), (index) =>
      code.convertPart("ofJs", list.item, ...itemAt(code, job, index), (head) =>
        again(tupleTerm([index, code.construct(list, "::", tupleTerm([head, tail]))])),
      ),
    );
    return ifThen(code.primitive("int_greater", count, integer(0)), step, job.finish(tail));
  });
}

function vectorInward(code: Converter, job: Job, { item }: CrossingOf<"Vector">): Term {
  const fill = (length: Term, items: Term): Term =>
    code.loop(intType, integer(0), job.answer, (index, again) => {
      const step = code.convertPart("ofJs", item, ...itemAt(code, job, index), (value) =>
        sequence(
          code.primitiveAt("js_append", [item], items, value),
          again(code.primitive("int_add", index, integer(1))),
        ),
      );
      const done = job.finish(code.primitiveAt("array_unsafeFreeze", [item], items));
      return ifThen(code.primitive("int_less", index, length), step, done);
    });
  return code.let("length", lengthOf(code, job), (length) =>
    code.let("items", code.primitiveAt("array_empty", [item]), (items) => fill(length, items)),
  );
}

/** `null` is `NONE` too, except at a type variable, where it must come back as it went. */
function optionInward(code: Converter, job: Job, option: CrossingOf<"Option">): Term {
  const { input, place, finish } = job;
  const isVariable = code.crossings.of(option.item).tag === "Variable";
  return ifThen(
    code.primitive(isVariable ? "js_isUndefined" : "js_isNullish", input),
    finish(code.construct(option, "NONE")),
    code.convertPart("ofJs", option.item, input, place, (value) =>
      finish(code.construct(option, "SOME", value)),
    ),
  );
}

function datatypeInward(code: Converter, job: Job, datatype: CrossingOf<"Datatype">): Term {
  const { input, place, finish } = job;
  const { alternatives } = datatype;
  const rules = alternatives.map(({ name, argument }, index) => {
    const pattern =
      index === alternatives.length - 1
        ? ({ tag: "Wildcard" } as const)
        : ({ tag: "Literal", type: "int", value: `${index}` } as const);
    if (!argument) return { pattern, body: finish(code.construct(datatype, name)) };
    const inside = code.crossings.isDeep(argument)
      ? code.primitive("place_enter", place, input)
      : place;
    const value = code.primitive("js_get", input, text("value"));
    const here = code.primitive("place_field", inside, text("value"));
    const body = code.convertPart("ofJs", argument, value, here, (converted) =>
      finish(code.construct(datatype, name, converted)),
    );
    return { pattern, body };
  });
  const names = text(alternatives.map(({ name }) => name).join(" "));
  return match(code.primitive("js_checkTag", input, place, names), rules);
}

function functionInward(code: Converter, job: Job, arrow: CrossingOf<"Function">): Term {
  const { input, place, finish } = job;
  const wrapper = code.lambda(arrow.param, (argument) => {
    const args = argumentsOutward(code, arrow, argument, place);
    const result = code.primitive("js_call", input, code.primitive("js_undefined"), args);
    const here = code.primitive("place_call", place, text("result"));
    return code.convert("ofJs", arrow.result, result, here);
  });
  return sequence(code.primitive("js_checkFunction", input, place), finish(wrapper));
}

function promiseInward(code: Converter, job: Job, { item }: CrossingOf<"Promise">): Term {
  const { input, place, finish } = job;
  const nothing = code.primitive("js_undefined");
  const promise = code.let("cell", code.primitiveAt("array_empty", [item]), (cell) => {
    const keep = code.lambda(valueType, (args) => {
      const here = code.primitive("place_call", place, text("promised value"));
      const value = code.convert("ofJs", item, code.primitive("js_item", args, integer(0)), here);
      return sequence(code.primitiveAt("js_append", [item], cell, value), nothing);
    });
    const signal = code.primitive("js_then", input, code.primitive("js_function", keep), nothing);
    return code.primitiveAt("js_promise", [item], signal, cell);
  });
  return sequence(code.primitive("js_checkPromise", input, place), finish(promise));
}
