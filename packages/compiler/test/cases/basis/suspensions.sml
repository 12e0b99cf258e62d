val answer = SMLofNJ.Susp.delay (fn () => (print "computed\n"; 21))
val () = print "delayed\n"
val () = print (Int.toString (SMLofNJ.Susp.force answer + SMLofNJ.Susp.force answer) ^ "\n")
