structure PosixTTY : POSIX_TTY =
struct
  open PosixTypes Termios

  structure TC =
  struct
    datatype set_action = NOW | AFTER_DRAINING | AFTER_FLUSHING
    datatype flow_action = OUTPUT_OFF | OUTPUT_ON | INPUT_OFF | INPUT_ON
    datatype queue_sel = INPUT | OUTPUT | BOTH

    val sanow = NOW
    and sadrain = AFTER_DRAINING
    and saflush = AFTER_FLUSHING
    val ooff = OUTPUT_OFF
    and oon = OUTPUT_ON
    and ioff = INPUT_OFF
    and ion = INPUT_ON
    val iflush = INPUT
    and oflush = OUTPUT
    and ioflush = BOTH

    fun requireTerminal file =
      if Descriptor.isTerminal file then () else System.fail (System.named "notty")

    fun stty (file, operands) = (requireTerminal file; Utility.output (file, "stty" :: operands))
    fun getattr file = Stty.parse (stty (file, ["-a"]))

    (* `stty` waits until the output has been sent, and only then changes the settings. *)
    fun drain file = ignore (stty (file, String.tokens Char.isSpace (stty (file, ["-g"]))))

    (* Outside canonical mode, even a part of a line can be read. *)
    fun discardInput file =
      let
        val saved = String.tokens Char.isSpace (stty (file, ["-g"]))
        fun discard () =
          if Descriptor.isReady (file, false) andalso Descriptor.read (file, 4096) <> "" then
            discard ()
          else ()
      in
        ignore (stty (file, ["-icanon", "min", "1", "time", "0"]));
        discard () handle failure => (ignore (stty (file, saved)); raise failure);
        ignore (stty (file, saved))
      end

    (* Only what differs is named, since a terminal may refuse even its own speed or size. *)
    fun setattr (file, action, settings) =
      let
        val pairs = ListPair.zip (Stty.operands (getattr file), Stty.operands settings)
        val changes = List.concat (map #2 (List.filter op <> pairs))
      in
        if action = AFTER_FLUSHING then discardInput file else ();
        if null changes then () else ignore (stty (file, changes))
      end

    (* Output is sent, and not discarded. *)
    fun flush (file, OUTPUT) = drain file
      | flush (file, _) = discardInput file

    fun send (file, index) =
      ignore (Descriptor.write (file, str (V.sub (getcc (getattr file), index))))

    fun flow (file, INPUT_OFF) = send (file, V.stop)
      | flow (file, INPUT_ON) = send (file, V.start)
      | flow _ = System.fail (System.named "nosys")

    fun getpgrp file = (requireTerminal file; PID (Utility.processField "tpgid"))
    fun setpgrp _ = System.unsupported (Primitive.process_lacks "Posix.TTY.TC.setpgrp")
    fun sendbreak _ = System.unsupported (Primitive.process_lacks "Posix.TTY.TC.sendbreak")
  end
end
