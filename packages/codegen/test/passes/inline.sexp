(fun (twice n) (+ n n))
(fun (sum n) (if (< n 1) 0 (+ (twice n) (sum (- (twice 1) n)))))
(show (sum 2)) ; => 4
