(val wrap (ref (fn n (let (val boxed (SOME n)) (if (< n 0) NONE boxed)))))
(show ((! wrap) 1)) ; => {"value": 1}
