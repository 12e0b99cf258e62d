structure JSONLiterals =
struct
  fun withMinus text = String.map (fn #"~" => #"-" | c => c) text
  fun integer number = withMinus (IntInf.toString number)

  (* The fewest digits that read back as the same number, and never as an integer. *)
  fun float number =
    let
      fun shortest digits =
        let
          val text = Real.fmt (StringCvt.GEN (SOME digits)) number
        in
          if digits = 17 orelse Real.== (valOf (Real.fromString text), number) then text
          else shortest (digits + 1)
        end
      val text =
        if Real.isFinite number then withMinus (shortest 15)
        else raise Fail ("JSON has no number " ^ Real.toString number)
    in
      if CharVector.exists (Char.contains ".eE") text then text else text ^ ".0"
    end

  fun codeUnit code =
    "\\u" ^ StringCvt.padLeft #"0" 4 (String.map Char.toLower (Word.toString code))

  val escape =
    fn 0wx22 => "\\\""
     | 0wx5C => "\\\\"
     | 0w8 => "\\b"
     | 0w9 => "\\t"
     | 0w10 => "\\n"
     | 0w12 => "\\f"
     | 0w13 => "\\r"
     | code =>
         if code >= 0wx10000 then
           codeUnit (0wxD800 + (code - 0wx10000) div 0wx400) ^ codeUnit (0wxDC00 + code mod 0wx400)
         else if code < 0wx20 orelse code >= 0wx7F then codeUnit code
         else str (UTF8.toAscii code)

  fun string text = concat ["\"", concat (map escape (UTF8.explode text)), "\""]
end

functor JSONWriter
  (type outstream
   val output : outstream * string -> unit) =
struct
  type outstream = outstream

  datatype container = InArray | InObject

  (* What came last, in the innermost container. *)
  datatype state = Opened | AfterKey | AfterValue | Closed

  type printer =
    {stream : outstream, pretty : bool, containers : container list ref, state : state ref}

  fun new' {strm, pretty} : printer =
    {stream = strm, pretty = pretty, containers = ref [], state = ref Opened}

  fun new stream = new' {strm = stream, pretty = false}
  fun write (printer : printer, text) = output (#stream printer, text)

  fun position ({containers, state, ...} : printer) =
    case (!containers, !state) of
      (_, Closed) => raise Fail "the JSON printer is closed"
    | ([], last) => (NONE, last)
    | (innermost :: _, last) => (SOME innermost, last)

  (* Items are indented by four for each container, and a closing bracket by two less. *)
  fun breakLine (printer as {pretty, containers, ...} : printer, outdent) =
    if pretty then
      write (printer, "\n" ^ StringCvt.padLeft #" " (4 * length (!containers) - outdent) "")
    else ()

  fun separate (printer, last) =
    (if last = AfterValue then write (printer, ",") else (); breakLine (printer, 0))

  fun startValue (printer : printer, text) =
    (case position printer of
       (SOME InArray, last) => separate (printer, last)
     | (SOME InObject, AfterKey) => ()
     | (SOME InObject, _) => raise Fail "a value in a JSON object needs a key"
     | (NONE, _) => ();
     write (printer, text);
     #state printer := AfterValue)

  fun objectKey (printer : printer, key) =
    case position printer of
      (_, AfterKey) => raise Fail "a JSON key needs a value"
    | (SOME InObject, last) =>
        (separate (printer, last);
         write (printer, JSONLiterals.string key ^ (if #pretty printer then " : " else ":"));
         #state printer := AfterKey)
    | _ => raise Fail "a JSON key must be in an object"

  fun enter (container, bracket) (printer as {containers, state, ...} : printer) =
    (startValue (printer, bracket); containers := container :: !containers; state := Opened)

  fun leave (container, bracket) (printer as {containers, state, ...} : printer) =
    case position printer of
      (_, AfterKey) => raise Fail "a JSON key needs a value"
    | (innermost, _) =>
        if innermost <> SOME container then raise Fail ("`" ^ bracket ^ "` closes nothing in JSON")
        else
          (breakLine (printer, 2);
           write (printer, bracket);
           containers := tl (!containers);
           state := AfterValue)

  fun beginObject printer = enter (InObject, "{") printer
  fun endObject printer = leave (InObject, "}") printer
  fun beginArray printer = enter (InArray, "[") printer
  fun endArray printer = leave (InArray, "]") printer

  fun close (printer as {containers, state, ...} : printer) =
    if not (null (!containers)) then raise Fail "a JSON object or array is still open"
    else if !state = Closed then ()
    else (write (printer, "\n"); state := Closed)

  fun null printer = startValue (printer, "null")
  fun boolean (printer, truth) = startValue (printer, Bool.toString truth)
  fun integer (printer, number) = startValue (printer, JSONLiterals.integer number)
  fun int (printer, number) = integer (printer, Int.toLarge number)
  fun float (printer, number) = startValue (printer, JSONLiterals.float number)
  fun string (printer, text) = startValue (printer, JSONLiterals.string text)

  fun value (printer, JSON.NULL) = null printer
    | value (printer, JSON.BOOL truth) = boolean (printer, truth)
    | value (printer, JSON.INT number) = integer (printer, number)
    | value (printer, JSON.FLOAT number) = float (printer, number)
    | value (printer, JSON.STRING text) = string (printer, text)
    | value (printer, JSON.ARRAY items) =
        (beginArray printer; app (fn item => value (printer, item)) items; endArray printer)
    | value (printer, JSON.OBJECT members) =
        (beginObject printer;
         app (fn (key, item) => (objectKey (printer, key); value (printer, item))) members;
         endObject printer)
end

structure JSONCounter =
  JSONWriter
    (type outstream = int ref
     fun output (count, text) = count := !count + size text)

functor JSONStreamOutputFn
  (Sink :
   sig
     type outstream
     val output : outstream * string -> unit
   end) :> JSON_STREAM_OUTPUT where type outstream = Sink.outstream =
struct
  structure Writer = JSONWriter (Sink)
  open Writer

  fun sizeOfValue json =
    let
      val count = ref 0
    in
      JSONCounter.value (JSONCounter.new count, json);
      !count
    end
end
