functor ImperativeIO
  (structure StreamIO : STREAM_IO
   structure Vector : MONO_VECTOR
   structure Array : MONO_ARRAY
   sharing type StreamIO.elem = Vector.elem = Array.elem
   sharing type StreamIO.vector = Vector.vector = Array.vector) : IMPERATIVE_IO =
struct
  structure StreamIO = StreamIO

  type vector = StreamIO.vector
  type elem = StreamIO.elem

  (* The stream stands `taken` elements after `start`. So that single elements are read cheaply,
     `ahead` keeps what `StreamIO.input` gives at `start`, or else is empty. *)
  datatype instream =
    INSTREAM of {start : StreamIO.instream ref, ahead : vector ref, taken : int ref}

  datatype outstream = OUTSTREAM of StreamIO.outstream ref

  val empty = Vector.fromList []

  fun mkInstream stream = INSTREAM {start = ref stream, ahead = ref empty, taken = ref 0}

  fun getInstream (INSTREAM {start, taken, ...}) =
    if !taken = 0 then !start else #2 (StreamIO.inputN (!start, !taken))

  fun setInstream (INSTREAM {start, ahead, taken}, stream) =
    (start := stream; ahead := empty; taken := 0)

  fun advance stream (result, rest) = (setInstream (stream, rest); result)

  fun input stream = advance stream (StreamIO.input (getInstream stream))
  fun inputN (stream, count) = advance stream (StreamIO.inputN (getInstream stream, count))
  fun inputAll stream = advance stream (StreamIO.inputAll (getInstream stream))
  fun canInput (stream, count) = StreamIO.canInput (getInstream stream, count)

  fun refill (stream as INSTREAM {ahead, ...}) =
    let
      val current = getInstream stream
    in
      setInstream (stream, current);
      ahead := #1 (StreamIO.input current);
      Vector.length (!ahead) > 0
    end

  fun hasNext (stream as INSTREAM {ahead, taken, ...}) =
    !taken < Vector.length (!ahead) orelse refill stream

  fun endOfStream stream = not (hasNext stream)

  fun lookahead (stream as INSTREAM {ahead, taken, ...}) =
    if hasNext stream then SOME (Vector.sub (!ahead, !taken)) else NONE

  fun input1 (stream as INSTREAM {ahead, taken, ...}) =
    if hasNext stream then SOME (Vector.sub (!ahead, !taken)) before taken := !taken + 1
    else (ignore (input stream); NONE)

  (* What was buffered is dropped: a closed stream is at its end. *)
  fun closeIn stream = (StreamIO.closeIn (getInstream stream); ignore (inputAll stream))

  fun mkOutstream stream = OUTSTREAM (ref stream)
  fun output (OUTSTREAM current, data) = StreamIO.output (!current, data)
  fun output1 (OUTSTREAM current, item) = StreamIO.output1 (!current, item)
  fun flushOut (OUTSTREAM current) = StreamIO.flushOut (!current)
  fun closeOut (OUTSTREAM current) = StreamIO.closeOut (!current)
  fun getOutstream (stream as OUTSTREAM current) = (flushOut stream; !current)
  fun setOutstream (stream as OUTSTREAM current, target) = (flushOut stream; current := target)
  fun getPosOut (OUTSTREAM current) = StreamIO.getPosOut (!current)
  fun setPosOut (OUTSTREAM current, position) = current := StreamIO.setPosOut position
end
