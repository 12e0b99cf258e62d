(* The primitive, stream and imperative layers of I/O. *)
structure S = TextIO.StreamIO
fun cause f = (ignore (f ()); "nothing") handle IO.Io {function, cause, ...} =>
  function ^ " " ^ exnName cause

(* A reader that gives these pieces, one to a read. An empty one is an end of stream. *)
fun scripted pieces =
  let
    val left = ref pieces
    fun read _ = case !left of [] => "" | "!" :: _ => raise Fail "device"
      | p :: rest => (left := rest; p)
  in
    TextPrimIO.RD
      {name = "script", chunkSize = 8, readVec = SOME read, readArr = NONE, readVecNB = NONE,
       readArrNB = NONE, block = NONE, canInput = NONE, avail = fn () => NONE, getPos = NONE,
       setPos = NONE, endPos = NONE, verifyPos = NONE, close = ignore, ioDesc = NONE}
  end

(* A writer that takes at most three characters at a time, and logs them. *)
fun logging log =
  let
    fun write slice =
      let val taken = CharArraySlice.subslice
        (slice, 0, SOME (Int.min (3, CharArraySlice.length slice)))
      in log := !log ^ CharArraySlice.vector taken; CharArraySlice.length taken
      end
  in
    TextPrimIO.WR
      {name = "log", chunkSize = 8, writeVec = NONE, writeArr = SOME write, writeVecNB = NONE,
       writeArrNB = NONE, block = NONE, canOutput = NONE, getPos = NONE, setPos = NONE,
       endPos = NONE,
       verifyPos = NONE, close = fn () => log := !log ^ "<closed>", ioDesc = NONE}
  end

val start = S.mkInstream (scripted ["ab\nc", "de", "", "f"], "0")
val () = table "inputN again and again" (string o #1) (fn n => S.inputN (start, n))
  [6, 0, 2, 100, ~1]
val () = check "past an end" string (fn () => #1 (S.inputAll (#2 (S.inputAll start))))
val () = check "inputLine" (option (string o #1))
  (fn () => S.inputLine (#2 (valOf (S.inputLine start))))
val () = say "no canInput" (cause (fn () => S.canInput (S.mkInstream (scripted [], ""), 1)))
val () = say "no position" (cause (fn () => S.filePosIn start))
val () = say "failing device" (cause (fn () => S.input (S.mkInstream (scripted ["!"], ""))))
val short = S.mkInstream (scripted ["later"], "kept")
val () = check "getReader" string (fn () => #2 (S.getReader short))
val () = check "truncated" string (fn () => #1 (S.inputAll short))
val () = say "getReader twice" (cause (fn () => S.getReader short))

val input = TextIO.mkInstream (S.mkInstream (scripted ["ab", "c 12", "3\nrest", "", "z"], ""))
val () = table "imperative" (fn s => s) (fn f => f input)
  [option char o TextIO.lookahead, option char o TextIO.input1,
   fn s => string (TextIO.inputN (s, 2)),
   option char o TextIO.input1, option int o TextIO.scanStream (Int.scan StringCvt.DEC),
   option string o TextIO.inputLine, string o TextIO.input, bool o TextIO.endOfStream,
   option char o TextIO.input1, bool o TextIO.endOfStream, unit o TextIO.closeIn,
   string o TextIO.inputAll]
val () = check "canInput" (option int) (fn () => TextIO.canInput (TextIO.openString "abc", 2))

fun written mode =
  let
    val log = ref ""
    val stream = S.mkOutstream (logging log, mode)
    fun after action = (action (); !log)
  in
    map after [fn () => S.output (stream, "a"), fn () => S.output1 (stream, #"\n"),
               fn () => S.output (stream, "0123456789"), fn () => S.closeOut stream]
    @ [cause (fn () => S.output (stream, "late"))]
  end
val () = table "buffer modes" (list string) written [IO.NO_BUF, IO.LINE_BUF, IO.BLOCK_BUF]

val () = check "augmented reader" (pair (int, string)) (fn () =>
  let
    val TextPrimIO.RD {readArr, ...} = TextPrimIO.augmentReader (scripted ["xy"])
    val buffer = CharArray.array (4, #".")
  in
    (valOf readArr (CharArraySlice.slice (buffer, 1, NONE)), CharArray.vector buffer)
  end)

val file = BinIO.openOut "data"
val () = BinIO.output (file, Word8Vector.tabulate (200000, Word8.fromInt))
val mark = BinIO.getPosOut file
val () = (BinIO.output1 (file, 0w1); BinIO.output1 (file, 0w2); BinIO.setPosOut (file, mark))
val () = (BinIO.output1 (file, 0w9); BinIO.closeOut file)
val file = BinIO.openIn "data"
val () = check "across chunks" (Word8.toString o (fn v => Word8Vector.sub (v, 199998)))
  (fn () => BinIO.inputN (file, 199999))
val () = check "filePosIn" Position.toString
  (fn () => BinIO.StreamIO.filePosIn (BinIO.getInstream file))
val () = check "overwritten" (string o Byte.bytesToString) (fn () => BinIO.inputAll file)
val () = say "a folder" (cause (fn () => TextIO.input (TextIO.openIn ".")))

(* The functors, over an element type of our own. *)
structure Elements =
struct
  structure Vector = IntVector and VectorSlice = IntVectorSlice
  structure Array = IntArray and ArraySlice = IntArraySlice
  val someElem = 0
end
structure Prim = PrimIO (open Elements type pos = int val compare = Int.compare)
structure Numbers = ImperativeIO
  (open Elements structure StreamIO = StreamIO (open Elements structure PrimIO = Prim))
val numbers = Numbers.mkInstream (Numbers.StreamIO.mkInstream
  (Prim.openVector (IntVector.fromList [2, 3]), IntVector.fromList [1]))
val () = table "own elements" (option int) Numbers.input1 [numbers, numbers, numbers, numbers]

val () = (print "print and "; TextIO.output (TextIO.stdOut, "output keep "); print "their order\n")
val console = TextIO.getOutstream TextIO.stdOut
val captured = ref ""
val () = TextIO.setOutstream (TextIO.stdOut, S.mkOutstream (logging captured, IO.BLOCK_BUF))
val () = print "redirected"
val seen = !captured
val () = (TextIO.setOutstream (TextIO.stdOut, console); say "print" seen)

val () =
  let
    val file = TextIO.openOut "closed"
    val () = (TextIO.output (file, "abc"); TextIO.closeOut file)
    val (TextPrimIO.RD reader, _) =
      TextIO.StreamIO.getReader (TextIO.getInstream (TextIO.openIn "closed"))
    val TextPrimIO.WR writer = TextPrimIO.nullWr ()
  in
    ignore (valOf (#readVec reader) 2); #close reader (); #close writer ();
    table "closed devices" int (fn operation => operation ())
      [fn () => size (valOf (#readVec reader) 1), fn () => valOf (#avail reader ()),
       fn () => Position.toInt (valOf (#getPos reader) ()),
       fn () => valOf (#writeVec writer) (CharVectorSlice.full "x")]
  end
