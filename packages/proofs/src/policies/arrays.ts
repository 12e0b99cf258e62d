/** Arrays of structures, whose first word is their length (Solution 5.2.5). */
export const arrays = `policy lists {
  array : s → w;
  sizeof : s → word → o;

  size1 : ΠW : w. pf (sizeof {W} 4);
  size2 : ΠW : w. ΠS : s. ΠA, B : num.
    add (bit0 (bit0 (bit1 none))) A B → pf (sizeof S (lit A)) → pf (sizeof (seq2 W S) (lit B));

  index : ΠA, I, N : word. ΠS : s. ΠM : mem.
    pf (A : array S) → pf (sizeof S N) → pf (0 ≤ I) → pf (listinv M) → pf (I < sel M A)
    → pf (A + 4 + I × N : ptr S);

  (* The length can be read, and is the same in every memory that is well typed. *)
  header : ΠA : word. ΠS : s. pf (A : array S) → pf (addr A);
  length : ΠA : word. ΠS : s. ΠM, N : mem.
    pf (A : array S) → pf (listinv M) → pf (listinv N) → pf (sel M A = sel N A);

  forward index;
}`;
