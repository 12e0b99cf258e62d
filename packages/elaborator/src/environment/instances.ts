/**
 * Substitution in modules, and giving them a place in the IL. Both take constant time: they make an
 * instance, whose entries are worked out when they are asked for, one level and name space at a time.
 */
import type { Variable } from "@knotml/core";
import { mapValues, remember } from "../lists.js";
import {
  type Cell,
  type Delayed,
  type Entries,
  type Environment,
  type Functor,
  type Instance,
  isFunctor,
  type Location,
  type Module,
  type Signature,
  type Space,
  type Spaces,
  type Structure,
  type TypeEntry,
  type ValueEntry,
  type View,
} from "../types/modules.js";
import {
  compose,
  goUnder,
  pairUp,
  type Pending,
  type Replacements,
  Substitution,
} from "../types/substitute.js";
import { copyName, type Type } from "../types/type.js";
import { Relocation } from "./relocation.js";

export function isInstance(module: Module): module is Instance {
  return "delayed" in module;
}

export function templateOf(structure: Structure): Environment {
  return isInstance(structure) ? structure.delayed.template : structure;
}

const expansions = new WeakMap<Delayed, Expansion>();

export function entriesOf<S extends Space>(
  structure: Structure,
  space: S,
): ReadonlyMap<string, Entries[S]> {
  const spaces: Spaces = isInstance(structure)
    ? remember(expansions, structure.delayed, () => new Expansion(structure.delayed))
    : structure;
  return spaces[space];
}

export function delayedOf(structure: Structure): Delayed {
  return isInstance(structure)
    ? structure.delayed
    : { template: structure, pending: undefined, location: undefined };
}

function substituteStructure(structure: Structure, pending: Pending): Instance {
  const { template, pending: earlier, location } = delayedOf(structure);
  return {
    delayed: { template, pending: compose(earlier, pending), location },
    span: structure.span,
  };
}

export function locateStructure(structure: Structure, location: Location): Instance {
  const { template, pending } = delayedOf(structure);
  return { delayed: { template, pending, location }, span: structure.span };
}

/** Finds each part of a module in the IL structure that `holder` names. */
export function locateIn(holder: Variable | Cell, module: Module): Module {
  const location = { holder, path: [] };
  if (!isFunctor(module)) return locateStructure(module, location);
  return { ...module, access: { tag: "Component", location, table: "functors", label: "" } };
}

export function substituteModule(module: Module, replacements: Replacements): Module {
  return replacements.size === 0 ? module : new ModuleSubstitution(replacements).module(module);
}

export function substituteView<Sight extends View>(view: Sight, pending: Pending): Sight {
  return new ModuleSubstitution(pending).view(view);
}

export function substituteSignature(signature: Signature, replacements: Replacements): Signature {
  return new ModuleSubstitution(replacements).signature(signature);
}

/** The same signature with names of its own, whose texts start with `prefix`. */
export function freshInstance(signature: Signature, prefix = ""): Signature {
  const names = signature.names.map((name) => copyName(name, prefix + name.text));
  return { names, body: substituteModule(signature.body, pairUp(signature.names, names)) };
}

/** The entries of one instance. */
class Expansion implements Spaces {
  private readonly known: { -readonly [S in Space]?: Spaces[S] } = {};
  private readonly substitution: ModuleSubstitution | undefined;
  private readonly relocation: Relocation | undefined;

  constructor(private readonly delayed: Delayed) {
    const { pending, location } = delayed;
    this.substitution = pending && new ModuleSubstitution(pending);
    this.relocation =
      location &&
      new Relocation((_, { table, label }) => ({ tag: "Component", location, table, label }));
  }

  get types(): Spaces["types"] {
    return (this.known.types ??= mapValues(this.delayed.template.types, (written, name) => {
      const entry = this.substitution?.typeEntry(written) ?? written;
      return this.relocation?.type(entry, name) ?? entry;
    }));
  }

  get values(): Spaces["values"] {
    // A constructor is found through its type, so the types come first.
    void this.types;
    return (this.known.values ??= mapValues(this.delayed.template.values, (written, name) => {
      const entry = this.substitution?.value(written) ?? written;
      return this.relocation?.value(entry, name) ?? entry;
    }));
  }

  get structures(): Spaces["structures"] {
    const { template, pending, location } = this.delayed;
    return (this.known.structures ??= mapValues(template.structures, (written, name) => {
      const structure = pending ? substituteStructure(written, pending) : written;
      if (!location) return structure;
      return locateStructure(structure, {
        holder: location.holder,
        path: [...location.path, name],
      });
    }));
  }

  get functors(): Spaces["functors"] {
    return (this.known.functors ??= mapValues(this.delayed.template.functors, (written, name) => {
      const entry = this.substitution?.functor(written) ?? written;
      return this.relocation?.functor(entry, name) ?? entry;
    }));
  }

  get signatures(): Spaces["signatures"] {
    return this.delayed.template.signatures;
  }
}

/**
 * The parameters of schemes, type functions and datatypes are not renamed: they are never free in
 * a replacement. A view that several entries share is still shared afterwards.
 */
class ModuleSubstitution extends Substitution {
  private views: Map<View, View> | undefined;

  module(module: Module): Module {
    return isFunctor(module) ? this.functor(module) : substituteStructure(module, this.pending);
  }

  signature(signature: Signature): Signature {
    const { renamed, inside } = goUnder(this.pending, signature.names);
    return {
      ...signature,
      names: renamed,
      body: new ModuleSubstitution(inside).module(signature.body),
    };
  }

  functor(functor: Functor): Functor {
    const { renamed, inside } = goUnder(this.pending, functor.param.names);
    const inner = new ModuleSubstitution(inside);
    const param = { names: renamed, body: inner.module(functor.param.body) };
    return { ...functor, param, result: inner.signature(functor.result) };
  }

  typeEntry(entry: TypeEntry): TypeEntry {
    const body = this.type(entry.body);
    if (entry.view) return { ...entry, body, view: this.view(entry.view) };
    return body === entry.body ? entry : { ...entry, body };
  }

  value(entry: ValueEntry): ValueEntry {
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
    return remember<View, View>((this.views ??= new Map()), view, () =>
      this.rebuildView(view),
    ) as Sight;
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
