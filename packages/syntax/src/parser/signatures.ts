/** Signature expressions. */
import type { SignatureBinding } from "../tree/declarations.js";
import type { FunctorParameter, Refinement, SignatureExpression } from "../tree/modules.js";
import {
  isAlphanumeric,
  parseLongModuleName,
  parseLongTypeName,
  parseModuleName,
  parseTypeVariables,
} from "./names.js";
import type { Parser } from "./parser.js";
import { parseSpecifications } from "./specifications.js";
import { parseType } from "./types.js";

export function parseSignature(parser: Parser): SignatureExpression {
  parser.enter();
  const { start } = parser.token;
  let signature = parseUnrefined(parser);
  while (parser.accept("where")) {
    const refinements = [parseRefinement(parser)];
    while (atFurtherRefinement(parser, refinements) && parser.accept("and")) {
      refinements.push(parseRefinement(parser));
    }
    signature = { tag: "Where", signature, refinements, span: parser.spanFrom(start) };
  }
  return parser.leave(signature);
}

/** As in SML/NJ, `and A = B` goes on with the refinements only after one of a structure. */
function atFurtherRefinement(parser: Parser, earlier: readonly Refinement[]): boolean {
  if (parser.peek(1).kind === "type") return true;
  const isStructure = parser.peek(2).kind === "=" && isAlphanumeric(parser.peek(3));
  return (
    isStructure &&
    (parser.peek(1).kind === "LongName" || earlier.some((each) => "structure" in each))
  );
}

function parseRefinement(parser: Parser): Refinement {
  const { start } = parser.token;
  if (isAlphanumeric(parser.token) && parser.peek(1).kind === "=") {
    parser.requireSMLNJ("`where` for a structure");
    const name = parseLongModuleName(parser);
    parser.advance();
    return { name, structure: parseLongModuleName(parser), span: parser.spanFrom(start) };
  }
  parser.expect("type", "A refinement is written `where type A.t = B.t`.");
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

/** A functor's parameters: one, or in SML/NJ's dialect several. */
export function parseFunctorParameters(parser: Parser): FunctorParameter[] {
  const parameters = [parseFunctorParameter(parser)];
  if (parser.at("(")) parser.requireSMLNJ("a functor with a second parameter");
  while (parser.at("(")) parameters.push({ ...parseFunctorParameter(parser), isCurried: true });
  return parameters;
}

/** The signature of a partial functor of these parameters, which has just been read. */
export function functorSignature(
  parser: Parser,
  parameters: readonly FunctorParameter[],
  last: SignatureExpression,
): SignatureExpression {
  return parameters.reduceRight<SignatureExpression>((result, parameter) => {
    const span = parser.spanFrom(parameter.span.start);
    return { tag: "Functor", total: false, parameter, result, span };
  }, last);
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

export function parseFunsigBinding(parser: Parser): SignatureBinding {
  const name = parseModuleName(parser);
  const parameters = parseFunctorParameters(parser);
  parser.expect("=");
  const signature = functorSignature(parser, parameters, parseSignature(parser));
  return { name, signature, span: parser.spanFrom(name.span.start) };
}
