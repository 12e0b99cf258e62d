functor OutputStreams
  (structure Devices : DEVICES
   val endsLine : Devices.Vector.elem -> bool) =
struct
  open Devices

  (* Holds output back until it is flushed or full. *)
  type buffer = {put : Vector.vector -> unit, put1 : Vector.elem -> unit, flush : unit -> unit}

  datatype state = Active | Terminated | Closed

  datatype outstream =
    OUT of {writer : PrimIO.writer, buffer : buffer, mode : IO.buffer_mode ref, state : state ref}

  datatype out_pos = POSITION of outstream * PrimIO.pos

  fun newBuffer writer : buffer =
    let
      val PrimIO.WR {name, writeVec, chunkSize, ...} = PrimIO.augmentWriter writer
      val capacity = if chunkSize < 1 then 1 else chunkSize
      val items = Array.array (capacity, someElem)
      val used = ref 0

      fun writeAll slice =
        if VectorSlice.isEmpty slice then ()
        else
          let
            val written = Guard.supported (writeVec, IO.BlockingNotSupported) slice
          in
            writeAll (VectorSlice.subslice (slice, written, NONE))
          end

      fun flush () =
        if !used = 0 then ()
        else
          let
            val data = ArraySlice.vector (ArraySlice.slice (items, 0, SOME (!used)))
          in
            used := 0;
            Unflushed.remove used;
            writeAll (VectorSlice.full data)
          end

      fun flushAtExit () = flush () handle cause => Guard.wrap (name, "flushOut") cause

      (* Claims room for between one and `capacity` elements, and tells where it starts. *)
      fun claim count =
        (if count > capacity - !used then flush () else ();
         if !used = 0 then Unflushed.add (used, flushAtExit) else ();
         !used before used := !used + count)

      fun put data =
        if Vector.length data = 0 then ()
        else if Vector.length data >= capacity then (flush (); writeAll (VectorSlice.full data))
        else Array.copyVec {src = data, dst = items, di = claim (Vector.length data)}
    in
      {put = put, put1 = fn item => Array.update (items, claim 1, item), flush = flush}
    end

  fun withBuffer (writer, buffer, mode) =
    OUT {writer = writer, buffer = buffer, mode = ref mode, state = ref Active}

  fun mkOutstream (writer, mode) = withBuffer (writer, newBuffer writer, mode)

  fun writerOf (OUT {writer = PrimIO.WR writer, ...}) = writer
  fun failed (stream, function) cause = Guard.wrap (#name (writerOf stream), function) cause
  fun checkActive (OUT {state, ...}) =
    case !state of
      Active => ()
    | _ => raise IO.ClosedStream

  fun output (stream as OUT {buffer, mode, ...}, data) =
    (checkActive stream;
     #put buffer data;
     case !mode of
       IO.BLOCK_BUF => ()
     | IO.LINE_BUF => if Vector.exists endsLine data then #flush buffer () else ()
     | IO.NO_BUF => #flush buffer ())
    handle cause => failed (stream, "output") cause

  fun output1 (stream as OUT {buffer, mode, ...}, item) =
    (checkActive stream;
     #put1 buffer item;
     case !mode of
       IO.BLOCK_BUF => ()
     | IO.LINE_BUF => if endsLine item then #flush buffer () else ()
     | IO.NO_BUF => #flush buffer ())
    handle cause => failed (stream, "output1") cause

  fun flushOut (stream as OUT {buffer, ...}) =
    #flush buffer () handle cause => failed (stream, "flushOut") cause

  fun closeOut (stream as OUT {buffer, state, ...}) =
    if !state = Closed then ()
    else
      (#flush buffer (); state := Closed; #close (writerOf stream) ())
      handle cause => failed (stream, "closeOut") cause

  fun getBufferMode (OUT {mode, ...}) = !mode

  fun setBufferMode (stream as OUT {mode, ...}, chosen) =
    (if chosen = IO.NO_BUF then flushOut stream else (); mode := chosen)

  fun getWriter (stream as OUT {writer, buffer, mode, state}) =
    (if !state = Closed then raise IO.ClosedStream else #flush buffer ();
     state := Terminated;
     (writer, !mode))
    handle cause => failed (stream, "getWriter") cause

  (* Flushes, and then runs one of the writer's operations on positions. *)
  fun reposition (stream as OUT {buffer, ...}, function, operation, argument) =
    (checkActive stream;
     #flush buffer ();
     Guard.supported (operation, IO.RandomAccessNotSupported) argument)
    handle cause => failed (stream, function) cause

  fun getPosOut stream =
    POSITION (stream, reposition (stream, "getPosOut", #getPos (writerOf stream), ()))

  fun setPosOut (POSITION (stream, position)) =
    (reposition (stream, "setPosOut", #setPos (writerOf stream), position) : unit; stream)

  fun filePosOut (POSITION (_, position)) = position
end
