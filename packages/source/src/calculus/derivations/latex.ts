import type { Derivation } from "./derivation.js";

/** Pairs of a character and the name of its command, in LaTeX with amssymb and stmaryrd. */
const commandTable = `
  α alpha β beta γ gamma δ delta ε varepsilon ζ zeta η eta θ theta ι iota κ kappa λ lambda μ mu
  ν nu ξ xi π pi ρ rho σ sigma τ tau υ upsilon φ varphi ϕ phi χ chi ψ psi ω omega Γ Gamma Δ Delta
  Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Φ Phi Ψ Psi Ω Omega ⊢ vdash ⊣ dashv → to ← leftarrow
  ⇒ Rightarrow ⇐ Leftarrow ⇔ Leftrightarrow ↔ leftrightarrow ↦ mapsto ⇝ rightsquigarrow
  ↠ twoheadrightarrow ⊸ multimap ↑ uparrow ↓ downarrow ⇓ Downarrow ⇑ Uparrow × times ∀ forall
  ∃ exists ≡ equiv ≈ approx ≤ leq ≥ geq ≠ neq ⊆ subseteq ⊑ sqsubseteq ∈ in ∉ notin ∪ cup ∩ cap
  ∅ emptyset ⟨ langle ⟩ rangle ⟦ llbracket ⟧ rrbracket ▷ triangleright ▸ blacktriangleright
  • bullet · cdot ∘ circ ÷ div … ldots ⊥ bot ⊤ top ∧ wedge ∨ vee ¬ neg ★ star ℓ ell ∖ setminus
  \\ backslash ~ sim`;

const escapes = new Map<string, string>([
  ...[...commandTable.matchAll(/(\S) (\w+)/gu)].map(
    ([, character, name]) => [character ?? "", `\\${name}{}`] as const,
  ),
  ...[..."{}#$%&_"].map((character) => [character, `\\${character}`] as const),
  ...[..."₀₁₂₃₄₅₆₇₈₉"].map((digit, value) => [digit, `{}_{${value}}`] as const),
  ["^", "\\hat{}"],
  ["′", "'"],
  ["≔", ":="],
  [" ", "\\ "],
]);

/** Unicode text as mathematics. Words of two letters or more are set in sans serif. */
function toMath(text: string): string {
  return text.replace(/[A-Za-z][A-Za-z0-9]+|[^]/gu, (piece) =>
    /^[A-Za-z]./.test(piece) ? `\\mathsf{${piece}}` : (escapes.get(piece) ?? piece),
  );
}

/** A rule's name, which mathpartir sets as text. */
function toLabel(rule: string): string {
  return rule.replace(/[^A-Za-z0-9 .()-]/gu, (character) => `$${toMath(character)}$`);
}

function inferRule(node: Derivation, depth: number): string {
  const judgment = toMath(node.judgment);
  const isCulprit = node.failed && !node.premises.some((premise) => premise.failed);
  const conclusion = isCulprit ? `\\boxed{${judgment}}` : judgment;
  const premises = node.premises.map((premise) => inferRule(premise, depth + 1));
  if (node.omitted > 0) premises.push("\\cdots");
  if (node.rule === "" && premises.length === 0) return `{${conclusion}}`;
  const margin = `\n${"  ".repeat(Math.min(depth + 1, 40))}`;
  const label = node.rule === "" ? "" : `[right={${toLabel(node.rule)}}]`;
  const above = premises.length === 0 ? " " : premises.join(` \\\\${margin} `);
  return `\\inferrule*${label}${margin}{${above}}${margin}{${conclusion}}`;
}

/**
 * A derivation as a `mathpar` environment, for the packages mathpartir, amsmath, amssymb and
 * stmaryrd. The premise that failed, if any, is boxed.
 */
export function derivationToLatex(derivation: Derivation): string {
  return `\\begin{mathpar}\n${inferRule(derivation, 0)}\n\\end{mathpar}`;
}
