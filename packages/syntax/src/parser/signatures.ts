/** Signature expressions. */
import type { SignatureBinding } from "../tree/declarations.js";
import type { FunctorParameter, SignatureExpression, TypeRefinement } from "../tree/modules.js";
import { isAlphanumeric, parseLongTypeName, parseModuleName, parseTypeVariables } from "./names.js";
import type { Parser } from "./parser.js";
import { parseSpecifications } from "./specifications.js";
import { parseType } from "./types.js";

export function parseSignature(parser: Parser): SignatureExpression {
  parser.enter();
  const { start } = parser.token;
  let signature = parseUnrefined(parser);
  while (parser.accept("where")) {
    const refinements = [parseRefinement(parser)];
    while (parser.peek(1).kind === "type" && parser.accept("and")) {
      refinements.push(parseRefinement(parser));
    }
    signature = { tag: "Where", signature, refinements, span: parser.spanFrom(start) };
  }
  return parser.leave(signature);
}

function parseRefinement(parser: Parser): TypeRefinement {
  const { start } = parser.expect("type", "Refine one type at a time: `where type A.t = B.t`.");
  const params = parseTypeVariables(parser);
  const name = parseLongTypeName(parser);
  parser.expect("=");
  return { params, name, definition: parseType(parser), span: parser.spanFrom(start) };
}

function parseUnrefined(parser: Parser): SignatureExpression {
  const opener = parser.token;
  const { start } = opener;
  if (parser.at("Name") && isAlphanumeric(opener)) {
    const name = parseModuleName(parser);
    return { tag: "Name", name, span: name.span };
  }
  if (parser.accept("sig")) {
    const specifications = parseSpecifications(parser);
    parser.close("end", opener);
    return { tag: "Sig", specifications, span: parser.spanFrom(start) };
  }
  if (parser.accept("functor")) {
    const parameter = parseFunctorParameter(parser);
    const total = parseFunctorArrow(parser);
    const result = parseSignature(parser);
    return { tag: "Functor", total, parameter, result, span: parser.spanFrom(start) };
  }
  if (parser.accept("rec")) {
    const parenthesis = parser.expect("(", "A recursive signature is written `rec (X) sig … end`.");
    const name = parseModuleName(parser);
    parser.close(")", parenthesis);
    return { tag: "Rec", name, signature: parseSignature(parser), span: parser.spanFrom(start) };
  }
  if (parser.accept("(")) {
    const signature = parseSignature(parser);
    parser.close(")", opener);
    return signature;
  }
  return parser.unexpected({ wanted: "a signature", help: adviseOnSignature(parser) });
}

function adviseOnSignature(parser: Parser): string | undefined {
  if (parser.at("struct")) return "`struct` starts a structure; a signature starts with `sig`.";
  if (parser.at("LongName")) return "A signature is no component of a structure: it has no path.";
  return undefined;
}

/** `( X : sigexp )` or `( spec )`. */
export function parseFunctorParameter(parser: Parser): FunctorParameter {
  const opener = parser.expect("(");
  if (parser.at("Name")) {
    const name = parseModuleName(parser);
    parser.expect(":", "A functor's parameter has a signature: `(X : SIGNATURE)`.");
    const signature = parseSignature(parser);
    parser.close(")", opener);
    return { name, signature, span: parser.spanFrom(opener.start) };
  }
  const specifications = parseSpecifications(parser);
  parser.close(")", opener);
  const span = parser.spanFrom(opener.start);
  return { signature: { tag: "Sig", specifications, span }, span };
}

/** Reads `->` or `->>`, and tells whether the functor is total. */
export function parseFunctorArrow(parser: Parser): boolean {
  if (parser.accept("->")) return true;
  if (parser.accept("->>")) return false;
  return parser.unexpected({ wanted: parser.dialect.knot ? "`->` or `->>`" : "`->`" });
}

export function parseSignatureBinding(parser: Parser): SignatureBinding {
  const name = parseModuleName(parser);
  parser.expect("=");
  return { name, signature: parseSignature(parser), span: parser.spanFrom(name.span.start) };
}
