(* A pipeline with one thread for each prime. *)
structure Main =
struct
  fun stream produce =
    let val output = CML.channel ()
    in CML.spawn (fn () => produce output); output
    end

  fun count n output = (CML.send (output, n); count (n + 1) output)

  fun filter (prime, input) output =
    let val n = CML.recv input
    in if n mod prime = 0 then () else CML.send (output, n); filter (prime, input) output
    end

  fun nthPrime (1, input) = CML.recv input
    | nthPrime (n, input) = nthPrime (n - 1, stream (filter (CML.recv input, input)))

  fun main n () =
    (print (Int.toString (nthPrime (n, stream (count 2))) ^ "\n");
     RunCML.shutdown OS.Process.success)

  fun doit count = ignore (RunCML.doit (main (3000 * count), NONE))
end
