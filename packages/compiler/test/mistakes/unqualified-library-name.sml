val evens = filter (fn n => n mod 2 = 0) [1, 2]
