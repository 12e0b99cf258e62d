(exception Found)
(fun (find n) (if (< n 1) (raise (exn Found 7)) (+ 1 (find (- n 1)))))
(fun (sum n) (if (< n 1) 0 (+ (handle (find n) (exn Found m) m) (sum (- n 1)))))
(show (sum 3)) ; => 21
