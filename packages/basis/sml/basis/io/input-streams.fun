(* A functional input stream is a place in a chain of chunks, which grows as it is read. Each end
   of stream that the reader reports is an empty chunk. *)
functor InputStreams (Devices : DEVICES) =
struct
  open Devices

  datatype state = Active | Truncated | Closed
  type source = {reader : PrimIO.reader, state : state ref}

  datatype chunk =
    CHUNK of
      {data : Vector.vector, position : PrimIO.pos option, next : chunk option ref, source : source}

  datatype instream = IN of chunk * int

  fun dataOf (CHUNK {data, ...}) = data
  fun lengthOf chunk = Vector.length (dataOf chunk)
  fun endOf chunk = IN (chunk, lengthOf chunk)
  fun stateOf (CHUNK {source, ...}) = #state source
  fun readerOf (CHUNK {source = {reader = PrimIO.RD reader, ...}, ...}) = reader
  fun place (chunk, function) = (#name (readerOf chunk), function)

  fun part (chunk, offset, count) =
    VectorSlice.vector (VectorSlice.slice (dataOf chunk, offset, count))

  fun tell (PrimIO.RD {getPos, ...}) = Option.map (fn current => current ()) getPos

  fun mkInstream (reader, data) =
    IN
      (CHUNK
         {data = data,
          position = if Vector.length data = 0 then tell reader else NONE,
          next = ref NONE,
          source = {reader = reader, state = ref Active}},
       0)

  (* The chunk after this one, unless it has to be read and `read` gives nothing. *)
  fun attempt (chunk as CHUNK {next, source, ...}, function, read) =
    if isSome (!next) then !next
    else if !(#state source) <> Active then
      SOME (CHUNK {data = Vector.fromList [], position = NONE, next = next, source = source})
    else
      let
        val position = tell (#reader source)
        fun link data = CHUNK {data = data, position = position, next = ref NONE, source = source}
      in
        next := Option.map link (read (#chunkSize (readerOf chunk)));
        !next
      end
      handle cause => Guard.wrap (place (chunk, function)) cause

  fun following (chunk, function) =
    valOf
      (attempt (chunk, function, fn count =>
         SOME (Guard.supported (#readVec (readerOf chunk), IO.BlockingNotSupported) count)))

  fun input (IN (chunk, offset)) =
    if offset < lengthOf chunk then (part (chunk, offset, NONE), endOf chunk)
    else let val next = following (chunk, "input") in (dataOf next, endOf next) end

  fun input1 (IN (chunk, offset)) =
    if offset < lengthOf chunk then SOME (Vector.sub (dataOf chunk, offset), IN (chunk, offset + 1))
    else
      let
        val next = following (chunk, "input1")
      in
        if lengthOf next = 0 then NONE else SOME (Vector.sub (dataOf next, 0), IN (next, 1))
      end

  fun endOfStream (IN (chunk, offset)) =
    offset = lengthOf chunk andalso lengthOf (following (chunk, "endOfStream")) = 0

  (* Up to `wanted` elements. If there are fewer, the end of the stream is consumed too. *)
  fun collect function (IN (chunk, offset), wanted) =
    let
      fun finish ([only], rest) = (only, rest)
        | finish (parts, rest) = (Vector.concat (rev parts), rest)
      fun loop (chunk, offset, wanted, parts) =
        if wanted <= lengthOf chunk - offset then
          finish (part (chunk, offset, SOME wanted) :: parts, IN (chunk, offset + wanted))
        else
          let
            val parts = part (chunk, offset, NONE) :: parts
            val next = following (chunk, function)
          in
            if lengthOf next = 0 then finish (parts, endOf next)
            else loop (next, 0, wanted - (lengthOf chunk - offset), parts)
          end
    in
      loop (chunk, offset, wanted, [])
    end

  fun inputN (stream, count) =
    if count < 0 orelse count > Vector.maxLen then raise Size else collect "inputN" (stream, count)

  fun inputAll stream = collect "inputAll" (stream, 2147483647)

  fun canInput (IN (chunk, offset), wanted) =
    let
      fun atMostWanted count = if count < wanted then count else wanted
      fun read count =
        Guard.supported (#readVecNB (readerOf chunk), IO.NonblockingNotSupported) count
    in
      if wanted < 0 then raise Size
      else if offset < lengthOf chunk then SOME (atMostWanted (lengthOf chunk - offset))
      else Option.map (atMostWanted o lengthOf) (attempt (chunk, "canInput", read))
    end

  fun closeIn (IN (chunk, _)) =
    if !(stateOf chunk) = Closed then ()
    else
      (stateOf chunk := Closed; #close (readerOf chunk) ())
      handle cause => Guard.wrap (place (chunk, "closeIn")) cause

  fun checkActive (chunk, function) =
    if !(stateOf chunk) = Active then () else Guard.fail (place (chunk, function)) IO.ClosedStream

  fun getReader (stream as IN (chunk as CHUNK {source, ...}, _)) =
    (checkActive (chunk, "getReader");
     stateOf chunk := Truncated;
     (#reader source, #1 (inputAll stream)))

  (* Positions are abstract, so one inside a chunk is found by reading up to it again. *)
  fun filePosIn (IN (chunk as CHUNK {position, ...}, offset)) =
    (checkActive (chunk, "filePosIn");
     (case (position, readerOf chunk) of
        (SOME start, {readVec = SOME read, getPos = SOME getPos, setPos = SOME setPos, ...}) =>
          let
            val saved = getPos ()
            fun skip 0 = ()
              | skip count =
                  case Vector.length (read count) of
                    0 => ()
                  | n => skip (count - n)
          in
            setPos start;
            skip offset;
            getPos () before setPos saved
          end
      | _ => raise IO.RandomAccessNotSupported)
     handle cause => Guard.wrap (place (chunk, "filePosIn")) cause)
end
