/** Finds what a module gives for the abstract types of a signature. It compares and reports nothing. */
import { mapValues } from "../lists.js";
import {
  isFunctor,
  type Functor,
  type Module,
  type Signature,
  type Structure,
  type TypeEntry,
} from "../types/modules.js";
import { etaContract, nameOfArgument, resolve, type Replacements } from "../types/substitute.js";
import { errorType, lambda, type Type, type TypeName } from "../types/type.js";
import { componentOf, typeAt, type TypeComponent, typeComponentsOf } from "./components.js";
import { entriesOf, substituteModule } from "./instances.js";

export interface Realised {
  /** The error type, if the module has no such type. */
  readonly type: Type;
  readonly path: string;
  readonly specified?: TypeComponent;
  readonly declared?: TypeEntry;
}

export type Realisation = ReadonlyMap<TypeName, Realised>;

export function replacementsOf(realisation: Realisation): Replacements {
  return mapValues(realisation, ({ type }) => type);
}

/** The result follows the order of the names. They may already be lifted over `lifting`. */
export function realise(
  actual: Module,
  signature: Signature,
  lifting: readonly TypeName[] = [],
): Realisation {
  const search = new Search(new Set(signature.names));
  const { body, names } = signature;
  if (names.length > 0 && lifting.length === 0 && !isFunctor(actual) && !isFunctor(body))
    search.firstPaths(actual, body);
  if (!names.every((name) => search.isSettled(name))) search.module(actual, body, lifting, "");
  return new Map(
    signature.names.map((name) => [
      name,
      search.found.get(name) ?? { type: errorType, path: name.text },
    ]),
  );
}

class Search {
  readonly found = new Map<TypeName, Realised>();

  constructor(private readonly wanted: ReadonlySet<TypeName>) {}

  /** Looks for each name only where it is first specified, which is nearly always enough. */
  firstPaths(actual: Structure, specified: Structure): void {
    for (const component of typeComponentsOf(specified))
      this.type(component, [], () => typeAt(actual, component.path));
  }

  /** Functors come last, since their parameters may mention any of the plain types. */
  module(actual: Module, specified: Module, lifting: readonly TypeName[], prefix: string): void {
    if (isFunctor(specified)) {
      if (isFunctor(actual)) this.functor(actual, specified, lifting, prefix);
    } else if (!isFunctor(actual)) {
      this.types(actual, specified, lifting, prefix);
      this.functors(actual, specified, lifting, prefix);
    }
  }

  private types(
    actual: Structure,
    specified: Structure,
    lifting: readonly TypeName[],
    prefix: string,
  ): void {
    for (const [text, entry] of entriesOf(specified, "types"))
      this.type(componentOf(entry, [prefix + text]), lifting, () => typeAt(actual, [text]));
    for (const [text, inner] of entriesOf(specified, "structures")) {
      const structure = entriesOf(actual, "structures").get(text);
      if (structure) this.types(structure, inner, lifting, `${prefix}${text}.`);
    }
  }

  private type(
    specified: TypeComponent,
    lifting: readonly TypeName[],
    find: () => TypeEntry | undefined,
  ): void {
    const name = etaContract([...lifting, ...specified.params], resolve(specified.body));
    if (!name || !this.wanted.has(name) || this.isSettled(name)) return;
    const declared = find();
    if (!declared || declared.broken || declared.params.length !== specified.params.length) return;
    const type = lambda([...lifting, ...declared.params], declared.body);
    this.found.set(name, { type, path: specified.path.join("."), specified, declared });
  }

  /** In a group, one of two shared types may be defined as the other, which says nothing. */
  isSettled(name: TypeName): boolean {
    const type = this.found.get(name)?.type;
    return type !== undefined && nameOfArgument(type) !== name;
  }

  private functors(
    actual: Structure,
    specified: Structure,
    lifting: readonly TypeName[],
    prefix: string,
  ): void {
    for (const [text, inner] of entriesOf(specified, "structures")) {
      const structure = entriesOf(actual, "structures").get(text);
      if (structure) this.functors(structure, inner, lifting, `${prefix}${text}.`);
    }
    for (const [text, inner] of entriesOf(specified, "functors")) {
      const functor = entriesOf(actual, "functors").get(text);
      if (functor) this.functor(functor, inner, lifting, `${prefix}${text}(…).`);
    }
  }

  /** Applies the actual functor, statically, to the specified parameter. */
  private functor(
    actual: Functor,
    specified: Functor,
    lifting: readonly TypeName[],
    prefix: string,
  ): void {
    if (!specified.total || !actual.total || this.found.size === this.wanted.size) return;
    const argument = substituteModule(specified.param.body, replacementsOf(this.found));
    const result = substituteModule(
      actual.result.body,
      replacementsOf(realise(argument, actual.param)),
    );
    this.module(result, specified.result.body, [...lifting, ...specified.param.names], prefix);
  }
}
