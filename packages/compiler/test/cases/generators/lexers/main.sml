fun inPieces (width, text) =
  let val rest = ref (Substring.full text)
  in
    fn _ =>
      let val (first, others) = Substring.splitAt (!rest, Int.min (width, Substring.size (!rest)))
      in rest := others; Substring.string first end
  end

fun tokens next =
  (case next () of NONE => [] | SOME token => token :: tokens next)
  handle Words.LexError => ["no rule"]

val text = "#one\n1 12 1234 1.5 1. # @\n(* a (* b *)\n*)@ \206\187\206\187\226\134\146 a-]^\n#two\n!1"
val whole = tokens (Words.makeLexer (inPieces (1000, text)))
val () = app (fn token => print (token ^ "\n")) whole
val () = print (Bool.toString (List.all (fn width => tokens (Words.makeLexer (inPieces (width, text))) = whole) [1, 2, 3, 7]) ^ "\n")

(* A token that nothing can lengthen is given at once, as a prompt needs. *)
val reads = ref 0
val _ = Words.makeLexer (fn _ => (reads := !reads + 1; "@")) ()
val () = print (Int.toString (!reads) ^ " read\n")

val () = print (Retries.makeLexer (inPieces (2, "ashe"), 5000000000) (ref []) () ^ "\n")
