val age = 36
val line = "age: " ^ age
