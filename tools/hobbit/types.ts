/** The monomorphic types of Hobbit's programs, found by unification. */

export interface Type {
  /** Absent while the type is unknown. */
  form?: "Int" | "Bool" | "arrow" | "tuple" | "list";
  readonly parts: readonly Type[];
  /** What an unknown type has turned out to be. */
  link?: Type;
}

/** A program that has no meaning in F_ML, or that this reader does not know. */
export class Untranslatable extends Error {}

export const unknown = (): Type => ({ parts: [] });
export const make = (form: Type["form"], ...parts: Type[]): Type => ({ form, parts });
export const [int, bool, unit] = [make("Int"), make("Bool"), make("tuple")];

export const resolve = (type: Type): Type => (type.link ? resolve(type.link) : type);

export function contains(type: Type, test: (part: Type) => boolean): boolean {
  return test(resolve(type)) || resolve(type).parts.some((part) => contains(part, test));
}

export function unify(first: Type, second: Type): Type {
  const [left, right] = [resolve(first), resolve(second)];
  if (left === right) return left;
  if (left.form === undefined && !contains(right, (part) => part === left)) left.link = right;
  else if (left.form !== undefined && right.form === undefined) unify(right, left);
  else if (left.form !== right.form || left.parts.length !== right.parts.length) {
    throw new Untranslatable("it is ill typed");
  } else left.parts.forEach((part, index) => unify(part, right.parts[index] as Type));
  return left;
}

/** A tuple is a record. A list is its length, with a function to its items, last first. */
export function inFml(type: Type): string {
  const { form = "Int", parts } = resolve(type);
  const texts = parts.map(inFml);
  if (form === "arrow") return `(${texts.join(" → ")})`;
  if (form === "tuple") return `{${texts.map((text, index) => `_${index} : ${text}`).join(", ")}}`;
  return form === "list" ? `{length : Int, at : Int → ${texts.join()}}` : form;
}
