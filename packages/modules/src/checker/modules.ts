/** Principal signatures and purity (thesis rules 8.125–8.145, by Figures 4.11 and 6.16). */
import type { Variable } from "@knotml/core";
import {
  apply,
  canonical,
  checkBindings,
  checkTerm,
  Frame as CoreFrame,
  inContext,
  Instantiation,
  isTransparent,
  judgment,
  memoise,
  project,
  quoted,
  quotedName,
  type Atom,
  type Value,
} from "@knotml/core/internal";
import { unreachable } from "@knotml/source";
import { packageType } from "../splitting/signatures.js";
import type { Module, Signature } from "../syntax/tree.js";
import { printerOf, stateOf, type Context, type Frame, type Judged } from "./context.js";
import { showSignature } from "./show.js";
import {
  degenerateRho,
  functorSignature,
  instantiate,
  maybeSignature,
  selfify,
  type SignatureValue,
} from "./signature-values.js";
import { checkSignature } from "./signatures.js";
import { synthesizeStructure } from "./structures.js";
import { requireSubsignature } from "./subtyping.js";

type ModuleOf<Tag> = Extract<Module, { readonly tag: Tag }>;

const moduleRules = {
  Variable: "8.127",
  Structure: "8.128",
  Project: "8.129",
  TotalFunctor: "8.130",
  PartialFunctor: "8.131",
  Unpack: "8.136",
  Purify: "8.137",
  Let: "8.138",
  Roll: "8.139",
  Unroll: "8.140",
  Fetch: "8.141",
  Rec: "8.142",
  New: "G22",
  Set: "G23",
} as const;

function ruleFor(module: Module): string {
  if (module.tag === "Apply") return module.total ? "8.132" : "8.133";
  if (module.tag === "Seal") return module.impure ? "8.135" : "8.134";
  return moduleRules[module.tag];
}

/** The forms through which a coercion may be reached. */
const pathForms = new Set<Module["tag"]>(["Variable", "Project", "Fetch", "Roll", "Unroll"]);

/** `⊢ module ⇒κ signature`. */
export function synthesizeModule(context: Context, module: Module): Judged {
  const { checker } = context;
  const { recorder, span } = checker;
  checker.span = module.span ?? span;
  recorder?.open(
    judgment(printerOf(context).module(module), ":", "?"),
    ruleFor(module),
    inContext(context),
  );
  if (!pathForms.has(module.tag))
    context.requireMode("valuable", "a module that must be evaluated");
  const judged = synthesizeByCases(context, module);
  if (!judged.pure) stateOf(context).findings.impure.add(module);
  recorder?.close(
    judgment(
      printerOf(context).module(module),
      judged.pure ? ":P" : ":I",
      showSignature(context, judged.signature),
    ),
  );
  checker.span = span;
  return judged;
}

/** `⊢ module ⇐κ signature` (rules 8.144 and 8.145). */
export function checkModule(context: Context, module: Module, signature: SignatureValue): Judged {
  const judged = synthesizeModule(context, module);
  const { checker } = context;
  const { span } = checker;
  checker.span = module.span ?? span;
  requireSubsignature(context, judged.signature, signature);
  checker.span = span;
  return judged;
}

/** A module that is not projectible. */
function opaque(signature: SignatureValue, pure: boolean): Judged {
  return { signature, pure, staticPart: undefined };
}

/** A projectible module. Its principal signature is transparent, and so gives its static part. */
export function projectible(context: Context, signature: SignatureValue): Judged {
  const staticPart = canonical(signature.kind, context.checker.evaluator.now);
  return { signature, pure: true, staticPart };
}

/** Binds `variable` to a module that has been judged. */
export function defineModule(
  frame: Frame,
  variable: Variable,
  judged: Judged & { staticPart: Value },
): void {
  frame.defineCon(variable, judged.staticPart);
  stateOf(frame.context).variables.set(frame.context.types, judged);
}

