(* JavaScript decides when to collect, and a running program is never told what was collected. *)

structure MLtonGC =
struct
  fun collect () = ()
  fun pack () = ()
  fun unpack () = ()
  fun setMessages (_ : bool) = ()
  fun setSummary (_ : bool) = ()
end

signature MLTON_WEAK =
sig
  type 'a t

  val get : 'a t -> 'a option
  val new : 'a -> 'a t
end

(* So a weak pointer keeps its value. *)
structure MLtonWeak :> MLTON_WEAK =
struct
  type 'a t = 'a

  fun new value = value
  val get = SOME
end

signature MLTON_FINALIZABLE =
sig
  type 'a t

  val addFinalizer : 'a t * ('a -> unit) -> unit
  val finalizeBefore : 'a t * 'b t -> unit
  val new : 'a -> 'a t
  val touch : 'a t -> unit
  val withValue : 'a t * ('a -> 'b) -> 'b
end

(* And finalizers run when the program ends. *)
structure MLtonFinalizable :> MLTON_FINALIZABLE =
struct
  type 'a t = {value : 'a, due : (unit -> unit) list ref}

  fun finalize due = app (fn action => action () handle _ => ()) (!due before due := [])

  fun new value =
    let
      val due = ref []
    in
      OS.Process.atExit (fn () => finalize due);
      {value = value, due = due}
    end

  fun addFinalizer ({value, due} : 'a t, finalizer) = due := !due @ [fn () => finalizer value]

  fun finalizeBefore (first : 'a t, {due, ...} : 'b t) =
    due := (fn () => finalize (#due first)) :: !due

  fun touch _ = ()
  fun withValue ({value, ...} : 'a t, use) = use value
end
