(* Text files that cannot be used once they are closed. *)
signature OWNED_FILE =
sig
  type reader : affine
  type writer : affine

  val openIn : string -> reader
  val inputLine : reader -> string option * reader
  val inputN : reader * int -> string * reader
  val inputAll : reader -> string * reader
  val closeIn : reader -> unit

  val openOut : string -> writer
  val openAppend : string -> writer
  val output : writer * string -> writer
  val flushOut : writer -> writer
  val closeOut : writer -> unit

  (* A bracket opens a file, and closes it when the function ends or an exception passes. The
     function must give the handle back, and its result is plain, so no handle outlives it. *)
  val withIn : string -> (reader -> 'a * reader) -> 'a
  val withOut : string -> (writer -> 'a * writer) -> 'a
  val withAppend : string -> (writer -> 'a * writer) -> 'a
end

structure OwnedFile :> OWNED_FILE =
struct
  open TextIO

  type reader = instream
  type writer = outstream

  fun inputLine stream = (TextIO.inputLine stream, stream)
  fun inputN (stream, count) = (TextIO.inputN (stream, count), stream)
  fun inputAll stream = (TextIO.inputAll stream, stream)
  fun output (stream, text) = (TextIO.output (stream, text); stream)
  fun flushOut stream = (TextIO.flushOut stream; stream)

  fun bracket (stream, close) action =
    let
      val (result, last) = action stream handle raised => (close stream; raise raised)
    in
      close last;
      close stream;
      result
    end

  fun withIn path action = bracket (openIn path, closeIn) action
  fun withOut path action = bracket (openOut path, closeOut) action
  fun withAppend path action = bracket (openAppend path, closeOut) action
end
