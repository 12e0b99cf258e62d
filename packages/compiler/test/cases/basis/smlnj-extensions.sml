fun say words = print (String.concatWith " " words ^ "\n")
fun refused attempt = (attempt (); "ran") handle OS.SysErr (message, _) => message

val () = say [Word64.toString (Unsafe.Real64.castToWord 1.5),
              Real.toString (Unsafe.Real64.castFromWord 0wxC004000000000000), Int.toString (Unsafe.wordSize ())]
val () = app (fn attempt => say [refused attempt])
  [fn () => Unsafe.CharVector.update (Unsafe.CharVector.create 1, 0, #"a"),
   fn () => SMLofNJ.Cont.callcc ignore]

val letters = CharVectorSlice.full "abcde"
val (front, rest) = valOf (CharVectorSlice.getVec (letters, 2))
val () = say (front :: map CharVectorSlice.vector [rest, CharVectorSlice.triml 1 (CharVectorSlice.trimr 1 letters)]
              @ [Bool.toString (isSome (CharVectorSlice.getVec (letters, 6)))])
