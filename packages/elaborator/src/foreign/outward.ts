/** From SML to JavaScript, one layer of a type. Places are for the functions that a value holds. */
import type { Term } from "@knotml/modules";
import { unitTerm } from "../emit/terms.js";
import { isTuple, type Type, type TypeField } from "../types/type.js";
import { ifThen, integer, intType, match, select, sequence, text, valueType } from "./builder.js";
import type { Converter, Job } from "./converter.js";
import type { CrossingOf } from "./crossing.js";
import { unknownsInData, variablesInHandles } from "./instances.js";
import { argumentsInward } from "./inward.js";

export function layerOutward(code: Converter, job: Job): Term {
  const crossing = code.crossings.of(job.type);
  switch (crossing.tag) {
    case "Record":
      return recordOutward(code, job, crossing.fields);
    case "List":
      return listOutward(code, job, crossing);
    case "Vector":
      return vectorOutward(code, job, crossing);
    case "Option":
      return optionOutward(code, job, crossing);
    case "Datatype":
      return datatypeOutward(code, job, crossing);
    case "Function":
      return functionOutward(code, job, crossing);
    case "Promise":
      return promiseOutward(code, job, crossing);
    default:
      throw new Error(`a \`${crossing.tag}\` has no layers`);
  }
}

/** The array of arguments for a JavaScript function: a tuple's items, and none for unit. */
export function argumentsOutward(
  code: Converter,
  { param }: CrossingOf<"Function">,
  argument: Term,
  place: Term,
): Term {
  const types = code.crossings.spread(param);
  return code.let("args", code.primitive("js_newArray"), (args) =>
    types.reduceRight((rest, type, index) => {
      const item = types.length > 1 ? select(argument, index + 1) : argument;
      const here = code.primitive("place_call", place, text(`argument ${index + 1}`));
      const value = code.convert("toJs", type, item, here);
      return sequence(code.primitive("js_push", args, value), rest);
    }, args),
  );
}

function recordOutward(code: Converter, job: Job, fields: readonly TypeField[]): Term {
  const { input, place, finish } = job;
  const isArray = isTuple(fields);
  return code.let("object", code.primitive(isArray ? "js_newArray" : "js_newObject"), (object) =>
    fields.reduceRight((rest, { label, type }, index) => {
      const here = isArray
        ? code.primitive("place_item", place, integer(index))
        : code.primitive("place_field", place, text(label));
      const store = (value: Term): Term =>
        isArray
          ? code.primitive("js_push", object, value)
          : code.primitive("js_set", object, text(label), value);
      return code.convertPart("toJs", type, select(input, label), here, (value) =>
        sequence(store(value), rest),
      );
    }, finish(object)),
  );
}

function listOutward(code: Converter, job: Job, list: CrossingOf<"List">): Term {
  return code.let("array", code.primitive("js_newArray"), (array) =>
    code.loop(job.type, job.input, job.answer, (rest, again) =>
      match(rest, [
        code.rule(list, "nil", () => job.finish(array)),
        code.rule(list, "::", (pair) =>
          code.convertPart("toJs", list.item, select(pair, 1), job.place, (value) =>
            sequence(code.primitive("js_push", array, value), again(select(pair, 2))),
          ),
        ),
      ]),
    ),
  );
}

function vectorOutward(code: Converter, job: Job, { item }: CrossingOf<"Vector">): Term {
  const { input, place, finish } = job;
  return code.let("array", code.primitive("js_newArray"), (array) =>
    code.loop(intType, integer(0), job.answer, (index, again) => {
      const read = code.primitiveAt("vector_unsafeSub", [item], input, index);
      const step = code.convertPart("toJs", item, read, place, (value) =>
        sequence(
          code.primitive("js_push", array, value),
          again(code.primitive("int_add", index, integer(1))),
        ),
      );
      const length = code.primitiveAt("vector_length", [item], input);
      return ifThen(code.primitive("int_less", index, length), step, finish(array));
    }),
  );
}

