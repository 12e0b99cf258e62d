(* `map` and `foldl` are specialised to their functions, and the reference becomes a variable. *)
fun total prices =
  let val count = ref 0
      val doubled = map (fn price => (count := !count + 1; 2 * price)) prices
  in foldl op + 0 doubled + !count
  end

val () = print (Int.toString (total [1, 2, 3]) ^ Int.toString (total []))
