type person = {name : string, age : int, email : string}
val ada : person = {name = "Ada", age = 36}
