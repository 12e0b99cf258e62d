type person = {name : string, age : int}
fun greet (p : person) = "hello " ^ #nmae p
