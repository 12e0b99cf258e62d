(fun (even n) (if (< n 1) true (if (< n 2) false (odd (- n 1))))
     (odd n) (if (< n 1) false (if (< n 2) true (even (- n 1)))))
(show (even 100001)) ; => false
(show (odd 7)) ; => true
