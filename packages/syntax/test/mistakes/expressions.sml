val x = -1
----
val f = foldl (+) 0
----
val x = 1 +
val y = 2
----
val x = if a then b
val y = 2
----
val x = 1 + if a then b else c
----
val f = map fn x => x
----
val f = fn x -> x
----
val f = fn x y z => x
----
val f = fun x => x
----
val x = case y with A => 1
----
val l = [1; 2]
----
val x = let y = 1 in y end
----
fun f x = let val y = x in y
fun g x = x
----
val x = (1, 2
val y = 3
----
val x = r.1
----
infixr 6 ++
val x = a + b ++ c
----
val f = fn (a, b) as p => p
----
val v = #[1]
