import { doc, type Doc } from "@knotml/source";
import {
  level,
  printFields,
  printIf,
  printLiteral,
  printOperation,
  printScope,
} from "../printing.js";
import type {
  Coercion,
  Former,
  Kind,
  Phrase,
  Program,
  Term,
  Type,
  TypeParameter,
} from "./syntax.js";

export function printKind(kind: Kind): Doc {
  const parameters = kind.map((part) => (part.length === 0 ? "type" : ["(", printKind(part), ")"]));
  return doc.join(" → ", [...parameters, "type"]);
}

export function printParameter({ name, kind }: TypeParameter): Doc {
  return kind.length === 0 ? name : [name, " : ", printKind(kind)];
}

function printFormer<Part>(
  former: Former<Part>,
  needed: number,
  print: (part: Part, needed?: number) => Doc,
): Doc {
  switch (former.tag) {
    case "Arrow": {
      const text = doc.infix(print(former.domain, level.operand), "→", print(former.codomain));
      return doc.parenthesise(level.open, needed, text);
    }
    case "Record":
      return printFields(former.fields, " :", (field) => print(field));
    case "Proxy":
      return ["[= ", print(former.carried), "]"];
    case "Apply": {
      const operator = print(former.operator, level.application);
      const text = doc.hang(operator, print(former.argument, level.atom));
      return doc.parenthesise(level.application, needed, text);
    }
    case "Binder": {
      const head = [former.binder, printParameter(former.parameter), "."];
      return doc.parenthesise(level.open, needed, doc.hang(head, print(former.body)));
    }
  }
}

export function printType(type: Type, needed: number = level.open): Doc {
  if (type.tag === "Variable" || type.tag === "Base") return type.name;
  return () => printFormer<Type>(type, needed, printType);
}

export function printCoercion(coercion: Coercion, needed: number = level.open): Doc {
  return () => {
    switch (coercion.tag) {
      case "Reflexive":
        return printType(coercion.type, needed);
      case "Axiom":
        return coercion.name;
      case "Congruence":
        return printFormer(coercion.former, needed, printCoercion);
      case "Symmetric": {
        const text = ["sym ", printCoercion(coercion.coercion, level.atom)];
        return doc.parenthesise(level.application, needed, text);
      }
      case "Transitive": {
        const first = printCoercion(coercion.first, level.operand);
        const text = doc.infix(first, "∘", printCoercion(coercion.second, level.operand));
        return doc.parenthesise(level.operand, needed, text);
      }
      case "Instantiate": {
        const general = printCoercion(coercion.coercion, level.application);
        const text = [general, " @ ", printType(coercion.argument, level.atom)];
        return doc.parenthesise(level.application, needed, text);
      }
    }
  };
}

export function printTerm(term: Term, needed: number = level.open): Doc {
  return () => {
    if (term.tag === "Operation") return printOperation(term, needed, printTerm);
    const [own, text] = printForm(term);
    return doc.parenthesise(own, needed, text);
  };
}

function printForm(term: Exclude<Term, { tag: "Operation" }>): [number, Doc] {
  const scope = (head: Doc, body: Term): [number, Doc] => [
    level.open,
    printScope(head, printTerm(body)),
  ];
  switch (term.tag) {
    case "Variable":
      return [level.atom, term.name];
    case "Literal":
      return [level.atom, printLiteral(term.value)];
    case "Proxy":
      return [level.atom, ["[", printType(term.type), "]"]];
    case "Record":
      return [level.atom, printFields(term.fields, " =", (field) => printTerm(field))];
    case "Select":
      return [level.atom, [printTerm(term.term, level.atom), ".", term.label]];
    case "Apply": {
      const callee = printTerm(term.callee, level.application);
      return [level.application, doc.hang(callee, printTerm(term.argument, level.atom))];
    }
    case "TypeApply": {
      const general = printTerm(term.term, level.application);
      return [level.application, [general, "⟨", printType(term.argument), "⟩"]];
    }
    case "Lambda": {
      const head = [
        "λ",
        term.variable,
        " : ",
        doc.indent(printType(term.type, level.operand)),
        ".",
      ];
      return [level.open, doc.hang(head, printTerm(term.body))];
    }
    case "TypeLambda":
      return [
        level.open,
        doc.hang(["Λ", printParameter(term.parameter), "."], printTerm(term.body)),
      ];
    case "Pack": {
      const contents = doc.list("⟨", "⟩", [printType(term.witness), printTerm(term.term)]);
      return [level.open, doc.infix(["pack ", contents], "as", printType(term.type))];
    }
    case "Cast": {
      const operand = printTerm(term.term, level.application);
      return [level.open, doc.infix(operand, "▸", printCoercion(term.coercion))];
    }
    case "If":
      return [
        level.open,
        printIf(printTerm(term.condition), printTerm(term.yes), printTerm(term.no)),
      ];
    case "Unpack": {
      const pattern = `unpack ⟨${term.typeVariable}, ${term.variable}⟩ =`;
      return scope(doc.hang(pattern, printTerm(term.term)), term.body);
    }
    case "Let":
      return scope(doc.hang(`let ${term.variable} =`, printTerm(term.term)), term.body);
    case "LetRec": {
      const bindings = term.bindings.map(({ variable, type, term: value }) =>
        doc.hang([variable, " : ", printType(type), " ="], printTerm(value)),
      );
      return scope(doc.hang("let rec", doc.join([";", doc.line], bindings)), term.body);
    }
    case "NewType":
      return scope(["type ", printParameter(term.parameter)], term.body);
    case "Axiom": {
      const equation = doc.infix(printType(term.left), "~", printType(term.right));
      return scope(doc.hang(`axiom ${term.name} :`, equation), term.body);
    }
  }
}

export function printProgram({ types, term }: Program): Doc {
  return printTerm(
    types.reduceRight((body, parameter) => ({ tag: "NewType", parameter, body }), term),
  );
}

export function printPhrase(phrase: Phrase): Doc {
  switch (phrase.tag) {
    case "Value": {
      const text = printTerm(phrase.term);
      return phrase.variable === undefined ? text : doc.hang(`val ${phrase.variable} =`, text);
    }
    case "Assume":
      return doc.hang(`assume ${phrase.variable} :`, printType(phrase.type));
    case "AssumeType":
      return ["assume type ", printParameter(phrase.parameter)];
    case "Kind":
      return ["check ", printType(phrase.type), " : ", phrase.kind ? printKind(phrase.kind) : "?"];
    case "Equal":
      return [
        "check ",
        printType(phrase.type),
        " ≡ ",
        phrase.other ? printType(phrase.other) : "?",
      ];
  }
}
