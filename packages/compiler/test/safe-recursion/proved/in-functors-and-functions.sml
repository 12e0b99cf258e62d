(* A proof holds for every time that a group is entered, whatever the parameters are. *)
functor Counter (Step : sig val next : int -> int end) = struct
  fun twice f = f o f
  structure rec Up :> sig val start : int val run : int -> int end = struct
    val start = Step.next 0
    val run = twice (fn n => Down.run (Step.next n))
  end
  and Down :> sig val run : int -> int end = struct
    fun run n = n - Up.start
  end
end
structure ByTen = Counter (struct fun next n = n * 2 + 10 end)

fun depth (limit, report : int -> unit) =
  let
    structure rec A :> sig val go : int -> int end = struct
      val below = if limit = 0 then 0 else depth (limit - 1, report)
      val () = report below
      fun go n = if n = 0 then below else B.go (n - 1)
    end
    and B :> sig val go : int -> int end = struct fun go n = 1 + A.go n end
  in
    A.go 2
  end

fun show n = print (Int.toString n ^ "\n")
val () = show (ByTen.Up.run 1 + depth (2, show))
