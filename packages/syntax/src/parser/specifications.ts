/** Specifications (Definition, Figures 7 and 19). */
import type { TokenKind } from "../lexer/token.js";
import type { ModuleKeyword } from "../tree/declarations.js";
import type {
  ModuleDescription,
  SignatureExpression,
  Specification,
  TypeDescription,
  ValueDescription,
} from "../tree/modules.js";
import { parseConstructorBinding, parseDatatype, parsePacktype } from "./datatypes.js";
import { startsDeclaration } from "./layout.js";
import {
  acceptAffine,
  isAlphanumeric,
  parseLongModuleName,
  parseLongTypeName,
  parseModuleName,
  parseTypeName,
  parseTypeVariables,
  parseValueName,
} from "./names.js";
import type { Parser } from "./parser.js";
import { recovering } from "./recovery.js";
import { functorSignature, parseFunctorParameters, parseSignature } from "./signatures.js";
import { parseType } from "./types.js";

const onlyInSignatures = new Set<TokenKind>(["eqtype", "include", "sharing"]);

export function parseSpecifications(parser: Parser): Specification[] {
  const specifications: Specification[] = [];
  for (;;) {
    if (parser.accept(";")) continue;
    const more = onlyInSignatures.has(parser.token.kind) || startsDeclaration(parser, parser.index);
    if (!more || parser.at("signature") || parser.at("funsig")) return specifications;
    const specification = recovering(parser, parseSpecification);
    if (specification) specifications.push(specification);
    while (specification?.tag.startsWith("Sharing") && parser.at("and")) {
      parser.requireSMLNJ("`and` between sharing constraints");
      specifications.push(parseSharing(parser));
    }
  }
}

function parseSpecification(parser: Parser): Specification {
  const { kind, start } = parser.token;
  switch (kind) {
    case "val": {
      parser.advance();
      const typeVariables = parseTypeVariables(parser, true);
      const descriptions = parser.separated("and", parseValueDescription);
      return {
        tag: "Val",
        ...(typeVariables.length > 0 && { typeVariables }),
        descriptions,
        span: parser.spanFrom(start),
      };
    }
    case "type":
    case "eqtype": {
      parser.advance();
      const equality = kind === "eqtype";
      const descriptions = parser.separated("and", () => parseTypeDescription(parser, equality));
      return { tag: "Type", equality, descriptions, span: parser.spanFrom(start) };
    }
    case "datatype":
      return parseDatatype(parser, true);
    case "packtype":
      return parsePacktype(parser);
    case "exception": {
      parser.advance();
      const descriptions = parser.separated("and", parseConstructorBinding);
      return { tag: "Exception", descriptions, span: parser.spanFrom(start) };
    }
    case "structure":
    case "functor":
    case "module":
      return parseModuleSpecification(parser, kind);
    case "include": {
      parser.advance();
      const signatures = [parseSignature(parser)];
      while (signatures[0]?.tag === "Name" && parser.at("Name")) {
        const name = parseModuleName(parser);
        signatures.push({ tag: "Name", name, span: name.span });
      }
      return { tag: "Include", signatures, span: parser.spanFrom(start) };
    }
    case "sharing":
      return parseSharing(parser);
    default:
      return parser.unexpected({ wanted: "a specification" });
  }
}

function parseValueDescription(parser: Parser): ValueDescription {
  const { start } = parser.token;
  const name = parseValueName(parser);
  parser.expect(":");
  return { name, type: parseType(parser), span: parser.spanFrom(start) };
}

function parseTypeDescription(parser: Parser, equality: boolean): TypeDescription {
  const { start } = parser.token;
  const params = parseTypeVariables(parser, true);
  const name = parseTypeName(parser);
  if (!equality && acceptAffine(parser))
    return { isAffine: true, params, name, span: parser.spanFrom(start) };
  if (!parser.at("=")) return { params, name, span: parser.spanFrom(start) };
  if (equality) {
    const help = "An `eqtype` is abstract. To give the definition, write `type`.";
    parser.unexpected({ wanted: "the end of the specification", help });
  }
  parser.advance();
  return { params, name, definition: parseType(parser), span: parser.spanFrom(start) };
}

function parseModuleSpecification(parser: Parser, keyword: ModuleKeyword): Specification {
  const { start } = parser.advance();
  const recursive = keyword !== "functor" && parser.accept("rec");
  const descriptions = parser.separated("and", () => parseModuleDescription(parser, keyword));
  const span = parser.spanFrom(start);
  if (recursive) return { tag: "RecursiveModules", keyword, descriptions, span };
  return { tag: "Module", keyword, descriptions, span };
}

function parseModuleDescription(parser: Parser, keyword: ModuleKeyword): ModuleDescription {
  const name = parseModuleName(parser);
  const parameters = keyword === "functor" && parser.at("(") ? parseFunctorParameters(parser) : [];
  parser.expect(":", parser.at(":>") ? "A specification takes `:`; only a module is sealed." : "");
  let signature = functorSignature(parser, parameters, parseSignature(parser));
  if (keyword === "structure" && parser.at("=") && isAlphanumeric(parser.peek(1)))
    signature = parseStructureDefinition(parser, signature);
  return { name, signature, span: parser.spanFrom(name.span.start) };
}

/** The `= B` of `structure A : S = B`. */
function parseStructureDefinition(
  parser: Parser,
  signature: SignatureExpression,
): SignatureExpression {
  parser.requireSMLNJ("`=` in the specification of a structure");
  parser.advance();
  const structure = parseLongModuleName(parser);
  const refinements = [{ structure, span: structure.span }];
  return { tag: "Where", signature, refinements, span: parser.spanFrom(signature.span.start) };
}

function parseSharing(parser: Parser): Specification {
  const { start } = parser.advance();
  const ofTypes = parser.accept("type");
  const parseName = ofTypes ? parseLongTypeName : parseLongModuleName;
  const first = parseName(parser);
  parser.expect("=");
  const names = [first, ...parser.separated("=", parseName)];
  return {
    tag: ofTypes ? "SharingTypes" : "SharingStructures",
    names,
    span: parser.spanFrom(start),
  };
}
