/** A faulty declaration or specification is left out of the tree, and parsing goes on after it. */
import {
  blockDepthChange,
  bracketDepthChange,
  continuesPhrase,
  indentation,
  startsDeclaration,
} from "./layout.js";
import { abandon, type Parser } from "./parser.js";

export function recovering<Node>(
  parser: Parser,
  parse: (parser: Parser) => Node,
): Node | undefined {
  const { index, depth } = parser;
  const fixities = parser.fixities.mark();
  try {
    return parse(parser);
  } catch (thrown) {
    if (thrown !== abandon) throw thrown;
    parser.depth = depth;
    parser.fixities.restore(fixities);
    if (!parser.at("EndOfFile")) parser.moveTo(findResumption(parser, index));
    parser.quietUpTo = Math.max(parser.quietUpTo, parser.index);
    return undefined;
  }
}

/**
 * The first place past the error where the declaration that began at `first` is over: either all
 * that it opened is closed, or another starts a line no further right than it did.
 */
function findResumption(parser: Parser, first: number): number {
  const margin = indentation(parser, first) ?? -1;
  // A keyword that is misused as a name, as in `val type = 1`, starts nothing.
  const misused = indentation(parser, parser.index) === undefined;
  let blocks = 0;
  let brackets = 0;
  for (let index = first; ; index += 1) {
    const { kind } = parser.tokenAt(index);
    if (kind === "EndOfFile") return index;
    if (index > first && index >= parser.index) {
      const starts = startsDeclaration(parser, index) && !continuesPhrase(parser, index);
      if (starts && !(misused && index === parser.index)) {
        if (blocks === 0 || (indentation(parser, index) ?? Infinity) <= margin) return index;
      } else if (blocks === 0 && parser.depth > 0) {
        if (kind === "in" || kind === "end") return index;
        if (kind === ")" && brackets === 0 && index > parser.index) return index;
      } else if (blocks === 0 && brackets <= 0 && kind === ";") {
        return index;
      }
    }
    blocks = Math.max(0, blocks + blockDepthChange(kind));
    brackets += bracketDepthChange(kind);
  }
}
