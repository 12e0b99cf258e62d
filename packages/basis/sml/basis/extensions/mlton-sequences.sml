signature MLTON_ARRAY = sig val unfoldi : int * 'b * (int * 'b -> 'a * 'b) -> 'a array * 'b end

structure MLtonArray : MLTON_ARRAY =
struct
  fun unfoldi (n, initial, step) =
    let
      val state = ref initial
      fun next index =
        let
          val (item, later) = step (index, !state)
        in
          state := later;
          item
        end
    in
      (Build.tabulateArray (n, next), !state)
    end
end

signature MLTON_VECTOR =
sig
  val create : int -> {done : unit -> 'a vector, sub : int -> 'a, update : int * 'a -> unit}
  val unfoldi : int * 'b * (int * 'b -> 'a * 'b) -> 'a vector * 'b
end

structure MLtonVector : MLTON_VECTOR =
struct
  fun unfoldi request =
    let
      val (items, final) = MLtonArray.unfoldi request
    in
      (Primitive.array_unsafeFreeze items, final)
    end

  (* Elements are set in order: an update may replace one, or add the next. *)
  fun create n =
    let
      val () = Build.checkLength (n, Vector.maxLen)
      val items = ref (Array.fromList [])
      val count = ref 0
      val finished = ref false

      fun sub index = (Range.checkIndex (!count, index); Array.sub (!items, index))

      fun update (index, item) =
        if !finished orelse index < 0 orelse index > !count orelse index >= n then raise Subscript
        else
          (if !count = 0 then items := Array.array (n, item) else ();
           Array.update (!items, index, item);
           if index = !count then count := index + 1 else ())

      fun done () =
        if !finished then raise Fail "Vector.create: already got vector"
        else if !count < n then raise Fail "Vector.create: vector not full"
        else (finished := true; Primitive.array_unsafeFreeze (!items))
    in
      {done = done, sub = sub, update = update}
    end
end

signature MLTON_MONO_VECTOR =
sig
  type t
  type elem

  val fromPoly : elem vector -> t
  val toPoly : t -> elem vector
end

functor MLtonMonoVector (V : MONO_VECTOR) : MLTON_MONO_VECTOR =
struct
  type t = V.vector
  type elem = V.elem

  fun fromPoly items = V.tabulate (Vector.length items, fn index => Vector.sub (items, index))
  fun toPoly items = Vector.tabulate (V.length items, fn index => V.sub (items, index))
end
