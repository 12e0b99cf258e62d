/** How soon `knot repl` answers a phrase. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { knotCommand } from "../benchmark/systems.js";
import { describeTimes } from "./times.js";

const ROUNDS = 50;

function phrases(round: number): string[] {
  return [
    `fun sum${round} [] = 0 | sum${round} (x :: rest) = x + sum${round} rest;`,
    `datatype tree = Leaf | Node of tree * int * tree;`,
    `Node (Leaf, sum${round} (List.tabulate (100, fn i => i * ${round})), Leaf);`,
    `String.concatWith ", " (map Int.toString [1, 2, ${round}]);`,
  ];
}

const [node = "", ...knot] = knotCommand;
const prompt = spawn(node, knot, { stdio: ["pipe", "pipe", "inherit"] });

async function timed(phrase: string): Promise<number> {
  const start = performance.now();
  prompt.stdin.write(`${phrase}\n`);
  await once(prompt.stdout, "data");
  return performance.now() - start;
}

console.log(`start and first phrase: ${(await timed("2 + 3;")).toFixed(0)} ms`);
const times: number[] = [];
for (let round = 0; round < ROUNDS; round++) {
  for (const phrase of phrases(round)) times.push(await timed(phrase));
}
console.log(`a phrase at the prompt: ${describeTimes(times)}`);
prompt.stdin.end();
