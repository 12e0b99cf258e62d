/**
 * Phase splitting (thesis Figures 4.13, 4.14 and 6.17): a module becomes a constructor and a term.
 *
 * Whatever a module must bind or unpack first is appended to the enclosing list of bindings, under
 * fresh names. So flat lists stay flat, nothing is captured, and each type is written once.
 */
import type { Assumption, Con, ConBinding, ConField, Labelled, Variable } from "@knotml/core";
import {
  baseName,
  Quoter,
  Replacing,
  Rewriter,
  variableCon,
  type Evaluator,
  type Replacements,
  type Substitution,
} from "@knotml/core/internal";
import type { Binding, GenerativeExtension as Target, Term } from "@knotml/generativity";
import { unreachable } from "@knotml/source";
import type { Findings } from "../checker/context.js";
import type { ModuleAssumption } from "../syntax/phrases.js";
import type {
  Component,
  Member,
  Module,
  ModuleBinding,
  ModuleExtension,
  ModuleTerm,
  Signature,
} from "../syntax/tree.js";
import { canonicalCon, SignatureSplitter } from "./signatures.js";

type Scopes = Replacements<Target>;
type ModuleOf<Tag> = Extract<Module, { readonly tag: Tag }>;

/** `[con, term]`. The term must be used before anything more is appended to the bindings. */
export interface Halves {
  readonly con: Con;
  readonly term: Term;
  /** The signature at which they have just been unpacked, if any. */
  readonly unpackedAt?: Signature;
}

/** What outlives the splitting of one phrase. */
export class SplitNames {
  /** `X^r`, found by the node that is `X^c`. */
  readonly dynamicParts = new WeakMap<Con, Term>();
  /** The new name of each constructor variable, by its binding node and its old name. */
  readonly byBinder = new WeakMap<object, Map<Variable, Con>>();
}

const emptyRecord: Con = { tag: "Record", fields: [] };

function letTerm(bindings: readonly Binding[], body: Term, type?: Con): Term {
  return bindings.length === 0 ? body : { tag: "Let", bindings, body, type };
}

/** Translates programs that the checker has accepted. */
export class Splitter extends Rewriter<ModuleExtension, Target> {
  private readonly signatures: SignatureSplitter;
  private readonly quoter: Quoter;
  /** The bindings made inside a `purify`, which no static part depends on. */
  private readonly dynamicOnly = new Set<Binding>();
  private totalFunctors = 0;

  /** Only a `purify` reads the binders, but in a session a later phrase may hold one. */
  constructor(
    substitution: Substitution,
    evaluator: Evaluator,
    private readonly findings: Findings,
    private readonly names = new SplitNames(),
    private readonly keepsBinders = findings.purified.size > 0,
  ) {
    super(substitution);
    this.signatures = new SignatureSplitter(substitution);
    this.quoter = new Quoter(evaluator, {
      atom: ({ binder, name }) => (binder && names.byBinder.get(binder)?.get(name)) ?? lost(name),
    });
  }

  override bindCon(replacing: Replacing<Target>, variable: Variable, binder: object): Variable {
    const renamed = this.substitution.rename(variable);
    this.defineCon(replacing, variable, variableCon(renamed), binder);
    return renamed;
  }

  private defineCon(
    replacing: Replacing<Target>,
    variable: Variable,
    con: Con,
    binder: object,
  ): void {
    replacing.types.define(variable, con);
    if (!this.keepsBinders) return;
    const { byBinder } = this.names;
    byBinder.set(binder, (byBinder.get(binder) ?? new Map<Variable, Con>()).set(variable, con));
  }

  /** The two assumptions that `assume module X : S` comes to. */
  assumption(replacing: Replacing<Target>, node: ModuleAssumption): Assumption[] {
    const { types } = replacing.current;
    const [staticName, dynamicName] = this.bindModule(replacing, node.variable, node);
    const type = this.signatures.type(types, node.signature, variableCon(staticName));
    return [
      { tag: "Assume", variable: staticName, kind: this.signatures.kind(types, node.signature) },
      { tag: "AssumeValue", variable: dynamicName, type },
    ];
  }

