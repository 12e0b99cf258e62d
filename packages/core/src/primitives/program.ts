import type { Con } from "../syntax/constructors.js";
import { baseCon, unitCon } from "../syntax/standard-types.js";
import type { Primitive } from "./primitive.js";

const anything: Con = { tag: "Variable", variable: "result" };

function hook(param: Con, result: Con): Primitive {
  const parameters: Con[] = [{ tag: "Arrow", param, result }];
  return { typeParameters: [], parameters, result: unitCon, effect: "any" };
}

const leave: Primitive = {
  typeParameters: ["result"],
  parameters: [baseCon("int")],
  result: anything,
  effect: "any",
};

/** How a program ends. */
export const programPrimitives: readonly (readonly [string, Primitive])[] = [
  ["program_atExit", hook(unitCon, unitCon)],
  ["program_flushAtExit", hook(unitCon, unitCon)],
  ["program_describeExceptions", hook(baseCon("exn"), baseCon("string"))],
  ["program_exit", leave],
  ["program_terminate", leave],
];
