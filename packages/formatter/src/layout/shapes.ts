/** The shapes that many forms share. Each takes its tokens from the stream, left to right. */
import type { Located } from "@knotml/syntax";
import { isCloser } from "../comments/gaps.js";
import {
  align,
  flow,
  group,
  hardline,
  indent,
  line,
  ungrouped,
  type Doc,
  type Step,
} from "./doc.js";
import type { TokenStream } from "./stream.js";

export type Printer<Node> = (stream: TokenStream, node: Node) => Doc;

/** A node, inside any parentheses that are written around it. */
export function enclosed<Node extends Located>(
  stream: TokenStream,
  node: Node,
  print: Printer<Node>,
): Doc {
  return stream.nested(() => {
    if (stream.startsAt(node)) return print(stream, node);
    return bracketed(stream, () => [enclosed(stream, node, print), semicolons(stream)]);
  });
}

/** ```text
 *  (first
 *   second)
 *  ``` */
export function bracketed(stream: TokenStream, printInside: () => Doc): Doc {
  const { length } = stream.current.text;
  const opener = stream.take();
  const inside = isCloser(stream.current.text) ? "" : [stream.forcedLine(), printInside()];
  const remarks = stream.remarks();
  return [opener, align(length, [inside, remarks]), remarks && hardline, stream.take()];
}

/** Items in brackets: all on one line, or else one on each, unless they are all small. */
export function commaList<Item>(
  stream: TokenStream,
  items: readonly Item[],
  print: Printer<Item>,
  isSmall: (item: Item) => boolean = () => false,
): Doc {
  return bracketed(stream, () => {
    const [first, ...rest] = items;
    if (first === undefined) return "";
    const head = print(stream, first);
    const steps = rest.map((item) => ({
      gap: [stream.take(","), stream.paragraph()],
      item: print(stream, item),
    }));
    return items.every(isSmall) ? flow(head, steps) : column(head, steps);
  });
}

/** On one line, or else with each step on its own. */
export function column(first: Doc, steps: readonly Step[], indentation = 0): Doc {
  const rest = steps.map(({ gap, item }) => [gap, item]);
  return group([first, indentation > 0 ? align(indentation, rest) : rest]);
}

/** The tokens that start before the offset `end`, on one line. */
export function words(stream: TokenStream, end: number): Doc {
  const first = stream.take();
  if (stream.current.start >= end) return first;
  const parts = [first];
  while (stream.current.start < end) {
    const isTight = stream.peek(-1).text === "(" || stream.at(",") || stream.at(")");
    parts.push(isTight ? "" : " ", stream.take());
  }
  return parts;
}

/** The tokens up to the end of a node, on as many lines as they need. */
export function flowingWords(stream: TokenStream, { span }: Located): Doc {
  const first = stream.take();
  const steps: Step[] = [];
  while (stream.current.start < span.end) {
    const gap = stream.line();
    const joinsNames = stream.at("=") && stream.current.end < span.end;
    const item = joinsNames ? prefixed(stream, () => stream.take()) : stream.take();
    steps.push({ gap, item });
  }
  return flow(first, steps, { indentation: 2 });
}

export function semicolons(stream: TokenStream): Doc[] {
  const marks: Doc[] = [];
  while (stream.at(";")) marks.push(stream.take());
  return marks;
}

/** A keyword or an operator, and what follows it, whose lines all start in one column. */
export function prefixed(stream: TokenStream, printRest: () => Doc): Doc {
  const { length } = stream.current.text;
  return [stream.take(), " ", align(length + 1, [stream.forcedLine(), printRest()])];
}

/** A body after its head, or else indented under it. */
export function hang(stream: TokenStream, head: Doc, printBody: () => Doc): Doc {
  const isBlock = stream.at("struct") || stream.at("sig");
  const [gap, body] = [stream.line(), printBody()];
  // These are not indented, and are on the line of the head or else on several.
  return group([head, isBlock ? [gap, ungrouped(body)] : indent([gap, body])]);
}

/** `head = body`, with whatever mark stands between them. */
export function definition<Body>(
  stream: TokenStream,
  head: Doc,
  body: Body,
  print: Printer<Body>,
): Doc {
  const printBody = (): Doc => print(stream, body);
  const forced = stream.forcedLine();
  if (forced) return [head, indent(forced), hang(stream, stream.take(), printBody)];
  return hang(stream, [head, " ", stream.take()], printBody);
}

/** Bindings that are joined by `and`. Each takes its own keyword, and has its own line. */
export function bindings<Item>(
  stream: TokenStream,
  items: readonly Item[],
  print: Printer<Item>,
): Doc {
  return items.map((item, index) => [
    index > 0 ? stream.paragraph(hardline) : "",
    print(stream, item),
  ]);
}

/** Declarations or steps, with whatever semicolons are written among them. */
export function series<Item>(
  stream: TokenStream,
  items: readonly Item[],
  print: Printer<Item>,
  separator: Doc = hardline,
): Doc {
  const parts = semicolons(stream);
  for (const item of items) {
    if (parts.length > 0) parts.push(stream.paragraph(separator));
    parts.push([print(stream, item), semicolons(stream)]);
  }
  return parts;
}

/** Each part follows a keyword, indented, and `end` follows the last: `let … in … end`. */
export function block(stream: TokenStream, ...printParts: (() => Doc)[]): Doc {
  const parts = printParts.map((printPart) => {
    const keyword = stream.take();
    const part = stream.at("in") || stream.at("end") ? "" : [stream.line(), printPart()];
    return [keyword, indent([part, stream.remarks()]), stream.line()];
  });
  return group([parts, stream.take("end")]);
}

/** ```text
 *    first
 *  | second
 *  ```
 *  It starts with a line break, and the first may have a bar too. */
export function alternatives<Item>(
  stream: TokenStream,
  items: readonly Item[],
  print: Printer<Item>,
  separator: Doc = line,
): Doc {
  return items.map((item, index) => {
    if (!stream.at("|")) return indent([stream.line(), print(stream, item)]);
    const gap = index === 0 ? stream.line() : stream.paragraph(separator);
    return [gap, prefixed(stream, () => print(stream, item))];
  });
}
