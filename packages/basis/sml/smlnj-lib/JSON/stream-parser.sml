structure JSONStreamParser :
sig
  include JSON_SOURCE

  type 'context callbacks =
    {null : 'context -> 'context,
     boolean : 'context * bool -> 'context,
     integer : 'context * IntInf.int -> 'context,
     float : 'context * real -> 'context,
     string : 'context * string -> 'context,
     startObject : 'context -> 'context,
     objectKey : 'context * string -> 'context,
     endObject : 'context -> 'context,
     startArray : 'context -> 'context,
     endArray : 'context -> 'context,
     error : 'context * string -> unit}

  (* Reads one value. If `error` returns, Fail is raised. *)
  val parse : 'context callbacks -> source * 'context -> 'context
  val parseFile : 'context callbacks -> string * 'context -> 'context
end =
struct
  open JSONSource
  structure Lexer = JSONLexer

  type 'context callbacks =
    {null : 'context -> 'context,
     boolean : 'context * bool -> 'context,
     integer : 'context * IntInf.int -> 'context,
     float : 'context * real -> 'context,
     string : 'context * string -> 'context,
     startObject : 'context -> 'context,
     objectKey : 'context * string -> 'context,
     endObject : 'context -> 'context,
     startArray : 'context -> 'context,
     endArray : 'context -> 'context,
     error : 'context * string -> unit}

  datatype container = InArray | InObject

  fun parse (on : 'context callbacks) (source, initial) =
    let
      val context = ref initial
      fun signal callback = context := callback (!context)
      fun report (callback, datum) = context := callback (!context, datum)
      fun next c = (Lexer.skipBlanks source; Lexer.accept (source, c))

      fun scalar (SOME #"\"") = report (#string on, Lexer.string source)
        | scalar (SOME #"n") = (Lexer.keyword (source, "null"); signal (#null on))
        | scalar (SOME #"t") = (Lexer.keyword (source, "true"); report (#boolean on, true))
        | scalar (SOME #"f") = (Lexer.keyword (source, "false"); report (#boolean on, false))
        | scalar first =
            if Char.contains "-0123456789" (getOpt (first, #" ")) then
              case Lexer.number source of
                Lexer.Integer number => report (#integer on, number)
              | Lexer.Float number => report (#float on, number)
            else Lexer.expected (source, "a value")

      (* The open containers are a list, innermost first, so depth takes no stack. *)
      fun value outer =
        if next #"[" then
          (signal (#startArray on);
           if next #"]" then finish (#endArray on, outer) else value (InArray :: outer))
        else if next #"{" then
          (signal (#startObject on);
           if next #"}" then finish (#endObject on, outer) else member (InObject :: outer))
        else (scalar (peek source); afterValue outer)

      and member containers =
        (Lexer.skipBlanks source;
         report (#objectKey on, Lexer.string source);
         if next #":" then value containers else Lexer.expected (source, "`:`"))

      and finish (callback, outer) = (signal callback; afterValue outer)

      and afterValue [] = !context
        | afterValue (containers as InArray :: outer) =
            if next #"," then value containers
            else if next #"]" then finish (#endArray on, outer)
            else Lexer.expected (source, "`,` or `]`")
        | afterValue (containers as InObject :: outer) =
            if next #"," then member containers
            else if next #"}" then finish (#endObject on, outer)
            else Lexer.expected (source, "`,` or `}`")

      fun fail message = (#error on (!context, message); raise Fail message)
    in
      if isClosed source then fail "the JSON source is closed"
      else
        (Lexer.skipByteOrderMark source; value [])
        handle Lexer.Syntax problem => fail (concat ["bad JSON at ", place source, ": ", problem])
    end

  fun parseFile on (path, initial) = withFile path (fn source => parse on (source, initial))
end
