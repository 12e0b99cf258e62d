(* Oppen, "Prettyprinting". A command waits in a queue until its width is known, or is known to be
   more than the line has left. *)
functor PPStreamFn
  (structure Token : PP_TOKEN
   structure Device : PP_DEVICE
   sharing type Token.style = Device.style) : PP_DUMPING_STREAM =
struct
  type device = Device.device
  type token = Token.token
  type style = Device.style

  datatype indent = Abs of int | Rel of int
  datatype kind = Horizontal | Vertical | Consistent | Filling | Structural

  datatype command =
      Write of device -> unit
    | Open of kind * indent
    | Close
    | Break of {nsp : int, offset : int}
    | Newline

  (* The width of an Open is that of its box, and the width of a Break runs to the next break of its
     box. `start` is the stream's `total` when the command came. *)
  type entry = {command : command, start : int, width : int option ref}

  (* A box that has not been closed, with its entries that have no width yet. *)
  type unclosed = {opening : entry option, lastBreak : entry option ref}

  datatype stream =
    Stream of
      {device : device,
       closed : bool ref,
       (* Measuring *)
       queue : entry Queue.queue,
       total : int ref,
       unclosed : unclosed list ref,
       depth : int ref,
       (* Printing *)
       boxes : {kind : kind, margin : int} list ref,
       column : int ref,
       lineIndent : int ref}

  val unlimited = 1000000000

  fun outermost () : unclosed = {opening = NONE, lastBreak = ref NONE}

  fun openStream device =
    Stream
      {device = device,
       closed = ref false,
       queue = Queue.mkQueue (),
       total = ref 0,
       unclosed = ref [outermost ()],
       depth = ref 0,
       boxes = ref [],
       column = ref 0,
       lineIndent = ref 0}

  fun getDevice (Stream {device, ...}) = device

  (* Printing *)

  (* A line is kept shorter than the device's width. *)
  fun lastColumn device = getOpt (Device.lineWidth device, unlimited) - 1
  fun room (Stream {device, column, ...}) = lastColumn device - !column

  fun currentBox (Stream {boxes, ...}) =
    case !boxes of
      innermost :: _ => innermost
    | [] => {kind = Filling, margin = 0}

  fun startLine (Stream {device, column, lineIndent, ...}, wanted) =
    let
      val deepest = Int.min (getOpt (Device.maxIndent device, unlimited), lastColumn device)
      val indentation = Int.max (0, Int.min (wanted, deepest))
    in
      Device.newline device;
      Device.indent (device, indentation);
      column := indentation;
      lineIndent := indentation
    end

  fun printOpen (stream as Stream {boxes, column, ...}, kind, indent, width) =
    let
      val margin =
        case indent of
          Rel n => !column + n
        | Abs n => #margin (currentBox stream) + n
      val fits = kind <> Vertical andalso width <= room stream
    in
      boxes := {kind = if fits then Horizontal else kind, margin = margin} :: !boxes
    end

  fun printBreak (stream as Stream {device, column, lineIndent, ...}, {nsp, offset}, width) =
    let
      val {kind, margin} = currentBox stream
      val endsLine =
        case kind of
          Horizontal => false
        | Filling => width > room stream
        | Structural =>
            !column > !lineIndent andalso (width > room stream orelse margin + offset < !lineIndent)
        | _ => true
    in
      if endsLine then startLine (stream, margin + offset)
      else (Device.space (device, nsp); column := !column + nsp)
    end

  fun print (stream as Stream {device, boxes, column, ...}, command, width) =
    case command of
      Write write => (write device; column := !column + width)
    | Open (kind, indent) => printOpen (stream, kind, indent, width)
    | Close => boxes := tl (!boxes)
    | Break break => printBreak (stream, break, width)
    | Newline => startLine (stream, #margin (currentBox stream))

  fun printReady (stream as Stream {queue, total, ...}) =
    case Queue.peek queue of
      NONE => ()
    | SOME {command, start, width} =>
        if isSome (!width) orelse !total - start > room stream then
          (ignore (Queue.dequeue queue);
           print (stream, command, getOpt (!width, !total - start));
           printReady stream)
        else ()

  (* Measuring *)

  fun isElided (Stream {device, depth, ...}) = !depth > getOpt (Device.maxDepth device, !depth)

  fun enqueue (Stream {closed, queue, total, ...}, command, width, advance) =
    let
      val entry = {command = command, start = !total, width = ref width}
    in
      if !closed then raise Fail "the pretty-printing stream is closed" else ();
      Queue.enqueue (queue, entry);
      total := !total + advance;
      entry
    end

  fun add (stream, command, width) =
    if isElided stream then ()
    else (ignore (enqueue (stream, command, SOME width, width)); printReady stream)

  fun measure (Stream {total, ...}) =
    Option.app (fn {start, width, ...} : entry => width := SOME (!total - start))

  fun write stream (text, width) =
    add (stream, Write (fn device => Device.string (device, text)), width)
  fun string stream text = write stream (text, size text)
  fun nbSpace stream count = add (stream, Write (fn device => Device.space (device, count)), count)
  fun control stream action = add (stream, Write action, 0)
  fun pushStyle (stream, style) = control stream (fn device => Device.pushStyle (device, style))
  fun popStyle stream = control stream Device.popStyle

  fun token stream item =
    (pushStyle (stream, Token.style item);
     write stream (Token.string item, Token.size item);
     popStyle stream)

  fun break (stream as Stream {unclosed, ...}) (request as {nsp, offset = _}) =
    if isElided stream then ()
    else
      let
        val {lastBreak, ...} = hd (!unclosed)
      in
        measure stream (!lastBreak);
        lastBreak := SOME (enqueue (stream, Break request, NONE, nsp))
      end

  fun space stream count = break stream {nsp = count, offset = 0}
  fun cut stream = space stream 0
  fun newline stream = add (stream, Newline, 0)

  fun openKind kind (stream as Stream {device, unclosed, depth, ...}) indent =
    (if Device.maxDepth device = SOME (!depth) then write stream (Device.ellipses device) else ();
     depth := !depth + 1;
     if isElided stream then ()
     else
       unclosed :=
         {opening = SOME (enqueue (stream, Open (kind, indent), NONE, 0)), lastBreak = ref NONE}
         :: !unclosed)

  fun openHBox stream = openKind Horizontal stream (Abs 0)
  fun openVBox stream = openKind Vertical stream
  fun openHVBox stream = openKind Consistent stream
  fun openHOVBox stream = openKind Filling stream
  fun openBox stream = openKind Structural stream

  fun finishInnermost (stream as Stream {unclosed, ...}) =
    let
      val {opening, lastBreak} = hd (!unclosed)
    in
      measure stream (!lastBreak);
      measure stream opening
    end

  fun closeBox (stream as Stream {unclosed, depth, ...}) =
    if !depth = 0 then raise Fail "no pretty-printing box is open"
    else
      (if isElided stream then ()
       else (finishInnermost stream; unclosed := tl (!unclosed); add (stream, Close, 0));
       depth := !depth - 1)

  (* Closes any open boxes. What follows is laid out as if it started a line. *)
  fun flushStream (stream as Stream {device, depth, total, column, lineIndent, ...}) =
    (while !depth > 0 do closeBox stream;
     finishInnermost stream;
     printReady stream;
     Device.flush device;
     total := 0;
     column := 0;
     lineIndent := 0)

  fun closeStream (stream as Stream {closed, ...}) = (flushStream stream; closed := true)

  fun dump (output, Stream {queue, depth, column, ...}) =
    TextIO.output
      (output,
       Format.format "column %d, %d boxes open, %d commands waiting\n"
         (map Format.INT [!column, !depth, Queue.length queue]))
end
