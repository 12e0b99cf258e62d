val a = true && false
val b = 1 == 2
val c = 1 != 2
val d = 7 % 2
