(* MLton, SMLofNJ and Unsafe. *)
val cell = ref 0
val () = check "eq" (list bool)
  (fn () => [MLton.eq (cell, cell), MLton.eq (cell, ref 0), MLton.equal ([1], [1])])
val () = table "rotations" Word.toString (fn f => f 0wx80000012)
  [fn w => MLton.Word.rol (w, 0w4), fn w => MLton.Word.ror (w, 0w36),
   fn w => MLton.Word.rol (w, 0w0), MLton.Word.bswap]
val () = check "cast" Word64.toString (fn () => MLton.Real64.castToWord 1.0)
val () = table "toWord" Word.toString (MLton.Real.toWord IEEEReal.TO_ZERO) [4294967295.5, ~1.0]
val () = check "gcd" large (fn () => MLton.IntInf.gcd (~12, 18))
val () = check "srand" Word.toString
  (fn () => (MLton.Random.srand 0w0; ignore (MLton.Random.rand ()); MLton.Random.rand ()))
val () = check "unfoldi" (pair (ints o Vector.foldr op :: [], int))
  (fn () => MLton.Vector.unfoldi (3, 1, fn (i, n) => (n + i, 2 * n)))
val {done, sub, update} = MLton.Vector.create 2
val () = table "create" int (fn f => f ())
  [fn () => sub 0, fn () => (update (1, 5); 0), fn () => (update (0, 4); sub 0),
   Vector.length o done,
   fn () => (update (1, 5); Vector.sub (done (), 1))]
val () = check "toPoly" string
  (fn () => MLton.CharVector.fromPoly (Vector.map Char.succ (MLton.CharVector.toPoly "HAL")))
val () = check "weak" (option int) (fn () => Option.map ! (MLton.Weak.get (MLton.Weak.new cell)))
val () = check "platform" bool
  (fn () => let open MLton.Platform.OS in fromString (SMLofNJ.SysInfo.getOSName ()) = SOME host end)

val (name, stream) = MLton.TextIO.mkstemps {prefix = "scratch", suffix = ".txt"}
val () = (TextIO.output (stream, "abc"); Posix.FileSys.ftruncate (MLton.TextIO.outFd stream, 2);
          TextIO.closeOut stream)
val () = check "mkstemps" (pair (option string, string)) (fn () =>
  (OS.Path.ext name, TextIO.inputAll (MLton.TextIO.newIn (Posix.FileSys.openf (name,
    Posix.FileSys.O_RDONLY, Posix.FileSys.O.flags []), name))))

exception Code of int
val () = MLton.Exn.addExnMessager (fn Code n => SOME ("code " ^ int n) | _ => NONE)
val () = table "messager" string exnMessage [Code 3, Fail "other"]

val reals = Unsafe.Real64Array.create 2
val () = Unsafe.Real64Array.update (reals, 1, 2.5)
val () = check "Unsafe" (pair (Real.toString, int))
  (fn () => (RealArray.sub (reals, 1), Unsafe.Vector.sub (vector [7], 0)))

val (first, second) = (MLton.Finalizable.new "first", MLton.Finalizable.new "second")
val () = app (fn f => MLton.Finalizable.addFinalizer (f, say "finalized")) [first, second]
val () = MLton.Finalizable.finalizeBefore (first, second)
