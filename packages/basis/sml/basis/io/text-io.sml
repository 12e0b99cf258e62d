structure TextIO :> TEXT_IO =
struct
  open TextLayers.Imperative

  structure StreamIO =
  struct
    open TextLayers.Streams

    fun outputSubstr (stream, part) = output (stream, CharVectorSlice.vector part)

    (* The text up to a line end or an end of stream, which is consumed with it. *)
    fun restOfLine (text, IN (chunk, offset)) =
      case Primitive.string_indexOf (dataOf chunk, "\n", offset) of
        ~1 =>
          let
            val longer = text ^ Primitive.string_unsafeSlice (dataOf chunk, offset, lengthOf chunk)
            val next = following (chunk, "inputLine")
          in
            if lengthOf next > 0 then restOfLine (longer, IN (next, 0))
            else if longer = "" then ("", endOf next)
            else (longer ^ "\n", endOf next)
          end
      | stop =>
          (text ^ Primitive.string_unsafeSlice (dataOf chunk, offset, stop + 1),
           IN (chunk, stop + 1))

    fun inputLine stream =
      case restOfLine ("", stream) of
        ("", _) => NONE
      | line => SOME line
  end

  fun inputLine stream =
    let
      val (line, rest) = StreamIO.restOfLine ("", getInstream stream)
    in
      setInstream (stream, rest);
      if line = "" then NONE else SOME line
    end

  fun outputSubstr (stream, part) = output (stream, CharVectorSlice.vector part)
  fun openString text = ofReader (TextPrimIO.openVector text)

  fun scanStream scan stream =
    case scan StreamIO.input1 (getInstream stream) of
      SOME (value, rest) => (setInstream (stream, rest); SOME value)
    | NONE => NONE

  val stdIn = ofReader (TextLayers.Files.reader (Descriptor.stdin, "<stdIn>"))

  val stdErr =
    mkOutstream
      (StreamIO.mkOutstream (TextLayers.Files.writer (Descriptor.stderr, "<stdErr>", 1), IO.NO_BUF))

  (* Its buffer is the run time's, so `print` stays in order with it and needs none of this file. *)
  val stdOut =
    mkOutstream
      (StreamIO.withBuffer
         (TextLayers.Files.writer (Descriptor.stdout, "<stdOut>", TextLayers.Files.bufferSize),
          {put = System.check o Primitive.stdout_write,
           put1 = System.check o Primitive.stdout_write o str,
           flush = System.check o Primitive.stdout_flush},
          IO.BLOCK_BUF))

  val print = print

  (* Once `stdOut` is redirected or closed, `print` has to go through it. *)
  fun changed stream =
    if stream <> stdOut then ()
    else Primitive.stdout_redirect (fn text => (output (stdOut, text); flushOut stdOut))

  val setOutstream = fn (stream, target) => (setOutstream (stream, target); changed stream)
  val closeOut = fn stream => (closeOut stream; changed stream)
end
