/** A builder for each form of signature and module. A component's variable is its label. */
import { typeKind, type Con, type Kind, type Variable } from "@knotml/core";
import { EntryBuilders, PatternBuilders, TermBuilders } from "@knotml/core/internal";
import type { ModuleAssumption } from "./phrases.js";
import type {
  Binding,
  Component,
  Declaration,
  Member,
  Module,
  ModuleExtension,
  Signature,
  Term,
} from "./tree.js";

export const declarations = {
  type: (label: string, kind: Kind = typeKind): Declaration => ({
    tag: "Con",
    label,
    variable: label,
    kind,
  }),
  value: (label: string, type: Con): Declaration => ({ tag: "Value", label, type }),
  module: (label: string, signature: Signature): Declaration => ({
    tag: "Module",
    label,
    variable: label,
    signature,
  }),
};

export const signatures = {
  structure: (...items: Declaration[]): Signature => ({ tag: "Structure", declarations: items }),
  total: (variable: Variable, param: Signature, result: Signature): Signature => ({
    tag: "Functor",
    total: true,
    variable,
    param,
    result,
  }),
  partial: (variable: Variable, param: Signature, result: Signature): Signature => ({
    tag: "Functor",
    total: false,
    variable,
    param,
    result,
  }),
  rho: (variable: Variable, body: Signature): Signature => ({ tag: "Rho", variable, body }),
  maybe: (content: Signature): Signature => ({ tag: "Maybe", content }),
};

export const components = {
  type: (label: string, con: Con): Component => ({ tag: "Con", label, variable: label, con }),
  value: (label: string, term: Term): Component => ({ tag: "Value", label, variable: label, term }),
  module: (label: string, module: Module): Component => ({
    tag: "Module",
    label,
    variable: label,
    module,
  }),
};

export const moduleForms = {
  variable: (variable: Variable): Module => ({ tag: "Variable", variable }),
  structure: (...items: Component[]): Module => ({ tag: "Structure", components: items }),
  project: (module: Module, label: string): Module => ({ tag: "Project", module, label }),
  total: (variable: Variable, param: Signature, body: Module): Module => ({
    tag: "TotalFunctor",
    variable,
    param,
    body,
  }),
  partial: (variable: Variable, param: Signature, result: Signature, body: Module): Module => ({
    tag: "PartialFunctor",
    variable,
    param,
    result,
    body,
  }),
  applyTotal: (functor: Module, argument: Module): Module => ({
    tag: "Apply",
    total: true,
    functor,
    argument,
  }),
  applyPartial: (functor: Module, argument: Module): Module => ({
    tag: "Apply",
    total: false,
    functor,
    argument,
  }),
  seal: (module: Module, signature: Signature): Module => ({
    tag: "Seal",
    impure: false,
    module,
    signature,
  }),
  sealImpure: (module: Module, signature: Signature): Module => ({
    tag: "Seal",
    impure: true,
    module,
    signature,
  }),
  unpack: (term: Term, signature: Signature): Module => ({ tag: "Unpack", term, signature }),
  purify: (module: Module): Module => ({ tag: "Purify", module }),
  let: (bindings: readonly Binding[], body: Module, signature: Signature): Module => ({
    tag: "Let",
    bindings,
    body,
    signature,
  }),
  roll: (module: Module): Module => ({ tag: "Roll", module }),
  unroll: (module: Module): Module => ({ tag: "Unroll", module }),
  fetch: (module: Module): Module => ({ tag: "Fetch", module }),
  rec: (variable: Variable, signature: Signature, body: Module): Module => ({
    tag: "Rec",
    variable,
    signature,
    body,
  }),
  new: (variable: Variable, kind: Kind, body: Module, signature: Signature): Module => ({
    tag: "New",
    variables: [{ variable, kind }],
    body,
    signature,
  }),
  set: (variable: Variable, con: Con, body: Module, signature: Signature): Module => ({
    tag: "Set",
    definitions: [{ variable, con }],
    body,
    signature,
  }),
};

class ModuleTerms extends TermBuilders<ModuleExtension> {
  readonly component = (module: Module, label: string): Term => ({
    tag: "Component",
    module,
    label,
  });
  readonly package = (module: Module, signature: Signature): Term => ({
    tag: "PackModule",
    module,
    signature,
  });
}

class ModuleEntries extends EntryBuilders<ModuleExtension> {
  readonly assumeModule = (variable: Variable, signature: Signature): ModuleAssumption => ({
    tag: "AssumeModule",
    variable,
    signature,
  });
  readonly module = (variable: Variable, module: Module): Binding => ({
    tag: "Module",
    variable,
    module,
  });
  readonly recursive = (...members: Member[]): Binding => ({ tag: "Recursive", members });
}

export const terms = new ModuleTerms();
export const patterns = new PatternBuilders<ModuleExtension>();
export const entries = new ModuleEntries();
