(* Tells a lexer's keywords from its identifiers. *)
functor KeywordFn
  (Lexicon :
   sig
     type token
     type pos

     val ident : Atom.atom * pos * pos -> token
     val keywords : (string * (pos * pos -> token)) list
   end) :
sig
  type token
  type pos

  val keyword : string * pos * pos -> token
end =
struct
  open Lexicon

  val table =
    foldl (fn ((word, make), table) => AtomMap.insert (table, Atom.atom word, make)) AtomMap.empty
      keywords

  fun keyword (word, start, stop) =
    let
      val name = Atom.atom word
    in
      case AtomMap.find (table, name) of
        SOME make => make (start, stop)
      | NONE => ident (name, start, stop)
    end
end