  /** Names `X^c` and `X^r`, and makes `variable` stand for them. */
  private bindModule(
    replacing: Replacing<Target>,
    variable: Variable,
    binder: object,
  ): [Variable, Variable] {
    const [staticName, dynamicName] = this.freshPair(variable);
    const con = variableCon(staticName);
    this.defineCon(replacing, variable, con, binder);
    this.names.dynamicParts.set(con, { tag: "Variable", variable: dynamicName });
    return [staticName, dynamicName];
  }

  private freshPair(variable: Variable): [Variable, Variable] {
    const { rename } = this.substitution;
    return [rename(`${baseName(variable)}_c`), rename(`${baseName(variable)}_r`)];
  }

  /** Replacements for bindings that move out into the enclosing list. */
  private hoisting(scopes: Scopes): Replacing<Target> {
    return new Replacing(scopes, this.substitution.rename);
  }

  protected override extensionTerm(scopes: Scopes, term: ModuleTerm): Term {
    if (term.tag === "PackModule")
      return this.packaged(scopes, term.module, scopes, term.signature);
    const output: Binding[] = [];
    const record = this.module(scopes, term.module, output).term;
    return letTerm(output, { tag: "Select", record, label: term.label, span: term.span });
  }

  protected override extensionBinding(
    replacing: Replacing<Target>,
    binding: ModuleBinding,
    output: Binding[],
  ): void {
    if (binding.tag === "Recursive") return this.members(replacing, binding.members, output);
    const halves = this.module(replacing.current, binding.module, output);
    this.nameHalves(replacing, binding.variable, binding, halves, output);
  }

  private nameHalves(
    replacing: Replacing<Target>,
    variable: Variable,
    binder: ModuleBinding | Component,
    { con, term }: Halves,
    output: Binding[],
  ): Halves {
    const [staticName, dynamicName] = this.bindModule(replacing, variable, binder);
    const span = "span" in binder ? binder.span : undefined;
    output.push({ tag: "Con", variable: staticName, con, span });
    output.push({ tag: "Value", variable: dynamicName, term, span });
    return { con: variableCon(staticName), term: { tag: "Variable", variable: dynamicName } };
  }

  /** `Γ ⊢ module ⇒ [con, term]`, after the bindings that it appends to `output`. */
  module(scopes: Scopes, module: Module, output: Binding[]): Halves {
    const { span } = module;
    switch (module.tag) {
      case "Variable": {
        const con = scopes.types.lookup(module.variable) ?? lost(module.variable);
        return { con, term: this.names.dynamicParts.get(con) ?? lost(module.variable) };
      }
      case "Structure":
        return this.structure(scopes, module.components, output);
      case "Project": {
        const { con, term } = this.module(scopes, module.module, output);
        const { label } = module;
        return {
          con: { tag: "Project", record: con, label },
          term: { tag: "Select", record: term, label, span },
        };
      }
      case "TotalFunctor":
      case "PartialFunctor":
        return this.functor(scopes, module);
      case "Apply":
        return this.application(scopes, module, output);
      case "Seal":
        return this.seal(scopes, module, this.module(scopes, module.module, output), output);
      case "Let": {
        const inner = this.hoisting(scopes);
        this.bindings(inner, module.bindings, output);
        return this.seal(scopes, module, this.module(inner.current, module.body, output), output);
      }
      case "Unpack":
        return this.unpack(this.term(scopes, module.term), output, module.signature);
      case "Purify":
        return this.purify(scopes, module, output);
      case "Roll":
      case "Unroll": {
        const { con, term } = this.module(scopes, module.module, output);
        return { con, term };
      }
      case "Fetch": {
        const { con, term } = this.module(scopes, module.module, output);
        return { con, term: { tag: "Fetch", cell: term, span } };
      }
      case "Rec": {
        const inner = new Replacing(scopes);
        const { con, variable, type } = this.declareMember(scopes, inner, module, output);
        return {
          con,
          term: {
            tag: "Rec",
            variable,
            type,
            body: this.dynamicPart(inner.current, module.body, type),
            span,
          },
        };
      }
      case "New": {
        const inner = new Replacing(scopes);
        const variables = module.variables.map(({ variable, kind }) => ({
          kind: this.substitution.kind(scopes.types, kind),
          variable: this.bindCon(inner, variable, module),
        }));
        const body = this.packaged(inner.current, module.body, scopes, module.signature);
        return this.unpack({ tag: "New", variables, body, span }, output, module.signature);
      }
      case "Set": {
        const definitions = module.definitions.map(({ variable, con }) => {
          const renamed = this.con(scopes, variableCon(variable));
          return {
            variable: renamed.tag === "Variable" ? renamed.variable : lost(variable),
            con: this.con(scopes, con),
          };
        });
        const body = this.packaged(scopes, module.body, scopes, module.signature);
        const type = this.signatures.packageType(scopes.types, module.signature);
        return this.unpack({ tag: "Set", definitions, body, type, span }, output, module.signature);
      }
      default:
        return unreachable(module);
    }
  }

