fun half (n : int) = n / 2
