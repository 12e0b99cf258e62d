fun say words = print (String.concatWith " " words ^ "\n")

structure RE = RegExpFn (structure P = AwkSyntax structure E = BackTrackEngine)
structure Dfa = RegExpFn (structure P = AwkSyntax structure E = DfaEngine)

fun textOf {pos, len} = "<" ^ Substring.string (Substring.slice (pos, 0, SOME len)) ^ ">"
fun groups (MatchTree.Match (span, inner)) = concat (textOf span :: map (fn g => "(" ^ groups g ^ ")") inner)
fun report NONE = say ["none"]
  | report (SOME (tree, rest)) = say [groups tree, "|" ^ String.toString (Substring.string rest)]

fun find (pattern, text) = report (RE.find (RE.compileString pattern) Substring.getc (Substring.full text))
val () = app find
  [("[a-c]+", "xxabcabd"), ("([a-z]+)@(([a-z]+)\\.org)", "to: me@knot.org!"), ("a|ab|abc", "abcd"),
   ("x{2,3}", "x xxxx"), ("[^0-9 ]+$", "12 ab cd"), ("^b", "a\nb"), ("(a)|(b)", "b"), ("(ab)*c", "ababc"),
   ("\\x41\\102.", "ABC"), ("[]-]+", "a-]b"), ("q", "abc"), ("a*", ""), ("(a*)*b", "aab")]

val () = report (Dfa.prefix (Dfa.compileString "(a|b)*abb") Substring.getc (Substring.full "babbabba"))
val () = report (Dfa.prefix (Dfa.compileString "b") Substring.getc (Substring.full "ab"))

val token = RE.match [("if", fn _ => "keyword"), ("[a-z]+", fn _ => "name")] Substring.getc
val () = say (map (#1 o valOf o token o Substring.full) ["if x", "iffy"])

val () = say (map (fn bad => (RE.compileString bad; "read") handle RE.CannotParse => "refused")
                ["(a", "a)", "[a", "*", "a{3,2}", "\\"])

(* Backtracking would take 2^1000 steps. *)
val () = find ("(a|a)*b", CharVector.tabulate (1000, fn _ => #"a"))
