(* A terminal's settings in the words of the utility `stty`, as POSIX specifies them. *)
structure Stty :
sig
  (* From what `stty -a` prints. *)
  val parse : string -> Termios.termios

  (* Each setting, as the operands that make it. Two results have the same ones in each place. *)
  val operands : Termios.termios -> string list list
end =
struct
  open Termios

  val inputModes =
    [("ignbrk", I.ignbrk),
     ("brkint", I.brkint),
     ("ignpar", I.ignpar),
     ("parmrk", I.parmrk),
     ("inpck", I.inpck),
     ("istrip", I.istrip),
     ("inlcr", I.inlcr),
     ("igncr", I.igncr),
     ("icrnl", I.icrnl),
     ("ixon", I.ixon),
     ("ixoff", I.ixoff)]
  val outputModes = [("opost", O.opost)]
  val sizes = [("cs5", C.cs5), ("cs6", C.cs6), ("cs7", C.cs7), ("cs8", C.cs8)]
  val controlModes =
    [("cstopb", C.cstopb),
     ("cread", C.cread),
     ("parenb", C.parenb),
     ("parodd", C.parodd),
     ("hupcl", C.hupcl),
     ("clocal", C.clocal)]
  val localModes =
    [("isig", L.isig),
     ("icanon", L.icanon),
     ("echo", L.echo),
     ("echoe", L.echoe),
     ("echok", L.echok),
     ("echonl", L.echonl),
     ("noflsh", L.noflsh),
     ("tostop", L.tostop),
     ("iexten", L.iexten)]
  val characters =
    [("intr", V.intr),
     ("quit", V.quit),
     ("erase", V.erase),
     ("kill", V.kill),
     ("eof", V.eof),
     ("start", V.start),
     ("stop", V.stop),
     ("susp", V.susp),
     ("eol", V.eol)]
  val counts = [("min", V.min), ("time", V.time)]

  (* A character is shown as `<undef>`, `^C`, `M-^C` or itself. *)
  fun parseCharacter shown =
    case explode shown of
      [c] => c
    | [#"^", c] => if c = #"?" then #"\127" else chr (ord c mod 32)
    | #"M" :: #"-" :: rest => chr (128 + ord (parseCharacter (implode rest)))
    | _ => #"\000"

  fun characterOperand #"\000" = "undef"
    | characterOperand c =
        if c < #" " then "^" ^ str (chr (ord c + 64))
        else if c = #"\127" then "^?"
        else if c < #"\128" then str c
        else "0x" ^ Int.fmt StringCvt.HEX (ord c)

  fun withoutSemicolon word =
    if String.isSuffix ";" word then String.substring (word, 0, size word - 1) else word

  fun parse report =
    let
      val words = map withoutSemicolon (String.tokens Char.isSpace report)

      fun after (name, word :: "=" :: value :: rest) =
            if word = name then SOME value else after (name, rest)
        | after (name, word :: (rest as value :: _)) =
            if word = name then SOME value else after (name, rest)
        | after _ = NONE

      fun number name = Option.mapPartial Int.fromString (after (name, words))
      fun speed name = BAUD (getOpt (number name, getOpt (number "speed", 0)))
      fun character (name, index) = (index, parseCharacter (getOpt (after (name, words), "")))
      fun count (name, index) = (index, chr (getOpt (number name, 0)))
      fun isOn (name, _) = List.exists (fn word => word = name) words
      fun on modes = map #2 (List.filter isOn modes)
    in
      TERMIOS
        {iflag = I.flags (on inputModes),
         oflag = O.flags (on outputModes),
         cflag = C.flags (on (sizes @ controlModes)),
         lflag = L.flags (on localModes),
         cc = V.cc (map character characters @ map count counts),
         ispeed = speed "ispeed",
         ospeed = speed "ospeed"}
    end

  fun operands (TERMIOS {iflag, oflag, cflag, lflag, cc, ispeed, ospeed}) =
    let
      fun modes (allSet, flags, names) =
        map (fn (name, mode) => [if allSet (mode, flags) then name else "-" ^ name]) names
      fun isSize (_, mode) = mode = C.intersect [cflag, C.csize]
      fun speed (name, BAUD rate) = [name, Int.toString rate]
    in
      List.concat
        [modes (I.allSet, iflag, inputModes),
         modes (O.allSet, oflag, outputModes),
         modes (C.allSet, cflag, controlModes),
         modes (L.allSet, lflag, localModes),
         [map #1 (List.filter isSize sizes), speed ("ispeed", ispeed), speed ("ospeed", ospeed)],
         map (fn (name, index) => [name, characterOperand (V.sub (cc, index))]) characters,
         map (fn (name, index) => [name, Int.toString (ord (V.sub (cc, index)))]) counts]
    end
end
