/**
 * Finds the declaration behind a name that a signature specifies, by following the text. It serves
 * documentation only, so it gives up on a module that only types or evaluation could tell.
 */
import type {
  Declaration,
  FunctionBinding,
  LongName,
  ModuleBinding,
  ModuleExpression,
  Name,
  ValueBinding,
} from "@knotml/syntax";

export type Space = "values" | "types" | "structures" | "functors";

/** The first `count` of some declarations, inside those that are around them. */
export interface Scope {
  readonly declarations: readonly Declaration[];
  readonly count: number;
  readonly outer: Scope | undefined;
}

export interface Definition {
  readonly name: Name;
  readonly binding?: ValueBinding | FunctionBinding | ModuleBinding;
  /** What the binding sees. */
  readonly scope: Scope;
}

export function enter(declarations: readonly Declaration[], outer?: Scope): Scope {
  return { declarations, count: declarations.length, outer };
}

export function pathOf({ qualifiers, name }: LongName): string[] {
  return [...qualifiers, name].map(({ text }) => text);
}

export class Definitions {
  /** Remembered, since modules that open each other reach one body by many routes. */
  private readonly bodies = new Map<object, Scope | undefined>();

  find(scope: Scope, space: Space, path: readonly string[]): Definition | undefined {
    const [first = "", ...rest] = path;
    let found: Definition | undefined;
    for (let around: Scope | undefined = scope; around && !found; around = around.outer) {
      found = this.findOwn(around, rest.length > 0 ? "structures" : space, first);
    }
    return rest.reduce((structure, name, index) => {
      const body = this.bodyOf(structure);
      return body && this.findOwn(body, index < rest.length - 1 ? "structures" : space, name);
    }, found);
  }

  private findOwn(scope: Scope, space: Space, name: string): Definition | undefined {
    for (let count = scope.count - 1; count >= 0; count -= 1) {
      const declaration = scope.declarations[count] as Declaration;
      const found = this.findIn(declaration, { ...scope, count }, space, name);
      if (found) return found;
    }
    return undefined;
  }

  private findIn(
    declaration: Declaration,
    scope: Scope,
    space: Space,
    wanted: string,
  ): Definition | undefined {
    if (declaration.tag === "Local") {
      return this.findOwn(enter(declaration.body, enter(declaration.hidden, scope)), space, wanted);
    }
    if (declaration.tag === "Open") {
      return declaration.structures.reduceRight<Definition | undefined>((found, structure) => {
        const body = this.remember(structure, () => this.bodyAt(scope, "structures", structure));
        return found ?? (body && this.findOwn(body, space, wanted));
      }, undefined);
    }
    const bound = boundBy(declaration, space).find(({ name }) => name.text === wanted);
    return bound && { ...bound, scope };
  }

  /** The declarations of a structure, or of a functor's result. */
  private bodyOf(definition: Definition | undefined): Scope | undefined {
    const binding = definition?.binding;
    if (!binding || !("module" in binding)) return undefined;
    return this.remember(binding, () => this.evaluate(binding.module, definition.scope));
  }

  private bodyAt(scope: Scope, space: Space, name: LongName): Scope | undefined {
    return this.bodyOf(this.find(scope, space, pathOf(name)));
  }

  private evaluate(module: ModuleExpression, scope: Scope): Scope | undefined {
    switch (module.tag) {
      case "Struct":
        return enter(module.declarations, scope);
      case "Name":
        return this.bodyAt(scope, "structures", module.name);
      case "Ascribe":
        return this.evaluate(module.module, scope);
      case "Let":
        return this.evaluate(module.body, enter(module.declarations, scope));
      case "Functor":
      case "Rec":
        return this.evaluate(module.body, scope);
      case "Apply":
        if (module.functor.tag !== "Name") return this.evaluate(module.functor, scope);
        return this.bodyAt(scope, "functors", module.functor.name);
      default:
        return undefined;
    }
  }

  private remember(node: object, find: () => Scope | undefined): Scope | undefined {
    if (!this.bodies.has(node)) this.bodies.set(node, find());
    return this.bodies.get(node);
  }
}

function boundBy(declaration: Declaration, space: Space): Omit<Definition, "scope">[] {
  switch (declaration.tag) {
    case "Val":
      return space === "values" ? declaration.bindings.flatMap(boundByValue) : [];
    case "Fun":
      return space === "values" ? declaration.bindings.map(withItsName) : [];
    case "Exception":
      return space === "values" ? [...declaration.bindings] : [];
    case "Type":
      return space === "types" ? [...declaration.bindings] : [];
    case "Datatype":
      if (space === "types") return [...declaration.bindings, ...declaration.withtype];
      return space === "values" ? declaration.bindings.flatMap((each) => each.constructors) : [];
    case "Module":
    case "RecursiveModules": {
      const isWanted = declaration.keyword === "module" || `${declaration.keyword}s` === space;
      const isModule = space === "structures" || space === "functors";
      return isWanted && isModule ? declaration.bindings.map(withItsName) : [];
    }
    default:
      return [];
  }
}

function withItsName(binding: FunctionBinding | ModuleBinding): Omit<Definition, "scope"> {
  return { name: binding.name, binding };
}

function boundByValue(binding: ValueBinding): Omit<Definition, "scope">[] {
  const { pattern } = binding;
  const untyped = pattern.tag === "Typed" ? pattern.pattern : pattern;
  return untyped.tag === "Name" ? [{ name: untyped.name.name, binding }] : [];
}
