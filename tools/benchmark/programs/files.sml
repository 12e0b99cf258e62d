(* Text I/O: writes a table, then reads it back by lines and by characters. *)
structure Main =
struct
  fun write (name, rows) =
    let
      val out = TextIO.openOut name
      fun row i =
        if i = rows then ()
        else
          (TextIO.output (out, Int.toString i);
           TextIO.output1 (out, #",");
           TextIO.output (out, "item " ^ Int.toString (i * 37 mod 1009) ^ ",some more text\n");
           row (i + 1))
    in
      row 0;
      TextIO.closeOut out
    end

  fun reading name read =
    let val stream = TextIO.openIn name
    in read stream before TextIO.closeIn stream
    end

  fun sumFirstColumn total stream =
    case TextIO.inputLine stream of
      NONE => total
    | SOME line =>
        let val first = hd (String.fields (fn c => c = #",") line)
        in sumFirstColumn ((total + valOf (Int.fromString first)) mod 1000003) stream
        end

  fun countSpaces count stream =
    case TextIO.input1 stream of
      NONE => count
    | SOME c => countSpaces (if Char.isSpace c then count + 1 else count) stream

  fun doit n =
    let val name = OS.FileSys.tmpName ()
    in
      write (name, 500000 * n);
      print (Int.toString (reading name (sumFirstColumn 0)) ^ "\n");
      print (Int.toString (reading name (countSpaces 0)) ^ "\n");
      OS.FileSys.remove name
    end
end
