/** The terms and bindings that modules add to the core (thesis rules 8.8, 8.94, 8.97 and 8.98). */
import {
  Frame as CoreFrame,
  requireNoEscape,
  type Describer,
  type Value,
} from "@knotml/core/internal";
import { ForwardTypes } from "@knotml/generativity/extend";
import type { Member, ModuleBinding, ModuleTerm } from "../syntax/tree.js";
import { ModulePrinter } from "../text/printer.js";
import {
  stateOf,
  type Context,
  type Findings,
  type Frame,
  type ModuleState,
  type ModuleVariables,
} from "./context.js";
import {
  bindModule,
  checkModule,
  declareModule,
  packageTypeValue,
  refuseSignature,
  requireTransparent,
  synthesizeModule,
} from "./modules.js";
import { showSignature } from "./show.js";
import { maybeSignature } from "./signature-values.js";
import { checkSignature } from "./signatures.js";

export class ModuleRules implements ModuleState {
  readonly printer = new ModulePrinter();
  readonly forward = new ForwardTypes("all-but-writable");
  readonly findings: Findings = { impure: new Set(), purified: new Map(), signatures: new Map() };

  constructor(readonly variables: ModuleVariables = new WeakMap()) {}

  synthesize(context: Context, term: ModuleTerm): Value {
    if (term.tag === "Component") return synthesizeComponent(context, term);
    context.checker.recorder?.rule("8.98");
    context.requireMode("valuable", "a package");
    checkModule(context, term.module, checkSignature(context, term.signature));
    return packageTypeValue(context, term.signature);
  }

  /** A module variable stands in a context with its signature. */
  describer(): Describer {
    const describeForward = this.forward.describer();
    return (context, entry) => {
      const judged = this.variables.get(entry);
      if (judged === undefined) return describeForward(context, entry);
      return [": ", showSignature(context as Context, judged.declared ?? judged.signature)];
    };
  }

  bind(frame: Frame, binding: ModuleBinding): void {
    if (binding.tag === "Recursive") return checkMembers(frame, binding.members);
    frame.context.checker.recorder?.rule("8.8");
    const judged = synthesizeModule(frame.context, binding.module);
    if (!judged.pure) this.findings.impure.add(binding);
    this.findings.signatures.set(binding, judged.signature);
    bindModule(frame, binding.variable, judged, binding);
  }
}

/** Rule 8.97. The module need not be projectible if the value's type does not depend on it. */
function synthesizeComponent(
  context: Context,
  term: Extract<ModuleTerm, { tag: "Component" }>,
): Value {
  const { evaluator, recorder } = context.checker;
  recorder?.rule("8.97");
  const { signature, staticPart } = synthesizeModule(context, term.module);
  const since = evaluator.now;
  const self = staticPart ?? evaluator.fresh("self", signature.kind);
  const entry =
    signature.tag === "Structure" ? signature.entries(self).find(term.label) : undefined;
  if (entry?.tag !== "Value") {
    return refuseSignature(context, `a structure with a value \`${term.label}\``, signature);
  }
  if (staticPart === undefined) requireNoEscape(context, entry.type, since);
  return entry.type;
}

/** `letrec`: rule 8.142 for several modules. Each member is purified, as its signature allows. */
function checkMembers(frame: Frame, members: readonly Member[]): void {
  const { context } = frame;
  const { checker } = context;
  const { span } = checker;
  checker.recorder?.rule("module letrec");
  context.requireMode("any", "a recursive module");
  const focus = (member: Member): void => {
    checker.span = member.span ?? span;
    checker.binding = member.variable;
  };
  const inner = new CoreFrame(context);
  const declared = members.map((member) => {
    focus(member);
    const signature = checkSignature(context, member.signature);
    requireTransparent(context, signature, "a member of `letrec`");
    declareModule(inner, member.variable, maybeSignature(signature), member);
    return { member, signature };
  });
  for (const { member, signature } of declared) {
    focus(member);
    checkModule(inner.context, member.module, signature);
  }
  for (const { member, signature } of declared) {
    stateOf(context).findings.signatures.set(member, signature);
    declareModule(frame, member.variable, signature, member);
  }
}
