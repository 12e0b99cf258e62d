(* JavaScript's values, for what is too dynamic to give a type in `_import`. *)
signature JS =
sig
  type value
  type 'a promise

  (* Holds what JavaScript threw, or the TypeError for a value that was refused. *)
  exception Error of value

  val undefined : value
  val null : value
  val global : value

  val fromBool : bool -> value
  val fromInt : int -> value
  val fromReal : real -> value
  val fromString : string -> value
  val fromList : value list -> value
  val fromFunction : (value list -> value) -> value
  val object : (string * value) list -> value

  (* These raise Error for a value of another type. *)
  val toBool : value -> bool
  val toInt : value -> int
  val toReal : value -> real
  val toString : value -> string
  val toList : value -> value list

  val typeOf : value -> string
  val isNullish : value -> bool
  val same : value * value -> bool
  val instanceOf : value * value -> bool
  val show : value -> string

  val get : value * string -> value
  val set : value * string * value -> unit
  val keys : value -> string list

  val call : value * value list -> value
  val callMethod : value * string * value list -> value
  val new : value * value list -> value

  (* Suspends the running thread, and lets the event loop run, until the promise is settled. *)
  val await : 'a promise -> 'a

  structure Promise :
  sig
    val resolve : 'a -> 'a promise
    val reject : exn -> 'a promise
    val new : ({resolve : 'a -> unit, reject : exn -> unit} -> unit) -> 'a promise
    val map : ('a -> 'b) -> 'a promise -> 'b promise
    val andThen : ('a -> 'b promise) -> 'a promise -> 'b promise
    val catch : (exn -> 'a promise) -> 'a promise -> 'a promise
    val all : 'a promise list -> 'a list promise
    val fromValue : value -> value promise
    val toValue : value promise -> value
  end
end
