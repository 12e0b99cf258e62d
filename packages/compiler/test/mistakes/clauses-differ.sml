fun first [] = NONE
  | first (x :: _) = x + 1