  private structure(scopes: Scopes, components: readonly Component[], output: Binding[]): Halves {
    const inner = this.hoisting(scopes);
    const statics: ConField[] = [];
    const dynamics: Labelled<Term>[] = [];
    // If a later component may append bindings, each term is named to keep the order of effects.
    const inOrder = components.some(
      ({ tag, variable }) => tag === "Module" || variable !== undefined,
    );
    for (const component of components) {
      const { label, variable } = component;
      if (component.tag === "Con") {
        let con = this.con(inner.current, component.con);
        if (variable !== undefined) {
          const renamed = this.bindCon(inner, variable, component);
          output.push({ tag: "Con", variable: renamed, con });
          con = variableCon(renamed);
        }
        statics.push({ label, variable: "_", con });
      } else if (component.tag === "Value") {
        const term = this.term(inner.current, component.term);
        const name =
          variable === undefined || variable === "_" ? undefined : inner.bindTerm(variable);
        dynamics.push({ label, value: inOrder ? this.named(term, output, name) : term });
      } else {
        const halves = this.module(inner.current, component.module, output);
        const { con, term } =
          variable === undefined
            ? halves
            : this.nameHalves(inner, variable, component, halves, output);
        statics.push({ label, variable: "_", con });
        dynamics.push({ label, value: this.named(term, output) });
      }
    }
    return { con: { tag: "Record", fields: statics }, term: { tag: "Record", fields: dynamics } };
  }

  /** Evaluates `term` here, and returns a variable that holds its value. */
  private named(term: Term, output: Binding[], name?: Variable): Term {
    if (term.tag === "Variable" && name === undefined) return term;
    const variable = name ?? this.substitution.rename("x");
    output.push({ tag: "Value", variable, term });
    return { tag: "Variable", variable };
  }

  private functor(scopes: Scopes, module: ModuleOf<"TotalFunctor" | "PartialFunctor">): Halves {
    const inner = new Replacing(scopes);
    const [variable, dynamicName] = this.bindModule(inner, module.variable, module);
    const kind = this.signatures.kind(scopes.types, module.param);
    const type = this.signatures.type(scopes.types, module.param, variableCon(variable));
    const abstracted = (body: Term): Term => ({
      tag: "TypeLambda",
      variable,
      kind,
      body: { tag: "Lambda", variable: dynamicName, type, body },
      span: module.span,
    });
    if (module.tag === "PartialFunctor") {
      const body = this.packaged(inner.current, module.body, inner.current, module.result);
      return { con: emptyRecord, term: abstracted(body) };
    }
    const output: Binding[] = [];
    this.totalFunctors += 1;
    const { con, term } = this.module(inner.current, module.body, output);
    this.totalFunctors -= 1;
    const bindings = output.filter(
      (binding): binding is Binding & ConBinding =>
        binding.tag === "Con" && !this.dynamicOnly.has(binding),
    );
    const body: Con = bindings.length === 0 ? con : { tag: "Let", bindings, body: con };
    return {
      con: { tag: "Lambda", variable, kind, body },
      term: abstracted(letTerm(output, term)),
    };
  }

