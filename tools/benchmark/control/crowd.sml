(* A hundred thousand threads, all blocked at once, pass one message along. *)
structure Main =
struct
  fun relay (_, input) =
    let val output = CML.channel ()
    in CML.spawn (fn () => CML.send (output, CML.recv input + 1)); output
    end

  fun main threads () =
    let
      val first = CML.channel ()
      val last = foldl relay first (List.tabulate (threads, ignore))
    in
      CML.send (first, 0);
      print (Int.toString (CML.recv last) ^ "\n");
      RunCML.shutdown OS.Process.success
    end

  fun doit count = ignore (RunCML.doit (main (100000 * count), NONE))
end
