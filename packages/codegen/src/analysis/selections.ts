import { compareLabels } from "@knotml/core";
import type { Atom } from "../untyped/tree.js";
import type { Census } from "./census.js";

/** The labels that are selected from each variable. They are gathered when first asked for. */
export class Selections {
  private labels: Map<Atom, Set<string>> | undefined = undefined;

  constructor(private readonly census: Census) {}

  /** In the order of a record's fields. */
  from(variable: Atom): string[] {
    this.labels ??= this.gather();
    return [...(this.labels.get(variable) ?? [])].sort(compareLabels);
  }

  private gather(): Map<Atom, Set<string>> {
    const labels = new Map<Atom, Set<string>>();
    for (const { subject, label } of this.census.selections) {
      labels.set(subject, (labels.get(subject) ?? new Set<string>()).add(label));
    }
    return labels;
  }
}
