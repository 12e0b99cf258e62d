(* Each function applies another while standard input or output is redirected. *)
signature IO_UTIL =
sig
  val withInputFile : string * ('a -> 'b) -> 'a -> 'b
  val withInstream : TextIO.instream * ('a -> 'b) -> 'a -> 'b
  val withOutputFile : string * ('a -> 'b) -> 'a -> 'b
  val withOutstream : TextIO.outstream * ('a -> 'b) -> 'a -> 'b
end

structure IOUtil : IO_UTIL =
struct
  fun finally (action, cleanUp) =
    (action () handle problem => (cleanUp (); raise problem)) before cleanUp ()

  fun withInstream (stream, f) argument =
    let
      val original = TextIO.getInstream TextIO.stdIn
      fun restore () =
        (TextIO.setInstream (stream, TextIO.getInstream TextIO.stdIn);
         TextIO.setInstream (TextIO.stdIn, original))
    in
      TextIO.setInstream (TextIO.stdIn, TextIO.getInstream stream);
      finally (fn () => f argument, restore)
    end

  fun withOutstream (stream, f) argument =
    let
      val original = TextIO.getOutstream TextIO.stdOut
    in
      TextIO.setOutstream (TextIO.stdOut, TextIO.getOutstream stream);
      finally (fn () => f argument, fn () => TextIO.setOutstream (TextIO.stdOut, original))
    end

  fun withInputFile (path, f) argument =
    let
      val stream = TextIO.openIn path
    in
      finally (fn () => withInstream (stream, f) argument, fn () => TextIO.closeIn stream)
    end

  fun withOutputFile (path, f) argument =
    let
      val stream = TextIO.openOut path
    in
      finally (fn () => withOutstream (stream, f) argument, fn () => TextIO.closeOut stream)
    end
end
