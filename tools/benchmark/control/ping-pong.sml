(* Two threads pass a counter back and forth. *)
structure Main =
struct
  fun play rounds () =
    let
      val (there, back) = (CML.channel (), CML.channel ())
      fun answer () = (CML.send (back, CML.recv there + 1); answer ())
      fun serve (0, count) = count
        | serve (left, count) = (CML.send (there, count); serve (left - 1, CML.recv back))
    in
      CML.spawn answer;
      print (Int.toString (serve (rounds, 0)) ^ "\n");
      RunCML.shutdown OS.Process.success
    end

  fun doit count = ignore (RunCML.doit (play (5000000 * count), NONE))
end
