/** Types as the programmer would write them. */
import { compareLabels, type Family } from "@knotml/core";
import { remember } from "../lists.js";
import { headNormalise, resolve, unalias } from "./substitute.js";
import {
  isTuple,
  type Alias,
  type Meta,
  type Type,
  type TypeField,
  type TypeName,
} from "./type.js";
import { walkType } from "./walk.js";

enum Precedence {
  Arrow,
  Tuple,
  Atom,
}

/** How many nodes of one type are shown before the rest becomes `…`. */
const NODES_SHOWN = 200;

export function defaultFamily(families: readonly Family[]): Family {
  return families.includes("int") ? "int" : (families[0] ?? "int");
}

/** The variable at `index` in the series `'a`, `'b`, …, `'z`, `'a1`, …. */
export function typeVariableText(index: number, equality: boolean): string {
  const letter = String.fromCharCode("a".charCodeAt(0) + (index % 26));
  return `${equality ? "''" : "'"}${letter}${index < 26 ? "" : Math.floor(index / 26)}`;
}

/** Prints the types of one message, so that each variable and name has one spelling in it. */
export class TypePrinter {
  private readonly metaTexts = new Map<Meta, string>();
  private readonly namesByText = new Map<string, TypeName[]>();
  /** The path of the structure that the types are shown in, which their names may leave out. */
  prefix = "";
  private nextVariable = 0;
  private budget = 0;
  private trail: readonly Type[] = [];

  /** `types` are those that the message will show: new variables avoid their names. */
  constructor(...types: readonly Type[]) {
    for (const type of types) {
      walkType(type, (node) => {
        if (node.tag === "Apply" && node.name.text.startsWith("'")) this.name(node.name);
      });
    }
  }

  print(type: Type): string {
    this.budget = NODES_SHOWN;
    return this.at(Precedence.Arrow, type);
  }

  /**
   * Shows only the nodes of `trail`, which leads down from the type itself, and all of its last one.
   * Other parts become `_`, and other fields `...`.
   */
  printAlong(type: Type, trail: readonly Type[]): string {
    this.trail = trail;
    const text = this.isHidden(type) ? undefined : this.print(type);
    this.trail = [];
    return text ?? this.print(type);
  }

  private isHidden(type: Type): boolean {
    const [next] = this.trail;
    return next !== undefined && headNormalise(next) !== headNormalise(type);
  }

  /** A second name with the same text is shown as `t/2`. */
  name(name: TypeName): string {
    if (name.text.startsWith("'") && name.birth === 0) {
      // The bound variables of two schemes may well be spelt alike.
      remember(this.namesByText, name.text, () => []);
      return name.text;
    }
    const namesakes = remember(this.namesByText, name.text, () => []);
    if (!namesakes.includes(name)) namesakes.push(name);
    const index = namesakes.indexOf(name);
    return index === 0 ? name.text : `${name.text}/${index + 1}`;
  }

  /** The names printed so far that share their text with another. */
  namesakes(): TypeName[] {
    return [...this.namesByText.values()].filter((names) => names.length > 1).flat();
  }

  private at(precedence: Precedence, original: Type): string {
    if (--this.budget < 0) return "…";
    const type = resolve(original);
    if (this.isHidden(type)) return "_";
    const { trail } = this;
    this.trail = trail.slice(1);
    const text = this.node(precedence, trail.length > 1 ? headNormalise(type) : type);
    this.trail = trail;
    return text;
  }

  private node(precedence: Precedence, type: Type): string {
    switch (type.tag) {
      case "Error":
        return "_";
      case "Meta":
        return this.meta(type);
      case "Alias":
        return isRenaming(type)
          ? this.at(precedence, type.expansion)
          : this.application(type.text, type.args);
      case "Apply":
        return this.application(
          this.liftedName(type.name, type.args),
          type.args.slice(type.name.lifted),
        );
      case "Lambda":
        return this.at(precedence, type.body);
      case "Arrow": {
        const text = `${this.at(Precedence.Tuple, type.param)} -> ${this.at(Precedence.Arrow, type.result)}`;
        return precedence > Precedence.Arrow ? `(${text})` : text;
      }
      case "Record": {
        if (type.fields.length === 0) return "unit";
        if (!isTuple(type.fields)) {
          const shown = type.fields.filter((field) => !this.isHidden(field.type));
          return `{${this.fields(shown)}${shown.length < type.fields.length ? ", ..." : ""}}`;
        }
        const text = this.list(type.fields, " * ", (field) => this.at(Precedence.Atom, field.type));
        return precedence > Precedence.Tuple ? `(${text})` : text;
      }
    }
  }

  /** A type that a total functor makes shows the types it was given: `Set(int).set`. */
  private liftedName(name: TypeName, args: readonly Type[]): string {
    const text = this.name(name);
    if (name.lifted === 0) return text;
    const given = this.types(args.slice(0, name.lifted));
    const dot = text.indexOf(".");
    return dot < 0 ? `${text}(${given})` : `${text.slice(0, dot)}(${given})${text.slice(dot)}`;
  }

  private application(path: string, args: readonly Type[]): string {
    const operator = path.startsWith(this.prefix) ? path.slice(this.prefix.length) : path;
    const [first] = args;
    if (!first) return operator;
    if (args.length === 1) return `${this.at(Precedence.Atom, first)} ${operator}`;
    return `(${this.types(args)}) ${operator}`;
  }

  private types(types: readonly Type[]): string {
    return this.list(types, ", ", (type) => this.at(Precedence.Arrow, type));
  }

  private fields(fields: readonly TypeField[]): string {
    return this.list(
      fields,
      ", ",
      ({ label, type }) => `${label}: ${this.at(Precedence.Arrow, type)}`,
    );
  }

  private list<Item>(
    items: readonly Item[],
    separator: string,
    show: (item: Item) => string,
  ): string {
    const texts: string[] = [];
    for (const item of items) {
      if (this.budget < 0) return [...texts, "…"].join(separator);
      texts.push(show(item));
    }
    return texts.join(separator);
  }

  private meta(meta: Meta): string {
    if (meta.families) return defaultFamily(meta.families);
    if (!meta.fields)
      return remember(this.metaTexts, meta, () => this.unusedVariable(meta.equality));
    const fields = [...meta.fields].map(([label, type]) => ({ label, type }));
    fields.sort((left, right) => compareLabels(left.label, right.label));
    return fields.length === 0 ? "{...}" : `{${this.fields(fields)}, ...}`;
  }

  private unusedVariable(equality: boolean): string {
    for (;;) {
      const text = typeVariableText(this.nextVariable++, equality);
      if (!this.namesByText.has(text)) return text;
    }
  }
}

/** An abbreviation of a plain name says less than the name: many structures call a type `t`. */
function isRenaming(alias: Alias): boolean {
  const type = unalias(alias);
  return alias.args.length === 0 && type.tag === "Apply" && type.args.length === type.name.lifted;
}

export function printType(type: Type): string {
  return new TypePrinter(type).print(type);
}
