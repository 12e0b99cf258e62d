signature PP_STREAM =
sig
  type device
  type stream
  type token
  type style

  (* From the indentation of the box around, or from the column where this box starts. *)
  datatype indent = Abs of int | Rel of int

  val openStream : device -> stream
  val flushStream : stream -> unit
  val closeStream : stream -> unit
  val getDevice : stream -> device

  (* Which breaks of a box end a line: none; all; all unless the box fits; those after which the
     next piece does not fit; those, and any that moves text to the left. *)
  val openHBox : stream -> unit
  val openVBox : stream -> indent -> unit
  val openHVBox : stream -> indent -> unit
  val openHOVBox : stream -> indent -> unit
  val openBox : stream -> indent -> unit
  val closeBox : stream -> unit

  val token : stream -> token -> unit
  val string : stream -> string -> unit
  val pushStyle : stream * style -> unit
  val popStyle : stream -> unit

  (* Either `nsp` spaces, or a new line that is indented by `offset` more than its box. *)
  val break : stream -> {nsp : int, offset : int} -> unit
  val space : stream -> int -> unit
  val cut : stream -> unit
  val newline : stream -> unit
  val nbSpace : stream -> int -> unit
  val control : stream -> (device -> unit) -> unit
end

signature PP_DUMPING_STREAM =
sig
  include PP_STREAM
  val dump : TextIO.outstream * stream -> unit
end
