import type { Fuel } from "@knotml/source";
import { union } from "../substitute.js";
import { deadPlace, type Effect, type Place, type Type } from "../syntax.js";
import { ofSort, type Scheme } from "./scheme.js";
import { closure, follow, Namer, type Atom, type Shape } from "./shape.js";
import { typeOfHead } from "./written.js";

/** Turns the solved constraints into the places, effects and types of an RTL program. */
export class Output {
  private readonly bound = new Set<Atom | Shape>();
  private readonly regionNames: Namer<Atom>;
  private readonly effectNames: Namer<Atom>;
  private readonly typeNames: Namer<Shape>;

  /** `taken` holds the program's own variables, of terms and of regions. */
  constructor(
    taken: ReadonlySet<string>,
    private readonly fuel: Fuel,
  ) {
    this.regionNames = new Namer("ρ", taken);
    this.effectNames = new Namer("ε", taken);
    this.typeNames = new Namer("X", taken);
  }

  /** Names an atom at its binder. A region that has none is never touched, and is written `•`. */
  bind(atom: Atom): string {
    this.bound.add(atom.find());
    return this.place(atom);
  }

  bindType(variable: Shape): string {
    this.bound.add(variable);
    return this.typeNames.nameOf(variable);
  }

  place(atom: Atom): Place {
    const found = atom.find();
    if (found.name !== undefined) return found.name;
    if (!this.bound.has(found)) return deadPlace;
    return (found.sort === "region" ? this.regionNames : this.effectNames).nameOf(found);
  }

  /** An effect variable stands for all that it includes, and for itself if it is quantified. */
  effect(atom: Atom | undefined): Effect {
    const atoms = [...closure(atom ? [atom] : [], this.fuel)];
    const shown = atoms.filter((each) => each.sort === "region" || this.bound.has(each));
    return union(shown.map((each) => this.place(each)));
  }

  /** A type variable that nothing constrains or generalises is taken to be `bool`. */
  type(shape: Shape): Type {
    this.fuel.spend();
    const node = follow(shape);
    if (this.bound.has(node)) return { tag: "Variable", variable: this.typeNames.nameOf(node) };
    const parts = node.parts.map((part) => this.type(part));
    const content = typeOfHead(node.head, parts, this.effect(node.latent));
    return node.place ? { tag: "At", content, place: this.place(node.place) } : content;
  }

  scheme({ typeVariables, quantified, shape, effect, place }: Scheme): Type {
    const variables = ofSort(quantified, "region").map((atom) => this.bind(atom));
    const effects = ofSort(quantified, "effect").map((atom) => this.bind(atom));
    const types = typeVariables.map((variable) => this.bindType(variable));
    const content: Type = {
      tag: "Pi",
      variables,
      effect: union(...effect.map((atom) => this.effect(atom))),
      body: this.type(shape),
    };
    let type: Type = { tag: "At", content, place: this.place(place) };
    for (const variable of effects.toReversed())
      type = { tag: "ForallEffect", variable, body: type };
    for (const variable of types.toReversed()) type = { tag: "ForallType", variable, body: type };
    return type;
  }
}
