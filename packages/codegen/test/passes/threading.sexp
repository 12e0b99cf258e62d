(fun (sum n) (case (if (< n 1) NONE (SOME (- n 1))) NONE 0 (SOME m) (+ n (sum m))))
(show (sum 4)) ; => 10
