signature JSON_SOURCE =
sig
  type source

  val openStream : TextIO.instream -> source
  val openFile : string -> source
  val openString : string -> source

  (* Closes the stream too, if `openFile` opened it. *)
  val close : source -> unit
end

(* Characters, with one of lookahead, and the place of the next. *)
structure JSONSource :>
sig
  include JSON_SOURCE

  val withFile : string -> (source -> 'a) -> 'a
  val isClosed : source -> bool
  val peek : source -> char option
  val advance : source -> unit
  val place : source -> string
end =
struct
  type source =
    {stream : TextIO.instream,
     file : string option,
     closed : bool ref,
     line : int ref,
     column : int ref}

  fun make (stream, file) : source =
    {stream = stream, file = file, closed = ref false, line = ref 1, column = ref 1}

  fun openStream stream = make (stream, NONE)
  fun openString text = openStream (TextIO.openString text)
  fun openFile path = make (TextIO.openIn path, SOME path)
  fun isClosed (source : source) = !(#closed source)

  fun close ({stream, file, closed, ...} : source) =
    (closed := true; if isSome file then TextIO.closeIn stream else ())

  fun withFile path read =
    let
      val source = openFile path
    in
      (read source handle problem => (close source; raise problem)) before close source
    end

  fun peek (source : source) = TextIO.lookahead (#stream source)

  fun advance ({stream, line, column, ...} : source) =
    case TextIO.input1 stream of
      SOME #"\n" => (line := !line + 1; column := 1)
    | _ => column := !column + 1

  fun place ({file, line, column, ...} : source) =
    concat
      [case file of
         SOME path => path ^ ":"
       | NONE => "",
       Int.toString (!line),
       ":",
       Int.toString (!column)]
end