  private application(scopes: Scopes, module: ModuleOf<"Apply">, output: Binding[]): Halves {
    const functor = this.module(scopes, module.functor, output);
    const dynamic = this.named(functor.term, output);
    const argument = this.module(scopes, module.argument, output);
    const callee: Term = { tag: "TypeApply", callee: dynamic, argument: argument.con };
    const term: Term = { tag: "Apply", callee, argument: argument.term, span: module.span };
    if (!module.total) return this.unpack(term, output);
    return { con: { tag: "Apply", operator: functor.con, argument: argument.con }, term };
  }

  /** A pure module keeps its halves. An impure one is repacked, which hides its types. */
  private seal(
    scopes: Scopes,
    module: ModuleOf<"Seal" | "Let">,
    halves: Halves,
    output: Binding[],
  ): Halves {
    const { signature, span } = module;
    const alreadyHidden = module.tag === "Seal" && halves.unpackedAt === signature;
    if (alreadyHidden) return halves;
    if (!this.findings.impure.has(module)) return { con: halves.con, term: halves.term };
    const type = this.signatures.packageType(scopes.types, signature);
    return this.unpack(
      { tag: "Pack", witness: halves.con, term: halves.term, type, span },
      output,
      signature,
    );
  }

  private unpack(term: Term, output: Binding[], unpackedAt?: Signature): Halves {
    const [typeVariable, variable] = this.freshPair("M");
    output.push({ tag: "Open", typeVariable, variable, term });
    return { con: variableCon(typeVariable), term: { tag: "Variable", variable }, unpackedAt };
  }

  /** Only a total functor needs a static part that does without what its body unpacks. */
  private purify(scopes: Scopes, module: ModuleOf<"Purify">, output: Binding[]): Halves {
    const start = output.length;
    const { con, term } = this.module(scopes, module.module, output);
    if (this.totalFunctors === 0) return { con, term };
    for (const binding of output.slice(start)) this.dynamicOnly.add(binding);
    return { con: this.quoter.con(this.findings.purified.get(module) ?? lost("purify")), term };
  }

  /** `Γ ⊢ module ⇒ term`: the module as a package of a signature that is formed in `outer`. */
  private packaged(scopes: Scopes, module: Module, outer: Scopes, signature: Signature): Term {
    const output: Binding[] = [];
    const { con, term } = this.module(scopes, module, output);
    const type = this.signatures.packageType(outer.types, signature);
    return letTerm(output, { tag: "Pack", witness: con, term, type, span: module.span }, type);
  }

  private dynamicPart(scopes: Scopes, module: Module, type: Con): Term {
    const output: Binding[] = [];
    return letTerm(output, this.module(scopes, module, output).term, type);
  }

  /** The static part of a recursive module is given by its signature, ahead of the recursion. */
  private declareMember(
    outer: Scopes,
    inner: Replacing<Target>,
    member: Pick<Member, "variable" | "signature" | "span">,
    output: Binding[],
  ): { con: Con; variable: Variable; type: Con } {
    const [staticName, variable] = this.bindModule(inner, member.variable, member);
    const canonical = canonicalCon(this.signatures.kind(outer.types, member.signature));
    output.push({ tag: "Con", variable: staticName, con: canonical, span: member.span });
    const con = variableCon(staticName);
    return { con, variable, type: this.signatures.type(outer.types, member.signature, con) };
  }

  private members(
    replacing: Replacing<Target>,
    members: readonly Member[],
    output: Binding[],
  ): void {
    const outer = replacing.current;
    const declared = members.map((member) => ({
      member,
      ...this.declareMember(outer, replacing, member, output),
    }));
    const cells = declared.map(({ member, variable, type }) => ({
      variable,
      type,
      term: this.dynamicPart(replacing.current, member.module, type),
    }));
    output.push({ tag: "LetRec", cells });
  }
}

/** The program has been checked, so this is a fault of the kernel. */
function lost(variable: Variable): never {
  throw new Error(`phase splitting found no meaning for ${variable}`);
}
