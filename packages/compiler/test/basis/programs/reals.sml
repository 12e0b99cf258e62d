(* Real, Real32, Math, IEEEReal and PackReal. *)
open StringCvt
val exact = Real.fmt EXACT
val exact32 = Real32.fmt EXACT
val (inf, nan) = (Real.posInf, 0.0 / 0.0)
val modes = let open IEEEReal in [TO_NEAREST, TO_NEGINF, TO_POSINF, TO_ZERO] end
fun plain s = s
fun under f mode = (IEEEReal.setRoundingMode mode;
                    f () before IEEEReal.setRoundingMode IEEEReal.TO_NEAREST)

val () = table "limits" exact plain [Real.maxFinite, Real.minNormalPos, Real.minPos, ~0.0, 1E23,
                                     0.1]
val () = table "ties" plain (Real.fmt (FIX (SOME 0))) [0.5, 1.5, 2.5, ~0.4]
val () = table "long" plain (fn format => Real.fmt format 0.1)
  [FIX (SOME 30), SCI (SOME 20), GEN (SOME 17)]
val () = table "below a power of ten" plain (fn n => Real.fmt (SCI (SOME n)) 1E23) [0, 14, 15, 16]
val () = table "toString" plain Real.toString
  [0.0, 1.0, 100.0, 1000.0, 1234.5, 0.01, 0.001, 123456789012345.0, 0.9999999999999, Real.minPos]
val () = scans "scan" exact Real.scan
  [" 1.5e3x", "-.5", "1.", "1.e2", "1e", "1e+", ".", "e1", "+InFinity!", "infin", "NaN", "1e400",
   "2.4703282292062327e~324", "2.4703282292062328e~324", "9007199254740993",
   "1e99999999999999999999"]
val () = table "scan by mode" exact (under (fn () => valOf (Real.fromString "~0.1"))) modes
val () = table "overflow by mode" exact (under (fn () => valOf (Real.fromString "1e999"))) modes
val () = table "fmt by mode" plain (under (fn () => Real.fmt (FIX (SOME 1)) ~0.25)) modes
val () = table "fromLargeInt" exact (under (fn () => Real.fromLargeInt 9007199254740995)) modes

val () = table "toInt" ints (fn mode => map (Real.toInt mode) [2.5, 3.5, ~2.5, ~0.2]) modes
val () = table "round" int round [0.49999999999999994, 2147483647.4, 2147483647.5, ~2147483648.5,
                                  inf, nan]
val () = table "toLargeInt" large (Real.toLargeInt IEEEReal.TO_NEAREST) [1E22, ~inf, nan]
val () = table "toManExp" (fn {man, exp} => exact man ^ " " ^ int exp) Real.toManExp
  [8.0, ~0.75, 0.0, Real.minPos]
val () = table "fromManExp" exact (fn (man, exp) => Real.fromManExp {man = man, exp = exp})
  [(0.5, 1024), (1.0, 1024), (Real.minPos, 2000), (1.5, ~1074), (1.0, ~1075), (1.0, 2147483647),
   (0.0, 5000)]
val () = table "split" (fn {whole, frac} => exact whole ^ " " ^ exact frac) Real.split [~2.25, ~inf]
val () = table "nextAfter" exact Real.nextAfter
  [(1.0, 2.0), (1.0, 0.0), (~1.0, 0.0), (0.0, ~1.0), (Real.maxFinite, inf), (1.0, nan)]
val () = table "rem" exact Real.rem [(7.5, 2.0), (~7.5, 2.0), (1.0, 0.0), (1.0, inf)]
val () = table "min" exact Real.min [(1.0, nan), (nan, 1.0), (1.0, ~1.0)]
val () = table "compare" order Real.compare [(0.0, ~0.0), (1.0, inf), (nan, nan)]
val () = table "sign" int Real.sign [~inf, ~0.0, nan]
val () = table "signBit" bool Real.signBit
  [0.0, ~0.0, Real.copySign (nan, ~1.0), Real.copySign (nan, 1.0)]
val () = table "checkFloat" exact Real.checkFloat [1.0, inf, nan]
val () = table "isNormal" bool Real.isNormal [Real.minNormalPos, Real.minNormalPos / 2.0, 0.0, inf]
val () = table "decimal" (option IEEEReal.toString) IEEEReal.fromString
  ["0012.3400e~1", "~0.00", "x"]
val () = table "fromDecimal" (option exact)
  (fn digits => Real.fromDecimal {class = IEEEReal.NORMAL, sign = true, digits = digits, exp = 2})
  [[1, 2, 5], [], [10]]
val () = table "Math" (Real.fmt (FIX (SOME 9))) plain
  let open Math
  in [sqrt 2.0, sqrt ~1.0, sin pi, cos 1.0, tan 1.0, asin 1.0, acos 0.5, atan 1.0,
      atan2 (~1.0, ~1.0),
      exp 1.0 - e, ln 0.0, log10 1000.0, pow (2.0, ~2.0), pow (nan, 0.0), sinh 1.0, cosh 1.0,
      tanh 1.0]
  end

val () = table "Real32" exact32 plain
  [Real32.maxFinite, Real32.minNormalPos, Real32.minPos, 0.1, 0.1 + 0.2, 1.0 / 3.0,
   16777216.0 + 1.0,
   Real32.fromInt 16777217, Real32.nextAfter (1.0, 0.0), Real32.Math.sqrt 2.0, Real32.* (3E38, 2.0)]
val () = table "narrowing" exact32 (fn mode => Real32.fromLarge mode 0.1) modes
(* Just above a tie, where reading a double first would round twice. *)
val () = check "read once" (option exact32) (fn () => Real32.fromString "16777217.0000000000001")
val () = table "bytes" (string o Byte.bytesToString) plain
  [PackRealBig.toBytes 1.5, PackReal64Little.toBytes 1.5, PackReal32Big.toBytes ~2.0]
val () = table "fromBytes" exact (PackRealLittle.fromBytes o Byte.stringToBytes)
  ["\000\000\000\000\000\000\248?!", "short"]
