fun pairs [] = []
  | pairs (x :: y :: rest) = (x, y) :: pairs rest
