/** The core's builders, with one for each form that this calculus adds. */
import type { Con, Kind, Lambda, Variable } from "@knotml/core";
import { EntryBuilders, PatternBuilders, TermBuilders } from "@knotml/core/internal";
import type { Entry } from "../calculus.js";
import type { GenerativeExtension, Term } from "./tree.js";

class GenerativeTerms extends TermBuilders<GenerativeExtension> {
  readonly new = (variable: Variable, kind: Kind, body: Term, type?: Con): Term => ({
    tag: "New",
    variables: [{ variable, kind }],
    body,
    type,
  });
  readonly set = (variable: Variable, con: Con, body: Term, type: Con): Term => ({
    tag: "Set",
    definitions: [{ variable, con }],
    body,
    type,
  });
  readonly setDatatype = (variable: Variable, con: Con, body: Term, type: Con): Term => ({
    tag: "Set",
    definitions: [{ variable, con, datatype: true }],
    body,
    type,
  });
  readonly stableLambda = (variable: Variable, kind: Kind, body: Term): Term => ({
    tag: "StableLambda",
    variable,
    kind,
    body,
  });
  readonly destinationLambda = (
    variable: Variable,
    kind: Kind,
    lambda: Lambda<GenerativeExtension>,
  ): Term => ({ tag: "DestinationLambda", variable, kind, lambda });
  readonly destinationApply = (callee: Term, destination: Con, argument: Term): Term => ({
    tag: "DestinationApply",
    callee,
    destination,
    argument,
  });
}

class GenerativeEntries extends EntryBuilders<GenerativeExtension> {
  readonly assumeStable = (variable: Variable, kind: Kind): Entry => ({
    tag: "AssumeStable",
    variable,
    kind,
  });
}

export const terms = new GenerativeTerms();
export const patterns = new PatternBuilders<GenerativeExtension>();
export const entries = new GenerativeEntries();
