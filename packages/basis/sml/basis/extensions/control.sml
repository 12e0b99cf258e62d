structure Control =
struct
  structure Print =
  struct
    (* The prompt reads these after each phrase. *)
    val printDepth = ref 12
    val printLength = ref 40
    val stringDepth = ref 1000000
    val intinfDepth = ref 1000000
    val signatures = ref 1000

    (* These, like the rest of this file, are here for the files that set them, and have no effect. *)
    val linewidth = ref 79
    val printLoop = ref true
    val printOpens = ref true
  end

  val polyEqWarn = ref false
  val printWarnings = ref true
end

structure Compiler = struct structure Control = Control end

(* `CM.make` is no function: the compiler follows it, as it does `use`. *)
structure CM =
struct
  type 'a controller = {get : unit -> 'a, set : 'a -> unit}

  structure Control =
  struct
    local
      fun switch initial : bool controller =
        let val state = ref initial in {get = fn () => !state, set = fn value => state := value} end
    in
      val verbose = switch false
      val keep_going = switch true
      val warn_obsolete = switch false
    end
  end
end
