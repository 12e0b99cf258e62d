/** Programs that are made with no regard for types. */
import fc from "fast-check";
import { choices, Chooser } from "./choices.js";

const tokensOf = (text: string) =>
  text.replace(/\(\*[^]*?\*\)/g, "").match(/[A-Za-z_]\w*|\d+|:>|"[^"]*"|\S/g) ?? [];

/** The text with a few tokens replaced, dropped or swapped, mostly so that it still parses. */
export function mutant(texts: fc.Arbitrary<string>) {
  return fc.tuple(texts, choices).map(([text, list]) => {
    const { below, pick } = new Chooser(list);
    const tokens: string[] = tokensOf(text);
    const isAtom = (token: string) => /^\w/.test(token) && !keywords.test(token);
    const atoms = tokens.flatMap((token, index) => (isAtom(token) ? [index] : []));
    for (let edits = 1 + below(2); edits > 0; edits -= 1) {
      const index = below(8) === 0 ? below(tokens.length) : pick(atoms);
      const nearby = pick(atoms.filter((other) => Math.abs(other - index) < 40).concat(index));
      const special = ["_", "_", "type", "{}", "nil", "", "⇒", "→", `(= ${tokens[nearby]})`];
      tokens[index] = below(3) === 0 ? pick(special) : tokens[nearby]!;
    }
    return tokens.join(" ");
  });
}

const keywords = /^(fun|let|in|and|if|then|else|type|extends|where)$/;

/** Small phrases over very few names, so that nearly all are recursive, in types and in terms. */
class Tangle extends Chooser {
  name = () => this.pick(["A", "B", "A", "B", "x", "t"]);
  label = () => this.pick(["t", "x"]);

  members(member: (label: string) => string) {
    return `{${this.shuffle(this.pick([["t"], ["t", "x"], ["x"], ["t", "x"]]).map(member))}}`;
  }

  type(depth: number): string {
    const part = () => this.type(depth - 1);
    const leaves = ["int", "_", "_", "type", "t", "A.t", "B.t", "(A.t int)", "(list B.t)", "{}"];
    if (depth <= 0) return this.pick(leaves);
    const declaration = (label: string) =>
      this.pick([
        () => `${label} : ${part()}`,
        () => (label === "t" ? this.pick(["type t", "type t", "type t x"]) : `x : ${part()}`),
      ])();
    return this.pick([
      () => this.pick(leaves),
      () => this.members(declaration),
      () => this.members(declaration),
      () => `(= ${this.term(depth - 1)})`,
      () => `((${this.name()} : ${part()}) ${this.pick(["→", "→", "⇒"])} ${part()})`,
      () => `('t ⇒ ${part()})`,
      () => `(${this.members(declaration)} where (${this.label()} : ${part()}))`,
    ])();
  }

  term(depth: number): string {
    const part = () => this.term(depth - 1);
    const leaves = ["1", "nil", "(head nil)", "int", "_", "cons", "A.x", "B.x", "A.t", "B.t"];
    if (depth <= 0) return this.below(2) === 0 ? this.name() : this.pick(leaves);
    return this.pick([
      () => this.term(0),
      () => this.members((label) => this.definition(label, depth - 1)),
      () => this.members((label) => this.definition(label, depth - 1)),
      () => `(type ${this.type(depth - 1)})`,
      () => `(fun ${this.name()} ⇒ ${part()})`,
      () => `(fun (${this.name()} : ${this.type(depth - 1)}) ⇒ ${part()})`,
      () => `(fun 't ⇒ ${part()})`,
      () => `(${part()} ${part()})`,
      () => `(${part()} :> ${this.type(depth - 1)})`,
      () => `(if true then ${part()} else ${part()})`,
      () => `(let ${this.definition(this.name(), depth - 1)} in ${part()})`,
      () => `${part()}.${this.label()}`,
    ])();
  }

  definition(name: string, depth: number): string {
    const annotation = this.below(3) === 0 ? ` : ${this.type(depth)}` : "";
    return `${name}${annotation} = ${this.term(depth)}`;
  }

  /** A definition that has a fair chance of being accepted. */
  module(name: string): string {
    if (this.below(2) === 0) return this.definition(name, 1 + this.below(3));
    const head = this.pick(["type t", "type t", "type t x"]);
    const signature = this.shuffle([head, `x : ${this.type(this.below(2))}`]);
    const members = [`${head} = ${this.type(this.below(2))}`, `x = ${this.term(this.below(3))}`];
    return `${name} : {${signature}} = {${this.shuffle(members)}}`;
  }
}

export const tangle = choices.map((list) => {
  const chooser = new Tangle(list);
  const group = `${chooser.module("A")} and ${chooser.module("B")}`;
  return `t = int; x = nil; A = {t = t; x = x}; B = A; ${group}; ${chooser.term(2)}`;
});
