/** The logic that every policy extends: Figures 5-5, 5-10 and 5-11, completed. */
export const logic = `policy {
  word, mem, o : Type;
  pf : o → Type;

  (* Numerals are binary, with the least bit outermost. Division rounds down. *)
  num : Type;
  none : num;
  bit0, bit1 : num → num;
  lit : num → word;
  plus, minus, times, quotient : word → word → word;
  sel : mem → word → word;
  upd : mem → word → word → mem;

  true, false : o;
  not : o → o;
  and, or, impl : o → o → o;
  all, some : (word → o) → o;
  eq, neq, le, lt : word → word → o;
  even, addr : word → o;

  truei : pf true;
  falsee : ΠP : o. pf false → pf P;
  noti : ΠP : o. (pf P → pf false) → pf (¬P);
  note : ΠP : o. pf (¬P) → pf P → pf false;
  andi : ΠP, R : o. pf P → pf R → pf (P ∧ R);
  andel : ΠP, R : o. pf (P ∧ R) → pf P;
  ander : ΠP, R : o. pf (P ∧ R) → pf R;
  oril : ΠP, R : o. pf P → pf (P ∨ R);
  orir : ΠP, R : o. pf R → pf (P ∨ R);
  ore : ΠP, R, Q : o. pf (P ∨ R) → (pf P → pf Q) → (pf R → pf Q) → pf Q;
  impi : ΠP, R : o. (pf P → pf R) → pf (P ⇒ R);
  impe : ΠP, R : o. pf (P ⇒ R) → pf P → pf R;
  alli : ΠP : word → o. (Πv : word. pf (P v)) → pf (all P);
  alle : ΠP : word → o. ΠE : word. pf (all P) → pf (P E);
  somei : ΠP : word → o. ΠE : word. pf (P E) → pf (some P);
  somee : ΠP : word → o. ΠQ : o. pf (some P) → (Πv : word. pf (P v) → pf Q) → pf Q;

  refl : ΠA : word. pf (A = A);
  mem0 : ΠM : mem. ΠA, V, B : word. pf (A = B) → pf (sel (upd M A V) B = V);
  mem1 : ΠM : mem. ΠA, V, B : word. pf (A ≠ B) → pf (sel (upd M A V) B = sel M B);
  trans : ΠA, B, C : word. pf (A = B) → pf (B = C) → pf (A = C);
  sym : ΠA, B : word. pf (A = B) → pf (B = A);
  subst : ΠP : word → o. ΠA, B : word. pf (A = B) → pf (P A) → pf (P B);
  neqe : ΠA, B : word. pf (A ≠ B) → pf (A = B) → pf false;

  (* inc A B says that B is A + 1, and add A B C that C is A + B. *)
  inc : num → num → Type;
  incnone : inc none (bit1 none);
  inc0 : ΠA : num. inc (bit0 A) (bit1 A);
  inc1 : ΠA, B : num. inc A B → inc (bit1 A) (bit0 B);
  add : num → num → num → Type;
  addleft : ΠA : num. add none A A;
  addright : ΠA : num. add A none A;
  add00 : ΠA, B, C : num. add A B C → add (bit0 A) (bit0 B) (bit0 C);
  add01 : ΠA, B, C : num. add A B C → add (bit0 A) (bit1 B) (bit1 C);
  add10 : ΠA, B, C : num. add A B C → add (bit1 A) (bit0 B) (bit1 C);
  add11 : ΠA, B, C, D : num. add A B C → inc C D → add (bit1 A) (bit1 B) (bit0 D);

  litplus : ΠA, B, C : num. add A B C → pf (lit A + lit B = lit C);
  pluszero : ΠA : word. pf (A + 0 = A);
  comm : ΠA, B : word. pf (A + B = B + A);
  assoc : ΠA, B, C : word. pf (A + B + C = A + (B + C));
  fold : ΠE : word. ΠA, B, C : num. add A B C → pf (E + lit A + lit B = E + lit C) :=
    λE. λA. λB. λC. λd.
      subst (λx. E + lit A + lit B = E + x) _ _ (litplus _ _ _ d) (assoc E (lit A) (lit B));
  eveni : ΠA : word. pf (even (A × 2));
  evene : ΠA : word. pf (even (A × 2 + 1)) → pf false;

  litle : ΠA, B, C : num. add A B C → pf (lit A ≤ lit C);
  litlt : ΠA, B, C : num. inc A B → pf (lit B ≤ lit C) → pf (lit A < lit C);
  leplus : ΠA, B, C : word. pf (A ≤ B) → pf (0 ≤ C) → pf (A ≤ B + C);
  leminus : ΠA, B : word. pf (A ≤ B) → pf (0 ≤ B - A);
  minusle : ΠA, B, C : word. pf (A ≤ B) → pf (0 ≤ C) → pf (A - C ≤ B);
  minuslt : ΠA, B, C : word. pf (A ≤ B) → pf (0 < C) → pf (A - C < B);
  succle : ΠA, B : word. pf (A < B) → pf (A + 1 ≤ B);
  lepred : ΠA, B : word. pf (A < B) → pf (A ≤ B - 1);
  eqle : ΠA, B : word. pf (A = B) → pf (A ≤ B);
  ltle : ΠA, B : word. pf (A < B) → pf (A ≤ B);
  letrans : ΠA, B, C : word. pf (A ≤ B) → pf (B ≤ C) → pf (A ≤ C);
  ltletrans : ΠA, B, C : word. pf (A < B) → pf (B ≤ C) → pf (A < C);
  lelttrans : ΠA, B, C : word. pf (A ≤ B) → pf (B < C) → pf (A < C);
  leneq : ΠA, B : word. pf (B ≠ A) → pf (A ≤ B) → pf (A < B);
  ltneq : ΠA, B : word. pf (A < B) → pf (A ≠ B);
  neqsym : ΠA, B : word. pf (A ≠ B) → pf (B ≠ A);
  lte : ΠA, B : word. pf (A < B) → pf (B ≤ A) → pf false;
}`;
