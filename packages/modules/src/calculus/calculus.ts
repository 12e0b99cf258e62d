/** The module calculus as a library. As in the thesis, a module runs by being split. */
import type { Con } from "@knotml/core";
import {
  checkPhrase,
  emptyGlobals,
  FreshNames,
  jobFor,
  Machine,
  normalType,
  printPhrase,
  Replacing,
  resume,
  Runner,
  Scope,
  staticsOf,
  Substitution,
  termVariables,
  type Globals,
  type Job,
  type Replacements,
  type Statics,
} from "@knotml/core/internal";
import type * as Split from "@knotml/generativity";
import type { GenerativeExtension as Target, State } from "@knotml/generativity";
import { generativeMachine, GenerativePrinter, GenerativeRules } from "@knotml/generativity/extend";
import { defineCalculus, doc, type Doc, type Recorder } from "@knotml/source";
import type { ModuleVariables } from "../checker/context.js";
import { ModuleRules } from "../checker/rules.js";
import { SplitNames, Splitter } from "../splitting/splitter.js";
import type { Phrase } from "../syntax/phrases.js";
import { moduleNotation } from "../text/notation.js";
import { ModuleParser } from "../text/parser.js";
import { ModulePrinter } from "../text/printer.js";
import { checkModulePhrase, printModulePhrase } from "./phrases.js";
import { Expansion, type NamedSignature } from "./signature-names.js";

/** What the checker and the splitter know after some phrases. */
interface Knowledge {
  readonly statics: Statics | undefined;
  /** What the second check, of the split phrases, knows. */
  readonly splitStatics: Statics | undefined;
  readonly variables: ModuleVariables;
  readonly signatures: Scope<NamedSignature>;
  readonly replacements: Replacements<Target>;
  readonly names: SplitNames;
  readonly freshCount: number;
}

/** What earlier phrases have defined. Its contents are no part of the API. */
export interface Environment {
  readonly knowledge: Knowledge | undefined;
  readonly globals: Globals<Target>;
}

/** An accepted phrase. */
export interface Checked {
  /** The type of a phrase that is a term, in normal form. */
  type(): Con | undefined;
  /** Its phase splitting, as phrases of the `generativity` calculus. */
  readonly split: readonly Split.Phrase[];
  /** No part of the API. */
  readonly internal: {
    readonly knowledge: Knowledge;
    readonly summary: Doc;
    readonly job: Job<Target> | undefined;
  };
}

function noKnowledge(): Knowledge {
  return {
    statics: undefined,
    splitStatics: undefined,
    variables: new WeakMap(),
    signatures: Scope.empty(),
    replacements: { types: Scope.empty(), terms: Scope.empty() },
    names: new SplitNames(),
    freshCount: 0,
  };
}

function check(written: Phrase, environment: Environment, recorder: Recorder | undefined): Checked {
  const before = environment.knowledge ?? noKnowledge();
  const rules = new ModuleRules(before.variables);
  const outer = resume(before.statics, rules, recorder);
  const expansion = new Expansion(before.signatures, outer, before.replacements);
  const phrase = expansion.expand(written);
  const accepted = checkModulePhrase(expansion.context, phrase, written);
  const { context, summary } = accepted;

  const fresh = new FreshNames(before.freshCount);
  const substitution = new Substitution(fresh.next);
  const splitter = new Splitter(
    substitution,
    context.checker.evaluator,
    rules.findings,
    before.names,
    true,
  );
  const replacing = new Replacing(expansion.replacements);
  const split = splitPhrase(splitter, substitution, replacing, phrase);

  const knowledge: Knowledge = {
    ...before,
    statics: staticsOf(context),
    splitStatics: checkSplit(before.splitStatics, split),
    signatures:
      phrase.tag === "Signature"
        ? before.signatures.bind(phrase.name, {
            signature: phrase.signature,
            types: context.types,
            splitTypes: replacing.types.scope,
          })
        : before.signatures,
    replacements: replacing.current,
    freshCount: fresh.count,
  };
  return {
    type: () => normalType(accepted),
    split,
    internal: { knowledge, summary, job: jobOf(split) },
  };
}

/** As `verifyProgram` does. Splitting drops basic sealing, which may have hidden a cycle of `set`. */
function checkSplit(statics: Statics | undefined, split: readonly Split.Phrase[]): Statics {
  let context = resume(statics, new GenerativeRules("all-but-writable"), undefined);
  for (const phrase of split) context = checkPhrase(context, phrase).context;
  return staticsOf(context);
}

function splitPhrase(
  splitter: Splitter,
  substitution: Substitution,
  replacing: Replacing<Target>,
  phrase: Phrase,
): Split.Phrase[] {
  switch (phrase.tag) {
    case "Term":
      return [{ tag: "Term", term: splitter.term(replacing.current, phrase.term) }];
    case "Binding":
      return splitter
        .bindings(replacing, [phrase.binding], [])
        .map((binding) => ({ tag: "Binding", binding }));
    case "Assume": {
      const kind = substitution.kind(replacing.types.scope, phrase.kind);
      return [
        { tag: "Assume", variable: splitter.bindCon(replacing, phrase.variable, phrase), kind },
      ];
    }
    case "AssumeValue": {
      const type = substitution.con(replacing.types.scope, phrase.type);
      return [{ tag: "AssumeValue", variable: replacing.bindTerm(phrase.variable), type }];
    }
    case "AssumeModule":
      return splitter.assumption(replacing, phrase);
    default:
      return [];
  }
}

/** Only the last binding of a split phrase names what later phrases can use. */
function jobOf(split: readonly Split.Phrase[]): Job<Target> | undefined {
  const last = split.at(-1);
  if (last?.tag === "Term") return { term: last.term, variables: [] };
  if (last?.tag === "AssumeValue") return { term: undefined, variables: [last.variable] };
  if (last?.tag !== "Binding") return undefined;
  const bindings = split.flatMap((phrase) => (phrase.tag === "Binding" ? [phrase.binding] : []));
  return jobFor(bindings, termVariables(last.binding));
}

function showSplit({ split }: Checked): Doc | undefined {
  const printer = new GenerativePrinter();
  const phrases = split.map((phrase) => [printPhrase(printer, phrase), ";"]);
  return phrases.length === 0 ? undefined : doc.join(doc.hardLine, phrases);
}

const runner = new Runner(new Machine(generativeMachine), () => new GenerativePrinter());

/** The module language of Dreyer's thesis, chapters 4, 6 and 8, with `letrec`, `new` and `set`. */
export const modules = defineCalculus<Phrase, Environment, Checked, State>({
  name: "modules",
  description: "Signatures, functors, sealing, recursive modules and phase splitting",
  notation: moduleNotation,
  initialEnvironment: { knowledge: undefined, globals: emptyGlobals() },
  parsePhrase: (cursor) => new ModuleParser(cursor).modulePhrase(),
  printPhrase: (phrase) => printModulePhrase(new ModulePrinter(), phrase),
  check,
  printChecked: ({ internal }) => internal.summary,
  start: ({ internal: { job } }, { globals }) => job && runner.start(globals, job),
  step: (state) => runner.machine.step(state),
  redex: (state) => runner.redex(state),
  printState: (state) => runner.printState(state),
  printValue: (state) => runner.printValue(state.term),
  extend: ({ globals }, { internal: { knowledge, job } }, final) => ({
    knowledge,
    globals: runner.finish(globals, job, final),
  }),
  phraseViews: [
    { name: "split", description: "the core program that phase splitting gives", show: showSplit },
  ],
  stateViews: [runner.storeView],
});
