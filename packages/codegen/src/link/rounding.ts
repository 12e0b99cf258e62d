/** Arithmetic obeys the rounding mode only in a program that can set it, so no other one pays. */
import { primitives } from "@knotml/core";
import { forEachExpression } from "../untyped/traverse.js";
import type { Block } from "../untyped/tree.js";

export function setsRoundingMode(program: Block): boolean {
  let found = false;
  forEachExpression(program, (expression) => {
    found ||= expression.tag === "Primitive" && expression.name === "real_setRoundingMode";
  });
  return found;
}

/** It comes before the optimiser, which may move the plain operations across a change of mode. */
export function obeyRoundingMode(program: Block): void {
  forEachExpression(program, (expression) => {
    if (expression.tag !== "Primitive") return;
    const directed = `${expression.name}Directed`;
    if (primitives.has(directed)) expression.name = directed;
  });
}
