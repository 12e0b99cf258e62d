val same = (fn x => x) = (fn y => y)
