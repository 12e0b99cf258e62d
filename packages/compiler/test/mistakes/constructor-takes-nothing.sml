fun isNothing (NONE x) = true
