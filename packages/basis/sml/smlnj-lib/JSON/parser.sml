structure JSONParser :
sig
  include JSON_SOURCE

  (* Each reads one value, or raises Fail. *)
  val parse : source -> JSON.value
  val parseFile : string -> JSON.value
end =
struct
  open JSONSource

  (* What has been read, latest first. A key is there as a string, below its value. *)
  datatype entry = Opening | Value of JSON.value

  fun push make (stack, datum) = Value (make datum) :: stack

  fun collect make stack =
    let
      fun pop (Value value :: rest, values) = pop (rest, value :: values)
        | pop (fromOpening, values) = Value (make values) :: tl fromOpening
    in
      pop (stack, [])
    end

  fun object values =
    let
      fun pair (JSON.STRING key :: value :: rest, members) = pair (rest, (key, value) :: members)
        | pair (_, members) = JSON.OBJECT (rev members)
    in
      pair (values, [])
    end

  val builder : entry list JSONStreamParser.callbacks =
    {null = fn stack => Value JSON.NULL :: stack,
     boolean = push JSON.BOOL,
     integer = push JSON.INT,
     float = push JSON.FLOAT,
     string = push JSON.STRING,
     startObject = fn stack => Opening :: stack,
     objectKey = push JSON.STRING,
     endObject = collect object,
     startArray = fn stack => Opening :: stack,
     endArray = collect JSON.ARRAY,
     error = ignore}

  fun parse source =
    case JSONStreamParser.parse builder (source, []) of
      [Value value] => value
    | _ => raise LibBase.Impossible "JSONParser.parse"

  fun parseFile path = withFile path parse
end