function optionOutward(code: Converter, job: Job, option: CrossingOf<"Option">): Term {
  const { input, place, finish } = job;
  return match(input, [
    code.rule(option, "NONE", () => finish(code.primitive("js_undefined"))),
    code.rule(option, "SOME", (item) => code.convertPart("toJs", option.item, item, place, finish)),
  ]);
}

function datatypeOutward(code: Converter, job: Job, datatype: CrossingOf<"Datatype">): Term {
  const { input, place, finish } = job;
  return code.let("object", code.primitive("js_newObject"), (object) => {
    const store = (label: string, value: Term, rest: Term): Term =>
      sequence(code.primitive("js_set", object, text(label), value), rest);
    const rules = datatype.alternatives.map(({ name, argument }) =>
      code.rule(datatype, name, (held) => {
        const rest = argument
          ? code.convertPart("toJs", argument, held, place, (value) =>
              store("value", value, finish(object)),
            )
          : finish(object);
        return store("tag", code.primitive("string_toJs", text(name)), rest);
      }),
    );
    return match(input, rules);
  });
}

function functionOutward(code: Converter, job: Job, arrow: CrossingOf<"Function">): Term {
  const call = (args: Term, place: Term): Term => {
    const apply = code.apply(job.input, argumentsInward(code, arrow, args, place));
    const awaited = argumentsAwaited(code, arrow);
    const result = awaited.length > 0 ? postpone(code, arrow.result, apply, awaited) : apply;
    const here = code.primitive("place_call", place, text("result"));
    return code.convert("toJs", arrow.result, result, here);
  };
  const wrapper = code.lambda(valueType, (args) =>
    code.polymorphism.hasUnknowns
      ? code.let("place", code.primitive("place_instantiate", job.place), (own) => call(args, own))
      : call(args, job.place),
  );
  // A function that waits gives a promise, which can stand in for these results alone.
  const mayWait = ["Unit", "Promise", "Value"].includes(code.crossings.of(arrow.result).tag);
  return job.finish(code.primitive(mayWait ? "js_function" : "js_plainFunction", wrapper));
}

/** In `'a -> 'a set -> bool`, it is the later argument that says how to convert the first. */
function argumentsAwaited({ crossings }: Converter, arrow: CrossingOf<"Function">): Type[] {
  const fixed = variablesInHandles(crossings, arrow.param);
  const open = unknownsInData(crossings, arrow.param).filter((name) => !fixed.has(name));
  const later: Type[] = [];
  for (let next = crossings.of(arrow.result); next.tag === "Function";) {
    later.push(next.param);
    next = crossings.of(next.result);
  }
  const fixes = (param: Type): boolean =>
    open.some((name) => variablesInHandles(crossings, param).has(name));
  return later.slice(0, later.findLastIndex(fixes) + 1);
}

/** The function that `term` gives. That is evaluated once, when it first has these arguments. */
function postpone(code: Converter, type: Type, term: Term, params: readonly Type[]): Term {
  return code.let("cell", code.primitiveAt("array_empty", [type]), (cell) => {
    const isEmpty = code.primitive(
      "int_less",
      code.primitiveAt("array_length", [type], cell),
      integer(1),
    );
    const fill = ifThen(isEmpty, code.primitiveAt("js_append", [type], cell, term), unitTerm);
    const forced = sequence(fill, code.primitiveAt("array_sub", [type], cell, integer(0)));
    const expand = (callee: Term, [param, ...rest]: readonly Type[]): Term =>
      param ? code.lambda(param, (argument) => expand(code.apply(callee, argument), rest)) : callee;
    return expand(forced, params);
  });
}

function promiseOutward(code: Converter, job: Job, { item }: CrossingOf<"Promise">): Term {
  const { input, place, finish } = job;
  const cell = code.primitiveAt("js_cell", [item], input);
  const result = code.primitiveAt("array_sub", [item], cell, integer(0));
  const deliver = code.lambda(valueType, () => code.convert("toJs", item, result, place));
  const signal = code.primitiveAt("js_signal", [item], input);
  const kept = code.primitive("js_function", deliver);
  return finish(code.primitive("js_then", signal, kept, code.primitive("js_undefined")));
}
