; Each of these would overflow the stack if a tail call kept its frame.
(fun (count n) (if (< n 50000) (count (+ n 1)) n))
(show (count 0)) ; => 50000

(fun (even n) (if (< n 1) true (odd (- n 1)))
     (odd n) (if (< n 1) false (even (- n 1))))
(show (even 50001)) ; => false

(val again (ref (fn n n)))
(:= again (fn n (if (< n 50000) ((! again) (+ n 1)) n)))
(show ((! again) 0)) ; => 50000

(fun (depth n next) (if (< n 1) (next 0) (depth (- n 1) (fn d (next (+ d 1))))))
(show (depth 50000 (fn d d))) ; => 50000

(exception Again)
(fun (retry n) (handle (if (< n 15000) (raise (exn Again)) n) (exn Again) (retry (+ n 1))))
(show (retry 0)) ; => 15000
