/** As little of a run time as the tests' programs need. `stdout_write` keeps the value itself. */
import type { Runtime } from "@knotml/codegen";

const source = `
const shown = [];
function stdout_write(value) { shown.push(value); }
function stdout_print(text) { shown.push(text); return 0; }
function stdout_printOrEnd(text) { shown.push(text); }
function runProgram(main) { try { main(); } catch (thrown) { shown.push("uncaught " + caught(thrown).tag.name); } return shown; }
class Tag { constructor(name) { this.name = name; } }
class Exn { constructor(tag, value) { this.tag = tag; this.value = value; } }
const Match = new Tag("Match");
const Bind = new Tag("Bind");
const Overflow = new Tag("Overflow");
const Subscript = new Tag("Subscript");
const Undefined = new Tag("Undefined");
function bare(tag) { return new Exn(tag); }
function raiseOverflow() { throw new Exn(Overflow); }
function raiseSubscript() { throw new Exn(Subscript); }
function caught(thrown) { if (thrown instanceof Exn) return thrown; throw thrown; }
const Failure = { exception: undefined };
function fail(exception) { Failure.exception = exception; return Failure; }
function checkInt(exact) { if ((exact | 0) !== exact) throw new Exn(Overflow); return exact | 0; }
function checkProduct(exact) { return checkInt(exact); }
function equal(left, right) { return JSON.stringify(left) === JSON.stringify(right); }
class Vector { constructor(items) { this.items = items; } }
function newArray(length, item) { return Array(length).fill(item); }
function newIntArray(length, item) { return new Int32Array(length).fill(item); }
function newNumberArray(length, item) { return new Float64Array(length).fill(item); }
function listOfItems(items) { return items.reduceRight((tail, head) => ({ head, tail }), null); }
class Cell { isDefined = false; }
function defineCell(cell, contents) { cell.isDefined = true; cell.contents = contents; }
function fetchCell(cell) { if (!cell.isDefined) throw new Exn(Undefined); return cell.contents; }
function fetchProvedCell(cell, read) { if (!cell.isDefined) throw new Error(read); return cell.contents; }
const offeredValues = new Map();
function takeValue(key) { return offeredValues.get(key); }
function offerValue(key, value) { offeredValues.set(key, value); }
const trampoline = { fuel: 50, next: undefined };
function suspend(callee, ...args) { trampoline.next = () => callee(...args); return trampoline; }
function settle(result) { while (result === trampoline) { trampoline.fuel = 50; result = trampoline.next(); } return result; }
`;

const declarations = new Map(
  source
    .trim()
    .split("\n")
    .map((code) => [code.match(/\w+/g)![1]!, code]),
);

export const runtime: Runtime = Object.fromEntries(
  [...declarations].map(([name, code]) => {
    const needs = code.match(/\w+/g)!.filter((word) => word !== name && declarations.has(word));
    return [name, { code, needs }];
  }),
);