/** Binds `variable` to an arbitrary module of `signature`, selfified (rule 8.143). */
export function declareModule(
  frame: Frame,
  variable: Variable,
  signature: SignatureValue,
  binder: object,
): Atom {
  const atom = frame.context.checker.evaluator.atom(variable, signature.kind, binder);
  defineModule(frame, variable, {
    signature: selfify(atom, signature),
    pure: true,
    staticPart: atom,
    declared: signature,
  });
  return atom;
}

/** Binds `variable` to the result of a module. Returns its atom, if it needs one. */
export function bindModule(
  frame: Frame,
  variable: Variable,
  judged: Judged,
  binder: object,
): Atom | undefined {
  const { staticPart, signature } = judged;
  if (staticPart === undefined) return declareModule(frame, variable, signature, binder);
  defineModule(frame, variable, { signature, pure: judged.pure, staticPart });
  return undefined;
}

/** ⟨signature⟩, for a signature that is well formed. */
export function packageTypeValue(context: Context, signature: Signature): Value {
  return context.checker.evaluator.con(context.types, packageType(signature));
}

export function refuseSignature(context: Context, expected: string, found: SignatureValue): never {
  const shown = quoted(showSignature(context, found));
  return context.refuse(
    "signature-mismatch",
    `expected ${expected}, found a module of signature `,
    shown,
  );
}

export function requireTransparent(
  context: Context,
  signature: SignatureValue,
  user: string,
): void {
  if (isTransparent(context.checker.evaluator, signature.kind)) return;
  const shown = quoted(showSignature(context, signature));
  context.refuse("not-transparent", `${user} needs a transparent signature, but has `, shown);
}

function requireProjectible(context: Context, { staticPart }: Judged, role: string): Value {
  return (
    staticPart ??
    context.refuse("not-projectible", `${role} must be projectible: bind it to a variable first`)
  );
}

function requirePure(context: Context, { pure }: Judged, role: string): void {
  if (!pure) context.refuse("impure", `${role} must be pure`);
}

function synthesizeByCases(context: Context, module: Module): Judged {
  switch (module.tag) {
    case "Variable": {
      const entry = context.types.find(module.variable);
      return (
        (entry && stateOf(context).variables.get(entry)) ??
        context.refuse("unbound-variable", "unknown module ", quotedName(context, module.variable))
      );
    }
    case "Structure":
      return synthesizeStructure(context, module.components);
    case "Project":
      return synthesizeProjection(context, module);
    case "TotalFunctor":
      return synthesizeTotalFunctor(context, module);
    case "PartialFunctor":
      return synthesizePartialFunctor(context, module);
    case "Apply":
      return synthesizeApplication(context, module);
    case "Seal": {
      const signature = checkSignature(context, module.signature);
      return opaque(
        signature,
        checkModule(context, module.module, signature).pure && !module.impure,
      );
    }
    case "Unpack": {
      const signature = checkSignature(context, module.signature);
      checkTerm(context, module.term, packageTypeValue(context, module.signature));
      return opaque(signature, false);
    }
    case "Purify": {
      const { signature } = synthesizeModule(context, module.module);
      requireTransparent(context, signature, "`purify`");
      const staticPart = canonical(signature.kind, context.checker.evaluator.now);
      stateOf(context).findings.purified.set(module, staticPart);
      return opaque(signature, true);
    }
    case "Let": {
      const signature = checkSignature(context, module.signature);
      const body = checkModule(checkBindings(context, module.bindings), module.body, signature);
      const { impure } = stateOf(context).findings;
      const generative = module.bindings.some(
        (binding) => binding.tag === "Open" || impure.has(binding),
      );
      return opaque(signature, body.pure && !generative);
    }
    case "Roll": {
      const judged = synthesizeModule(context, module.module);
      return { ...judged, signature: degenerateRho(judged.signature) };
    }
    case "Unroll": {
      const judged = synthesizeModule(context, module.module);
      const { signature } = judged;
      if (signature.tag !== "Rho") return refuseSignature(context, "a ρ", signature);
      const self = requireProjectible(context, judged, "the operand of `unroll`");
      return { ...judged, signature: signature.body(self) };
    }
    case "Fetch": {
      const { signature, pure, staticPart } = synthesizeModule(context, module.module);
      if (signature.tag !== "Maybe")
        return refuseSignature(context, "a recursive variable", signature);
      return { signature: signature.content, pure, staticPart };
    }
    case "Rec":
      return synthesizeRec(context, module);
    case "New": {
      const signature = checkSignature(context, module.signature);
      stateOf(context).forward.declare(context, module, (inner) =>
        checkModule(inner, module.body, signature),
      );
      return opaque(signature, false);
    }
    case "Set": {
      const signature = checkSignature(context, module.signature);
      const checkBody = (): Judged => checkModule(context, module.body, signature);
      stateOf(context).forward.define(context, module.definitions, checkBody);
      return opaque(signature, false);
    }
    default:
      return unreachable(module);
  }
}

