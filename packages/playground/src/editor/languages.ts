/** Colouring, by tokens alone. Knot and the calculi share their comments and strings. */
import { StreamLanguage, type StringStream } from "@codemirror/language";
import type { Notation } from "@knotml/source";

interface State {
  commentDepth: number;
}

/** Reads one token that is no comment, and gives its highlighting tag. */
type ReadToken = (stream: StringStream) => string | null;

function defineLanguage(readToken: ReadToken): StreamLanguage<State> {
  return StreamLanguage.define<State>({
    startState: () => ({ commentDepth: 0 }),
    languageData: { commentTokens: { block: { open: "(*", close: "*)" } } },
    token(stream, state) {
      if (state.commentDepth > 0 || stream.match("(*", false)) return readComment(stream, state);
      if (stream.eatSpace()) return null;
      return stream.match(/^#?"(?:[^"\\]|\\.?)*"?/) ? "string" : readToken(stream);
    },
  });
}

function readComment(stream: StringStream, state: State): string {
  do {
    if (stream.match("(*")) state.commentDepth += 1;
    else if (stream.match("*)")) state.commentDepth -= 1;
    else stream.next();
  } while (state.commentDepth > 0 && !stream.eol());
  return "comment";
}

const standardWords = `abstype and andalso as case datatype do else end eqtype exception fn fun
  functor handle if in include infix infixr let local nonfix of op open orelse raise rec sharing
  sig signature struct structure then type val where while with withtype _import`.split(/\s+/);

function defineML(keywords: readonly string[]): StreamLanguage<State> {
  return defineLanguage((stream) => {
    if (stream.match(/^~?(?:0w?x[\da-f]+|0w\d+|\d+(?:\.\d+)?(?:e~?\d+)?)/i)) return "number";
    if (stream.match(/^'[\w']*/)) return "typeName";
    if (stream.match(/^[!%&$#+\-/:<=>?@\\~`^|*]+/)) return "operator";
    if (!stream.match(/^[A-Za-z_][\w']*/)) return skip(stream);
    if (keywords.includes(stream.current())) return "keyword";
    return /^[A-Z]/.test(stream.current()) ? "className" : null;
  });
}

function skip(stream: StringStream): null {
  stream.next();
  return null;
}

export const smlLanguage = defineML(standardWords);
export const knotLanguage = defineML([...standardWords, "module", "pack", "unpack", "packtype"]);

export function calculusLanguage(notation: Notation): StreamLanguage<State> {
  const pattern = notation.tokenPattern();
  return defineLanguage((stream) => {
    pattern.lastIndex = stream.pos;
    const match = pattern.exec(stream.string);
    if (!match) return skip(stream);
    stream.pos = pattern.lastIndex;
    if (match.groups?.["integer"]) return "number";
    if (notation.reserved(match[0]) === undefined) return null;
    return /^[\p{L}∀∃]/u.test(match[0]) ? "keyword" : "operator";
  });
}
