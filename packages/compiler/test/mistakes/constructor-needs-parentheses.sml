fun get SOME x = x
