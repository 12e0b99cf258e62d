/** Loads a whole program, or one phrase of a session. */
import { joinPath, type ErasedUnit } from "../units/unit.js";
import { block, constant, primitive, unit } from "../untyped/build.js";
import { boundVariables } from "../untyped/traverse.js";
import type { Atom, Binding, Block } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";
import { Catalogue, Loader, type LoadedItem } from "./loader.js";
import { boxViews, reconcileViews } from "./views.js";

export function loadProgram(units: readonly ErasedUnit[]): Block {
  const loader = new Loader(new Catalogue(units));
  loader.needProgram();
  const program = block(unit, loader.finish());
  reconcileViews(program, loader.layouts);
  return program;
}

/** One phrase of a session, whose machine holds the values of the items that have run. */
export interface Phrase {
  /** The index of its first unit. The unit at index 0 is the library. */
  readonly first: number;
  /** The variables, or components of them, whose values the host will want. */
  readonly shown: readonly { readonly variable: string; readonly path?: readonly string[] }[];
  isHeld(key: string): boolean;
}

export function loadPhrase(units: readonly ErasedUnit[], phrase: Phrase): Block {
  const loader = new PhraseLoader(units, phrase);
  units.forEach(({ effects }, number) => {
    if (number > 0 && number < phrase.first) return;
    for (const index of effects) loader.unit(number).need(index);
  });
  const shown = phrase.shown.map(({ variable, path }, index) =>
    hold(`shown ${index}`, loader.import(variable, path && joinPath(path))),
  );
  const program = block(unit, loader.finish().concat(shown));
  boxViews(program, loader.layouts);
  return program;
}

function hold(key: string, value: Atom): Binding {
  return {
    tag: "Let",
    variable: new Variable(),
    value: primitive("session_put", [constant(key), value]),
  };
}

/** In a session an item runs once. Later phrases take its variables from the machine. */
class PhraseLoader extends Loader {
  constructor(
    units: readonly ErasedUnit[],
    private readonly phrase: Phrase,
  ) {
    super(new Catalogue(units));
  }

  override reads(item: LoadedItem): boolean {
    return !this.phrase.isHeld(keyOf(item));
  }

  override bindingsOf(item: LoadedItem): Binding[] {
    const { variables, bindings } = item;
    const key = keyOf(item);
    if (!bindings) {
      return variables.flatMap((variable, position): Binding => ({
        tag: "Let",
        variable,
        value: primitive("session_get", [constant(`${key}.${position}`)]),
      }));
    }
    const held = bindings
      .flatMap(boundVariables)
      .map((variable, position) => hold(`${key}.${position}`, variable));
    return [...bindings, ...held, hold(key, unit)];
  }
}

function keyOf(item: LoadedItem): string {
  return `${item.unit}.${item.index}`;
}
