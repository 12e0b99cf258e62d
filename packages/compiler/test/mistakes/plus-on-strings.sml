val greeting = "hello " + "world"
