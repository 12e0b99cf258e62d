(* Vectors, arrays, their slices, and two-dimensional arrays. *)
val most = 2147483647
fun vec v = ints (Vector.foldr op :: [] v)
fun arr a = vec (Array.vector a)
fun fresh () = Array.tabulate (6, fn i => i)
val v = vector [10, 20, 30]

val () = table "Vector.sub" int (fn i => Vector.sub (v, i)) [~1, 0, 2, 3, most]
val () = table "Vector.update" vec (fn i => Vector.update (v, i, 0)) [~1, 1, 3]
val () = table "Vector.tabulate" vec (fn n => Vector.tabulate (n, ~)) [~1, 0, 2]
val () = check "Vector.concat" vec (fn () => Vector.concat [v, vector [], Vector.mapi op + v])
val () = check "many parts" int
  (fn () => Vector.length (Vector.concat (List.tabulate (3000, fn _ => v))))
val () = check "findi" (option (pair (int, int))) (fn () => Vector.findi (fn (_, x) => x > 10) v)
val () = check "equality" (list bool) (fn () =>
  [v = vector [10, 20, 30], fresh () = fresh (), Array.fromList [0] = Array.fromList [0],
   Array2.array (0, 0, 0.0) = Array2.array (0, 0, 0.0)])
val () = say "tabulate order" (calls int (fn note => Array.tabulate (3, note)))
val () = say "foldri order" (calls int (fn note => Vector.foldri (note o #1) 0 v))

val ranges = [(0, NONE), (3, NONE), (4, NONE), (1, SOME 2), (1, SOME 3), (~1, NONE), (1, SOME ~1),
              (1, SOME most), (most, SOME most)]
val () = table "slice" (vec o VectorSlice.vector) (fn (i, n) => VectorSlice.slice (v, i, n)) ranges
val tail = VectorSlice.slice (v, 1, NONE)
val () = table "subslice" (vec o VectorSlice.vector)
  (fn (i, n) => VectorSlice.subslice (tail, i, n))
           ranges
val () = table "slice sub" int (fn i => VectorSlice.sub (tail, i)) [~1, 0, 1, 2]
val () = check "slice mapi" vec (fn () => VectorSlice.mapi op + tail)
val () = check "slice concat" vec (fn () => VectorSlice.concat [tail, tail])

fun moved (start, count, di) =
  let val a = fresh ()
  in ArraySlice.copy {src = ArraySlice.slice (a, start, SOME count), dst = a, di = di}; a
  end
val () = table "overlapping copy" arr moved [(0, 4, 2), (2, 4, 0), (0, 4, 3), (0, 0, 6), (0, 1, ~1)]
val () = table "copyVec" arr
  (fn di => let val a = fresh () in Array.copyVec {src = v, dst = a, di = di}; a end)
           [0, 3, 4, most]
val () = check "modifyi" arr (fn () =>
  let val a = fresh () in ArraySlice.modifyi op * (ArraySlice.slice (a, 2, SOME 3)); a end)
val () = table "Array.array" arr (fn n => Array.array (n, 7)) [~1, 0, 2]

(* Every representation of monomorphic sequences goes through the same checks. *)
functor Exercise
  (structure V : MONO_VECTOR
   structure VS : MONO_VECTOR_SLICE where type elem = V.elem where type vector = V.vector
   structure A : MONO_ARRAY where type elem = V.elem where type vector = V.vector
   structure AS : MONO_ARRAY_SLICE where type elem = V.elem where type vector = V.vector
     where type array = A.array where type vector_slice = VS.slice
   structure A2 : MONO_ARRAY2 where type elem = V.elem where type vector = V.vector
   val name : string
   val into : int -> V.elem
   val from : V.elem -> int) =
struct
  fun show items = ints (V.foldr (fn (item, rest) => from item :: rest) [] items)
  val short = V.fromList (map into [1, 2, 3])
  val long = V.tabulate (100, into)
  val a = A.array (6, into 9)
  val () = A.copyVec {src = short, dst = a, di = 0}
  val () = AS.copy {src = AS.slice (a, 0, SOME 4), dst = a, di = 1}
  val () = AS.copyVec {src = VS.slice (long, 99, NONE), dst = a, di = 5}
  val () = A.update (a, 0, V.sub (long, 50))
  val b = A.tabulate (100, into)
  val () = A.copy {src = A.fromList [into 7], dst = b, di = 98}
  val () = table name (fn text => text) (fn f => f ())
    [fn () => show (A.vector a),
     fn () => show (VS.vector (VS.slice (A.vector b, 97, NONE))),
     fn () => show (V.concat [short, V.update (short, 0, into 8)]),
     fn () => int (V.foldl (fn (item, sum) => from item + sum) 0 (V.map (fn x => x) long)),
     fn () => show (A2.column (A2.tabulate Array2.RowMajor (2, 2, into o op +), 1)),
     fn () => bool (a = a andalso A.fromList [] <> A.fromList []),
     fn () => int (from (A.sub (a, 6))),
     fn () => unit (A.update (a, ~1, into 0)),
     fn () => int (from (V.sub (short, 3))),
     fn () => int (A.length (A.array (~1, into 0)))]
end

structure Ignored =
  Exercise (structure V = CharVector and VS = CharVectorSlice and A = CharArray
            structure AS = CharArraySlice and A2 = CharArray2
            val name = "Char" val into = chr val from = ord)
structure Ignored =
  Exercise (structure V = Word8Vector and VS = Word8VectorSlice and A = Word8Array
            structure AS = Word8ArraySlice and A2 = Word8Array2
            val name = "Word8" val into = Word8.fromInt val from = Word8.toInt)
structure Ignored =
  Exercise (structure V = RealVector and VS = RealVectorSlice and A = RealArray
            structure AS = RealArraySlice and A2 = RealArray2
            val name = "Real" val into = real val from = round)
structure Ignored =
  Exercise (structure V = IntVector and VS = IntVectorSlice and A = IntArray
            structure AS = IntArraySlice and A2 = IntArray2
            val name = "Int" val into = Int.abs val from = Int.abs)

fun grid () = Array2.tabulate Array2.RowMajor (3, 3, fn (i, j) => 3 * i + j)
fun rows g = list (fn i => vec (Array2.row (g, i))) (List.tabulate (Array2.nRows g, fn i => i))
fun square (g, row, col) = {base = g, row = row, col = col, nrows = SOME 2, ncols = SOME 2}
fun copied (row, col, dst_row, dst_col) =
  let val g = grid ()
  in Array2.copy {src = square (g, row, col), dst = g, dst_row = dst_row, dst_col = dst_col}; g
  end
val () = table "Array2.copy" rows copied [(0, 0, 1, 1), (1, 1, 0, 0), (0, 0, 0, 1), (2, 0, 0, 0),
  (0, 0, 2, 0)]
val () = table "Array2.sub" int (fn (i, j) => Array2.sub (grid (), i, j))
  [(1, 2), (0, 3), (3, 0), (1, ~1)]
val () = table "Array2.fromList" rows Array2.fromList [[], [[1], [2]], [[1], []]]
val () = table "Array2.array" rows (fn (r, c) => Array2.array (r, c, 0))
  [(1, 2), (~1, 0), (most, most)]
val () = say "column order"
  (calls (pair (int, int)) (fn note => Array2.tabulate Array2.ColMajor (2, 2, note)))
val () = check "foldi" ints (fn () =>
  Array2.foldi Array2.ColMajor (fn (_, _, x, rest) => x :: rest) [] (square (grid (), 1, 0)))
