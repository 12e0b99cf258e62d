import type { Help } from "@knotml/source";

const policy =
  "policy lists { entry f requires rx : ptr {int; int} ∧ listinv rM ensures listinv rM };";
const proved = (code: string): string => `${policy} agent f { ${code} }; prove;`;

export const pccHelp: Help = {
  source: "Necula, Proof-Carrying Code, in Advanced Topics in Types and Programming Languages",
  firstPane: "Paths",
  sections: [
    {
      title: "Phrases",
      forms: [
        [
          "policy lists { … }",
          "The host's policy, extending `lists`, `arrays`, `privacy`, or the logic alone",
          policy,
        ],
        [
          "agent f { … }",
          "Loads an agent, and generates its goals",
          `${policy} agent f { rR := Mem[rx]; return };`,
        ],
        [
          "prove   prove { 1 := M }",
          "The producer finds the proofs that are not given",
          proved("rR := Mem[rx + 4]; return"),
        ],
        [
          "proof { 1 := M; … }",
          "The host checks a proof, with no search",
          `${policy} agent f { rR := Mem[rx]; return }; proof { 1 := ptraddr _ _ u1; 2 := u2 };`,
        ],
        [
          "run with r = n, Mem[n] = [n, …]",
          "Runs an admitted agent; `unchecked run` runs any",
          `${proved("rR := Mem[rx + 4]; return")} run with rx = 8, Mem[8] = [1, 2];`,
        ],
        [
          "evaluate { … }",
          "Evaluates instructions symbolically",
          "evaluate { rt := rx + 4; rt := Mem[rt] };",
        ],
        [
          "theorem F   theorem F := M",
          "Proves a formula, or checks a proof",
          "theorem ∀x. 0 < x ⇒ 0 ≤ x - 1;",
        ],
      ],
    },
    {
      title: "Agents",
      forms: [
        [
          "r := e   r := Mem[e]   Mem[e] := e",
          "A register's name starts with `r`; a word is 4 bytes",
          proved("rt := Mem[rx]; Mem[rx + 4] := rt × 2; return"),
        ],
        [
          "L: INV F   if e jump L   jump L",
          "Every loop needs an invariant",
          proved("L: INV listinv rM; if rn ≤ 0 jump End; rn := rn - 1; jump L; End: return"),
        ],
        [
          "function g requires F ensures F keeps r",
          "Starts a function, which `call g` calls",
          proved(
            "call g; return; function g requires listinv rM ensures listinv rM keeps rx; return",
          ),
        ],
        [
          "jump at e to L, …   UNREACHABLE",
          "An indirect jump, and a place that is never reached",
          proved("rj := L; jump at rj to L; L: if 1 = 1 jump End; UNREACHABLE; End: return"),
        ],
      ],
    },
    {
      title: "Policies",
      forms: [
        [
          "c : T   c := M",
          "Declares and defines in LF: formulas are `o`, and proofs `pf F`",
          "policy { small : word → o; smalli : Πx : word. pf (x < 10) → pf (small x) }; theorem small 3;",
        ],
        [
          "E : W   ptr {W; W}   {y | F}",
          "The types of `lists`",
          "policy lists; theorem 0 : list {y | even y};",
        ],
        [
          "service s requires F does r := e gives r",
          "A function of the host; with `exits` it never returns",
          "policy { service tick requires 0 < rn does rn := rn - 1; entry f requires 0 < rn }; " +
            "agent f { call tick; return }; prove;",
        ],
        [
          "register r : T := M",
          "A register that only specifications see",
          "policy { register rcost : word := 0; service tick does rcost := rcost + 1 };",
        ],
        [
          "forward c, …",
          "Tells the prover to use these rules forwards",
          "policy { big : word → o; use : Πx : word. pf (big x) → pf (addr x); forward use };",
        ],
      ],
    },
  ],
  slips: [
    { words: ["goto"], hint: "Write `jump L`.", example: "agent f { goto L };" },
    { words: ["invariant"], hint: "Write `INV F`.", example: "agent f { invariant true };" },
  ],
};
