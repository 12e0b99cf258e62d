/** Substitution in modules and signatures. */
import { mapValues, remember } from "../lists.js";
import type {
  Environment,
  Functor,
  Module,
  Signature,
  TypeEntry,
  ValueEntry,
  View,
} from "../types/modules.js";
import { pairUp, Substitution, type Replacements } from "../types/substitute.js";
import { copyName, type Type } from "../types/type.js";
import { isFunctor } from "./environment.js";

/**
 * The parameters of schemes, type functions and datatypes are not renamed: they are never free in
 * a replacement. A view that several entries share is still shared afterwards.
 */
class ModuleSubstitution extends Substitution {
  private views = new Map<View, View>();

  module(module: Module): Module {
    return isFunctor(module) ? this.functor(module) : this.environment(module);
  }

  signature(signature: Signature): Signature {
    return this.under(signature.names, (names) => ({
      ...signature,
      names,
      body: this.module(signature.body),
    }));
  }

  private environment(environment: Environment): Environment {
    return {
      ...environment,
      types: mapValues(environment.types, (entry) => this.typeEntry(entry)),
      values: mapValues(environment.values, (entry) => this.value(entry)),
      structures: mapValues(environment.structures, (entry) => this.environment(entry)),
      functors: mapValues(environment.functors, (entry) => this.functor(entry)),
    };
  }

  private functor(functor: Functor): Functor {
    return this.under(functor.param.names, (names) => {
      // Views inside a functor are about its bound names, so they are shared with nothing outside.
      const outer = this.views;
      this.views = new Map();
      const param = { names, body: this.module(functor.param.body) };
      const result = this.signature(functor.result);
      this.views = outer;
      return { ...functor, param, result };
    });
  }

  private typeEntry(entry: TypeEntry): TypeEntry {
    const body = this.type(entry.body);
    if (entry.view) return { ...entry, body, view: this.view(entry.view) };
    return body === entry.body ? entry : { ...entry, body };
  }

  private value(entry: ValueEntry): ValueEntry {
    switch (entry.tag) {
      case "Value": {
        const { params, body } = entry.scheme;
        const replaced = this.type(body);
        return replaced === body ? entry : { ...entry, scheme: { params, body: replaced } };
      }
      case "Constructor":
        return { ...entry, datatype: this.view(entry.datatype) };
      case "Exception":
        return { ...entry, argument: this.optional(entry.argument) };
    }
  }

  view<Sight extends View>(view: Sight): Sight {
    return remember<View, View>(this.views, view, () => this.rebuildView(view)) as Sight;
  }

  private rebuildView(view: View): View {
    const type = this.type(view.type);
    if (view.tag === "Packtype")
      return { ...view, type, signature: this.signature(view.signature) };
    const constructors = mapValues(view.constructors, (argument) => this.optional(argument));
    return { ...view, type, constructors };
  }

  private optional(type: Type | undefined): Type | undefined {
    return type && this.type(type);
  }
}

export function substituteModule(module: Module, replacements: Replacements): Module {
  return replacements.size === 0 ? module : new ModuleSubstitution(replacements).module(module);
}

export function substituteView<Sight extends View>(view: Sight, replacements: Replacements): Sight {
  return new ModuleSubstitution(replacements).view(view);
}

export function substituteSignature(signature: Signature, replacements: Replacements): Signature {
  return new ModuleSubstitution(replacements).signature(signature);
}

/** The same signature with names of its own, whose texts start with `prefix`. */
export function freshInstance(signature: Signature, prefix = ""): Signature {
  const names = signature.names.map((name) => copyName(name, prefix + name.text));
  return { names, body: substituteModule(signature.body, pairUp(signature.names, names)) };
}
