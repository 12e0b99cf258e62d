(* What has been built under a continuation is not changed when that is entered again. *)
open SMLofNJ.Cont

fun everyWay (build, show) =
  let
    val (entries, results) = (ref [], ref [])
    fun note k = if null (!results) then entries := !entries @ [k] else ()
    fun item index = callcc (fn k => (note k; index))
    val result = build item
  in
    results := !results @ [result];
    case length (!results) of
      3 => print (String.concatWith " " (map show (!results)) ^ "\n")
    | count => throw (List.nth (!entries, count - 1)) (6 + count)
  end

val digits = concat o map Int.toString
fun digit n = chr (48 + n mod 10)

val () = everyWay (fn item => map item [0, 1, 2], digits)
val () = everyWay (fn item => Vector.tabulate (3, item), digits o Vector.foldr op :: [])
val () = everyWay (fn item => Array.tabulate (3, item), digits o Array.foldr op :: [])
val () =
  everyWay (fn item => CharVector.tabulate (300, digit o item), fn s => String.substring (s, 0, 3))
val () =
  everyWay (fn item => RealArray.tabulate (3, real o item),
            digits o RealArray.foldr (fn (x, rest) => round x :: rest) [])

(* A local reference is shared by all entries, and a variable is not. *)
fun count () =
  let
    val (calls, again) = (ref 0, ref NONE)
    val n = callcc (fn k => (again := SOME k; 0))
  in
    calls := !calls + 1;
    if n < 3 then throw (valOf (!again)) (n + 1) else !calls
  end
val () = print (Int.toString (count ()) ^ "\n")

(* A continuation has the handlers of its own place, and an isolated one has none. *)
val () =
  (if callcc (fn k => throw k true handle Fail _ => false) then raise Fail "x" else ())
  handle Fail _ => print "outer\n"
val () = throw (isolate (fn text => print text)) "isolated\n"
val () = print "not reached\n"
