/** Checks a phrase. */
import { doc, unreachable, type Doc, type Recorder } from "@knotml/source";
import { quote } from "../shared/rules.js";
import { interfaceKey, substitute } from "./binders.js";
import { definitionEntry, expecting, moduleEntry, refusal, typeEntry } from "./checker/context.js";
import type { Context, Entry, Reduction } from "./checker/context.js";
import { checkSubkind, compareKinds, compareTypes } from "./checker/equivalence.js";
import { checkInterface, checkSubinterface, compareInterfaces } from "./checker/interfaces.js";
import { checkHasKind, checkKind, kindOf } from "./checker/kinding.js";
import { interfaceOf } from "./checker/modules.js";
import { normalForm } from "./checker/normal-forms.js";
import { normaliseHead } from "./checker/reduction.js";
import { checkType, typeOf } from "./checker/typing.js";
import { classify, contextOf, type Environment } from "./judgments.js";
import { kind, variable, type Interface, type Type } from "./syntax.js";
import { mapTrees, showClaim, showPhrase, type Phrase } from "./text/phrase.js";
import { show } from "./text/print.js";

/** What is found of a phrase. */
interface Finding {
  readonly answer: Doc;
  /** What its name stands for from now on. */
  readonly entry?: Entry;
  /** A module's interface. */
  readonly interface?: Interface;
}

/** An accepted phrase. */
export interface Checked extends Finding {
  /** The phrase with every variable under the name that it has in the context. */
  readonly phrase: Phrase;
  /** The environment of the next phrase, but for the value of this one. */
  readonly environment: Environment;
  readonly reductions: readonly Reduction[];
}

export function check(
  written: Phrase,
  before: Environment,
  recorder: Recorder | undefined,
): Checked {
  const context = contextOf(before, recorder);
  const meant = mapTrees(written, (tree) => substitute(tree, before.meanings, context.fuel));
  const [phrase, renamed] = renameApart(meant, before);
  const finding = find(context, phrase);
  const environment = declare(renamed, phrase, finding.entry);
  return { ...finding, phrase, environment, reductions: context.reductions };
}

/** No name is in a context twice, so a variable that hides an older one is given a prime. */
function renameApart(phrase: Phrase, before: Environment): [Phrase, Environment] {
  const isVariable = phrase.tag !== "Switch" && phrase.tag !== "Interface" && "name" in phrase;
  if (!isVariable || phrase.name === undefined) return [phrase, before];
  const name = before.scope.fresh(phrase.name);
  if (name === phrase.name) return [phrase, before];
  const meanings = before.meanings.set(phrase.name, variable(name));
  return [
    { ...phrase, name },
    { ...before, meanings },
  ];
}

function declare(before: Environment, phrase: Phrase, entry: Entry | undefined): Environment {
  if (phrase.tag === "Switch") {
    return { ...before, features: { ...before.features, [phrase.name]: phrase.value === "on" } };
  }
  if (phrase.tag === "Interface") {
    return {
      ...before,
      meanings: before.meanings.set(interfaceKey(phrase.name), phrase.interface),
    };
  }
  if (!("name" in phrase) || phrase.name === undefined || entry === undefined) return before;
  return { ...before, scope: before.scope.declare(phrase.name, entry) };
}

function find(context: Context, phrase: Phrase): Finding {
  switch (phrase.tag) {
    case "Switch":
      return { answer: showPhrase(phrase) };
    case "AssumeType":
      checkKind(context, phrase.kind);
      return { answer: showPhrase(phrase), entry: typeEntry(phrase.kind) };
    case "AssumeTerm":
      checkHasKind(context, phrase.type, kind.star);
      return { answer: showPhrase(phrase), entry: { sort: "term", type: phrase.type } };
    case "AssumeModule":
    case "Interface":
      checkInterface(context, phrase.interface);
      return { answer: showPhrase(phrase), entry: moduleEntry(phrase.interface) };
    case "Type": {
      const at = classify(context, phrase.type, phrase.kind);
      const entry = definitionEntry(context, phrase.type, at);
      return { answer: showPhrase({ ...phrase, kind: at }), entry };
    }
    case "Term": {
      const { name = "-", term, type: given } = phrase;
      if (given !== undefined) checkHasKind(context, given, kind.star);
      const type = given ? checkType(context, term, given) : typeOf(context, term);
      return { answer: doc.hang(`${name} :`, show(type)), entry: { sort: "term", type } };
    }
    case "Module": {
      const found = interfaceOf(context, phrase.module);
      const answer = doc.hang(`module ${phrase.name ?? "-"} :`, show(found));
      return { answer, entry: moduleEntry(found), interface: found };
    }
    case "Kind":
      return { answer: doc.hang("- ::", show(kindOf(context, phrase.type))) };
    case "Normal": {
      const at = classify(context, phrase.type, phrase.kind);
      return {
        answer: doc.hang(["- :: ", show(at), " ="], show(normalForm(context, phrase.type, at))),
      };
    }
    case "Reduce":
      return { answer: showSteps(context, phrase.type) };
    default:
      return { answer: ["⊢ ", showClaim(checkClaim(context, phrase))] };
  }
}

type Claim = Extract<Phrase, { tag: "HasKind" | "Equivalent" | "Kinds" | "Interfaces" }>;

/** Gives the claim back with its kind filled in. */
function checkClaim(context: Context, claim: Claim): Claim {
  const insist = (comparison: () => void): Claim => {
    const denial = (): string => `${quote(showClaim(claim))} does not hold`;
    expecting(comparison, claim.span, refusal, denial);
    return claim;
  };
  switch (claim.tag) {
    case "HasKind":
      classify(context, claim.type, claim.kind);
      return claim;
    case "Equivalent": {
      const at = classify(context, claim.left, claim.kind);
      checkHasKind(context, claim.right, at);
      insist(() => compareTypes(context, claim.left, claim.right, at));
      return { ...claim, kind: at };
    }
    case "Kinds": {
      const compare = claim.relation === "≡" ? compareKinds : checkSubkind;
      for (const each of [claim.left, claim.right]) checkKind(context, each);
      return insist(() => compare(context, claim.left, claim.right));
    }
    case "Interfaces": {
      const compare = claim.relation === "≡" ? compareInterfaces : checkSubinterface;
      for (const each of [claim.left, claim.right]) checkInterface(context, each);
      return insist(() => compare(context, claim.left, claim.right));
    }
    default:
      return unreachable(claim);
  }
}

/** A type, and under it each step to its weak head normal form. */
function showSteps(context: Context, subject: Type): Doc {
  kindOf(context, subject);
  const steps: Reduction[] = [];
  normaliseHead({ ...context, reductions: steps }, subject);
  for (const each of steps) context.reductions.push(each);
  const lines = steps.map(({ rule, to }) => [doc.hardLine, "⇝ ", show(to), `   (* ${rule} *)`]);
  return [show(subject), doc.indent(lines)];
}
