fun add x y = x + y
val three = add (1, 2)
