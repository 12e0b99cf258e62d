import type { Fuel } from "@knotml/source";
import { mapSubterms, type Term } from "../syntax.js";
import { SimpleTyping } from "./simple-typing.js";

/**
 * The principal con/decon completion of a BL term (Figure 3-3): every function and Boolean is
 * tagged where it is made and untagged where it is used, with as many distinct labels as can be.
 * Two places share a label only if a value may flow between them. Integers and data stay untagged.
 */
export function completePrincipally(source: Term, fuel: Fuel): Term {
  let labels = 0;
  const label = (tag: "At" | "Untag", term: Term): Term => {
    labels += 1;
    return { tag, operands: [term], place: `#${labels}`, span: term.span };
  };
  const toTemplate = (original: Term): Term => {
    const term = mapSubterms(original, toTemplate);
    if (term.tag === "If") return { ...term, operands: [label("Untag", term.operands[0])] };
    if (term.tag === "Apply") {
      return { ...term, operands: [label("Untag", term.operands[0]), term.operands[1]] };
    }
    const makesBoolean =
      (term.tag === "Constant" && typeof term.value === "boolean") ||
      (term.tag === "Arithmetic" && !"+-×".includes(term.operator));
    return makesBoolean || term.tag === "Lambda" ? label("At", term) : term;
  };
  const template = toTemplate(source);
  const typing = new SimpleTyping("labels", fuel);
  typing.check(template);
  const relabel = (original: Term): Term => {
    const term = mapSubterms(original, relabel);
    return term.tag === "At" || term.tag === "Untag"
      ? { ...term, place: typing.labelName(term.place) }
      : term;
  };
  return relabel(template);
}
