import type * as IL from "@knotml/modules";
import { itemAt } from "../untyped/build.js";
import type { Binding } from "../untyped/tree.js";
import type { Eraser } from "./eraser.js";
import { eraseDestructure } from "./matches.js";
import { eraseMembers, eraseModule } from "./modules.js";
import { patternVariables } from "./patterns.js";
import { eraseAtom, eraseLambda } from "./terms.js";

export function eraseBindings(
  eraser: Eraser,
  bindings: readonly IL.Binding[],
  out: Binding[],
): void {
  for (const binding of bindings) {
    if (binding.tag === "Con") continue;
    eraseBinding(eraser, binding, out);
    if (eraser.isTopLevel(out)) eraser.endItem(out, declaredNames(binding).length === 0);
  }
}

function eraseBinding(eraser: Eraser, binding: IL.Binding, out: Binding[]): void {
  switch (binding.tag) {
    case "Value":
      return eraser.define(binding.variable, eraseAtom(eraser, binding.term, out));
    case "Destructure":
      return eraseDestructure(eraser, binding, out);
    case "Functions": {
      const variables = binding.functions.map(({ variable }) => eraser.declare(variable));
      const functions = binding.functions.map((declared, index) =>
        eraseLambda(eraser, itemAt(variables, index), declared.lambda),
      );
      out.push({ tag: "Functions", functions });
      return;
    }
    case "Module":
      return eraser.define(binding.variable, eraseModule(eraser, binding.module, out));
    case "Recursive":
      return eraseMembers(eraser, binding.members, binding.span, out);
    default:
      throw new Error(`elaboration makes no \`${binding.tag}\` binding`);
  }
}

/** The term and module variables that a binding brings into scope. */
export function declaredNames(binding: IL.Binding): string[] {
  switch (binding.tag) {
    case "Value":
    case "Module":
      return binding.variable === "_" ? [] : [binding.variable];
    case "Destructure":
      return patternVariables(binding.pattern);
    case "Functions":
      return binding.functions.map(({ variable }) => variable);
    case "Recursive":
      return binding.members.map(({ variable }) => variable);
    default:
      return [];
  }
}
