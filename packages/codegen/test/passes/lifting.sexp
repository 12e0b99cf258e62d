(val scale (ref (fn by (let (fun (times n) (if (< n 1) 0 (+ by (times (- n 1))))) (times 3)))))
(show ((! scale) 7)) ; => 21
