/** The type names that a template depends on. Two instances that agree on those are the same. */
import {
  type Delayed,
  type Environment,
  isFunctor,
  type Module,
  type Signature,
  type Structure,
  type View,
} from "../types/modules.js";
import { Substitution } from "../types/substitute.js";
import { etaExpand, type Scheme, type Type, type TypeName } from "../types/type.js";
import { walkType } from "../types/walk.js";
import { schemeOf } from "./environment.js";
import { isInstance } from "./instances.js";
import { fieldsOf } from "./parts.js";

/** The types of one table, or all that a structure mentions. */
export type Aspect = "values" | "coercions" | "all";

const known = {
  values: new WeakMap<Environment, readonly TypeName[]>(),
  coercions: new WeakMap<Environment, readonly TypeName[]>(),
  all: new WeakMap<Environment, readonly TypeName[]>(),
};

/** It leaves out the names that are built in. */
export function freeNamesOf(template: Environment, aspect: Aspect): readonly TypeName[] {
  const names = known[aspect].get(template);
  // A constraint may have defined one since.
  if (names?.every(({ definition }) => !definition)) return names;
  const collector = new Collector();
  collector.template(template, aspect);
  const found = [...collector.names];
  known[aspect].set(template, found);
  return found;
}

/** What an instance makes of each free name of its template. */
export function argumentsOf({ template, pending }: Delayed, aspect: Aspect): Type[] {
  const substitution = pending && new Substitution(pending);
  return freeNamesOf(template, aspect).map((name) => {
    const type = etaExpand(name);
    return substitution?.type(type) ?? type;
  });
}

class Collector {
  readonly names = new Set<TypeName>();

  template(template: Environment, aspect: Aspect): void {
    const { values, coercions } = fieldsOf(template);
    if (aspect !== "coercions") for (const { part } of values) this.scheme(schemeOf(part));
    if (aspect !== "values") for (const { part } of coercions) this.view(part);
    for (const inner of template.structures.values()) this.structure(inner, aspect);
    if (aspect !== "all") return;
    for (const entry of template.types.values()) this.scheme(entry);
    for (const functor of template.functors.values()) this.module(functor);
  }

  private structure(structure: Structure, aspect: Aspect): void {
    if (isInstance(structure))
      for (const type of argumentsOf(structure.delayed, aspect)) this.type(type);
    else for (const name of freeNamesOf(structure, aspect)) this.names.add(name);
  }

  private module(module: Module): void {
    if (!isFunctor(module)) return this.structure(module, "all");
    this.binding(module.param.names, () => {
      this.module(module.param.body);
      this.signature(module.result);
    });
  }

  private signature({ names, body }: Signature): void {
    this.binding(names, () => this.module(body));
  }

  private view(view: View): void {
    if (view.tag === "Packtype") {
      this.type(view.type);
      return this.signature(view.signature);
    }
    this.binding(view.params, () => {
      this.type(view.type);
      for (const argument of view.constructors.values()) if (argument) this.type(argument);
    });
  }

  private scheme({ params, body }: Scheme): void {
    this.binding(params, () => this.type(body));
  }

  private binding(bound: readonly TypeName[], collect: () => void): void {
    const added = bound.filter((name) => !this.names.has(name));
    collect();
    for (const name of added) this.names.delete(name);
  }

  private type(root: Type): void {
    walkType(root, (type) => {
      if (type.tag === "Apply" && !type.name.builtin) this.names.add(type.name);
      if (type.tag !== "Lambda") return true;
      this.scheme(type);
      return false;
    });
  }
}
