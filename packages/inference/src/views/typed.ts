/** The explicitly typed term: a derivation of Damas and Milner's, written as a term of System F. */
import { doc, type Doc } from "@knotml/source";
import { mapParts, type Term } from "../syntax/terms.js";
import { precedence, printBinder, printLet, printTerm, shown } from "../text/print-terms.js";
import { Elaboration, type Subject } from "../typing/elaboration.js";
import type { Generated } from "../typing/generate.js";

export function printExplicit(subject: Subject): Doc {
  const elaboration = new Elaboration(subject);

  const elaborate = (node: Generated): Term => {
    const { term, binding, demands } = node;
    const parts = node.parts.map(elaborate);
    const [first, second] = parts as [Term, Term];
    if (binding !== undefined && "name" in term) {
      const declared = [term.name, " : ", elaboration.schemeOf(binding)];
      if (term.tag === "Lambda") return openEnded(printBinder(["λ", declared], first));
      const keyword = term.tag === "Let" ? "let " : "letrec ";
      const bound = abstract(elaboration.quantifiersOf(binding), first);
      return openEnded(printLet([keyword, declared], bound, second));
    }
    if (term.tag === "Annotate") return first;
    // A form with a syntax of its own, such as a pair, has the types of its parts.
    if (parts.length > 0) return mapParts(term, () => parts.shift() as Term);
    const types = demands.flatMap(({ body }) => elaboration.argumentsOf(body));
    if (types.length === 0) return term;
    return shown([printTerm(term), " ", doc.list("[", "]", types)], precedence.application);
  };
  return printTerm(abstract(elaboration.quantified, elaborate(subject.generated)));
}

const openEnded = (text: Doc): Term => shown(text, precedence.openEnded);

const abstract = (variables: readonly string[], body: Term): Term =>
  variables.length === 0 ? body : openEnded(printBinder(["Λ", variables.join(" ")], body));
