fun answer () = 42
val next = answer + 1
