(* What every program here prints with. A check shows its result, or the exception it raised. *)
fun say label text = print (label ^ ": " ^ text ^ "\n")
fun check label show f = say label (show (f ()) handle e => "raises " ^ exnName e)

val int = Int.toString
val bool = Bool.toString
val large = IntInf.toString
fun unit () = "()"
fun string s = "\"" ^ String.toString s ^ "\""
fun char c = "#" ^ string (str c)
fun list show items = "[" ^ String.concatWith ", " (map show items) ^ "]"
fun pair (f, g) (a, b) = "(" ^ f a ^ ", " ^ g b ^ ")"
fun option show = fn SOME value => "SOME " ^ show value | NONE => "NONE"
val order = fn LESS => "LESS" | EQUAL => "EQUAL" | GREATER => "GREATER"
val ints = list int

(* Applies `f` to each input, and shows every outcome. *)
fun table label show f inputs =
  say label (list (fn input => show (f input) handle e => exnName e) inputs)

(* Shows what a scanner reads of each text, and what it leaves. *)
fun scans label show scan texts =
  table label (option (pair (show, string o Substring.string)))
    (scan Substring.getc o Substring.full) texts

(* The arguments that `run` gives its function, in order. *)
fun calls show run =
  let val seen = ref []
  in ignore (run (fn x => (seen := x :: !seen; x))); list show (rev (!seen))
  end
