fun same (x, x) = true
