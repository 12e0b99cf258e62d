(* What one representation of sequences provides. The rest is derived from it, for polymorphic and
   monomorphic sequences alike: the latter ignore the type parameter. *)

signature VECTOR_STORAGE =
sig
  type 'a elem
  type 'a vector

  val maxLen : int
  val tabulate : int * (int -> 'a elem) -> 'a vector
  val fromList : 'a elem list -> 'a vector
  val concat : 'a vector list -> 'a vector
  val length : 'a vector -> int
  val sub : 'a vector * int -> 'a elem
  val unsafeSub : 'a vector * int -> 'a elem
  (* From the first index up to, but without, the second. *)
  val unsafeSlice : 'a vector * int * int -> 'a vector
end

signature ARRAY_STORAGE =
sig
  type 'a elem
  type 'a vector
  eqtype 'a array

  val maxLen : int
  val array : int * 'a elem -> 'a array
  val tabulate : int * (int -> 'a elem) -> 'a array
  val fromList : 'a elem list -> 'a array
  val length : 'a array -> int
  val sub : 'a array * int -> 'a elem
  val update : 'a array * int * 'a elem -> unit
  val unsafeSub : 'a array * int -> 'a elem
  val unsafeUpdate : 'a array * int * 'a elem -> unit
  val unsafeSlice : 'a array * int * int -> 'a vector
  (* Source, start, stop, target, and where to put it. The two ranges may overlap. *)
  val unsafeCopy : 'a array * int * int * 'a array * int -> unit

  val vectorLength : 'a vector -> int
  val vectorUnsafeSub : 'a vector * int -> 'a elem
end
