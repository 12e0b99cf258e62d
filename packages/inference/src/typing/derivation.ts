/**
 * A derivation by the rules of Figure 10-8, from a solution. Its types are solved, so the
 * constraint of every judgment is `true`, and is left out.
 */
import { earlierEntries, type Doc, type Recorder } from "@knotml/source";
import type { Conflict } from "../solvers/conflict.js";
import type { Place } from "../syntax/constraints.js";
import { Survey } from "../syntax/survey.js";
import type { Form } from "../syntax/terms.js";
import { printScheme } from "../text/print-constraints.js";
import { printTerm } from "../text/print-terms.js";
import { Elaboration, type Subject } from "./elaboration.js";
import { describeFailure } from "./errors.js";
import type { Generated } from "./generate.js";

const rules: Readonly<Record<string, string>> = {
  Variable: "hmd-VarInst",
  Integer: "Integer",
  Lambda: "hmd-Abs",
  Apply: "hmd-App",
  Let: "hmd-LetGen",
  LetRec: "LetRec",
  If: "If",
  Annotate: "Annotate",
  Constant: "Constant",
};

/** After a conflict it shows the types that the places before the culprit give, and stops there. */
export function derive(subject: Subject, recorder: Recorder, conflict?: Conflict): void {
  const [culprit] = conflict?.places ?? [];
  if (conflict !== undefined && (culprit === undefined || !conflict.isMinimal)) return;
  const { constraint, given } = subject.problem;
  const elaboration = new Elaboration(
    subject,
    culprit && isBefore(culprit, new Survey(constraint)),
  );

  /** Gives `false` once it has met the culprit. */
  const visit = (node: Generated, context: readonly Doc[]): boolean => {
    const { term, type, parts, demands } = node;
    const judgment = (result: Doc): Doc => [printTerm(term), " : ", result];
    recorder.open(judgment("?"), ruleFor(node), { context: () => context });
    if (conflict && demands.some(({ place }) => place === culprit)) {
      recorder.open(describeFailure(conflict.failure).replaceAll("`", ""));
      return false;
    }
    for (const { body } of demands) {
      if (body.tag !== "Instance" || typeof body.subject === "string") continue;
      if (term.tag === "Constant") recorder.leaf(printScheme(body.subject), "", { minor: true });
    }
    const scopes = contextsOfParts(node, context, elaboration);
    if (!parts.every((part, index) => visit(part, scopes[index] ?? context))) return false;
    recorder.close(judgment(() => elaboration.typeOf(type)));
    return true;
  };
  const entries = (): Doc[] =>
    [...given].map(([name, scheme]) => [name, " : ", printScheme(scheme)]);
  visit(subject.generated, earlierEntries(given.size, entries));
}

function isBefore(culprit: Place, { places }: Survey): (place: Place) => boolean {
  const earlier = new Set(places.slice(0, places.indexOf(culprit)));
  return (place) => earlier.has(place);
}

function ruleFor({ term, binding }: Generated): string {
  const isMonomorphic = term.tag === "Let" && binding?.variables.length === 0;
  return isMonomorphic ? "Let" : (rules[term.tag] ?? "");
}

function contextsOfParts(
  { term, binding, parts }: Generated,
  context: readonly Doc[],
  elaboration: Elaboration,
): (readonly Doc[])[] {
  if (binding === undefined) return [];
  const { name } = term as Form<"Lambda" | "Let" | "LetRec">;
  const extended = [...context, [name, " : ", () => elaboration.schemeOf(binding)]];
  if (term.tag === "Lambda") return [extended];
  const own = [name, " : ", () => elaboration.typeOf((parts[0] as Generated).type)];
  return [term.tag === "LetRec" ? [...context, own] : context, extended];
}
