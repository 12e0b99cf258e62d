(* The output buffers that hold something, so that they are flushed when the program ends. *)
structure Unflushed =
struct
  local
    val buffers : (int ref * (unit -> unit)) list ref = ref []
    val scheduled = ref false

    (* One at a time, so that a failure spares the rest. A flush removes its buffer, and may fill
       another. *)
    fun flushNext () =
      case !buffers of
        [] => scheduled := false
      | (_, flush) :: _ => (Primitive.program_flushAtExit flushNext; flush ())
  in
    (* A buffer is known by its counter. *)
    fun add (counter, flush) =
      (buffers := (counter, flush) :: !buffers;
       if !scheduled then () else (scheduled := true; Primitive.program_flushAtExit flushNext))

    fun remove counter = buffers := List.filter (fn (other, _) => other <> counter) (!buffers)
  end
end
