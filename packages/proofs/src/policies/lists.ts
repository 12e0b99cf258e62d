/** Type safety for lists and structures: Figure 5-6, where `load` and `store` are sel and upd. */
export const lists = `policy {
  w, s : Type;
  int : w;
  ptr : s → w;
  list : w → w;
  settype : (word → o) → w;
  seq1 : w → s;
  seq2 : w → s → s;
  hastype : word → w → o;
  listinv : mem → o;

  maybepair := {y | even y ⇒ y : ptr {int; int}};
  mp_list := list maybepair;

  nil : ΠW : w. pf (0 : list W);
  cons : ΠE : word. ΠW : w. pf (E : list W) → pf (E ≠ 0) → pf (E : ptr {W; list W});
  set : ΠE : word. ΠF : word → o. pf (E : settype F) → pf (F E);
  this : ΠE : word. ΠW : w. ΠS : s. pf (E : ptr (seq2 W S)) → pf (E : ptr {W});
  next : ΠE : word. ΠW : w. ΠS : s. pf (E : ptr (seq2 W S)) → pf (E + 4 : ptr S);
  load : ΠM : mem. ΠA : word. ΠW : w. pf (A : ptr {W}) → pf (listinv M) → pf (sel M A : W);
  store : ΠM : mem. ΠA, V : word. ΠW : w.
    pf (listinv M) → pf (A : ptr {W}) → pf (V : W) → pf (listinv (upd M A V));
  ptraddr : ΠA : word. ΠS : s. pf (A : ptr S) → pf (addr A);

  (* Without these, nothing that an agent computes could be stored. *)
  inti : ΠE : word. pf (E : int);
  seti : ΠE : word. ΠF : word → o. pf (F E) → pf (E : settype F);
  listi : ΠE : word. ΠW : w. pf (E : ptr {W; list W}) → pf (E : list W);

  (* These follow from equality, and let the prover reach E + 8 through E + 4 + 4. *)
  retype : ΠA, B : word. ΠW : w. pf (A = B) → pf (B : W) → pf (A : W) :=
    λA. λB. λW. λe. subst (λx. x : W) B A (sym _ _ e);
  near : ΠE : word. ΠW : w. pf (E : W) → pf (E + 0 : W) := λE. λW. retype _ _ W (pluszero E);
  far : ΠE : word. ΠW : w. ΠA, B : num.
      add (bit0 (bit0 (bit1 none))) A B → pf (E + 4 + lit A : W) → pf (E + lit B : W) :=
    λE. λW. λA. λB. λd. retype _ _ W (sym _ _ (fold E _ A B d));

  forward cons, set, this, next, load, near, far;
}`;
