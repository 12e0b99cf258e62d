(* The modules of the SML/NJ Library that the other cases do not reach. *)
fun say words = print (String.concatWith " " words ^ "\n")
val numbers = map Int.toString
val truths = map Bool.toString

(* Util *)

val () =
  let
    val queue = foldl (fn (n, q) => Fifo.enqueue (q, n)) Fifo.empty [1, 2, 3, 2]
    val (rest, first) = Fifo.dequeue queue
  in
    say (numbers (first :: Fifo.length rest :: Fifo.contents (Fifo.delete (rest, fn n => n = 2))));
    say [Int.toString (Fifo.head Fifo.empty) handle Fifo.Dequeue => "empty"]
  end

val classes = CharMap.mkCharMap {default = "other", bindings = [("abc", "letter"), ("c1", "late")]}
val () = say (CharMap.mapStrChr classes ("xa", 1) :: map (CharMap.mapChr classes) (explode "c\255"))

structure Words =
  KeywordFn (type token = string
             type pos = int
             fun ident (name, start, _) = Atom.toString name ^ "@" ^ Int.toString start
             val keywords = [("if", fn (_, stop) => "IF@" ^ Int.toString stop)])
val () = say (map Words.keyword [("if", 1, 3), ("iffy", 4, 8)])

val () =
  let fun sample () = Array.fromList [9.0, 1.0, 5.0, 1.0, 7.0]
  in
    say (map Real.toString
           [RealOrderStats.median (sample ()), RealOrderStats.select (sample (), 0),
            RealOrderStats.select (sample (), 4),
            RealOrderStats.median' (ArraySlice.slice (sample (), 1, NONE))])
  end

structure Names = MonoArrayFn (type elem = string)
structure Growing = DynamicArrayFn (Names)
val () =
  let val names = Growing.array (1, "-")
  in
    Growing.update (names, 3, "d");
    say (Int.toString (Growing.bound names) :: List.tabulate (5, fn i => Growing.sub (names, i)))
  end

structure Colliding =
  HashTableFn (type hash_key = string fun hashVal _ = 0w7 fun sameKey (a : string, b) = a = b)
val () =
  let val table = Colliding.mkTable (1, Subscript)
  in
    app (Colliding.insert table) [("a", 1), ("b", 2), ("a", 3)];
    say (numbers [Colliding.remove table "a", Colliding.numItems table, Colliding.lookup table "b"])
  end

val () =
  let val (left, right) = (SimpleURef.uRef 1, SimpleURef.uRef 2)
  in
    say (truths [SimpleURef.equal (left, right), SimpleURef.unify op + (left, right),
                 SimpleURef.equal (left, right), SimpleURef.!! right = 3])
  end

val () = say (truths (map (fn size => PrimeSizes.pick size >= size) [0, 100, 5000]))

val () =
  say (PathUtil.allFiles (String.isPrefix "b") ["a", "b", "b/c"] "f"
       @ PathUtil.allFiles (fn _ => true) ["a"] "/f"
       @ [getOpt (PathUtil.findFile ["no/such/folder"] "f", "none")])

val () =
  let val hash = Hash.finish (Hash.pair (Hash.list Hash.int, Hash.list Hash.int))
  in say (truths [hash ([1], []) = hash ([1], []), hash ([1], []) = hash ([], [1])])
  end

functor TrySet (S : ORD_SET where type Key.ord_key = int) =
struct
  val () = say (numbers (S.toList (S.difference (S.fromList [3, 1, 2, 3], S.singleton 2))))
end
structure IntKey = struct type ord_key = int val compare = Int.compare end
structure Tried = TrySet (BinarySetFn (IntKey))
structure Tried = TrySet (ListSetFn (IntKey))
structure Tried = TrySet (SplaySetFn (IntKey))

(* HashCons and Controls *)

val () =
  say (truths [HashCons.same (HashConsInt.mk 1, HashConsInt.mk 1),
               HashCons.same (HashConsWord.mk 0w1, HashConsWord.mk 0w2),
               HashCons.same (HashConsAtom.mk (Atom.atom "a"), HashConsAtom.mk (Atom.atom "a")),
               HashCons.node (HashConsBool.mk true)])

val () =
  let
    val set = ControlSet.new ()
    fun add (name, priority, obscurity) =
      ControlSet.insert
        (set,
         Controls.genControl
           {name = name, pri = [priority], obscurity = obscurity, help = "", default = 0},
         ())
    fun names controls = map (fn {ctl, info = ()} => Controls.name ctl) controls
  in
    app add [("late", 2, 0), ("early", 1, 0), ("obscure", 3, 5), ("gone", 4, 0)];
    ControlSet.remove (set, Atom.atom "gone");
    say (names (ControlSet.listControls set) @ "/" :: names (ControlSet.listControls' (set, 5)))
  end

(* JSON, from the parser's events straight to a printer *)

val () =
  let
    structure Out = JSONBufferPrinter
    val buffer = CharBuffer.new 0
    fun event write printer = (write printer; printer)
    fun datum write (printer, value) = (write (printer, value); printer)
    val copy =
      JSONStreamParser.parse
        {null = event Out.null, boolean = datum Out.boolean, integer = datum Out.integer,
         float = datum Out.float, string = datum Out.string, objectKey = datum Out.objectKey,
         startObject = event Out.beginObject, endObject = event Out.endObject,
         startArray = event Out.beginArray, endArray = event Out.endArray,
         error = fn _ => say ["error"]}
    fun copyText text = copy (JSONStreamParser.openString text, Out.new buffer)
  in
    Out.close (copyText "{ \"a\\n\" : [1, 2.5, null, [] ], \"b\" : {\"c\" : true} }");
    say [CharBuffer.contents buffer];
    ignore (copyText "[1,]") handle Fail _ => say ["failed"]
  end

(* PP *)

structure Plain = PPStreamFn (structure Token = StringToken structure Device = SimpleTextIODev)
structure Logged = PPDebugFn (Plain)

functor TryStream (PP : PP_STREAM) =
struct
  fun write stream =
    (PP.openHOVBox stream (PP.Abs 2);
     app (fn word => (PP.string stream word; PP.space stream 1)) ["one", "two", "three"];
     PP.string stream "four\n";
     PP.closeBox stream;
     PP.closeStream stream)
end

val () =
  let
    structure Tried = TryStream (CharBufferPP)
    val buffer = CharBuffer.new 0
  in
    Tried.write (CharBufferPP.openBuf {dst = buffer, wid = 10});
    print (CharBuffer.contents buffer)
  end

val () =
  let
    structure Tried = TryStream (Logged)
    val lines = ref 0
    val writer =
      TextPrimIO.WR
        {name = "log", chunkSize = 1, writeArr = NONE, writeVecNB = NONE, writeArrNB = NONE,
         writeVec = SOME (fn text => (lines := !lines + 1; CharVectorSlice.length text)),
         block = NONE, canOutput = NONE, getPos = NONE, setPos = NONE, endPos = NONE,
         verifyPos = NONE, close = ignore, ioDesc = NONE}
  in
    Logged.debugStrm := TextIO.mkOutstream (TextIO.StreamIO.mkOutstream (writer, IO.NO_BUF));
    Tried.write (Logged.openStream (SimpleTextIODev.openDev {dst = TextIO.stdOut, wid = 40}));
    say (truths [!lines > 0])
  end

val () =
  let
    val stream = ANSITermPP.openOut {dst = TextIO.stdOut, wid = 40}
    val wasStyled = ANSITermDev.styleMode (ANSITermPP.getDevice stream, SOME true)
  in
    ANSITermPP.openHBox stream;
    ANSITermPP.token stream (ANSITermPP.Tok.token ([ANSITerm.BF], "bold"));
    ANSITermPP.closeBox stream;
    ANSITermPP.closeStream stream;
    say ["", Bool.toString wasStyled]
  end
