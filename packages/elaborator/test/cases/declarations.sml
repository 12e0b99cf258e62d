(* Rules 15 to 31, and 44 to 49. *)
val a = 1 and b = "b"
val a = b and b = a (* gives: val b : int *)
val c = 1 and c = 2 (* error: duplicate-name *)
val rec count = fn [] => 0 | _ :: rest => 1 + count rest (* gives: val count : 'a list -> int *)
val rec notFunction = 1 (* error: recursive-value *)
fun even 0 = true | even n = odd (n - 1) and odd n = n <> 0 andalso even (n - 1) (* gives: val odd : int -> bool *)
type 'a pair = 'a * 'a
val pair : int pair = (1, 2)
type free = 'a list (* error: unbound-type-variable *)
type ('a, 'a) repeated = 'a (* error: duplicate-name *)
type arity = (int, int) pair (* error: type-arity *)
type circular = circular list (* error: unbound-type *)
datatype 'a tree = Leaf | Node of 'a forest withtype 'a forest = 'a tree list
val trees = Node [Leaf] = (Leaf : int tree)
datatype action = Run of plan and plan = Plan of action * (unit -> unit)
fun sameAction (x : action) = x = x (* error: no-equality *)
datatype clash = A | A (* error: duplicate-name *)
datatype reserved = true (* error: reserved-name *)
datatype old = Old
val old = Old
datatype old = Old
val generative = [old, Old] (* error: type-mismatch *)
datatype copy = datatype tree
val copied : int copy = Node []
abstype counter = Counter of int with val zero = Counter 0 val inside = zero = zero end
val outside = zero = zero (* error: no-equality *)
val forged = Counter 1 (* error: unbound-value *)
exception Plain and Carrying of string
exception Alias = Carrying
val alias = Alias "a" (* gives: val alias : exn *)
exception NotOne = zero (* error: not-a-constructor *)
local val hidden = 1 in val shown = hidden end (* gives: val shown : int *)
val leaked = hidden (* error: unbound-value *)
structure S = struct val opened = () end
open S
val used = opened (* gives: val used : unit *)
open Missing (* error: unbound-structure *)
