(* The output buffers that hold something, so that they are flushed when the program ends. *)
structure Unflushed =
struct
  local
    val buffers : (int ref * (unit -> unit)) list ref = ref []
    val scheduled = ref false

    (* An exit action that runs later, and writes, schedules this again. *)
    fun flushAll () =
      (scheduled := false; app (fn (_, flush) => flush () handle _ => ()) (!buffers))
  in
    (* A buffer is known by its counter. *)
    fun add (counter, flush) =
      (buffers := (counter, flush) :: !buffers;
       if !scheduled then () else (scheduled := true; Primitive.program_atExit flushAll))

    fun remove counter = buffers := List.filter (fn (other, _) => other <> counter) (!buffers)
  end
end
