fun check (n : int) = if n then "yes" else "no"
