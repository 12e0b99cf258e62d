/** Erases modules: a structure becomes a record, and a functor a function. */
import type * as IL from "@knotml/modules";
import type { Span } from "@knotml/source";
import { bind, block, call, copyOf, itemAt, lambda } from "../untyped/build.js";
import type { Atom, Binding, Block } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";
import { placeMember } from "./apart.js";
import { eraseBindings } from "./bindings.js";
import type { Eraser, FunctorModule } from "./eraser.js";
import { eraseAtom } from "./terms.js";

export function eraseModule(eraser: Eraser, module: IL.Module, out: Binding[]): Atom {
  switch (module.tag) {
    case "Variable":
      return eraser.lookup(module.variable);
    case "Structure":
      return eraseStructure(eraser, module.components, out);
    case "Project":
      return eraser.component(eraseModule(eraser, module.module, out), [module.label], out);
    case "TotalFunctor":
    case "PartialFunctor":
      return eraseFunctor(eraser, module, out);
    case "Apply": {
      const functor = eraseModule(eraser, module.functor, out);
      const argument = eraseModule(eraser, module.argument, out);
      const known = eraser.isTopLevel(out) ? eraser.functors.get(functor) : undefined;
      if (known) return expandFunctor(eraser, known, argument, out);
      return bind(out, call(functor, [argument], module.span));
    }
    case "Seal":
    case "Purify":
    case "Roll":
    case "Unroll":
      return eraseModule(eraser, module.module, out);
    case "New":
    case "Set":
      return eraseModule(eraser, module.body, out);
    case "Unpack":
      return eraseAtom(eraser, module.term, out);
    case "Let":
      eraseBindings(eraser, module.bindings, out);
      return eraseModule(eraser, module.body, out);
    case "Fetch": {
      const cell = eraseModule(eraser, module.module, out);
      if (cell.tag !== "Variable") throw new Error("only a recursive variable can be fetched");
      return bind(out, { tag: "Fetch", cell, span: module.span });
    }
    case "Rec": {
      const { variable, body, span } = module;
      eraseMembers(eraser, [{ variable, module: body, span }], span, out);
      return eraser.lookup(variable);
    }
  }
}

function eraseModuleBlock(eraser: Eraser, module: IL.Module): Block {
  const bindings: Binding[] = [];
  return block(eraseModule(eraser, module, bindings), bindings);
}

function eraseStructure(eraser: Eraser, components: readonly IL.Component[], out: Binding[]): Atom {
  const atoms = new Map<string, Atom>();
  for (const component of components) {
    if (component.tag === "Con" || (component.tag === "Value" && component.static)) continue;
    const atom =
      component.tag === "Value"
        ? eraseTable(eraser, component.term, out)
        : eraseModule(eraser, component.module, out);
    if (component.variable !== undefined) eraser.define(component.variable, atom);
    atoms.set(component.label, atom);
    eraser.endItem(out);
  }
  return eraser.structure(atoms, out);
}

/** A record of a structure's values is a structure too: its fields can be linked one by one. */
function eraseTable(eraser: Eraser, term: IL.Term, out: Binding[]): Atom {
  if (term.tag !== "Record" || term.fields.length === 0) return eraseAtom(eraser, term, out);
  const fields = term.fields.map(({ label, value }) => {
    const atom = eraser.named(eraseTable(eraser, value, out), out);
    eraser.endItem(out);
    return [label, atom] as const;
  });
  return eraser.structure(new Map(fields), out);
}

function eraseFunctor(eraser: Eraser, functor: FunctorModule, out: Binding[]): Atom {
  const variable = new Variable();
  const param = eraser.declare(functor.variable);
  const body = eraseModuleBlock(eraser, functor.body);
  out.push({
    tag: "Functions",
    functions: [lambda(variable, [param], body, "functor", functor.span)],
  });
  // The free variables of a functor inside an expansion are rebound by the next expansion.
  if (eraser.library && eraser.isTopLevel(out) && eraser.expansionDepth === 0) {
    eraser.functors.set(variable, functor);
  }
  return variable;
}

/** Erases the body once more, so that each of its declarations can be linked by itself. */
function expandFunctor(
  eraser: Eraser,
  functor: FunctorModule,
  argument: Atom,
  out: Binding[],
): Atom {
  eraser.define(functor.variable, argument);
  eraser.expansionDepth++;
  const result = eraseModule(eraser, functor.body, out);
  eraser.expansionDepth--;
  return result;
}

export function eraseMembers(
  eraser: Eraser,
  declared: readonly Omit<IL.Member, "signature">[],
  span: Span | undefined,
  out: Binding[],
): void {
  const cells = declared.map(({ variable }) => eraser.declare(variable));
  const members = declared.map(({ variable, module, span }, index) => {
    const cell = itemAt(cells, index);
    const erased = eraser.erasedMembers?.get(variable);
    const body = erased ? placeMember(eraser, erased) : eraseModuleBlock(eraser, module);
    return { cell, variable: copyOf(cell), body, span };
  });
  declared.forEach(({ variable }, index) =>
    eraser.define(variable, itemAt(members, index).variable),
  );
  out.push({ tag: "Recursive", members, span });
}
