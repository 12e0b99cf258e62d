fun f = 1
----
fun f x => x
----
fun f x :: xs = x
----
fun f 0 = 1
  | g n = n
----
fun f NONE = 0
  | f SOME x = x
----
fun f 0 y = case y of 0 => 1 | _ => 2
  | f n y = n
----
val type = 1
----
type t = A | B
----
datatype t = A int
----
datatype tree 'a = Leaf
----
type t = (int, string)
----
val x = 1
end
----
val x : int
----
open A
if a then b else c;
----
infix 10 ++
