fun area r = 3.14 * r * radius
val name = "circle " ^ 1
structure S : sig val x : int end = struct end
val total = area 2.0 + real (size name + S.x)
