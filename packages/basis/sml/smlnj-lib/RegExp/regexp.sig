signature REGEXP_PARSER =
sig
  val scan : (char, 's) StringCvt.reader -> (RegExpSyntax.syntax, 's) StringCvt.reader
end

signature REGEXP_ENGINE =
sig
  type regexp
  type 's match = {pos : 's, len : int} MatchTree.match_tree

  val compile : RegExpSyntax.syntax -> regexp

  (* `find` searches the stream. The others look only at its start. *)
  val find : regexp -> (char, 's) StringCvt.reader -> ('s match, 's) StringCvt.reader
  val prefix : regexp -> (char, 's) StringCvt.reader -> ('s match, 's) StringCvt.reader
  val match :
    (RegExpSyntax.syntax * ('s match -> 'a)) list
    -> (char, 's) StringCvt.reader
    -> ('a, 's) StringCvt.reader
end

signature REGEXP =
sig
  type regexp
  type 's match = {pos : 's, len : int} MatchTree.match_tree

  exception CannotParse

  val compile : (char, 's) StringCvt.reader -> (regexp, 's) StringCvt.reader
  val compileString : string -> regexp
  val find : regexp -> (char, 's) StringCvt.reader -> ('s match, 's) StringCvt.reader
  val prefix : regexp -> (char, 's) StringCvt.reader -> ('s match, 's) StringCvt.reader
  val match :
    (string * ('s match -> 'a)) list -> (char, 's) StringCvt.reader -> ('a, 's) StringCvt.reader
end
