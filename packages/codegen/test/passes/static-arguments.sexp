(fun (sum [f n]) (if (< n 1) 0 (+ (f n) (sum [f (- n 1)]))))
(show (sum [(fn x (* x x)) 3])) ; => 14
