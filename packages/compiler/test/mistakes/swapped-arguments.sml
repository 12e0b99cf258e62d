val letter = String.sub (0, "knot")
