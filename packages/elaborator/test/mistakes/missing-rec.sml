val loop = fn n => if n = 0 then 0 else loop (n - 1)
