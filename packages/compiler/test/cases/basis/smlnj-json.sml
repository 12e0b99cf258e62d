fun say words = print (String.concatWith " " words ^ "\n")
fun parse text = JSONParser.parse (JSONParser.openString text)
fun show pretty json = JSONPrinter.print' {strm = TextIO.stdOut, pretty = pretty} json

val shop = parse "{\"name\": \"caf\\u00e9 \\ud83d\\ude00\\n\", \"open\": true, \"owner\": null,\r\n\
                 \ \"prices\": [-12345678901234567890, 0.1, 25e-1, 3.0], \"staff\": [{\"age\": 30}, {}, []]}"
val () = show false shop
val () = show true (JSONUtil.lookupField shop "staff")
val () = say [Int.toString (JSONPrinter.sizeOfValue (parse "[1, \"a\", {\"b\": null}]"))]

local
  open JSONUtil
  val small = parse "{\"a\": [1, {\"b\": 2}]}"
in
  val () = show false (get (shop, [SEL "staff", FIND (hasField "age"), SEL "age"]))
  val () = show false (replace (small, [SEL "a", SUB 1, SEL "b"], JSON.NULL))
  val () = show false (append (insert (small, [], "c", JSON.INT 3), [SEL "a"], [JSON.BOOL false]))
  val () = ignore (get (small, [SEL "a", SUB 2])) handle JSONError (ArrayBounds 2, _) => say ["bounds"]
end

local
  open JSONDecode
  val summary =
    succeed (fn name => fn stars => fn age => [name, Int.toString stars, Int.toString age])
in
  val () = say (decode (reqField "staff" (sub 0 (field "age" int))
                          (dfltField "stars" int 5 (reqField "name" (map String.toString string) summary))) shop)
  val () = ignore (decode (field "prices" (sub 0 int)) shop) handle JSONError (Overflow, _) => say ["overflow"]
end

val () = app (fn bad => show false (parse bad) handle Fail message => say [message])
  ["", "[1,]", "{\"a\" 1}", "[\n  tru]", "01", "\"\\ud800\"", "\"open", "\"\255\""]
val () = show false (parse "\239\187\191[/* none **/]")
val () = show false (JSON.FLOAT Real.posInf) handle Fail message => say [message]

val deep = CharVector.tabulate (200000, fn i => if i < 100000 then #"[" else #"]")
fun depth (JSON.ARRAY [inner], count) = depth (inner, count + 1) | depth (_, count) = count
val () = say [Int.toString (depth (parse deep, 1))]
