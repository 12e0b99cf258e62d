import { extendNotation } from "@knotml/core/internal";
import { forwardTokens } from "@knotml/generativity/extend";

export const moduleNotation = extendNotation({
  keywords: [
    ...forwardTokens.keywords,
    ..."module package par purify roll signature static tot unpack unroll".split(" "),
  ],
  punctuation: [...forwardTokens.punctuation, ":>", ":>>"],
  symbols: { ...forwardTokens.symbols, ρ: ["rho"] },
});

/** In a term, a projection from such a name, or by such a label, is one of modules. */
export function isModuleName(name: string): boolean {
  return /^[A-Z]/.test(name);
}
