val identity = map (fn x => x)
val numbers = identity [1]
val words = identity ["a"]
