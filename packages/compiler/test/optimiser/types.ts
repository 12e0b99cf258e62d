/** The types of generated programs, and patterns and printers for them. */

export type Type =
  | { tag: "int" | "bool" | "unit" | "shape" }
  | { tag: "list" | "option" | "ref"; item: Type }
  | { tag: "pair" | "arrow"; left: Type; right: Type };

export const int: Type = { tag: "int" };
export const bool: Type = { tag: "bool" };
export const unit: Type = { tag: "unit" };
export const shape: Type = { tag: "shape" };
export const list = (item: Type): Type => ({ tag: "list", item });
export const pair = (left: Type, right: Type): Type => ({ tag: "pair", left, right });
export const arrow = (left: Type, right: Type): Type => ({ tag: "arrow", left, right });

export function written(type: Type): string {
  if ("item" in type) return `${written(type.item)} ${type.tag}`;
  if (!("left" in type)) return type.tag;
  return `(${written(type.left)} ${type.tag === "pair" ? "*" : "->"} ${written(type.right)})`;
}

export const admitsEquality = (type: Type) => !written(type).includes("->");

/** Every generated program starts with this. `tick` stops a recursion that goes through a ref. */
export const prelude = `
datatype shape = Dot | Blank | Line of int | Box of shape * int * shape
exception Plain and Carrying of int and Stop
fun say n = print (Int.toString n ^ " ")
val ticks = ref 0
fun tick () = if !ticks > 200 then raise Stop else ticks := !ticks + 1
fun sayShape Dot = say 1 | sayShape Blank = say 2 | sayShape (Line n) = say n
  | sayShape (Box (a, n, b)) = (sayShape a; say n; sayShape b)
`;

/** A function that prints all of a value. It applies functions to `sample`'s arguments. */
export function printer(type: Type, sample: (type: Type) => string): string {
  const inner = (part: Type) => printer(part, sample);
  switch (type.tag) {
    case "int":
      return "say";
    case "bool":
      return "(print o Bool.toString)";
    case "unit":
      return "ignore";
    case "shape":
      return "sayShape";
    case "list":
      return `(app ${inner(type.item)})`;
    case "option":
      return `(Option.app ${inner(type.item)})`;
    case "ref":
      return `(${inner(type.item)} o !)`;
    case "pair":
      return `(fn (a, b) => (${inner(type.left)} a; ${inner(type.right)} b))`;
    case "arrow":
      return `(fn f => ${inner(type.right)} (f ${sample(type.left)}))`;
  }
}

/** A source of choices. */
export class Dice {
  private names = 0;

  constructor(private readonly numbers: Iterator<number>) {}

  below(limit: number): number {
    return this.numbers.next().value % limit;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)]!;
  }

  several<Item>(most: number, make: () => Item): Item[] {
    return Array.from({ length: 1 + this.below(most) }, make);
  }

  name(): string {
    return `v${++this.names}`;
  }

  type(depth = 2): Type {
    const choice = this.below(depth === 0 ? 5 : 12);
    if (choice < 5) return [int, int, int, bool, shape][choice]!;
    const [left, right] = [this.type(depth - 1), this.type(depth - 1)];
    if (choice < 9)
      return { tag: (["list", "list", "option", "ref"] as const)[choice - 5]!, item: left };
    return choice === 9 ? pair(left, right) : arrow(this.below(4) ? left : unit, right);
  }
}

/** Something in scope: a variable, or a recursive function with its smaller counter. */
export interface Entry {
  text: string;
  type: Type;
}

/** A pattern, whose variables are added to `bound`. A `total` one cannot fail. */
export function pattern(dice: Dice, type: Type, bound: Entry[], total: boolean, depth = 2): string {
  const inner = (part: Type) => pattern(dice, part, bound, total, depth - 1);
  const variable = () => {
    bound.push({ text: dice.name(), type });
    return `(${bound.at(-1)!.text} : ${written(type)})`;
  };
  if (type.tag === "pair" && depth > 0 && dice.below(5))
    return `(${inner(type.left)}, ${inner(type.right)})`;
  if (total || depth === 0 || dice.below(4) === 0) return dice.below(6) ? variable() : "_";
  switch (type.tag) {
    case "int":
      return `${dice.below(3)}`;
    case "bool":
      return dice.pick(["true", "false"]);
    case "shape":
      if (dice.below(2)) return `(Box (${inner(shape)}, ${inner(int)}, ${inner(shape)}))`;
      return dice.below(2) ? `(Line ${inner(int)})` : dice.pick(["Dot", "Blank"]);
    case "list":
      if (dice.below(2)) return `(${inner(type.item)} :: ${inner(type)})`;
      return dice.below(2) ? "[]" : `[${inner(type.item)}]`;
    case "option":
      return dice.below(3) ? `(SOME ${inner(type.item)})` : "NONE";
    case "ref":
      return admitsEquality(type.item) ? `(ref ${inner(type.item)})` : variable();
    default:
      return variable();
  }
}
