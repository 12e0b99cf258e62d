/** ML Basis files. Each form starts with its own keyword, so the tokens alone are guide enough. */
import { flow, group, hardline, indent, type Doc, type Step } from "../layout/doc.js";
import { block, hang, semicolons } from "../layout/shapes.js";
import type { TokenStream } from "../layout/stream.js";

export function printBasisFile(stream: TokenStream): Doc {
  return [stream.remarksAtStart(), printDeclarations(stream)];
}

function printDeclarations(stream: TokenStream): Doc {
  const parts = semicolons(stream);
  while (!stream.at("in") && !stream.at("end") && !stream.at("")) {
    if (parts.length > 0) parts.push(stream.paragraph(hardline));
    parts.push([printDeclaration(stream), semicolons(stream)]);
  }
  return parts;
}

function printDeclaration(stream: TokenStream): Doc {
  const printInside = (): Doc => printDeclarations(stream);
  switch (stream.current.text) {
    case "local":
      return block(stream, printInside, printInside);
    case "rec":
      return block(stream, printInside);
    case "ann":
      return printAnnotated(stream);
    case "basis":
      return printBasisBindings(stream);
    case "open":
      return printOpen(stream);
    case "structure":
    case "signature":
    case "functor":
      return printFilter(stream);
    default:
      return stream.take();
  }
}

/** `ann "…" in` is one line if it can be, whatever the body. */
function printAnnotated(stream: TokenStream): Doc {
  const keyword = stream.take("ann");
  const texts: Doc[] = [];
  while (!stream.at("in")) texts.push(stream.line(), stream.take());
  const head = group([keyword, indent([texts, stream.remarks()]), stream.line()]);
  return [head, block(stream, () => printDeclarations(stream))];
}

function printBasisBindings(stream: TokenStream): Doc {
  const printBinding = (): Doc => {
    const head = [stream.take(), " ", stream.take(), " ", stream.take("=")];
    return hang(stream, head, () => printBasis(stream));
  };
  const parts = [printBinding()];
  while (stream.at("and")) parts.push(stream.paragraph(hardline), printBinding());
  return parts;
}

function printBasis(stream: TokenStream): Doc {
  const printInside = (): Doc => printDeclarations(stream);
  if (stream.at("bas")) return block(stream, printInside);
  return stream.at("let") ? block(stream, printInside, () => printBasis(stream)) : stream.take();
}

/** A word that is not reserved, and has nothing of a path in it. */
const basisName =
  /^(?!(?:ann|basis|end|functor|in|local|open|rec|signature|structure)$)[A-Za-z][\w']*$/;

function printOpen(stream: TokenStream): Doc {
  const keyword = stream.take("open");
  const steps: Step[] = [];
  while (basisName.test(stream.current.text)) {
    steps.push({ gap: stream.line(), item: stream.take() });
  }
  return flow(keyword, steps, { indentation: 2 });
}

/** `structure A and B = C` */
function printFilter(stream: TokenStream): Doc {
  const printRenaming = (): Doc => {
    const name = [stream.take(), " ", stream.take()];
    return stream.at("=") ? [name, " ", stream.take(), " ", stream.take()] : name;
  };
  const first = printRenaming();
  const steps: Step[] = [];
  while (stream.at("and")) steps.push({ gap: stream.paragraph(), item: printRenaming() });
  return flow(first, steps, { indentation: 2 });
}
