(* A child with pipes to it. Unix and MLton.Process each give this their own phantom types. *)
structure Subprocess =
struct
  exception MisuseOfForget
  exception DoublyRedirected

  (* The parent's end of one of the child's standard streams, as it was first asked for. *)
  datatype use =
      NoPipe
    | Unused of Descriptor.descriptor
    | Bare of Descriptor.descriptor
    | HandedOn
    | TextIn of TextIO.instream
    | TextOut of TextIO.outstream
    | BinIn of BinIO.instream
    | BinOut of BinIO.outstream

  type channel = use ref

  datatype redirection =
      Inherited
    | Pipe
    | File of string
    | Given of Descriptor.descriptor
    | Chained of channel

  type process =
    {pid : Posix.Process.pid,
     status : OS.Process.status option ref,
     stdin : channel,
     stdout : channel,
     stderr : channel}

  fun settle (channel, make) =
    (case !channel of
       Unused file => channel := make file
     | _ => ();
     !channel)

  val name = "<process>"

  fun textIn channel =
    let
      fun make file = TextIO.StreamIO.mkInstream (TextLayers.Files.reader (file, name), "")
    in
      case settle (channel, TextIn o TextIO.mkInstream o make) of
        TextIn stream => stream
      | _ => raise MisuseOfForget
    end

  fun binIn channel =
    let
      fun make file =
        BinIO.StreamIO.mkInstream (BinaryLayers.Files.reader (file, name), Byte.stringToBytes "")
    in
      case settle (channel, BinIn o BinIO.mkInstream o make) of
        BinIn stream => stream
      | _ => raise MisuseOfForget
    end

  fun textOut channel =
    let
      fun make file =
        TextIO.StreamIO.mkOutstream (TextLayers.Files.writer (file, name, 4096), IO.LINE_BUF)
    in
      case settle (channel, TextOut o TextIO.mkOutstream o make) of
        TextOut stream => stream
      | _ => raise MisuseOfForget
    end

  fun binOut channel =
    let
      fun make file =
        BinIO.StreamIO.mkOutstream (BinaryLayers.Files.writer (file, name, 4096), IO.BLOCK_BUF)
    in
      case settle (channel, BinOut o BinIO.mkOutstream o make) of
        BinOut stream => stream
      | _ => raise MisuseOfForget
    end

  fun fd channel =
    case settle (channel, Bare) of
      Bare file => file
    | _ => raise MisuseOfForget

  (* A bare descriptor is the program's to close. A flush fails only if the child has left. *)
  fun closeChannel channel =
    (case !channel of
       Unused file => (channel := HandedOn; Descriptor.close file)
     | TextIn stream => TextIO.closeIn stream
     | TextOut stream => TextIO.closeOut stream
     | BinIn stream => BinIO.closeIn stream
     | BinOut stream => BinIO.closeOut stream
     | _ => ())
    handle IO.Io _ => ()

  (* The child's descriptor in place of `standard`, and the parent's end. *)
  fun redirect (redirection, standard) =
    let
      open Descriptor.Flag
      val isInput = standard = Descriptor.stdin
      val flags = if isInput then readOnly else writeOnly + create + truncate
    in
      case redirection of
        Inherited => (standard, NoPipe)
      | Given file => (file, NoPipe)
      | File path => (Descriptor.openFile (path, flags, 0x1B6), NoPipe)
      | Chained (other as ref (Unused file)) => (other := HandedOn; (file, NoPipe))
      | Chained (ref HandedOn) => raise DoublyRedirected
      | Chained _ => raise MisuseOfForget
      | Pipe =>
          let
            val {infd, outfd} = Posix.IO.pipe ()
          in
            app (fn file => Posix.IO.setfd (file, Posix.IO.FD.cloexec)) [infd, outfd];
            if isInput then (infd, Unused outfd) else (outfd, Unused infd)
          end
    end

  fun create {path, args, env, stdin, stdout, stderr} : process =
    let
      val lent = ref []
      val channels = ref []
      fun prepare (redirection, standard) =
        let
          val (file, use) = redirect (redirection, standard)
          val channel = ref use
          val isNew = not (List.exists (fn other => other = file) (Children.standard @ !lent))
        in
          if isNew then (Posix.IO.setfd (file, Posix.IO.FD.cloexec); lent := file :: !lent) else ();
          channels := channel :: !channels;
          (file, channel)
        end
      fun start () =
        let
          val (input, stdin) = prepare (stdin, Descriptor.stdin)
          val (output, stdout) = prepare (stdout, Descriptor.stdout)
          val (errors, stderr) = prepare (stderr, Descriptor.stderr)
          val pid =
            Children.start
              {file = path,
               args = OS.Path.file path :: args,
               descriptors = [input, output, errors],
               env =
                 case env of
                   SOME entries => entries
                 | NONE => Children.environment ()}
        in
          {pid = pid, status = ref NONE, stdin = stdin, stdout = stdout, stderr = stderr}
        end
      fun release () = app Descriptor.close (!lent)
    in
      (start () handle failure => (release (); app closeChannel (!channels); raise failure))
      before release ()
    end

  fun reap (process as {pid, status, stdin, stdout, stderr} : process) =
    case !status of
      SOME known => known
    | NONE =>
        (app closeChannel [stdin, stdout, stderr];
         status := SOME (#2 (Children.wait pid));
         reap process)

  fun kill (process : process, signal) = Children.signal (#pid process, signal)
end
