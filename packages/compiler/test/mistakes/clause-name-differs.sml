fun length [] = 0
  | lenght (_ :: rest) = 1 + length rest
