functor PrimIO
  (include ELEMENTS
   eqtype pos
   val compare : pos * pos -> order) : PRIM_IO =
struct
  type elem = Vector.elem
  type vector = Vector.vector
  type vector_slice = VectorSlice.slice
  type array = Array.array
  type array_slice = ArraySlice.slice
  type pos = pos

  val compare = compare

  datatype reader =
    RD of
      {name : string,
       chunkSize : int,
       readVec : (int -> vector) option,
       readArr : (array_slice -> int) option,
       readVecNB : (int -> vector option) option,
       readArrNB : (array_slice -> int option) option,
       block : (unit -> unit) option,
       canInput : (unit -> bool) option,
       avail : unit -> int option,
       getPos : (unit -> pos) option,
       setPos : (pos -> unit) option,
       endPos : (unit -> pos) option,
       verifyPos : (unit -> pos) option,
       close : unit -> unit,
       ioDesc : OS.IO.iodesc option}

  datatype writer =
    WR of
      {name : string,
       chunkSize : int,
       writeVec : (vector_slice -> int) option,
       writeArr : (array_slice -> int) option,
       writeVecNB : (vector_slice -> int option) option,
       writeArrNB : (array_slice -> int option) option,
       block : (unit -> unit) option,
       canOutput : (unit -> bool) option,
       getPos : (unit -> pos) option,
       setPos : (pos -> unit) option,
       endPos : (unit -> pos) option,
       verifyPos : (unit -> pos) option,
       close : unit -> unit,
       ioDesc : OS.IO.iodesc option}

  fun either (NONE, second) = second
    | either (first, _) = first

  (* Each of a blocking and a non-blocking operation can be made of the other. *)
  fun blocking (SOME block, SOME attempt) =
        let
          fun persist request =
            (block () : unit;
             case attempt request of
               SOME result => result
             | NONE => persist request)
        in
          SOME persist
        end
    | blocking _ = NONE

  fun nonblocking (SOME isReady, SOME operation) =
        SOME (fn request => if isReady () then SOME (operation request) else NONE)
    | nonblocking _ = NONE

  (* These two take `finish`, which applies a function to the result of a read, if there is one. *)
  fun readByArray finish readArr count =
    let
      val buffer = Array.array (count, someElem)
    in
      finish (fn read => ArraySlice.vector (ArraySlice.slice (buffer, 0, SOME read)))
        (readArr (ArraySlice.full buffer))
    end

  fun readByVector finish readVec slice =
    let
      val (array, start, count) = ArraySlice.base slice
      fun store data = (Array.copyVec {src = data, dst = array, di = start}; Vector.length data)
    in
      finish store (readVec count)
    end

  fun apply f result = f result

  fun augmentReader (RD given) =
    let
      val vec = either (#readVec given, Option.map (readByArray apply) (#readArr given))
      val arr = either (#readArr given, Option.map (readByVector apply) (#readVec given))
      val vecNB = either (#readVecNB given, Option.map (readByArray Option.map) (#readArrNB given))
      val arrNB = either (#readArrNB given, Option.map (readByVector Option.map) (#readVecNB given))
    in
      RD
        {readVec = either (vec, blocking (#block given, vecNB)),
         readArr = either (arr, blocking (#block given, arrNB)),
         readVecNB = either (vecNB, nonblocking (#canInput given, vec)),
         readArrNB = either (arrNB, nonblocking (#canInput given, arr)),
         name = #name given,
         chunkSize = #chunkSize given,
         block = #block given,
         canInput = #canInput given,
         avail = #avail given,
         getPos = #getPos given,
         setPos = #setPos given,
         endPos = #endPos given,
         verifyPos = #verifyPos given,
         close = #close given,
         ioDesc = #ioDesc given}
    end

  fun writeByVector writeVec slice = writeVec (VectorSlice.full (ArraySlice.vector slice))

  fun writeByArray writeArr slice =
    let
      val buffer = Array.array (VectorSlice.length slice, someElem)
    in
      ArraySlice.copyVec {src = slice, dst = buffer, di = 0};
      writeArr (ArraySlice.full buffer)
    end

  fun augmentWriter (WR given) =
    let
      val vec = either (#writeVec given, Option.map writeByArray (#writeArr given))
      val arr = either (#writeArr given, Option.map writeByVector (#writeVec given))
      val vecNB = either (#writeVecNB given, Option.map writeByArray (#writeArrNB given))
      val arrNB = either (#writeArrNB given, Option.map writeByVector (#writeVecNB given))
    in
      WR
        {writeVec = either (vec, blocking (#block given, vecNB)),
         writeArr = either (arr, blocking (#block given, arrNB)),
         writeVecNB = either (vecNB, nonblocking (#canOutput given, vec)),
         writeArrNB = either (arrNB, nonblocking (#canOutput given, arr)),
         name = #name given,
         chunkSize = #chunkSize given,
         block = #block given,
         canOutput = #canOutput given,
         getPos = #getPos given,
         setPos = #setPos given,
         endPos = #endPos given,
         verifyPos = #verifyPos given,
         close = #close given,
         ioDesc = #ioDesc given}
    end

  fun vectorReader (name, data) =
    let
      val closed = ref false
      val position = ref 0
      fun guard operation = Guard.whileOpen closed operation
      fun remaining () = Vector.length data - !position
      fun read wanted =
        let
          val count = if wanted < 0 then raise Size else Int.min (wanted, remaining ())
        in
          VectorSlice.vector (VectorSlice.slice (data, !position, SOME count))
          before position := !position + count
        end
    in
      augmentReader
        (RD
           {name = name,
            chunkSize = if Vector.length data = 0 then 1 else Vector.length data,
            readVec = SOME (guard read),
            readArr = NONE,
            readVecNB = NONE,
            readArrNB = NONE,
            block = SOME (guard ignore),
            canInput = SOME (guard (fn () => true)),
            avail = guard (SOME o remaining),
            getPos = NONE,
            setPos = NONE,
            endPos = NONE,
            verifyPos = NONE,
            close = fn () => closed := true,
            ioDesc = NONE})
    end

  fun openVector data = vectorReader ("<vector>", data)
  fun nullRd () = vectorReader ("<null>", Vector.fromList [])

  fun nullWr () =
    let
      val closed = ref false
      fun guard operation = Guard.whileOpen closed operation
    in
      augmentWriter
        (WR
           {name = "<null>",
            chunkSize = 1,
            writeVec = SOME (guard VectorSlice.length),
            writeArr = SOME (guard ArraySlice.length),
            writeVecNB = NONE,
            writeArrNB = NONE,
            block = SOME (guard ignore),
            canOutput = SOME (guard (fn () => true)),
            getPos = NONE,
            setPos = NONE,
            endPos = NONE,
            verifyPos = NONE,
            close = fn () => closed := true,
            ioDesc = NONE})
    end
end
