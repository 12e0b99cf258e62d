/** Reads signature values back as signatures, for messages and derivations. */
import { quoterFor, type Quoter } from "@knotml/core/internal";
import { unreachable, type Doc } from "@knotml/source";
import type { Declaration, Signature } from "../syntax/tree.js";
import { printerOf, type Context } from "./context.js";
import type { SignatureValue } from "./signature-values.js";

export function showSignature(context: Context, signature: SignatureValue): Doc {
  return () => printerOf(context).signature(quoteSignature(quoterFor(context), signature));
}

export function quoteSignature(quoter: Quoter, signature: SignatureValue): Signature {
  switch (signature.tag) {
    case "Structure":
      return { tag: "Structure", declarations: quoteDeclarations(quoter, signature) };
    case "Functor": {
      const param = quoteSignature(quoter, signature.param);
      return quoter.under(signature.name, signature.param.kind, ({ variable, value }) => {
        const result = quoteSignature(quoter, signature.result(value));
        return { tag: "Functor", total: signature.total, variable, param, result };
      });
    }
    case "Rho":
      return quoter.under(signature.name, signature.kind, ({ variable, value }) => ({
        tag: "Rho",
        variable,
        body: quoteSignature(quoter, signature.body(value)),
      }));
    case "Maybe":
      return { tag: "Maybe", content: quoteSignature(quoter, signature.content) };
    default:
      return unreachable(signature);
  }
}

function quoteDeclarations(
  quoter: Quoter,
  { kind, entries }: Extract<SignatureValue, { tag: "Structure" }>,
): Declaration[] {
  if (kind.tag !== "Record") throw new Error("the static part of a structure is no record");
  return quoter.underFields(kind.labels, kind.fields, (self, variableOf) => {
    const declarations = entries(self).map((entry, label): Declaration => {
      if (entry.tag === "Value") return { tag: "Value", label, type: quoter.con(entry.type) };
      if (entry.tag === "Con")
        return { tag: "Con", label, variable: "_", kind: quoter.kind(entry.kind) };
      return {
        tag: "Module",
        label,
        variable: "_",
        signature: quoteSignature(quoter, entry.signature),
      };
    });
    // Whether a variable is used is known only when all the declarations have been read.
    return declarations
      .entries()
      .map(([label, item]) =>
        item.tag === "Value" ? item : { ...item, variable: variableOf(label) },
      );
  });
}
