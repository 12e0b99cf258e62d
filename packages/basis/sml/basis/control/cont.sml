signature MLTON_CONT =
sig
  type 'a t

  val callcc : ('a t -> 'a) -> 'a
  val isolate : ('a -> unit) -> 'a t
  val prepend : 'a t * ('b -> 'a) -> 'b t
  val throw : 'a t * 'a -> 'b
  val throw' : 'a t * (unit -> 'a) -> 'b
end

structure Continuation :> MLTON_CONT =
struct
  (* It takes a computation, to run in the place to which it leads. *)
  type 'a t = (unit -> 'a) -> unit

  fun callcc receiver =
    let
      val () = Stack.refuseIfNested "callcc"
      val thrown = ref NONE
      val here = Primitive.stack_capture ()
    in
      case !thrown of
        NONE => receiver (fn compute => (thrown := SOME compute; Stack.resume here))
      | SOME compute => (thrown := NONE; compute ())
    end

  fun isolate body compute =
    Stack.start (fn () => (body (compute ()) : unit; OS.Process.exit OS.Process.success))

  fun prepend (continuation : 'a t, first) compute = continuation (fn () => first (compute ()))

  fun throw' (continuation, compute) =
    (Stack.refuseIfNested "throw"; continuation compute : unit; Stack.abandoned ())

  fun throw (continuation, value) = throw' (continuation, fn () => value)
end
