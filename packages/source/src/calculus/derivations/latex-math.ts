/** Unicode text as LaTeX, in ASCII alone. */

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
  ⊕ oplus ⊗ otimes ⊨ models ⊂ subset ⊇ supseteq ⊃ supset ≅ cong ≃ simeq ≺ prec ⪯ preceq
  □ square ∗ ast ⋆ star ∞ infty ∂ partial ⊎ uplus ⟶ longrightarrow ⟹ Longrightarrow ↪ hookrightarrow
  ◁ triangleleft ∼ sim ⋯ cdots ✓ checkmark ⌊ lfloor ⌋ rfloor ⌈ lceil ⌉ rceil ⊔ sqcup ⊓ sqcap ∥ parallel
  ⦇ llparenthesis ⦈ rrparenthesis \\ backslash ~ sim`;

const escapes = new Map<string, string>([
  ...[...commandTable.matchAll(/(\S) (\w+)/gu)].map(
    ([, character, name]) => [character ?? "", `\\${name}{}`] as const,
  ),
  ...[..."{}#$%&_"].map((character) => [character, `\\${character}`] as const),
  ...[..."₀₁₂₃₄₅₆₇₈₉"].map((digit, value) => [digit, `{}_{${value}}`] as const),
  ["^", "\\mbox{\\^{}}"],
  ['"', "\\texttt{\\char34}"],
  ["−", "-"],
  ["′", "{}'"],
  ["'", "{}'"],
  ["≔", ":="],
  [" ", "\\ "],
]);

/** A character that has no command is written as its number, since pdflatex would stop at it. */
function escape(character: string): string {
  const known = escapes.get(character);
  if (known !== undefined) return known;
  if (/[ -~]/.test(character)) return /[A-Za-z0-9]/.test(character) ? character : `{${character}}`;
  const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
  return `\\mbox{\\tiny U+${code}}`;
}

/** Text as mathematics. Words of two letters or more are set in sans serif. */
export function toMath(text: string): string {
  return text.replace(/[A-Za-z][A-Za-z0-9]+|Γ\d+|[^]/gu, (piece) => {
    if (/^[A-Za-z]./.test(piece)) return `\\mathsf{${piece}}`;
    return /^Γ\d/.test(piece) ? `\\Gamma_{${piece.slice(1)}}` : escape(piece);
  });
}

/** A rule's name, which mathpartir sets as text. */
export function toLabel(rule: string): string {
  return rule.replace(/[^A-Za-z0-9 .()-]/gu, (character) => `$${toMath(character)}$`);
}

/** Cuts text into lines of at most `width` characters, at spaces where there are any. */
export function wrap(text: string, width: number): string[] {
  const line = new RegExp(`.{1,${width}}(?: +|$)|.{1,${width}}`, "gsu");
  return (text.match(line) ?? [""]).map((piece) => piece.trimEnd());
}
