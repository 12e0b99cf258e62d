signature SML90 =
sig
  type instream
  type outstream

  exception Abs
  and Diff
  and Mod
  and Neg
  and Prod
  and Quot
  and Sum
  exception Exp
  and Floor
  and Ln
  and Sqrt
  exception Interrupt
  and Ord
  and Io of string

  val arctan : real -> real
  and cos : real -> real
  and sin : real -> real
  val exp : real -> real
  and ln : real -> real
  and sqrt : real -> real

  val chr : int -> string
  val ord : string -> int
  val explode : string -> string list
  val implode : string list -> string

  val std_in : instream
  val open_in : string -> instream
  val input : instream * int -> string
  val lookahead : instream -> string
  val end_of_stream : instream -> bool
  val close_in : instream -> unit

  val std_out : outstream
  val open_out : string -> outstream
  val output : outstream * string -> unit
  val close_out : outstream -> unit
end

(* The initial basis of the Definition of 1990. *)
structure SML90 :> SML90 =
struct
  type instream = TextIO.instream
  type outstream = TextIO.outstream

  exception Abs = Overflow
  and Diff = Overflow
  and Floor = Overflow
  and Neg = Overflow
  exception Prod = Overflow
  and Quot = Overflow
  and Sum = Overflow
  and Mod = Div
  exception Exp
  and Ln
  and Sqrt
  and Interrupt
  and Ord
  and Io of string

  val (arctan, cos, sin) = (Math.atan, Math.cos, Math.sin)
  fun exp x = let val power = Math.exp x in if Real.isFinite power then power else raise Exp end
  fun ln x = if x > 0.0 then Math.ln x else raise Ln
  fun sqrt x = if x >= 0.0 then Math.sqrt x else raise Sqrt

  fun chr code = str (Char.chr code)
  fun ord text = if text = "" then raise Ord else Char.ord (String.sub (text, 0))
  fun explode text = map str (String.explode text)
  val implode = String.concat

  fun explained action argument =
    action argument handle failure as IO.Io _ => raise Io (exnMessage failure)

  val std_in = TextIO.stdIn
  fun open_in path = explained TextIO.openIn path
  fun input request = explained TextIO.inputN request
  fun lookahead stream = getOpt (Option.map str (explained TextIO.lookahead stream), "")
  fun end_of_stream stream = explained TextIO.endOfStream stream
  fun close_in stream = explained TextIO.closeIn stream

  val std_out = TextIO.stdOut
  fun open_out path = explained TextIO.openOut path
  fun output request = explained TextIO.output request
  fun close_out stream = explained TextIO.closeOut stream
end
