import type { Con, Kind, Variable } from "@knotml/core";
import { level, Printer, type ConPrinter, type Form } from "@knotml/core/internal";
import { doc, unreachable, type Doc } from "@knotml/source";
import { destinationMark, stableMark } from "../syntax/quantifiers.js";
import type {
  Definition,
  ForwardType,
  GenerativeExtension,
  GenerativeTerm,
} from "../syntax/tree.js";
import { generativeNotation } from "./notation.js";

function blockForm(keyword: string, items: readonly Doc[], body: Doc): Form {
  const head = doc.hang(keyword, doc.join([",", doc.line], items));
  return [level.atom, doc.group(head, " in", doc.indent(doc.line, body), doc.line, "end")];
}

/** `new α ↑ K, … in body end`. */
export function newForm(printer: ConPrinter, variables: readonly ForwardType[], body: Doc): Form {
  const items = variables.map(({ variable, kind }) => [
    printer.name(variable),
    " ↑ ",
    printer.kind(kind),
  ]);
  return blockForm("new", items, body);
}

/** `set α := A, … in body end`. */
export function setForm(printer: ConPrinter, definitions: readonly Definition[], body: Doc): Form {
  const items = definitions.map(({ variable, con, datatype }) =>
    doc.hang([printer.name(variable), datatype ? " :≈" : " :="], printer.con(con)),
  );
  return blockForm("set", items, body);
}

const arrows = new Map([
  [stableMark, "↓"],
  [destinationMark, "↑"],
]);

export class GenerativePrinter extends Printer<GenerativeExtension> {
  constructor() {
    super(generativeNotation);
  }

  private quantified(
    symbol: string,
    bound: { variable: Variable; kind: Kind },
    arrow: string,
    body: Doc,
  ): Form {
    const head = [
      symbol,
      this.name(bound.variable),
      arrow,
      this.kind(bound.kind, level.arrow),
      ".",
    ];
    return [level.binder, doc.hang(head, body)];
  }

  protected override conForm(con: Con): Form {
    const arrow = con.tag === "Base" ? arrows.get(con.name) : undefined;
    const forall = con.tag === "Base" ? con.args[0] : undefined;
    if (arrow === undefined || forall?.tag !== "Forall") return super.conForm(con);
    return this.quantified("∀", forall, arrow, this.con(forall.body));
  }

  protected override extensionTerm(term: GenerativeTerm): Form {
    switch (term.tag) {
      case "New":
        return newForm(this, term.variables, this.annotated(term.body, term.type));
      case "Set":
        return setForm(this, term.definitions, this.annotated(term.body, term.type));
      case "StableLambda":
        return this.quantified("Λ", term, "↓", this.term(term.body));
      case "DestinationLambda":
        return this.quantified("Λ", term, "↑", this.term(term.lambda));
      case "DestinationApply": {
        const callee = [
          this.term(term.callee, level.application),
          " [↑",
          this.con(term.destination),
          "]",
        ];
        return [level.application, doc.hang(callee, this.term(term.argument, level.atom))];
      }
      default:
        return unreachable(term);
    }
  }
}
