/** Checks and prints the phrases of a file or a prompt. */
import {
  checkBindings,
  checkPhrase,
  Frame,
  printPhrase,
  type Accepted,
  type Relation,
} from "@knotml/core/internal";
import { doc, type Doc } from "@knotml/source";
import { printerOf, stateOf, type Context } from "../checker/context.js";
import { declareModule } from "../checker/modules.js";
import { showSignature } from "../checker/show.js";
import type { SignatureValue } from "../checker/signature-values.js";
import { checkSignature } from "../checker/signatures.js";
import { requireEquivalent, requireSubsignature } from "../checker/subtyping.js";
import type { Phrase } from "../syntax/phrases.js";
import type { ModuleBinding, ModuleExtension, Signature } from "../syntax/tree.js";
import type { ModulePrinter } from "../text/printer.js";

type Question = Extract<Phrase, { readonly tag: "CheckSignatures" }>;

function printQuestion(printer: ModulePrinter, { left, relation, right }: Question): Doc {
  return doc.infix(printer.signature(left), relation, printer.signature(right));
}

export function printModulePhrase(printer: ModulePrinter, phrase: Phrase): Doc {
  if (phrase.tag === "CheckSignatures") return ["check signature ", printQuestion(printer, phrase)];
  if (phrase.tag === "AssumeModule") {
    return doc.hang(
      ["assume module ", printer.name(phrase.variable), " :"],
      printer.signature(phrase.signature),
    );
  }
  if (phrase.tag !== "Signature") return printPhrase(printer, phrase);
  return doc.hang(`signature ${phrase.name} =`, printer.signature(phrase.signature));
}

/** Refuses the two signatures unless they are well formed and so related. */
export function compareSignatures(
  context: Context,
  left: Signature,
  relation: Relation,
  right: Signature,
): void {
  const [found, wanted] = [checkSignature(context, left), checkSignature(context, right)];
  (relation === "≤" ? requireSubsignature : requireEquivalent)(context, found, wanted);
}

/** Checks `phrase`, which is `written` with its abbreviations expanded. */
export function checkModulePhrase(
  context: Context,
  phrase: Phrase,
  written: Phrase,
): Accepted<ModuleExtension> {
  if (phrase.tag === "Signature") {
    checkSignature(context, phrase.signature);
    return { context, summary: `signature ${phrase.name}` };
  }
  if (phrase.tag === "AssumeModule") {
    const [frame, signature] = [new Frame(context), checkSignature(context, phrase.signature)];
    declareModule(frame, phrase.variable, signature, phrase);
    const head = ["module ", printerOf(context).name(phrase.variable), " :"];
    return { context: frame.context, summary: doc.hang(head, showSignature(context, signature)) };
  }
  if (phrase.tag === "CheckSignatures") {
    compareSignatures(context, phrase.left, phrase.relation, phrase.right);
    return { context, summary: ["⊢ ", printQuestion(printerOf(context), written as Question)] };
  }
  const binding = phrase.tag === "Binding" ? phrase.binding : undefined;
  if (binding?.tag !== "Module" && binding?.tag !== "Recursive")
    return checkPhrase(context, phrase);
  const after = checkBindings(context, [binding]);
  return { context: after, summary: summarise(context, binding) };
}

/** The principal signature of each module that is bound. */
function summarise(context: Context, binding: ModuleBinding): Doc {
  const { signatures, impure } = stateOf(context).findings;
  const binders = binding.tag === "Module" ? [binding] : binding.members;
  const lines = binders.map((binder) => {
    const head = [
      impure.has(binder) ? "impure " : "",
      "module ",
      printerOf(context).name(binder.variable),
      " :",
    ];
    return doc.hang(head, showSignature(context, signatures.get(binder) as SignatureValue));
  });
  return doc.join(doc.hardLine, lines);
}
