(* Each fixed width is checked against IntInf, on the numbers where it could go wrong. *)
fun power n = IntInf.pow (2, n)
fun edges bits =
  List.concat (map (fn n => [n, ~n]) [0, 1, 2, 3, 7, 100, power (bits div 2), power (bits - 2),
                                      power (bits - 1) - 1])
  @ [~(power (bits - 1))]
fun outcome f = large (f ()) handle e => exnName e
fun failures inputs checks =
  map #1 (List.filter (fn (_, agrees) =>
    not (List.all (fn a => List.all (fn b => agrees (a, b)) inputs) inputs)) checks)

functor Signed (I : INTEGER) =
struct
  val bits = valOf I.precision
  fun fit n = if n < ~(power (bits - 1)) orelse n >= power (bits - 1) then raise Overflow else n
  fun like (fixed, exact) (a, b) =
    outcome (fn () => I.toLarge (fixed (I.fromLarge a, I.fromLarge b)))
    = outcome (fn () => fit (exact (a, b)))
  val () = say ("Int" ^ int bits ^ " disagrees on") (list string (failures (edges bits)
    [("+", like (I.+, op +)), ("-", like (I.-, op -)), ("*", like (I.*, op * )),
     ("div", like (I.div, op div)), ("mod", like (I.mod, op mod)),
     ("quot", like (I.quot, IntInf.quot)), ("rem", like (I.rem, IntInf.rem)),
     ("~", like (I.~ o #1, ~ o #1)), ("abs", like (I.abs o #1, abs o #1)),
     ("min", like (I.min, IntInf.min)), ("max", like (I.max, IntInf.max)),
     ("<=", fn (a, b) => I.<= (I.fromLarge a, I.fromLarge b) = (a <= b)),
     ("sign", fn (a, _) => I.sign (I.fromLarge a) = IntInf.sign a),
     ("text", fn (a, _) => I.fromString (I.toString (I.fromLarge a)) = SOME (I.fromLarge a))]))
  val () = table "bounds" (I.toString o valOf) (fn f => f ())
    [fn () => I.minInt, fn () => I.maxInt, fn () => I.fromString (large (power (bits - 1)))]
end

functor Unsigned (W : WORD) =
struct
  val bits = W.wordSize
  fun wrap n = n mod power bits
  fun signed n = if n >= power (bits - 1) then n - power bits else n
  fun like (fixed, exact) (a, b) =
    outcome (fn () => W.toLargeInt (fixed (W.fromLargeInt a, W.fromLargeInt b)))
    = outcome (fn () => wrap (exact (wrap a, wrap b)))
  fun shifts (fixed, exact) (a, _) =
    List.all (fn n => W.toLargeInt (fixed (W.fromLargeInt a, Word.fromInt n))
                      = wrap (exact (wrap a, power n)))
      [0, 1, bits - 1, bits, bits + 1, 256]
  fun converts (fixed, exact) (a, _) =
    outcome (fn () => fixed (W.fromLargeInt a)) = outcome (fn () => exact (wrap a))
  val narrow = Int.toLarge o Int.fromLarge
  val () = say ("Word" ^ int bits ^ " disagrees on") (list string (failures (edges bits)
    [("+", like (W.+, op +)), ("-", like (W.-, op -)), ("*", like (W.*, op * )),
     ("div", like (W.div, op div)), ("mod", like (W.mod, op mod)), ("~", like (W.~ o #1, ~ o #1)),
     ("andb", like (W.andb, IntInf.andb)), ("orb", like (W.orb, IntInf.orb)),
     ("xorb", like (W.xorb, IntInf.xorb)), ("notb", like (W.notb o #1, IntInf.notb o #1)),
     ("min", like (W.min, IntInf.min)),
     (">=", fn (a, b) => W.>= (W.fromLargeInt a, W.fromLargeInt b) = (wrap a >= wrap b)),
     ("<<", shifts (W.<<, op * )), (">>", shifts (W.>>, op div)),
     ("~>>", shifts (W.~>>, fn (a, by) => signed a div by)),
     ("toInt", converts (Int.toLarge o W.toInt, narrow)),
     ("toIntX", converts (Int.toLarge o W.toIntX, narrow o signed)),
     ("toLargeX", converts (LargeWord.toLargeIntX o W.toLargeX, signed)),
     ("fromLarge", converts (W.toLargeInt o W.fromLarge o W.toLargeX, wrap)),
     ("fromInt", fn (a, _) => W.fromInt (Int.fromLarge (IntInf.rem (a, 1000)))
                              = W.fromLargeInt (IntInf.rem (a, 1000)))]))
  val () = table "bounds" (W.toString o valOf) (W.fromString o IntInf.fmt StringCvt.HEX)
    [power bits - 1, power bits]
end

structure A = Signed (Int8) and B = Signed (Int16) and C = Signed (Int) and D = Signed (Int64)
structure A = Unsigned (Word8) and B = Unsigned (Word16) and C = Unsigned (Word) and D =
  Unsigned (Word64)

val () = table "overloading" (fn s => s) (fn f => f ())
  [fn () => Int8.toString (100 + 100), fn () => Int64.toString (4294967296 * ~3),
   fn () => Word8.toString (0w200 + 0w100), fn () => Word16.toString (0w1 - 0w2),
   fn () => Position.toString (7 div ~2), fn () => SysWord.toString (0w0 - 0w1)]

val signs = [(7, 2), (~7, 2), (7, ~2), (~7, ~2), (7, 0)]
val () = table "divMod" (pair (large, large)) IntInf.divMod signs
val () = table "quotRem" (pair (large, large)) IntInf.quotRem signs
val () = table "pow" large IntInf.pow [(2, 70), (0, 0), (~1, ~3), (2, ~1), (0, ~1)]
val () = table "log2" int IntInf.log2 [1, 255, 256, power 32, power 100 - 1, 0]
val () = table "shifts" large (fn n => IntInf.~>> (IntInf.<< (n, 0w70), 0w71)) [5, ~5]
val () = table "fmt" string (fn radix => Int.fmt radix ~171) let open StringCvt
  in [BIN, OCT, DEC, HEX] end
val () = scans "decimal" large (IntInf.scan StringCvt.DEC)
  [" +12a", "-3", "~ 3", "0x1", "", "134217727", "1342177289", "00123456789012345678901234567890!"]
val () = scans "hexadecimal" int (Int.scan StringCvt.HEX)
  ["0x1f", "~0X1F", "0xg", "7fffffff", "80000000"]
val () = scans "word" Word.toString (Word.scan StringCvt.HEX) ["0wx1f", "0w1", "0x", "-1"]

val bytes = Word8Vector.tabulate (9, fn i => Word8.fromInt (0xF1 + i))
fun hex items = Word8Vector.foldl
  (fn (b, text) => text ^ StringCvt.padLeft #"0" 2 (Word8.toString b)) "" items
functor Packing (P : PACK_WORD) =
struct
  val copy = Word8Array.array (9, 0w0)
  val last = 9 div P.bytesPerElem - 1
  val () = P.update (copy, last, P.subVecX (bytes, last))
  val () = table (hex (Word8Array.vector copy)) LargeWord.toString (fn f => f ())
    [fn () => P.subVec (bytes, 0), fn () => P.subArrX (copy, last),
     fn () => P.subArr (copy, last + 1),
     fn () => P.subVec (bytes, ~1), fn () => P.subVec (bytes, 2147483647)]
end
structure A = Packing (PackWord16Big) and B = Packing (PackWord16Little)
structure A = Packing (PackWord32Big) and B = Packing (PackWord32Little)
structure A = Packing (PackWord64Big) and B = Packing (PackWord64Little)
