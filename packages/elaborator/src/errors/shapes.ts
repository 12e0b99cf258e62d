/** A missing case, as the pattern that would match it. */
import type { Head, Shape } from "../types/shapes.js";
import { isTuple } from "../types/type.js";
import { printString } from "./constants.js";

type Position = "anywhere" | "operand" | "atom";

export function printShape(shape: Shape, position: Position = "anywhere"): string {
  switch (shape.tag) {
    case "Any":
    case "Or":
      return "_";
    case "Record": {
      const fields = [...shape.fields].map(([label, field]) => ({
        label,
        text: printShape(field),
      }));
      if (fields.length === 0 || isTuple(fields))
        return `(${fields.map(({ text }) => text).join(", ")})`;
      return `{${fields.map(({ label, text }) => `${label} = ${text}`).join(", ")}}`;
    }
    case "Test":
      return printTest(shape.head, shape.args, position);
  }
}

function printTest(head: Head, args: readonly Shape[], position: Position): string {
  switch (head.tag) {
    case "Int":
      return head.key.replace("-", "~");
    case "Word":
      return `0w${head.key}`;
    case "Char":
      return `#${printString(String.fromCharCode(Number(head.key)))}`;
    case "String":
      return printString(head.key);
    case "Vector":
      return `#[${args.map((item) => printShape(item)).join(", ")}]`;
    case "Exception":
      return printApplication(head.name, args[0], position);
    case "Constructor":
      if (head.key === "::") return printCons(args[0], position);
      return printApplication(head.key === "nil" ? "[]" : head.key, args[0], position);
  }
}

function printApplication(name: string, argument: Shape | undefined, position: Position): string {
  if (!argument) return name;
  const text = `${name} ${printShape(argument, "atom")}`;
  return position === "atom" ? `(${text})` : text;
}

function printCons(pair: Shape | undefined, position: Position): string {
  const part = (label: string, inner: Position): string => {
    const field = pair?.tag === "Record" ? pair.fields.get(label) : undefined;
    return field ? printShape(field, inner) : "_";
  };
  const rest = part("2", "anywhere");
  const isClosed = rest.startsWith("[") && rest.endsWith("]") && !rest.includes("::");
  if (isClosed) return `[${part("1", "anywhere")}${rest === "[]" ? "]" : `, ${rest.slice(1)}`}`;
  const text = `${part("1", "operand")} :: ${rest}`;
  return position === "anywhere" ? text : `(${text})`;
}