function synthesizeProjection(context: Context, { module, label }: ModuleOf<"Project">): Judged {
  const judged = synthesizeModule(context, module);
  const { signature } = judged;
  const self = requireProjectible(context, judged, "a module that is projected from");
  const entry = signature.tag === "Structure" ? signature.entries(self).find(label) : undefined;
  if (entry?.tag !== "Module")
    return refuseSignature(context, `a structure with a module \`${label}\``, signature);
  return { signature: entry.signature, pure: true, staticPart: project(self, label) };
}

function synthesizeTotalFunctor(context: Context, module: ModuleOf<"TotalFunctor">): Judged {
  const param = checkSignature(context, module.param);
  const frame = new CoreFrame(context.suspend("any"));
  const atom = declareModule(frame, module.variable, param, module);
  const body = synthesizeModule(frame.context, module.body);
  requirePure(context, body, "the body of a total functor");
  const result = memoise((argument: Value) =>
    instantiate(Instantiation.of(atom, argument), body.signature),
  );
  const signature = functorSignature(true, module.variable, param, result);
  return body.staticPart === undefined ? opaque(signature, true) : projectible(context, signature);
}

function synthesizePartialFunctor(context: Context, module: ModuleOf<"PartialFunctor">): Judged {
  const { variable, param, result } = module;
  const declared: Signature = { tag: "Functor", total: false, variable, param, result };
  const signature = checkSignature(context, declared) as Extract<
    SignatureValue,
    { tag: "Functor" }
  >;
  const frame = new CoreFrame(context.suspend("any"));
  const atom = declareModule(frame, variable, signature.param, module);
  checkModule(frame.context, module.body, signature.result(atom));
  return projectible(context, signature);
}

function synthesizeApplication(context: Context, module: ModuleOf<"Apply">): Judged {
  context.requireMode("any", "a functor application");
  const functor = synthesizeModule(context, module.functor);
  const { signature } = functor;
  if (signature.tag !== "Functor" || signature.total !== module.total) {
    return refuseSignature(
      context,
      module.total ? "a total functor" : "a partial functor",
      signature,
    );
  }
  const judged = checkModule(context, module.argument, signature.param);
  const argument = requireProjectible(context, judged, "a functor's argument");
  const result = signature.result(argument);
  if (!module.total) return opaque(result, false);
  const staticPart = functor.staticPart && apply(functor.staticPart, argument);
  return { signature: result, pure: functor.pure, staticPart };
}

function synthesizeRec(context: Context, module: ModuleOf<"Rec">): Judged {
  context.requireMode("any", "a recursive module");
  const signature = checkSignature(context, module.signature);
  requireTransparent(context, signature, "`rec`");
  const frame = new CoreFrame(context);
  declareModule(frame, module.variable, maybeSignature(signature), module);
  requirePure(context, checkModule(frame.context, module.body, signature), "the body of a `rec`");
  return projectible(context, signature);
}
