(fun (sum n next) (if (< n 1) (next 0) (sum (- n 1) (fn rest (next (+ n rest))))))
(show (sum 100 (fn total total))) ; => 5050
