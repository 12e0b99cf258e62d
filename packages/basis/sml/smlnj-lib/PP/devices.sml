(* A device that writes text somewhere. Its styles are the terminal's, and off at first. *)
structure TextDevice =
struct
  type style = ANSITerm.style list

  datatype device =
    Device of
      {write : string -> unit,
       flush : unit -> unit,
       styled : bool ref,
       styles : style list ref,
       maxDepth : int option ref,
       ellipses : (string * int) ref,
       lineWidth : int option ref,
       maxIndent : int option ref,
       textWidth : int option ref}

  fun make (write, flush, width) =
    Device
      {write = write,
       flush = flush,
       styled = ref false,
       styles = ref [],
       maxDepth = ref NONE,
       ellipses = ref ("...", 3),
       lineWidth = ref (SOME width),
       maxIndent = ref NONE,
       textWidth = ref NONE}

  fun onStream {dst, wid} =
    make (fn text => TextIO.output (dst, text), fn () => TextIO.flushOut dst, wid)

  fun onBuffer {dst, wid} = make (fn text => CharBuffer.addVec (dst, text), ignore, wid)

  fun maxDepth (Device fields) = !(#maxDepth fields)
  fun ellipses (Device fields) = !(#ellipses fields)
  fun lineWidth (Device fields) = !(#lineWidth fields)
  fun maxIndent (Device fields) = !(#maxIndent fields)
  fun textWidth (Device fields) = !(#textWidth fields)
  fun setMaxDepth (Device fields, limit) = #maxDepth fields := limit
  fun setEllipsesWithSz (Device fields, text, width) = #ellipses fields := (text, width)
  fun setEllipses (device, text) = setEllipsesWithSz (device, text, size text)
  fun setLineWidth (Device fields, limit) = #lineWidth fields := limit
  fun setMaxIndent (Device fields, limit) = #maxIndent fields := limit
  fun setTextWidth (Device fields, limit) = #textWidth fields := limit

  fun string (Device {write, ...}, text) = write text
  fun char (device, c) = string (device, str c)
  fun space (device, count) = string (device, StringCvt.padLeft #" " count "")
  val indent = space
  fun newline device = char (device, #"\n")
  fun flush (Device fields) = #flush fields ()

  fun sameStyle (first : style, second) = first = second
  fun defaultStyle _ : style = []

  fun pushStyle (Device {write, styled, styles, ...}, style) =
    (styles := style :: !styles;
     if !styled andalso not (null style) then write (ANSITerm.toString style) else ())

  fun popStyle (Device {write, styled, styles, ...}) =
    case !styles of
      [] => ()
    | ended :: outer =>
        (styles := outer;
         if !styled andalso not (null ended) then
           write (ANSITerm.toString (ANSITerm.RESET :: List.concat (rev outer)))
         else ())

  fun styleMode (Device {styled, ...}, NONE) = !styled
    | styleMode (Device {styled, styles, ...}, SOME wanted) =
        if null (!styles) then !styled before styled := wanted
        else raise Fail "the style mode cannot change while a style is active"
end

structure PlainDevice =
struct
  open TextDevice

  type style = unit
  fun sameStyle ((), ()) = true
  fun defaultStyle (_ : device) = ()
  fun pushStyle (_ : device, ()) = ()
  fun popStyle (_ : device) = ()
end

structure SimpleTextIODev :
sig
  include PP_DEVICE
  val openDev : {dst : TextIO.outstream, wid : int} -> device
end =
struct
  open PlainDevice
  val openDev = onStream
end

structure ANSITermDev :
sig
  include PP_DEVICE where type style = ANSITerm.style list

  (* Styles are on if the stream is a terminal. *)
  val openDev : {dst : TextIO.outstream, wid : int} -> device

  (* Turns styles on or off, if asked to, and says whether they were on. *)
  val styleMode : device * bool option -> bool
end =
struct
  open TextDevice

  (* Asking for a stream's writer ends the stream, so another is made around that writer. *)
  fun isTerminal stream =
    let
      val (writer as TextPrimIO.WR {ioDesc, ...}, buffering) =
        TextIO.StreamIO.getWriter (TextIO.getOutstream stream)
    in
      TextIO.setOutstream (stream, TextIO.StreamIO.mkOutstream (writer, buffering));
      case ioDesc of
        SOME descriptor => OS.IO.kind descriptor = OS.IO.Kind.tty
      | NONE => false
    end

  fun openDev (request as {dst, wid = _}) =
    let
      val device = onStream request
    in
      ignore (styleMode (device, SOME (isTerminal dst)));
      device
    end
end
