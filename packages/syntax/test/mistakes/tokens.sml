val s = "open
val t = 1
----
val s = "\\q \q"
----
val s = "\U00110000"
----
val c = #"ab"
----
val c = 'a'
----
val x = 1 (* a (* b *)
----
val times = (*)
----
val x = 2 × 3
----
val s = “hello”
----
val x = M.end
----
val façadeÉtéNoël = "é"
