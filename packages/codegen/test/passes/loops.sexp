(fun (count n) (if (< n 10) (count (+ n 3)) n))
(show (count 0)) ; => 12
